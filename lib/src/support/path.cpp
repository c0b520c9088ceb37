#include "support/path.hpp"

std::filesystem::path barline::detail::path_of(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

std::filesystem::path barline::detail::path_from(const std::filesystem::path& folder,
                                                 const std::filesystem::path& path) {
    return folder / path;
}
