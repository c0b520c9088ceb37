#pragma once

#include <vector>

#include "preflight/finding/trace.hpp"

namespace barline::detail::inline preflight {

/// Where a symbol is in a picture: in the pixels of the view in which it stands upright.
struct Sighting {
    Seed seed;
    Rotation rotation = Rotation::none;
    Box bars{};
    Box bars_as_shown{};    ///< in the image as it is
    double slant = 0;       ///< in degrees, clockwise
    bool has_foot = false;  ///< the guards reach below the data bars, so that the symbol ends there
    bool may_have_addon = true;
    /// At the two ends of the bars, which differ in a photograph.
    Ruler top_ruler = seed.ruler;
    Ruler foot_ruler = seed.ruler;
};

/// Up to this, in degrees, a slant changes no figure by more than the measuring does.
inline constexpr double harmless_slant = 3;

inline constexpr int widest_quiet_zone = 25;  // in modules; more is not measured

/// The part of the upright view that is needed to measure it: the quiet zones, an add-on and the lettering.
Box surroundings(const Sighting& sighting);

struct Search {
    std::vector<Sighting> symbols;
    /// As shown: pieces of barcodes that cannot be read whole, and dummies.
    std::vector<Box> remains;
};

/// Every EAN-13 in the image, in any of the four orientations and in any colours, from the top.
Search find_symbols(const Raster& image);

}  // namespace barline::detail::inline preflight
