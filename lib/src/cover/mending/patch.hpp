#pragma once

#include "cover/mending/clearing.hpp"
#include "cover/mending/room.hpp"

// Painting over a symbol that is part of a larger picture, and the white box that a ground may need.
namespace barline::detail::inline cover {

/// Around these boxes, and a fringe where that is free. One box if the room allows, since its edges then lie
/// in the open.
std::vector<Box> patches_around(std::vector<Box> boxes, const Room& room, const InspectedSymbol& old);

/// Paints the boxes white, or with `like_ground` in the inks that the plates have there.
void draw_patch(OpenCover& cover, int page, const std::vector<Box>& boxes, const InspectedSymbol& old,
                const Ground& ground, const Plates& plates, bool like_ground);

}  // namespace barline::detail::inline cover
