#pragma once

#include <array>

#include "preflight/imaging/raster.hpp"

namespace barline::detail::inline preflight {

inline constexpr std::size_t shape_figures = 4 * 5 * 8 + 1;

/// How much of a character's outline faces each of 8 ways in each of 4 by 5 cells, and then its proportions.
/// Size and contrast change none of these, and weight changes them little.
using Shape = std::array<float, shape_figures>;

/// `box` is close around the character, and `plane` shows nothing else.
Shape shape_of(const Plane& plane, const Box& box);

}  // namespace barline::detail::inline preflight
