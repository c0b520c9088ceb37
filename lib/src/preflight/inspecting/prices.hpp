#pragma once

#include "preflight/imaging/text_listing.hpp"
#include "preflight/inspecting/inspection.hpp"

namespace barline::detail::inline preflight {

/// Those in a page's live `text` that stand within 15 mm of a symbol, and show in its picture.
std::vector<PrintedPrice> prices_beside(const Site& site, const Measurement& measured,
                                        const std::vector<TextLine>& text, const Vicinity& vicinity);

}  // namespace barline::detail::inline preflight
