#pragma once

#include <barline/artwork.hpp>

#include "support/box.hpp"

namespace barline::detail::inline cover {

/// Around its outline, in the artwork's millimetres.
Box box_of(const Glyph& glyph);

/// Lays unseen text over a barcode's caption, or else over its digits, by which a search finds the number.
void make_searchable(Artwork& artwork, const Number& number, const Options& options);

}  // namespace barline::detail::inline cover
