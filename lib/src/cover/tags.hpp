#pragma once

#include <barline/number.hpp>

#include "pdf/objects.hpp"

// Keeping a tagged PDF's structure true to its pages (ISO 32000-1, 14.7).
namespace barline::detail::inline cover {

/// Tells the structure that what a page had in the form `from` is now in the form `to`. With the page itself
/// as `from`, that is what it had in its own content.
void move_tags(QPDF& document, const Object& page, const Object& from, const Object& to);

/// In the texts that are read out for a figure, or in the place of what is printed.
void renumber_tags(QPDF& document, const Gtin13& old, const Number& number);

}  // namespace barline::detail::inline cover
