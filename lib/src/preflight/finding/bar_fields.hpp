#pragma once

#include <vector>

#include "preflight/finding/profile.hpp"

// Bars that no scanner reads: a piece of an old barcode, or a designer's dummy.
namespace barline::detail::inline preflight {

/// Dark bars of several widths, close together, that stay the same from row to row.
struct BarField {
    Rotation rotation;
    double module;  ///< the narrowest bar's and space's mean
    Box box;        ///< in the upright view
    Box as_shown;
};

/// Collects them from the rows of a sweep.
class BarFields {
public:
    /// `edges` are those of row `y` of the upright `plane`, of which one row in `step` is swept.
    void note(const Plane& plane, Rotation rotation, int y, int step, const std::vector<Edge>& edges);
    /// Those that are too high to be text.
    std::vector<BarField> high_enough() const;

private:
    struct Tracked {
        BarField field;
        std::vector<double> edges;
    };
    void add(const Plane& plane, Rotation rotation, int y, std::vector<double> edges, double module);

    std::vector<Tracked> open_;
    std::vector<BarField> closed_;
};

}  // namespace barline::detail::inline preflight
