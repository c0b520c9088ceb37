#pragma once

#include <vector>

#include "preflight/measuring/decode.hpp"

namespace barline::detail {

/// ISO/IEC 15420 measures with an aperture of 0.15 mm, which is about this many modules.
inline constexpr double aperture_modules = 0.5;

/// A row of an upright plane that is known to cross a symbol.
struct Sighting {
    Gtin13 gtin;
    Ruler ruler;
    int y = 0;
    double pixel_aspect = 1;  ///< a pixel's height over its width
};

struct TracedRow {
    int y = 0;
    Ruler ruler{};
    std::vector<Edge> edges{};  ///< the inner edges, or none where the row is damaged

    InnerEdges inner() const { return InnerEdges(edges.data(), inner_edge_count); }
};

/// Every row from the top of the data bars to their foot. Empty if the plane does not show the symbol.
std::vector<TracedRow> trace(const Plane& plane, const Sighting& sighting);

/// The undamaged row nearest to the middle of rows that trace() returned.
const TracedRow& middle_row(const std::vector<TracedRow>& rows);

}  // namespace barline::detail
