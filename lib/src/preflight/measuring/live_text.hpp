#pragma once

#include "preflight/measuring/sites.hpp"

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

/// Whether it is to be seen, and not hidden or painted over. `sites` are those of the whole page.
bool shows(PageRip& rip, const Sites& sites, const Citation& citation);

}  // namespace barline::detail::inline preflight
