#pragma once

#include "preflight/inspecting/inspection.hpp"

namespace barline::detail::inline cover {

/// What an old symbol stands on.
struct Ground {
    Rgb colour{};
    bool is_pattern = false;  ///< the design shows through the spaces
    bool is_even = true;      ///< a flat patch of its colour would not be seen
    int least_mark = 0;       ///< of 255: by how much a mark differs from it
    /// Up to the edge of the white box, or its frame. In millimetres, as the boxes of the symbol's site are.
    Box field{};

    bool is_paper() const;
};

/// The symbol has been inspected to Depth::surroundings.
Ground ground_of(const InspectedSymbol& symbol);

/// A grid of points in the quiet zones and the widest spaces that show the ground. There is one at least.
std::vector<Point> points_on_ground(const InspectedSymbol& symbol, const Ground& ground);

}  // namespace barline::detail::inline cover
