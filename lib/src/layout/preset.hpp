#pragma once

#include <barline/options.hpp>

#include <filesystem>
#include <vector>

namespace barline::detail::inline layout {

/// The settings in a TOML file, as text. A relative `font` is taken from the preset's folder.
std::vector<Setting> read_preset(const std::filesystem::path& file);

}  // namespace barline::detail::inline layout
