#pragma once

#include <barline/artwork.hpp>

#include "layout/fit.hpp"
#include "support/box.hpp"

namespace barline::detail::inline layout {

/// Turns what was drawn upright within `bounds`, and gives the artwork its size, with the margin all round.
void move_into_frame(Artwork& artwork, const Box& bounds, const Measures& measures, Rotation rotation);

/// Moves all that is drawn, and leaves the size.
void shift_drawing(Artwork& artwork, Point by);

}  // namespace barline::detail::inline layout
