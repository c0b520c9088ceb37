#pragma once

#include <vector>

#include "preflight/imaging/raster.hpp"

namespace barline::detail::inline preflight {

/// Lightness along a row of pixels. Positions are the plane's: pixel n reaches from n to n + 1.
struct Profile {
    int first = 0;
    std::vector<double> samples{};

    /// The part of row `y` between `from` and `to`, as seen through an aperture about `aperture` pixels wide.
    static Profile of(const Plane& plane, int y, double from, double to, double aperture);

    int end() const { return first + static_cast<int>(samples.size()); }
    /// The nearest sample. There must be one.
    double at(double position) const;
};

struct Edge {
    double position = 0;
    bool to_light = false;
};

/// The edges between neighbouring peaks and valleys that differ by `least_step` or more. Each lies halfway
/// between the two in lightness, as in ISO/IEC 15416.
std::vector<Edge> find_edges(const Profile& profile, double least_step);

}  // namespace barline::detail::inline preflight
