#pragma once

#include "preflight/inspecting/inspection.hpp"
#include "preflight/inspecting/page_search.hpp"

namespace barline::detail::inline preflight {

/// The ISMNs and ISBNs that the `text` of a page shows, if one of its examined `symbols` is of that kind,
/// other than their lettering. `picture` is the whole page's overview, if there is one.
std::vector<NumberShown> numbers_shown_in(const std::vector<TextLine>& text,
                                          const std::vector<InspectedSymbol>& symbols, PageRip& rip,
                                          const std::optional<Raster>& picture);

}  // namespace barline::detail::inline preflight
