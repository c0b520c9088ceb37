#include "server/gate.hpp"

#include <fmt/format.h>

#include <random>

#include "support/text.hpp"
#include "system/desktop.hpp"

namespace barline::web {
namespace {

using detail::ascii_lower;

/// Takes as long wherever the two differ, so that a secret cannot be found by timing.
bool starts_with_secret(std::string_view path, std::string_view secret) {
    unsigned difference = path.size() < secret.size() ? 1 : 0;
    for (std::size_t i = 0; i < secret.size() && i < path.size(); ++i) {
        difference |= static_cast<unsigned char>(path[i] ^ secret[i]);
    }
    return difference == 0;
}

bool is_numeric_address(std::string_view name) {
    return name.starts_with('[') ||
           (!name.empty() && name.find_first_not_of("0123456789.") == std::string_view::npos);
}

}  // namespace

Gate::Gate(std::optional<std::string> shared_address, int port)
    : shared_address_(std::move(shared_address)), port_(port) {
    if (shared_address_) {
        std::random_device random;
        root_ = fmt::format("/{:08x}{:08x}{:08x}{:08x}/", random(), random(), random(), random());
    }
}

std::string Gate::link() const {
    std::string name = shared_address_.value_or("127.0.0.1");
    if (name == "0.0.0.0" || name == "::") {
        name = detail::host_name();
    }
    return fmt::format("http://{}:{}{}", name.find(':') == std::string::npos ? name : '[' + name + ']', port_,
                       root_);
}

/// Any other name may be a foreign site's, made to resolve to this machine.
bool Gate::is_own_name(const std::string& name) const {
    if (name == "127.0.0.1" || name == "localhost" || name == "[::1]") {
        return true;
    }
    if (!shared_address_) {
        return false;
    }
    const std::string machine = ascii_lower(detail::host_name());
    const bool on_every_address = shared_address_ == "0.0.0.0" || shared_address_ == "::";
    return name == ascii_lower(*shared_address_) || name == '[' + ascii_lower(*shared_address_) + ']' ||
           name == machine || name == machine + ".local" || (on_every_address && is_numeric_address(name));
}

std::optional<std::string> Gate::objection(const std::string& host, const std::optional<std::string>& origin,
                                           std::string_view path) const {
    std::string name = ascii_lower(host);
    const std::string port = fmt::format(":{}", port_);
    const bool names_port = name.ends_with(port);
    name.resize(name.size() - (names_port ? port.size() : 0));
    if (!(names_port || port_ == 80) || !is_own_name(name)) {
        return "This is not the server's own name. Open the address that barline serve printed.";
    }
    if (origin && ascii_lower(*origin) != "http://" + ascii_lower(host)) {
        return "Another site may not use this server. Open the address that barline serve printed.";
    }
    if (!starts_with_secret(path, root_)) {
        return "The address lacks the secret, which is new at each start. Open the whole link that barline "
               "serve printed.";
    }
    return std::nullopt;
}

}  // namespace barline::web
