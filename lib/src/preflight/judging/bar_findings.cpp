#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "preflight/judging/findings.hpp"
#include "preflight/measuring/grade.hpp"
#include "support/reflectance.hpp"
#include "support/refusal.hpp"
#include "symbology/ean.hpp"

namespace barline::detail::inline preflight {
namespace {

/// An image of solid black ink in managed colours is a dark grey of about 86 %.
constexpr double least_coverage_of_pixels = 0.82;

// In rows of the pixels that were measured, whose blur adds to a length or takes from it.
constexpr double blur_of_a_stroke = 2.5;
constexpr double blur_of_hidden_ends = 2;
constexpr double blur_of_the_height = 1.5;

/// So that a figure which fails is never printed as its limit.
double rounded_down(double figure) {
    return std::floor(figure * 100) / 100;
}

class BarJudge {
public:
    BarJudge(const Symbol& symbol, const Examination& examination, const Order& order)
        : measured_(examination.measurement), paint_(examination.paint), symbol_(symbol), scan_(order.scan) {}

    std::vector<Finding> run(const OrderedBars& ordered) {
        check_size(ordered.module);
        if (measured_.traced) {
            check_reduction(ordered.reduction);
            check_height_and_ink(ordered);
            check_quiet_zones();
            check_shape();
        }
        if (!scan_) {
            check_inks();
            check_slant();
        }
        check_reading();
        check_height();
        check_resolution();
        check_trim();
        return std::move(findings_);
    }

private:
    template <class... Args>
    void add(Severity severity, Fault fault, PhraseFormat<Args...> message, const Args&... args) {
        findings_.push_back(finding(severity, fault, message, args...));
    }

    std::string length(double modules) const {
        return decimal(modules, 1) + 'X' +
               (symbol_.module_mm ? " (" + decimal(modules * *symbol_.module_mm, 2) + " mm)" : "");
    }

    /// Whether it is on a small label, and has the height and the width that a smaller module then needs.
    bool is_label_on_demand(double module) const {
        constexpr double largest_label_mm =
            65;                            // its shorter side; a larger one has room for the usual module
        constexpr double doubt_mm = 0.15;  // about a dot of such a printer
        const Rect& frame = symbol_.frame;
        const double width = ean::symbol_width * module;
        const double height = measured_.height_modules * module;
        const bool sideways = is_sideways(symbol_.rotation);
        const double page_side =
            std::min((sideways ? height : width) / frame.width, (sideways ? width : height) / frame.height);
        return (scan_ || page_side <= largest_label_mm) &&
               height + doubt_mm >= ean::bar_height * ean::min_module_mm &&
               width + (symbol_.quiet_left + symbol_.quiet_right) * module + doubt_mm >=
                   ean::whole_width * ean::min_module_mm;
    }

    void check_size(std::optional<Length> ordered) {
        constexpr double most_deviation = 0.01;  // which fitting to a platesetter's dots seldom passes
        if (!symbol_.module_mm) {
            if (measured_.traced) {
                add(ordered ? Severity::error : Severity::warning, {Code::unchecked, "dpi"},
                    "The size is not checked, because the image records no resolution. Give --dpi, or verify "
                    "the PDF that it is placed in.");
            }
            return;
        }
        const double module = *symbol_.module_mm;
        constexpr double doubt_dots = 0.5;        // over the symbol's whole width
        constexpr double rounded_share = 0.0005;  // to which programs round a scale
        const double tolerance =
            module * (doubt_dots / measured_.dots_a_module / ean::symbol_width + rounded_share);
        const double least = is_label_on_demand(module) ? ean::min_on_demand_module_mm : ean::min_module_mm;
        if (module < least - tolerance || module > ean::max_module_mm + tolerance) {
            add(Severity::error, Code::size,
                "The symbol is at {} % (X = {} mm), outside the 80 to 200 % that scanners are built for. "
                "Make it at the size you need and place it unscaled.",
                decimal(*symbol_.magnification, 1), decimal(module, 4));
        } else if (ordered && std::abs(module - ordered->mm()) > most_deviation * ordered->mm() + tolerance) {
            add(Severity::error, Code::size,
                "The symbol is at {} % where {} % is expected. Make it at that size and place it unscaled.",
                decimal(*symbol_.magnification, 1), decimal(ordered->mm() / ean::nominal_module_mm * 100, 1));
        }
    }

