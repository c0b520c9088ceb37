#include "preflight/inspecting/page_text.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "number/kinds.hpp"
#include "preflight/reading/live_text.hpp"

namespace barline::detail::inline preflight {
namespace {

bool is_printed(const InspectedSymbol& symbol) {
    return symbol.examination.value().carrier != Carrier::hidden_layer;
}

/// A symbol's own number beside it, or any number there that will be reported as wrong lettering.
bool is_lettering_of(const InspectedSymbol& symbol, const Citation& citation) {
    constexpr double caption_reach_modules = 20;  // below the digits, the farthest that a caption begins
    const Site& site = symbol.site;
    const Lettering& lettering = symbol.examination.value().lettering;
    const bool mislettered =
        lettering.caption.verdict == Reading::differs || lettering.digits.verdict == Reading::differs;
    // The box of slanted bars holds only the rows that cross them all.
    const double reach = (site.slant != 0 ? ean::bar_height : caption_reach_modules) * site.module();
    return (citation.gtin == site.gtin || mislettered) &&
           citation.line.box().overlaps(site.bars_as_shown().grown(reach));
}

bool is_visible(const Citation& citation, PageRip& rip, const std::optional<Raster>& picture) {
    const Box page = rip.frame().trim();
    if (!citation.line.box().overlaps(page) || !(citation.line.height > 0)) {
        return false;
    }
    if (picture) {
        return shows(*picture, {}, overview_pixel_mm, citation.line, citation.digits);
    }
    const Box window = citation.line.box().within(page);
    return shows(rip.overview({window}, overview_dpi), {window.left, window.top}, overview_pixel_mm,
                 citation.line, citation.digits);
}

}  // namespace

std::vector<NumberShown> numbers_shown_in(const std::vector<TextLine>& text,
                                          const std::vector<InspectedSymbol>& symbols, PageRip& rip,
                                          const std::optional<Raster>& picture) {
    constexpr std::size_t most_others = 2;  // a back cover may list hundreds, and two tell as much
    const auto any_printed = [&](const auto& test) {
        return std::any_of(symbols.begin(), symbols.end(),
                           [&](const InspectedSymbol& symbol) { return is_printed(symbol) && test(symbol); });
    };
    std::vector<NumberShown> found;
    std::map<Kind, std::set<std::string>> others;
    std::vector<Gtin13> own;
    own.reserve(symbols.size());
    for (const InspectedSymbol& symbol : symbols) {
        own.push_back(symbol.site.gtin);
    }
    std::vector<Citation> citations = publications_in(text, own);
    std::erase_if(citations, [&](const Citation& citation) {
        return !has_imprint(citation.gtin) || std::none_of(own.begin(), own.end(), [&](const Gtin13& gtin) {
            return is_same_kind(gtin, citation.gtin);
        });
    });
    for (const Citation& citation : citations) {
        // A list may stand right above the barcode.
        const bool listed = std::any_of(citations.begin(), citations.end(), [&](const Citation& other) {
            return other.gtin != citation.gtin && is_same_kind(other.gtin, citation.gtin) &&
                   other.line.height == citation.line.height &&
                   other.line.box().overlaps(citation.line.box());
        });
        if (!listed &&
            any_printed([&](const InspectedSymbol& symbol) { return is_lettering_of(symbol, citation); })) {
            continue;
        }
        if (any_printed([&](const InspectedSymbol& symbol) { return symbol.site.gtin == citation.gtin; })) {
            found.push_back({citation.gtin, citation.qualified});
        } else if (std::set<std::string>& of_kind = others[kind_of(citation.gtin.digits())];
                   of_kind.size() < most_others && is_visible(citation, rip, picture)) {
            found.push_back({citation.gtin, citation.qualified});
            of_kind.insert(citation.gtin.to_string());
        }
    }
    return found;
}

}  // namespace barline::detail::inline preflight
