#pragma once

#include <barline/artwork.hpp>

#include <cairo.h>

namespace barline::detail::inline raster {

void add_outline(cairo_t* context, const Outline& outline, Point origin);

/// How far the outline strays from its origin, in either direction.
double reach_of(const Outline& outline);

/// With the current source, one user unit to the millimetre.
void fill_bars(cairo_t* context, const Artwork& artwork);

}  // namespace barline::detail::inline raster
