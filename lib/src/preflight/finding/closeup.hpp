#pragma once

#include <barline/artwork.hpp>

#include "preflight/finding/find.hpp"

namespace barline::detail::inline preflight {

/// A grey, upright picture of a place where lettering may stand. Its unit is a module, or about one.
struct Closeup {
    static constexpr double pixels_a_unit = 6;  // which gives a digit some fifty rows

    Raster pixels;
    Box extent;             ///< in units from its origin
    double image_left = 0;  ///< where the image ends, in the same units
    double image_right = 0;
};

/// Where a close-up is taken, in an image's pixels.
struct Viewpoint {
    Point origin;
    double unit = 1;          ///< across
    double slant = 0;         ///< in degrees, clockwise
    double pixel_aspect = 1;  ///< a pixel's height over its width
};

Closeup closeup_of(const std::vector<Plane>& colour, const Viewpoint& view, const Box& extent);

/// In modules: how far lettering may stand from the bars and still be the symbol's.
inline constexpr double lettering_reach = 30;
inline constexpr double lettering_overhang = 50;

/// The two ends of a symbol, with its bars painted out. The origins are the data bars' left corners.
struct Closeups {
    Closeup top;
    Closeup foot;
};

Closeups closeups_of(const Raster& image, const Sighting& sighting);

}  // namespace barline::detail::inline preflight