    void check_reduction(std::optional<Length> ordered) {
        constexpr double tolerance_mm = 0.006;  // half a dot at 2400 dpi
        if (ordered && !symbol_.bar_gain_mm) {
            add(Severity::error, {Code::unchecked, "dpi"},
                "The bar width reduction is not checked, because the image records no resolution. Give "
                "--dpi.");
        } else if (ordered && std::abs(*symbol_.bar_gain_mm + ordered->mm()) > tolerance_mm) {
            constexpr double finest_gain_um = 1;  // half a pixel of the plates
            const double gain = std::round(*symbol_.bar_gain_mm * 1000);
            add(Severity::error, Code::bwr,
                "The bars are {} where a reduction of {} um is expected. Make new artwork with that "
                "reduction, "
                "and place it unscaled.",
                std::abs(gain) <= finest_gain_um
                    ? "not reduced"
                    : fmt::format("{} by {} um", gain < 0 ? "reduced" : "widened", std::abs(gain)),
                decimal(ordered->mm() * 1000, 1));
        }
    }

    void check_height_and_ink(const OrderedBars& order) {
        constexpr double height_doubt_mm = 0.3;
        constexpr double size_share = 0.01;  // as for the size
        // Bars of another size have another height too, and one finding is enough.
        if (findings_.empty() && order.bar_height && symbol_.bar_height_mm && !is_blurred() &&
            std::abs(*symbol_.bar_height_mm - order.bar_height->mm()) >
                height_doubt_mm + size_share * order.bar_height->mm()) {
            add(Severity::error, Code::size,
                "The bars are {} mm high where {} mm is expected. Make new artwork with that height.",
                decimal(*symbol_.bar_height_mm, 1), decimal(order.bar_height->mm(), 1));
        }
        if (!order.plates.empty() && symbol_.inks.size() == 1 && symbol_.inks != order.plates) {
            add(Severity::error, Code::ink,
                "The bars are in {} where {} is expected. Make new artwork in that ink.",
                shown(symbol_.inks.front()), shown(fmt::format("{}", fmt::join(order.plates, ", "))));
        }
    }

    void check_quiet_zones() {
        const auto check = [&](double modules, double least, std::string_view zone) {
            if (measured_.is_too_narrow(modules, least)) {
                add(Severity::error, Code::quiet_zone,
                    "The {} is {} and needs {}. Move the design or the edge away, or give the symbol a white "
                    "background.",
                    zone, length(modules), length(least));
            }
        };
        const double least_left = measured_.least_quiet_left();
        check(symbol_.quiet_left, least_left, "left quiet zone");
        check(symbol_.quiet_right, ean::right_quiet_zone,
              symbol_.addon.empty() ? "right quiet zone" : "gap before the add-on");
        if (symbol_.quiet_after_addon) {
            check(*symbol_.quiet_after_addon, ean::addon_quiet_zone, "quiet zone after the add-on");
            if (measured_.is_too_narrow(widest_addon_gap, symbol_.quiet_right)) {
                add(Severity::error, Code::quiet_zone,
                    "The add-on stands {} from the symbol. Move it to within {}.",
                    length(symbol_.quiet_right), length(widest_addon_gap));
            }
        }
    }

    void check_inks() {
        if (measured_.rgb) {
            add(Severity::error, Code::multi_plate,
                "The image is RGB, which separates into several plates, and any misregistration blurs the "
                "bars. Save it as bitmap or greyscale, or use vector artwork in black (K) alone.");
        } else if (symbol_.inks.size() > 1 && paint_.managed_grey) {
            add(Severity::error, Code::multi_plate,
                "The bars are {}in ICC-based grey, which a RIP converts to several inks, and any "
                "misregistration blurs "
                "them. Export without colour profiles, or place the barcode on the finished PDF.",
                paint_.pixels ? "an image " : "");
        } else if (symbol_.inks.size() > 1 && paint_.pixels && symbol_.dpi && symbol_.trim_from) {
            add(Severity::error, Code::multi_plate,
                "The bars are an image of {} dpi on {} plates, as a layout program makes of artwork in an "
                "image "
                "frame. Import the artwork as vectors, or place the barcode on the finished PDF.",
                decimal(*symbol_.dpi, 0), symbol_.inks.size());
        } else if (symbol_.inks.size() > 1) {
            add(Severity::error, Code::multi_plate,
                "The bars are on {} plates ({}), as RGB or rich black would be, and any misregistration "
                "blurs them. Use black (K) alone or one spot ink, and export without converting colours.",
                symbol_.inks.size(), shown(fmt::format("{}", fmt::join(symbol_.inks, ", "))));
        } else if (!measured_.reversed &&
                   measured_.coverage < (paint_.pixels ? least_coverage_of_pixels : least_coverage)) {
            add(Severity::error, Code::tint,
                "The bars must be solid, and are a tint of {:.0f} %, which the RIP would break into dots. "
                "Set them to 100 %.",
                measured_.coverage * 100);
        }
    }

