#pragma once

#include <barline/number.hpp>

#include "preflight/imaging/raster.hpp"
#include "preflight/imaging/text_listing.hpp"

// The text that a page has, as far as it is text and not outlines or pixels.
namespace barline::detail::inline preflight {

/// A number in a page's text.
struct Citation {
    Gtin13 gtin;
    std::string digits;      ///< as written
    bool qualified = false;  ///< by a word beside it, as in "Parts ISMN ..."
    TextLine line;
    double size_pt = 0;  ///< of its last digit
};

std::string digits_in(std::string_view text);

/// The runs of five digits or more, which hyphens and spaces do not end.
std::vector<std::string> numbers_in(const std::vector<TextLine>& lines);

/// The ISMNs, ISBNs and ISSNs, and those of any kind that are `wanted`.
std::vector<Citation> publications_in(const std::vector<TextLine>& lines, const std::vector<Gtin13>& wanted);

/// Whether these digits of a line are to be seen in a `picture` of the page, and not hidden or painted over.
/// The picture's top left corner is at `corner`.
bool shows(const Raster& picture, Point corner, double pixel_mm, const TextLine& line,
           std::string_view digits);

}  // namespace barline::detail::inline preflight
