#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace barline::web {

/// Decides who may use the server.
class Gate {
public:
    /// With `shared_address`, others can reach the server, and every path begins with a new secret.
    Gate(std::optional<std::string> shared_address, int port);

    /// The page's address, with the secret if there is one.
    std::string link() const;
    /// "/" or "/SECRET/".
    const std::string& root() const { return root_; }

    /// Why the request is refused, or empty if it is not.
    std::optional<std::string> objection(const std::string& host, const std::optional<std::string>& origin,
                                         std::string_view path) const;

private:
    bool is_own_name(const std::string& name) const;

    std::optional<std::string> shared_address_;
    int port_;
    std::string root_ = "/";
};

}  // namespace barline::web