    void check_slant() {
        if (symbol_.slant_degrees != 0) {
            add(Severity::warning, Code::slanted,
                "The symbol is slanted by {}\u00B0, so its edges cannot follow the plate's dots. Set it "
                "upright or on its side.",
                decimal(std::abs(symbol_.slant_degrees), 1));
        }
    }

    /// Bars that are short by design may also end at the cover's colour.
    bool is_under_colour() const {
        constexpr double least_hidden = ean::guard_extension + 2;  // modules: the path may be a guard's
        /// In modules. Without paths to compare with, higher bars under a patch are taken as truncated.
        constexpr double usual_height = 0.75 * ean::bar_height;
        return (measured_.neighbour != Neighbour::paper &&
                paint_.drawn_modules > measured_.height_modules + least_hidden) ||
               (measured_.neighbour == Neighbour::patch && paint_.drawn_modules == 0 &&
                measured_.height_modules < usual_height);
    }

    /// So that the ends of the bars cannot be told. A photograph's blur and glare add to its pixels'.
    bool is_blurred() const {
        constexpr double least_sharp_dots = 2;  // a module: with fewer, no pixel lies wholly in a narrow bar
        constexpr double least_sharp_dots_of_a_scan = 3;
        const double dots_per_module = symbol_.dpi && symbol_.module_mm
                                           ? *symbol_.dpi * *symbol_.module_mm / mm_per_inch
                                           : measured_.dots_a_module;
        return scan_ ? dots_per_module < least_sharp_dots_of_a_scan || symbol_.modulation < least_modulation
                     : dots_per_module < least_sharp_dots;
    }

    void check_shape() {
        // In modules.
        constexpr double most_gain = 0.2;    // with the press's own, decodability then falls below grade C
        constexpr double most_hidden = 2;    // digits may touch the ends of the bars by so much
        constexpr double largest_speck = 1;  // in an image
        if (measured_.mirrored) {
            add(Severity::error, Code::mirrored,
                "The symbol is a mirror image. Undo the flip; turning it does no harm.");
        }
        const double most_struck =
            paint_.pixels ? std::max(largest_speck, blur_of_a_stroke * measured_.row_modules) : 0;
        if (!is_blurred() &&
            (measured_.struck_modules > most_struck ||
             measured_.hidden_modules > most_hidden + blur_of_hidden_ends * measured_.row_modules)) {
            add(Severity::error, Code::covered,
                "The bars are {} over {} of their height. Remove whatever lies on them.",
                measured_.struck_modules > most_struck ? "struck through" : "partly hidden",
                length(std::max(measured_.struck_modules, measured_.hidden_modules)));
        } else if (!is_blurred() && is_under_colour()) {
            add(Severity::error, Code::covered,
                "A patch of colour hides all but {} of the bars' height. Remove whatever lies on them.",
                length(measured_.height_modules));
        }
        if (measured_.gain_modules > most_gain) {
            add(Severity::warning, Code::gain,
                "The bars are {} too wide, which is over X/5, and ink will spread them further. Take any "
                "stroke off them.",
                symbol_.bar_gain_mm ? decimal(*symbol_.bar_gain_mm * 1000, 0) + " um"
                                    : decimal(measured_.gain_modules, 2) + 'X');
        }
    }

