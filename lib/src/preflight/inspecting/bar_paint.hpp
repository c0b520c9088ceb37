#pragma once

#include "pdf/drawing.hpp"
#include "preflight/inspecting/inspection.hpp"
#include "preflight/inspecting/page_search.hpp"

namespace barline::detail::inline preflight {

BarPaint paint_of(const Find& find, const Drawing& drawing, PageRip& rip);

}  // namespace barline::detail::inline preflight
