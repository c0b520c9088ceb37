#pragma once

#include "preflight/inspecting/inspection.hpp"
#include "preflight/inspecting/page_search.hpp"

namespace barline::detail::inline preflight {

/// The ISMNs that the `text` of a page shows, other than the lettering of its examined `symbols`. `picture`
/// is the whole page's overview, if there is one.
std::vector<IsmnInText> ismns_shown(const std::vector<TextLine>& text,
                                    const std::vector<InspectedSymbol>& symbols, PageRip& rip,
                                    const std::optional<Raster>& picture);

}  // namespace barline::detail::inline preflight
