// What is wrong with a symbol that its bars alone do not show.
#include <fmt/ranges.h>

#include <algorithm>

#include "number/kinds.hpp"
#include "preflight/judging/findings.hpp"
#include "support/folds.hpp"

namespace barline::detail::inline preflight {

namespace {

/// In a coarse image, a part of an add-on passes for a piece of another barcode.
bool is_addon_of(const Remains& remains, const InspectedSymbol& symbol) {
    const Measurement& measured = symbol.examination.value().measurement;
    Box addon = all_bars(symbol.site, measured);
    addon.left = symbol.site.bars.right;
    return !measured.addon.empty() && symbol.site.as_shown(addon).overlaps(remains.as_shown);
}

}  // namespace

std::vector<Finding> setting_findings(const Examination& examination, bool in_pdf, const Order& order) {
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
    if (examination.cut && !order.scan) {
        findings.push_back(finding(Severity::error, Code::cut,
                                   "The trim cuts the symbol. Move all of it inside the trimmed page."));
    }
    if (examination.has_remains_beside && !order.scan) {
        findings.push_back(doubtful(
            {Code::leftover, "box"},
            "Something shows beside the symbol's white box that may be the remains of an old barcode or a "
            "dummy. "
            "Delete it in the layout. Or cover all of it, using barline place with --at and --box."));
    }
    if (examination.digits_without_font && in_pdf) {
        findings.push_back(finding(
            Severity::warning, {Code::font, "replace"},
            "The digits are in a font that is not embedded, so the RIP will put in another. Export "
            "the file with all fonts embedded, or redraw the symbol, using barline place with --replace."));
    }
    return findings;
}

std::vector<Finding> page_findings(const Inspection& page, int number, const Order& order) {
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
    // Inside a book, bars that are no barcode are a chart or a drawing.
    if (remains != page.remains.end() && !order.scan && !(page.is_inside && page.symbols.empty())) {
        const std::optional<Gtin13>& gtin = remains->gtin;
        findings.push_back(
            doubtful(Code::leftover,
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
    const auto belongs = [&](const Gtin13& gtin) {
        return order.keeps_others || order.has(gtin) || (order.is_listed && order.is_listed(gtin));
    };
    if (ismns.size() > 1 && !std::all_of(ismns.begin(), ismns.end(), belongs)) {
        findings.push_back(
            doubtful({Code::several, "expect"},
                     "The page has barcodes of {} and {}, and a publication carries one. Remove the other. "
                     "For a sheet of several titles, give --expect for each.",
                     labelled(ismns[0]), labelled(ismns[1])));
    }
    return findings;
}

std::vector<Finding> panel_findings(const InspectedSymbol& symbol, const Inspection& page, int number,
                                    const Order& order) {
    if (!order.spine || !order.concerns(symbol.site.gtin)) {
        return {};
    }
    const Site& site = symbol.site;
    const Measurement& measured = symbol.examination.value().measurement;
    if (!page.trim_from && !measured.module_mm) {
        return {finding(Severity::error, {Code::unchecked, "dpi"},
                        "The symbol's side of the spine is not checked, because the image records no "
                        "resolution. Give --dpi.")};
    }
    const double scale =
        page.trim_from ? 1 : *measured.module_mm / site.module();  // an image counts in pixels
    const double width = page.trim.width() * scale;
    const Panel back = back_of(order, width, fmt::format("page {}", number));
    Box needed = all_bars(site, measured);
    needed.left -= (measured.least_quiet_left() - 1) * site.module();
    needed.right +=
        ((measured.addon.empty() ? ean::right_quiet_zone : ean::addon_quiet_zone) - 1) * site.module();
    const double left = site.as_shown(needed).left * scale;
    const double right = site.as_shown(needed).right * scale;
    if (left >= back.left && right <= back.left + back.width) {
        return {};
    }
    const double from_middle = std::abs(left + right - width) / 2;
    const double half = (right - left) / 2;
    const double spine_ends = order.spine->mm() / 2;
    const double flap_begins = spine_ends + back.width;
    const bool crosses_flap =
        order.flap.value_or(Length()) > Length() && std::abs(from_middle - flap_begins) < half;
    if (std::abs(from_middle - spine_ends) < half || crosses_flap) {
        return {finding(
            Severity::error, Code::panel,
            "The symbol lies across the fold of {}, where it cannot be scanned. Move it onto the back.",
            crosses_flap ? "a flap" : "the spine")};
    }
    if (from_middle < flap_begins && (left + right < width) == (order.binding == Binding::left) &&
        from_middle > spine_ends) {
        return {};  // its quiet zone ends at the trim, which has a finding of its own
    }
    return {doubtful({Code::panel, "binding"},
                     "The symbol is on {} of the cover, and not on the back. Move it onto the back. If the "
                     "book is bound on the {}, give --binding {}.",
                     from_middle < spine_ends    ? "the spine"
                     : from_middle > flap_begins ? "a flap"
                                                 : "the front",
                     order.binding == Binding::left ? "right" : "left",
                     order.binding == Binding::left ? "right" : "left")};
}

}  // namespace barline::detail::inline preflight
