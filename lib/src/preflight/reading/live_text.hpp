#pragma once

#include <barline/number.hpp>

#include "preflight/imaging/raster.hpp"
#include "preflight/imaging/text_listing.hpp"

// The text that a page has, as far as it is text and not outlines or pixels.
namespace barline::detail::inline preflight {

/// An ISMN in a page's text.
struct Citation {
    Gtin13 gtin;
    std::string digits;      ///< as written
    bool qualified = false;  ///< by a word beside it, as in "Parts ISMN ..."
    TextLine line;
};

/// The runs of five digits or more, which hyphens and spaces do not end.
std::vector<std::string> numbers_in(const std::vector<TextLine>& lines);

std::vector<Citation> ismns_in(const std::vector<TextLine>& lines);

/// Whether it is to be seen in a `picture` of the page, and not hidden or painted over. The picture's top
/// left corner is at `corner`.
bool shows(const Raster& picture, Point corner, double pixel_mm, const Citation& citation);

}  // namespace barline::detail::inline preflight
