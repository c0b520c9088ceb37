#pragma once

#include "preflight/inspecting/inspection.hpp"

namespace barline::detail::inline preflight {

/// An image has all its pixels at hand, so its symbols are examined at any depth.
Inspection inspect(const Raster& image, Depth depth);

}  // namespace barline::detail::inline preflight
