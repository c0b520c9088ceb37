#pragma once

#include <vector>

#include "preflight/finding/decode.hpp"

namespace barline::detail::inline preflight {

/// The standard grades through this aperture at every size.
inline constexpr double aperture_mm = 0.15;
/// For following the bars, and for grading where the size is unknown.
inline constexpr double aperture_modules = 0.5;

/// What tracing starts from: a row of an upright plane that is known to cross a symbol's bars.
struct Seed {
    Gtin13 gtin;
    Ruler ruler;
    int y = 0;
    double pixel_aspect = 1;  ///< a pixel's height over its width
    /// A wider gap in the bars ends the symbol: the digits between two stacked symbols take more.
    double widest_gap_modules = 8;
};

struct TracedRow {
    int y = 0;
    Ruler ruler{};
    std::vector<Edge> edges{};  ///< the inner edges, or none where the row is damaged

    InnerEdges inner() const { return InnerEdges(edges.data(), inner_edge_count); }
};

/// Every row from the top of the data bars to their foot. Empty if the plane does not show the symbol.
std::vector<TracedRow> trace(const Plane& plane, const Seed& seed);

/// Of bars too blurred to trace: the last row, going up (-1) or down (1), that looks like the sighted one.
int last_row_alike(const Plane& plane, const Seed& seed, int step);

/// What lies beyond one end of the data bars, in rows.
struct BarEnd {
    int guards = 0;     ///< where the guard bars go on alone
    int some_bars = 0;  ///< where a part of the bars goes on, because the rest is hidden
};

/// Guards that go on so far alone are longer by design. The standard has 5, and blur makes under 2.
inline constexpr double least_guard_extension_modules = 2;

/// Going up (-1) or down (1) from the ends of rows that trace() returned.
BarEnd look_beyond(const Plane& plane, const Seed& seed, const std::vector<TracedRow>& rows, int step);

/// How far the bars move to the right for each pixel down.
double lean_of(const std::vector<TracedRow>& rows, double pixel_aspect);

/// The undamaged row nearest to the middle of rows that trace() returned.
const TracedRow& middle_row(const std::vector<TracedRow>& rows);

}  // namespace barline::detail::inline preflight
