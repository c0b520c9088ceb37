#include "layout/ink_rules.hpp"

#include <algorithm>

#include "layout/fit.hpp"
#include "support/reflectance.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline layout {
namespace {

void check_pdfx(const Options& options, std::vector<Diagnostic>& warnings) {
    for (const Ink& ink : {options.ink, options.background.value_or(Ink::white())}) {
        if (ink.model() == Ink::Model::rgb) {
            refuse(Code::usage,
                   "{} is RGB, which PDF/X-1a forbids. Give the ink as cmyk:C,M,Y,K or spot:NAME:C,M,Y,K.",
                   ink.to_string());
        }
    }
    const std::string& condition = options.output_condition;
    if (condition.empty() ||
        !std::all_of(condition.begin(), condition.end(), [](char c) { return c >= ' ' && c <= '~'; })) {
        refuse({Code::usage, "output-condition"},
               R"(--output-condition "{}" is not an ASCII name. Give one such as FOGRA39 or "CGATS TR 001".)",
               shown(condition));
    }
    const auto families = {"FOGRA", "CGATS", "IFRA", "JC", "EUROSB", "APTEC"};
    if (std::none_of(families.begin(), families.end(),
                     [&](const char* family) { return condition.starts_with(family); })) {
        warnings.push_back(
            diagnostic({Code::usage, "output-condition"},
                       "--output-condition \"{}\" does not look like a name in the ICC registry, and "
                       "PDF/X takes no other without a profile. Ask the printer for the name.",
                       shown(condition)));
    }
}

}  // namespace

void check_ink_of_bars(const Options& options, std::vector<Diagnostic>& warnings) {
    const Ink& ink = options.ink;
    const Ink background = options.background.value_or(Ink::white());
    // One plate cannot be two colours, whatever the two simulations say.
    const bool same_plate = ink.model() == Ink::Model::spot && ink.spot_name() == background.spot_name();
    const double space = background.red_light();
    const double bar = same_plate ? space : ink.red_light();
    if (!scanner_can_tell(bar, space)) {
        object(
            diagnostic(
                {Code::contrast, "ink"},
                "A scanner's red light would not see --ink {} on {}: the bars reflect about {:.0f} % and the "
                "spaces {:.0f} %. Use black, dark blue or dark green on white, yellow or red.",
                shown(ink.to_string()), shown(background.to_string()), bar * 100, space * 100),
            options, warnings);
    } else if (ink.model() == Ink::Model::process && ink.plates().size() == 1 &&
               *std::max_element(ink.cmyk().begin(), ink.cmyk().end()) < least_coverage) {
        object(diagnostic({Code::tint, "ink"},
                          "--ink {} is a tint, which the RIP would break into dots. Use 100 % of the ink.",
                          ink.to_string()),
               options, warnings);
    }
}

void check_inks(const Options& options, std::vector<Diagnostic>& warnings) {
    for (const Ink& ink : {options.ink, options.background.value_or(options.ink)}) {
        if (ink.lacks_figures()) {
            refuse({Code::usage, ink == options.ink ? "ink" : "background"},
                   "The spot ink \"{0}\" needs its percentages of C, M, Y and K, unless a cover has it. Take "
                   "them from its swatch, as in \"spot:{0}:100,80,0,12\" for a dark blue.",
                   shown(ink.spot_name()));
        }
    }
    if (options.pdfx) {
        check_pdfx(options, warnings);
    }
    if (options.ink.plates().size() > 1) {
        const Diagnostic fault = diagnostic({Code::multi_plate, "ink"},
                                            "--ink {} prints from several plates, and any misregistration "
                                            "blurs the bars. Use black or a spot ink.",
                                            options.ink.to_string());
        // RGB is for a screen or an office printer, which have no plates.
        options.ink.model() == Ink::Model::rgb || options.number_only ? warnings.push_back(fault)
                                                                      : object(fault, options, warnings);
    }
}

}  // namespace barline::detail::inline layout
