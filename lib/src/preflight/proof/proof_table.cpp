#include "preflight/proof/proof_table.hpp"

#include <fmt/ranges.h>

#include "number/kinds.hpp"
#include "preflight/judging/evidence.hpp"
#include "preflight/judging/findings.hpp"
#include "preflight/measuring/grade.hpp"
#include "support/reflectance.hpp"
#include "support/text.hpp"
#include "symbology/ean.hpp"

namespace barline::detail::inline preflight {
namespace {

std::string figure(std::optional<double> value, int places, std::string_view unit,
                   std::string_view otherwise = "unknown") {
    return value ? decimal(*value, places).append(unit) : std::string(otherwise);
}

std::string at_least(double value, int places, std::string_view unit) {
    return figure(value, places, unit) + " or more";
}

std::string quiet(double modules) {
    return modules < widest_quiet_zone ? figure(modules, 1, "X") : at_least(modules, 0, "X");
}

std::optional<Severity> error_if(bool faulty) {
    return faulty ? std::optional(Severity::error) : std::nullopt;
}

}  // namespace

std::optional<Severity> fault(const Symbol& symbol, Code code) {
    for (const Finding& finding : symbol.findings) {
        if (finding.code == code) {
            return finding.severity;
        }
    }
    return std::nullopt;
}

std::vector<ProofRow> proof_table(const Symbol& symbol, const Evidence& evidence) {
    const Measurement& measured = evidence.examination.measurement;
    std::string expected;
    for (const Number& number : evidence.expected) {
        expected += (expected.empty() ? "" : " or ") + labelled(number.gtin()) +
                    (number.addon() ? '+' + number.addon()->digits() : "");
    }
    const double least_left = measured.least_quiet_left();
    const bool uneven = symbol.modulation < least_modulation || symbol.defects > most_defects;
    std::vector<ProofRow> rows{
        {"Number", labelled(symbol.gtin), expected.empty() ? "none was expected" : expected,
         fault(symbol, Code::wrong_number), !expected.empty()},
        {"Module X",
         symbol.module_mm ? fmt::format("{} ({})", figure(symbol.module_mm, 4, " mm"),
                                        figure(symbol.magnification, 1, " %"))
                          : "unknown",
         evidence.module ? figure(evidence.module->mm(), 4, " mm") + ", as ordered"
                         : fmt::format("{} to {} mm", ean::min_module_mm, ean::max_module_mm),
         fault(symbol, Code::size), symbol.module_mm.has_value()},
        {"Bar height", figure(symbol.bar_height_mm, 1, " mm", figure(measured.height_modules, 1, "X")),
         at_least(ean::tolerated_bar_height * symbol.module_mm.value_or(1), 1,
                  symbol.module_mm ? " mm" : "X"),
         fault(symbol, Code::truncated)},
        {"Left quiet zone", quiet(symbol.quiet_left), at_least(least_left, 0, "X"),
         error_if(measured.lacks_quiet_left())},
        {"Right quiet zone", quiet(symbol.quiet_right), at_least(ean::right_quiet_zone, 0, "X"),
         error_if(measured.lacks_quiet_right())},
        {"Bar gain", figure(symbol.bar_gain_mm, 3, " mm"),
         evidence.reduction ? figure(-evidence.reduction->mm(), 3, " mm") + ", as ordered"
                            : "as the printer asks",
         fault(symbol, Code::bwr) ? Severity::error : fault(symbol, Code::gain),
         fault(symbol, Code::gain) || (evidence.reduction && symbol.bar_gain_mm)},
        {"Decodability", figure(symbol.decodability, 2, ""), at_least(least_decodability, 2, ""),
         fault(symbol, Code::decodability)},
        {"Contrast in red light", figure(symbol.contrast * 100, 0, " %"),
         at_least(least_symbol_contrast * 100, 0, " %"), fault(symbol, Code::contrast)},
        {"Modulation, defects", fmt::format("{:.2f}, {:.2f}", symbol.modulation, symbol.defects),
         fmt::format("{} or more, {} or less", least_modulation, most_defects), error_if(uneven)},
        {"Inks", shown(fmt::format("{}", fmt::join(symbol.inks, ", "))), "one plate",
         std::max(fault(symbol, Code::multi_plate), fault(symbol, Code::ink))},
        {"Digits, caption",
         fmt::format("{}, {}", symbol.lettering_read ? "read" : "not read",
                     symbol.caption_read    ? "read"
                     : symbol.caption_found ? "not read"
                                            : "none found"),
         "as the bars say", fault(symbol, Code::lettering),
         symbol.lettering_read || fault(symbol, Code::lettering)},
        {"Resolution", figure(symbol.dpi, 0, " dpi", symbol.module_mm ? "vector" : "unknown"),
         "vector, or " + at_least(least_dpi, 0, " dpi"), fault(symbol, Code::low_resolution),
         symbol.module_mm.has_value()},
        {"Distance from trim", figure(symbol.trim_distance_mm, 1, " mm", "does not apply"),
         at_least(ean::trim_clearance_mm, 2, " mm"), fault(symbol, Code::near_trim),
         symbol.trim_distance_mm.has_value()},
        {"Estimated grade",
         symbol.ok() || symbol.grade < least_grade
             ? fmt::format("{:.1f} ({})", symbol.grade, symbol.grade_letter())
             : "none while it has errors",
         at_least(least_grade, 1, " (C)"), error_if(!symbol.ok())}};
    for (ProofRow& row : rows) {
        const std::string_view label = row.quantity;
        if (!symbol.measured && (label.ends_with("zone") || label == "Decodability" ||
                                 label == "Bar height" || label.starts_with("Modul"))) {
            row = {row.quantity, "not measured", row.required, std::nullopt, false};
        }
    }
    if (symbol.quiet_after_addon) {
        const bool only_other_fault = !measured.lacks_quiet_left() && !measured.lacks_quiet_right();
        rows.insert(rows.begin() + 5,
                    {"Add-on " + symbol.addon, quiet(*symbol.quiet_after_addon) + " clear after it",
                     fmt::format("{}, within {}X of the symbol", at_least(ean::addon_quiet_zone, 0, "X"),
                                 widest_addon_gap),
                     only_other_fault ? fault(symbol, Code::quiet_zone)
                                      : error_if(measured.is_too_narrow(*symbol.quiet_after_addon,
                                                                        ean::addon_quiet_zone))});
    }
    return rows;
}

}  // namespace barline::detail::inline preflight
