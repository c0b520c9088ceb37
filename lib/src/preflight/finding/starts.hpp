#pragma once

#include <vector>

#include "preflight/finding/profile.hpp"

// The ends of barcodes, which show even where the rest is cut off or hidden.
namespace barline::detail::inline preflight {

/// An outer guard and a few characters after a quiet zone, over the rows that show them.
struct Start {
    Rotation rotation;
    double module;
    Box box;  ///< in the upright view
    Box as_shown;
};

/// Collects them from the rows of a sweep.
class Starts {
public:
    /// `edges` are those of row `y` of the upright `plane`, of which one row in `step` is swept.
    void note(const Plane& plane, Rotation rotation, int y, int step, const std::vector<Edge>& edges);
    /// Those that are too high to be text.
    std::vector<Start> high_enough() const;

private:
    std::vector<Start> starts_;
};

}  // namespace barline::detail::inline preflight
