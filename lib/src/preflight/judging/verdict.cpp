#include "preflight/judging/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "preflight/judging/evidence.hpp"
#include "preflight/judging/findings.hpp"

namespace barline::detail::inline preflight {
namespace {

void add_findings(std::vector<Finding>& findings, const std::vector<Finding>& more) {
    findings.insert(findings.end(), more.begin(), more.end());
}

/// A mirror image of a digit is another character, or none.
bool has_legible_lettering(const Examination& examination) {
    return !examination.measurement.mirrored;
}

Symbol figures_of(const Site& site, const Examination& examination, const Inspection& page, int number) {
    const Measurement& measured = examination.measurement;
    const auto times_module = [&](double factor) {
        return measured.module_mm ? std::optional(factor * *measured.module_mm) : std::nullopt;
    };
    const Box bars = site.bars_as_shown();
    const double width = page.trim.width();
    const double height = page.trim.height();
    return {.gtin = site.gtin,
            .page = number,
            .addon = measured.addon,
            .rotation = site.rotation,
            .module_mm = measured.module_mm,
            .magnification = measured.module_mm
                                 ? std::optional(*measured.module_mm / ean::nominal_module_mm * 100)
                                 : std::nullopt,
            .bar_height_mm = times_module(measured.height_modules),
            .bar_gain_mm = measured.bar_gain_mm,
            .trim_distance_mm = examination.trim_distance_mm,
            .dpi = examination.paint.dpi,
            .quiet_left = measured.quiet_left,
            .quiet_right = measured.quiet_right,
            .quiet_after_addon = measured.quiet_after_addon,
            .decodability = measured.decodability,
            .contrast = measured.space_reflectance - measured.bar_reflectance,
            .modulation = measured.modulation,
            .defects = measured.defects,
            .grade = measured.grade,
            .inks = measured.inks,
            .frame = {bars.left / width, bars.top / height, bars.width() / width, bars.height() / height},
            .measured = measured.traced,
            .slant_degrees = site.slant,
            .lettering_read = has_legible_lettering(examination) && examination.lettering.digits.is_read(),
            .caption_read = has_legible_lettering(examination) && examination.lettering.caption.is_read(),
            .trim_from = page.trim_from};
}

/// Of the bottom left corner of the artwork that Barline would draw around these bars.
Offset artwork_corner(const Site& site, const Measurement& measured) {
    constexpr double caption_modules = 6.7;  // that of an ISMN, with its gap
    const double margin = Options().margin.mm();
    const double module = measured.module_mm.value_or(site.module());
    const double after = measured.addon.empty()
                             ? ean::right_quiet_zone
                             : ean::addon_gap + ean::addon_width(static_cast<int>(measured.addon.size())) +
                                   ean::addon_quiet_zone;
    const Box& bars = site.bars;
    const Box frame = site.as_shown(Box{bars.left - measured.least_quiet_left() * module,
                                        bars.top - caption_modules * module, bars.right + after * module,
                                        bars.bottom + (1 + ean::digit_height) * module}
                                        .grown(margin));
    return {Length::from_mm(frame.left), Length::from_mm(site.as_shown(site.page).bottom - frame.bottom)};
}

Symbol judged(const InspectedSymbol& inspected, const std::map<int, Inspection>& pages, int number,
              const Order& order) {
    const Inspection& page = pages.at(number);
    const Examination& examination = inspected.examination.value();
    Symbol symbol = figures_of(inspected.site, examination, page, number);
    if (page.trim_from) {
        symbol.position = artwork_corner(inspected.site, examination.measurement);
    }
    symbol.caption_found = examination.lettering.caption.verdict != Reading::absent;
    symbol.is_second_tier = is_second_tier(symbol.gtin, page);
    const bool is_second = symbol.is_second_tier && !order.has(symbol.gtin);
    const OrderedBars bars = bars_ordered(symbol, order);
    const PriceVerdict price = price_verdict(
        examination, is_second ? std::vector<PricedLine>() : prices_ordered(symbol.gtin, order));
    symbol.price_read = price.read;
    symbol.compared = comparison_of(symbol, order, bars);
    std::vector<Finding>& findings = symbol.findings;
    add_findings(findings, setting_findings(examination, page.in_pdf, order));
    if (is_second) {
        std::erase_if(symbol.compared,
                      [](const Setting& each) { return each.name == "number" || each.name == "price"; });
    } else {
        add_findings(findings, number_findings(symbol, order));
    }
    add_findings(findings, bar_findings(symbol, examination, order, bars));
    add_findings(findings, panel_findings(inspected, page, number, order));
    if (has_legible_lettering(examination)) {
        add_findings(findings, lettering_findings(examination, order));
    }
    add_findings(findings, price.findings);
    add_findings(findings, text_findings(symbol, pages));
    if (examination.portrait) {
        symbol.evidence = std::make_shared<const Evidence>(
            Evidence{examination, is_second ? std::vector<Number>() : order.numbers, bars.module,
                     bars.reduction, page.thumbnail, page.trim.width() / page.trim.height()});
    }
    return symbol;
}

std::vector<Finding> no_symbol_findings(const std::map<int, Inspection>& pages) {
    std::vector<Finding> findings{
        finding(Severity::error, Code::no_symbol,
                "No EAN-13 can be read. Add one, or replace one that is cut by the trim, "
                "covered, steeply slanted, tiny or too coarse.")};
    const auto coarse = std::find_if(pages.rbegin(), pages.rend(), [](const auto& page) {
        return page.second.image_dpi && std::round(*page.second.image_dpi) < least_dpi;
    });
    if (coarse != pages.rend()) {
        findings.push_back(finding(Severity::warning, Code::low_resolution,
                                   "The image has only {:.0f} dpi, which can blur a barcode past reading. "
                                   "Use vector artwork.",
                                   coarse->second.image_dpi.value()));
    }
    return findings;
}

}  // namespace

void settle(std::vector<Finding>& findings, const Order& order) {
    for (Finding& each : findings) {
        const Diagnostic said = settled(diagnostic_of(each), order.accepted);
        each = finding_of(said, said.doubt == Doubt::accepted ? Severity::warning : each.severity);
    }
    std::stable_partition(findings.begin(), findings.end(),
                          [](const Finding& each) { return each.severity == Severity::error; });
}

Verification judge(std::string file, const std::map<int, Inspection>& pages, const Order& order) {
    Verification verdict{std::move(file)};
    std::vector<Symbol>& symbols = verdict.symbols;
    std::vector<Finding> of_bare_pages;
    for (const auto& [number, page] : pages) {
        const std::size_t first = symbols.size();
        for (const InspectedSymbol& symbol : page.symbols) {
            symbols.push_back(judged(symbol, pages, number, order));
        }
        add_findings(page.symbols.empty() ? of_bare_pages : symbols[first].findings,
                     page_findings(page, number, order));
    }
    if (symbols.empty()) {
        verdict.findings = no_symbol_findings(pages);
    } else {
        std::erase_if(of_bare_pages, [](const Finding& finding) { return finding.code == Code::finishing; });
    }
    // A reader of the symbols must not miss what another page has.
    std::vector<Finding>& findings = symbols.empty() ? verdict.findings : symbols.front().findings;
    add_findings(findings, of_bare_pages);
    add_findings(findings, missing_findings(symbols, order));
    settle(verdict.findings, order);
    for (Symbol& symbol : symbols) {
        settle(symbol.findings, order);
    }
    verdict.expected = order.numbers;
    return verdict;
}

}  // namespace barline::detail::inline preflight
