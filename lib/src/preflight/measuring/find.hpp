#pragma once

#include <vector>

#include "preflight/measuring/trace.hpp"

namespace barline::detail::inline preflight {

/// Positions are in the view of the image in which the symbol stands upright.
struct Location {
    Sighting sighting;
    Rotation rotation = Rotation::none;
    Box bars{};
    Box bars_as_shown{};    ///< in the image as it is
    double slant = 0;       ///< in degrees, clockwise
    bool has_foot = false;  ///< the guards reach below the data bars, so that the symbol ends there
    bool may_have_addon = true;
    /// At the two ends of the bars, which differ in a photograph.
    Ruler top_ruler = sighting.ruler;
    Ruler foot_ruler = sighting.ruler;
};

/// Up to this, in degrees, a slant changes no figure by more than the measuring does.
inline constexpr double harmless_slant = 3;

struct Search {
    std::vector<Location> symbols;
    /// As shown: the ends of barcodes that cannot be read whole.
    std::vector<Box> remains;
};

/// Every EAN-13 in the image, in any of the four orientations and in any colours, from the top.
Search find_symbols(const Raster& image);

}  // namespace barline::detail::inline preflight
