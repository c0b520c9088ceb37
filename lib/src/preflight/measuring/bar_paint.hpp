#pragma once

#include "pdf/drawing.hpp"
#include "preflight/measuring/sites.hpp"

namespace barline::detail::inline preflight {

/// How a page paints a symbol's bars.
struct BarPaint {
    std::optional<double> dpi{};  ///< across the bars, if they are an image and not merely drawn over one
    bool managed_grey = false;
    double drawn_height_mm = 0;  ///< of paths, whether or not something hides a part
};

BarPaint paint_of(const Site& site, const Drawing& drawing, PageRip& rip);

}  // namespace barline::detail::inline preflight
