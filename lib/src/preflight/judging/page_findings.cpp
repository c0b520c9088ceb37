// What is wrong with a symbol that its bars alone do not show.
#include <fmt/ranges.h>

#include <algorithm>

#include "number/kinds.hpp"
#include "preflight/judging/findings.hpp"
#include "support/phrase.hpp"

namespace barline::detail::inline preflight {

namespace {

/// In a coarse image, a part of an add-on passes for a piece of another barcode.
bool is_addon_of(const Remains& remains, const InspectedSymbol& symbol) {
    const Measurement& measured = symbol.examination.value().measurement;
    const Site& site = symbol.site;
    const double modules = measured.quiet_right + ean::addon_width(static_cast<int>(measured.addon.size()));
    return !measured.addon.empty() &&
           site.as_shown({site.bars.right, site.bars.top, site.bars.right + modules * site.module(),
                          site.bars.bottom})
               .overlaps(remains.as_shown);
}

std::vector<NumberShown> shown_of_kind(const Inspection& page, const Gtin13& gtin) {
    std::vector<NumberShown> shown = page.numbers_shown;
    std::erase_if(shown, [&](const NumberShown& each) { return !is_same_kind(each.gtin, gtin); });
    return shown;
}

/// A list of numbers, or one that is named as that of the parts, says nothing against a right caption.
std::optional<Gtin13> rival_on_its_page(const Symbol& symbol, const std::vector<NumberShown>& in_text) {
    const auto has = [&](const auto& test) { return std::any_of(in_text.begin(), in_text.end(), test); };
    if (in_text.empty() || has([&](const NumberShown& each) { return each.gtin == symbol.gtin; })) {
        return std::nullopt;
    }
    const bool of_others =
        has([&](const NumberShown& each) { return each.qualified || each.gtin != in_text.front().gtin; });
    return of_others && symbol.caption_read ? std::nullopt : std::optional(in_text.front().gtin);
}

bool has_symbol_for(const std::map<int, Inspection>& pages, const Gtin13& gtin) {
    return std::any_of(pages.begin(), pages.end(), [&](const auto& page) {
        return std::any_of(page.second.symbols.begin(), page.second.symbols.end(),
                           [&](const InspectedSymbol& symbol) { return symbol.site.gtin == gtin; });
    });
}

}  // namespace

std::vector<Finding> lettering_findings(const Examination& examination, const VerifyOptions& options) {
    const Lettering& lettering = examination.lettering;
    const Measurement& symbol = examination.measurement;
    std::vector<Finding> findings;
    for (const auto& [reading, what] : {std::pair(lettering.digits, "digits under the bars read"),
                                        std::pair(lettering.caption, "caption reads")}) {
        if (reading.verdict == Reading::differs) {
            findings.push_back(finding(
                Severity::error, Code::lettering,
                "The {} \"{}\", but the bars say {}. Retyping does not change bars: make new artwork.", what,
                reading.text, labelled(symbol.gtin)));
        }
    }
    if (lettering.addon.verdict == Reading::differs) {
        findings.push_back(finding(Severity::error, Code::lettering,
                                   "The add-on's digits read {}, but its bars say {}. Make new artwork.",
                                   lettering.addon.text, symbol.addon));
    }
    if (lettering.digits.verdict == Reading::absent && symbol.traced && !examination.cut && !options.scan) {
        findings.push_back(
            finding(Severity::warning, Code::lettering,
                    "No digits stand under the bars, and a till needs them when a scan fails. Use "
                    "artwork that has them, and see that nothing hides them."));
    }
    return findings;
}

std::vector<Finding> text_findings(const Symbol& symbol, const std::map<int, Inspection>& pages) {
    const auto warning = [&](const std::string& text, const Gtin13& other) {
        return std::vector<Finding>{finding(Severity::warning, Code::lettering,
                                            "{} has {}, but not the barcode's {}. See which is this title's.",
                                            text, as_own_kind(other).labelled(),
                                            as_own_kind(symbol.gtin).labelled())};
    };
    if (const std::optional<Gtin13> rival =
            rival_on_its_page(symbol, shown_of_kind(pages.at(symbol.page), symbol.gtin))) {
        return warning("The page's text", *rival);
    }
    std::vector<Finding> of_imprint;
    for (const auto& [number, page] : pages) {
        for (const NumberShown& shown : shown_of_kind(page, symbol.gtin)) {
            if (has_symbol_for(pages, shown.gtin)) {
                return {};
            }
            if (page.symbols.empty() && of_imprint.empty()) {
                of_imprint = warning(fmt::format("The text of page {}", number), shown.gtin);
            }
        }
    }
    return of_imprint;
}

std::vector<Finding> setting_findings(const Examination& examination, bool in_pdf,
                                      const VerifyOptions& options) {
    std::vector<Finding> findings;
    if (examination.carrier == Carrier::hidden_layer) {
        findings.push_back(
            finding(Severity::error, Code::layer,
                    "The symbol is on a layer or in an annotation that is hidden or does not print, so "
                    "what prints depends on the "
                    "RIP. Move it to a layer that shows and prints, or delete it."));
    } else if (examination.carrier == Carrier::annotation) {
        findings.push_back(
            finding(Severity::warning, Code::layer,
                    "The symbol is in an annotation, which a workflow may drop. Flatten it into the page."));
    }
    if (examination.cut && !options.scan) {
        findings.push_back(finding(Severity::error, Code::cut,
                                   "The trim cuts the symbol. Move all of it inside the trimmed page."));
    }
    if (examination.box_cuts_marks && !options.scan) {
        findings.push_back(
            finding(Severity::warning, {Code::leftover, "at"},
                    "The symbol's white box cuts through something, such as an old barcode or its caption. "
                    "Look at the page, and cover all of it, using barline place with --at and --box."));
    }
    if (examination.digits_without_font && in_pdf) {
        findings.push_back(finding(
            Severity::warning, {Code::font, "replace"},
            "The digits are in a font that is not embedded, so the RIP will put in another. Export "
            "the file with all fonts embedded, or redraw the symbol, using barline place with --replace."));
    }
    return findings;
}

std::vector<Finding> page_findings(const Inspection& page, int number, const VerifyOptions& options) {
    std::vector<Finding> findings;
    if (!page.undefined.empty()) {
        findings.push_back(
            finding(Severity::error, Code::file_format,
                    "Page {} uses {}, which the file does not define, and a strict RIP stops there. "
                    "Export it again, or place the barcode on a PDF that has none yet.",
                    number, shown(fmt::format("{}", fmt::join(page.undefined, " and ")), 120)));
    }
    const auto remains = std::find_if(page.remains.begin(), page.remains.end(), [&](const Remains& each) {
        return std::none_of(page.symbols.begin(), page.symbols.end(),
                            [&](const InspectedSymbol& symbol) { return is_addon_of(each, symbol); });
    });
    if (remains != page.remains.end() && !options.scan) {
        const std::optional<Gtin13>& gtin = remains->gtin;
        findings.push_back(
            finding(Severity::warning, Code::leftover,
                    "Page {} has a dummy, or the remains of another barcode{}. Delete them, if they "
                    "are left over from another title.",
                    number, gtin ? ", " + labelled(*gtin) : ""));
    }
    if (!page.finishing.empty()) {
        findings.push_back(
            finding(Severity::warning, Code::finishing,
                    "Taken for finishing and not for ink, and left out where it overprints: {}. Keep foil, "
                    "embossing and cuts off the symbol.",
                    shown(fmt::format("{}", fmt::join(page.finishing, ", ")))));
    }
    std::vector<Gtin13> ismns;
    for (const InspectedSymbol& symbol : page.symbols) {
        const Gtin13& gtin = symbol.site.gtin;
        if (Ismn::from_gtin(gtin) && std::find(ismns.begin(), ismns.end(), gtin) == ismns.end()) {
            ismns.push_back(gtin);
        }
    }
    const std::vector<Number> expected = all_expected(options);
    const auto is_expected = [&](const Gtin13& gtin) {
        return std::any_of(expected.begin(), expected.end(),
                           [&](const Number& each) { return each.gtin() == gtin; });
    };
    if (ismns.size() > 1 && !std::all_of(ismns.begin(), ismns.end(), is_expected)) {
        findings.push_back(finding(Severity::warning, {Code::several, "expect"},
                                   "The page has barcodes of {} and {}, and a publication carries one. "
                                   "Remove the other, or give "
                                   "--expect for each.",
                                   labelled(ismns[0]), labelled(ismns[1])));
    }
    return findings;
}

std::vector<Finding> missing_findings(std::span<const Symbol> symbols, const VerifyOptions& options) {
    std::vector<Gtin13> wanted;
    for (const Number& number : all_expected(options)) {
        if (std::find(wanted.begin(), wanted.end(), number.gtin()) == wanted.end()) {
            wanted.push_back(number.gtin());
        }
    }
    std::vector<Finding> findings;
    // A lone one is named already, by the wrong number in its place.
    for (const Gtin13& gtin : wanted) {
        if (wanted.size() > 1 && std::none_of(symbols.begin(), symbols.end(), [&](const Symbol& symbol) {
                return is_same_title(symbol.gtin, gtin);
            })) {
            findings.push_back(
                finding(Severity::warning, Code::missing,
                        "{} is expected, and is nowhere {}. See whether that title was left out.",
                        labelled(gtin), options.page ? "on that page" : "in the file"));
        }
    }
    return findings;
}

}  // namespace barline::detail::inline preflight
