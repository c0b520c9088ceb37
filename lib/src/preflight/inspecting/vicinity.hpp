#pragma once

#include "preflight/finding/find.hpp"

namespace barline::detail::inline preflight {

/// A symbol and what stands near it, upright and in RGB.
struct Vicinity {
    Raster pixels;
    Box extent;  ///< in millimetres, as the boxes of its site are

    /// From millimetres, and back.
    Box in_pixels(const Box& mm) const;
    Box in_millimetres(const Box& box) const;
    /// The pixel at a point in millimetres. Empty beyond the extent.
    std::optional<Rgb> at(double x, double y) const;
};

/// `bars` are the sighting's in millimetres. The picture is in RGB.
Vicinity vicinity_of(const Raster& picture, const Sighting& sighting, const Box& bars);

/// Of 255, in the channel that differs most.
int difference(const Rgb& a, const Rgb& b);

}  // namespace barline::detail::inline preflight
