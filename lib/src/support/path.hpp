#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace barline::detail {

/// A path from UTF-8. On Windows a path made straight from a std::string gets other letters, and so another
/// file.
inline std::filesystem::path path_of(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

}  // namespace barline::detail
