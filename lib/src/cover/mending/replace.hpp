#pragma once

#include <barline/cover.hpp>

namespace barline::detail::inline cover {

/// place_several() with the option "replace": each number takes the place of the old symbol of its kind.
std::vector<PlacedCover> replace_symbols(const std::filesystem::path& cover,
                                         const std::vector<Parsed<Number>>& numbers,
                                         const Placement& placement, const Options& options);

}  // namespace barline::detail::inline cover
