#pragma once

#include <vector>

#include "preflight/measuring/trace.hpp"

namespace barline::detail {

/// Positions are in the view of the image in which the symbol stands upright.
struct Location {
    Sighting sighting;
    Rotation rotation = Rotation::none;
    Box bars{};
    Box bars_as_shown{};  ///< in the image as it is
};

/// Every EAN-13 in the image, in any of the four orientations and in any colours, from the top.
std::vector<Location> find_symbols(const Raster& image);

}  // namespace barline::detail