    void check_reading() {
        const bool visible = scanner_can_tell(measured_.bar_reflectance, measured_.space_reflectance);
        constexpr std::string_view way_out =
            "Use black, dark blue or dark green on a white that does not overprint.";
        if (symbol_.contrast < least_symbol_contrast) {
            add(Severity::error, Code::contrast,
                "In a scanner's red light the symbol has {:.0f} % contrast and needs {:.0f} %. {}",
                rounded_down(symbol_.contrast) * 100, least_symbol_contrast * 100, way_out);
        } else if (!visible) {
            add(Severity::error, Code::contrast,
                "In a scanner's red light the bars may reflect half of what the spaces do, and reflect "
                "{:.0f} % to their {:.0f} %. {}",
                measured_.bar_reflectance * 100, measured_.space_reflectance * 100, way_out);
        } else if (measured_.reversed) {
            add(Severity::error, Code::contrast,
                "The bars are lighter than the spaces, which scanners do not read. Use dark bars on a light "
                "background.");
        } else if (measured_.traced && symbol_.defects > most_defects) {
            add(Severity::error, Code::contrast,
                "Voids in the bars or spots in the spaces measure {:.2f}, over {}. Use solid bars on a plain "
                "background.",
                -rounded_down(-symbol_.defects), most_defects);
        } else if (measured_.traced && symbol_.modulation < least_modulation) {
            add(Severity::error, Code::contrast,
                "Modulation is {:.2f}, under {}: narrow bars or spaces are blurred or faint. Use sharp "
                "artwork on a plain background.",
                rounded_down(symbol_.modulation), least_modulation);
        }
        if (measured_.unreadable_lines > 0 && (measured_.traced || visible)) {
            add(Severity::error, Code::decodability,
                "{} of {} scan lines cannot be read. Remove whatever lies over the bars, or replace them "
                "with vector artwork.",
                measured_.unreadable_lines, scan_lines);
        } else if (measured_.traced && symbol_.decodability < least_decodability) {
            add(Severity::error, Code::decodability,
                "The bar widths are so far off that decodability is {:.2f}, under {}. Replace the symbol "
                "with vector artwork, and do not resample or outline it.",
                rounded_down(symbol_.decodability), least_decodability);
        }
    }

    void check_height() {
        if (!measured_.traced || is_blurred() || is_under_colour()) {
            return;
        }
        if (measured_.height_modules < ean::least_bar_height - blur_of_the_height * measured_.row_modules) {
            add(Severity::error, Code::truncated,
                "The bars must be {} high at the least, and are {}. Place the symbol unscaled, at its full "
                "height if there is room.",
                length(ean::least_bar_height), length(measured_.height_modules));
        } else if (measured_.height_modules <
                   ean::tolerated_bar_height - blur_of_the_height * measured_.row_modules) {
            add(Severity::warning, Code::truncated,
                "The bars are {} high where the standard has {}, so a till's scanner misses them at some "
                "angles. "
                "Use the full height if there is room.",
                length(measured_.height_modules), length(ean::bar_height));
        }
    }

    void check_resolution() {
        constexpr double least_dots_per_module = 3;  // what least_dpi gives at 80 %
        constexpr double doubt_dots = 0.05;          // so that an image of just that many passes
        constexpr double ample_dots =
            8;  // more than least_dpi gives at 200 %: the resolution is then only a tag
        if (symbol_.dpi ? std::round(*symbol_.dpi) < least_dpi &&
                              *symbol_.dpi * symbol_.module_mm.value_or(0) / mm_per_inch < ample_dots
                        : measured_.traced && !symbol_.module_mm &&
                              measured_.dots_a_module < least_dots_per_module - doubt_dots) {
            add(Severity::warning, Code::low_resolution,
                "The bars are an image of only {}. Use vector artwork, or one bit deep at 1200 dpi.",
                symbol_.dpi ? decimal(*symbol_.dpi, 0) + " dpi"
                            : decimal(measured_.dots_a_module, 1) + " dots a module");
        }
    }

    void check_trim() {
        constexpr double tolerance_mm = 0.15;  // a pixel of the overview at each end
        if (symbol_.trim_distance_mm && *symbol_.trim_distance_mm < ean::trim_clearance_mm - tolerance_mm) {
            add(Severity::warning, Code::near_trim,
                "With its quiet zones and digits the symbol is {} mm from the trim. Move it to {} mm or "
                "more, as printers ask.",
                decimal(*symbol_.trim_distance_mm, 1), ean::trim_clearance_mm);
        }
    }

    const Measurement& measured_;
    const BarPaint& paint_;
    const Symbol& symbol_;
    bool scan_;
    std::vector<Finding> findings_;
};

}  // namespace

std::vector<Finding> bar_findings(const Symbol& symbol, const Examination& examination, const Order& order,
                                  const OrderedBars& bars) {
    return BarJudge(symbol, examination, order).run(bars);
}

}  // namespace barline::detail::inline preflight
