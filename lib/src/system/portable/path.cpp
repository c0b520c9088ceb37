// Stands in for support/path.cpp. Here std::filesystem knows only slashes, which Windows takes too.
#include "support/path.hpp"

#include "support/text.hpp"
#include "system/portable/host.hpp"

namespace {

const std::string& host_separator() {
    static const std::string separator = barline::detail::ask_host("pathSeparator");
    return separator;
}

}  // namespace

std::filesystem::path barline::detail::path_of(std::string_view text) {
    return replaced(std::string(text), host_separator(), "/");
}

std::filesystem::path barline::detail::path_from(const std::filesystem::path& folder,
                                                 const std::filesystem::path& path) {
    const std::string text = path.string();
    const bool names_drive =
        host_separator() == "\\" && text.size() > 1 && is_ascii_letter(text[0]) && text[1] == ':';
    return names_drive ? path : folder / path;
}
