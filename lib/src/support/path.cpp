#include "support/path.hpp"

std::filesystem::path barline::detail::path_of(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}
