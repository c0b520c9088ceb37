#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace barline::detail {

/// A path from UTF-8. On Windows a path made straight from a std::string gets other letters, and so another
/// file.
std::filesystem::path path_of(std::string_view text);

/// Where `path` leads from `folder`: to itself, if it is absolute on the user's system.
std::filesystem::path path_from(const std::filesystem::path& folder, const std::filesystem::path& path);

}  // namespace barline::detail
