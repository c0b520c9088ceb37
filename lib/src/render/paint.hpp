#pragma once

#include <barline/artwork.hpp>

#include <cairo.h>

namespace barline::detail {

void add_outline(cairo_t* context, const Outline& outline, Point origin);

/// Fills the bars and lettering with the current source, one user unit to the millimetre.
void fill_shapes(cairo_t* context, const Artwork& artwork);

}  // namespace barline::detail
