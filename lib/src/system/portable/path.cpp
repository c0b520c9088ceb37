// Stands in for support/path.cpp. Here std::filesystem knows only slashes, which Windows takes too.
#include "support/path.hpp"

#include "support/text.hpp"
#include "system/portable/host.hpp"

std::filesystem::path barline::detail::path_of(std::string_view text) {
    static const std::string separator = ask_host("pathSeparator");
    return replaced(std::string(text), separator, "/");
}
