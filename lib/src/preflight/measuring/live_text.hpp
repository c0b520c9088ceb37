#pragma once

#include "preflight/measuring/sites.hpp"

// The text that a page shows, as far as it is text and not outlines or pixels.
namespace barline::detail {

/// The lines at a symbol, each from left to right.
struct SymbolText {
    std::string digits{};   ///< under the bars
    std::string caption{};  ///< above them
    std::string addon{};    ///< above an add-on's
};

SymbolText text_at(PageRip& rip, const Site& site, bool has_addon);

/// The ISMNs that show on the page, but for those in the symbols' own lettering.
std::vector<Gtin13> ismns_in_text(PageRip& rip, const std::vector<Site>& symbols);

}  // namespace barline::detail
