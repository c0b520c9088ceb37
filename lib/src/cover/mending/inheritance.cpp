#include "cover/mending/inheritance.hpp"

#include <algorithm>
#include <cmath>

#include "cover/mending/refit.hpp"
#include "number/kinds.hpp"
#include "support/text.hpp"

namespace barline::detail::inline cover {
namespace {

bool has_error(const Symbol& symbol, Code code) {
    return std::any_of(symbol.findings.begin(), symbol.findings.end(), [&](const Finding& each) {
        return each.code == code && each.severity == Severity::error;
    });
}

/// Bars that are too wide, or made of pixels, have none that was meant.
Length reduction_of(const InspectedSymbol& old, const Symbol& judged) {
    constexpr double usual_step_um = 5;
    constexpr double doubt_um = 1.5;  // of the measuring
    if (old.examination.value().paint.pixels || !judged.measured || has_error(judged, Code::decodability)) {
        return {};
    }
    const double um = std::max(0.0, -1000 * judged.bar_gain_mm.value_or(0));
    const double usual = std::round(um / usual_step_um) * usual_step_um;
    return Length::from_mm((std::abs(um - usual) <= doubt_um || usual == 0 ? usual : std::round(um)) / 1000);
}

/// A spot ink takes the cover's own definition when it is drawn, so its figures here only say that it is
/// dark.
std::optional<Ink> ink_of(const Symbol& judged) {
    if (judged.inks.size() != 1 || has_error(judged, Code::contrast) ||
        has_error(judged, Code::multi_plate)) {
        return judged.inks == Ink::black().plates() ? std::optional(Ink::black()) : std::nullopt;
    }
    const std::string& plate = judged.inks.front();
    return Ink::parse(plate == "Black"  ? "black"
                      : plate == "Cyan" ? "cmyk:100,0,0,0"
                                        : fmt::format("spot:{}:0,0,0,100", plate))
        .value();
}

}  // namespace

Number with_addon_kept(const Number& number, const Options& options, const Symbol& old) {
    const bool is_left_alone = !options.addon_given && (options.price.empty() || !is_price_code(old.addon));
    return number.gtin() == old.gtin && !number.addon() && is_left_alone
               ? number.with_addon(as_printed(old.gtin, old.addon).addon())
               : number;
}

Options with_printing_kept(Options options, const InspectedSymbol& old, const Symbol& judged) {
    if (!options.reduction_given) {
        options.bar_width_reduction = reduction_of(old, judged);
    }
    if (const std::optional<Ink> ink = options.ink_given ? std::nullopt : ink_of(judged)) {
        options.ink = *ink;
        options.ink_given = true;
    }
    return options;
}

Options with_lettering_kept(Options options, const Parts& parts, const Number& number,
                            const InspectedSymbol& old) {
    const bool could_have_caption = has_caption(as_printed(old.site.gtin, "").kind());
    const bool stays_bare = parts.captions.empty() && could_have_caption && !options.caption_size;
    options.caption = options.caption && has_caption(number.kind()) && !stays_bare;
    options.marker = options.marker && parts.has_marker;
    return options;
}

std::optional<double> caption_modules_kept(const Options& options, const Parts& parts,
                                           const InspectedSymbol& old) {
    constexpr double as_wide = 5;     // as the bars, to so many modules
    constexpr double narrowest = 80;  // at which our letters, which are wide, can still be read
    if (!options.caption || options.caption_size || parts.captions.empty()) {
        return std::nullopt;
    }
    const double modules = parts.captions.front().width() / old.site.module();
    return std::abs(modules - ean::symbol_width) > as_wide
               ? std::optional(std::max(std::round(modules), narrowest))
               : std::nullopt;
}

Options with_figures_kept(Options options, const Parts& parts, const Number& number,
                          const InspectedSymbol& old, const std::optional<Box>& frame) {
    const Measurement& measured = old.examination.value().measurement;
    options.rotation = options.rotation == Rotation::none ? old.site.rotation : options.rotation;
    if (options.box) {
        return options;
    }
    options.module = options.module_given ? options.module : Length::from_mm(module_kept(old));
    options.module_given = true;
    const double module = options.module.mm();
    if (const double height = height_kept(old, module);
        !options.bar_height && height != ean::bar_height * module) {
        options.bar_height = Length::from_mm(height);
    }
    if (const std::optional<double> modules = caption_modules_kept(options, parts, old)) {
        options.caption_size = caption_size_for(*modules * module, number);
    }
    if (!frame) {
        return options;
    }
    if (options.background == Ink::white() && measured.ground) {
        options.background = Paint{*measured.ground}.process_ink();
    }
    // A frame that was larger than the usual margin makes it may have been asked for, to hide something.
    constexpr double doubt_mm = 0.2;
    const double margin =
        std::max(old.site.bars.left - measured.least_quiet_left() * old.site.module() - frame->left,
                 frame->bottom - parts.digits.value_or(*frame).bottom);
    if (options.margin == Options().margin && std::abs(margin - options.margin.mm()) > doubt_mm) {
        Options framed = options;
        const Box shown = old.site.as_shown(*frame);
        framed.box = {Length::from_mm(shown.width()), Length::from_mm(shown.height())};
        framed.margin = Length::from_mm(std::clamp(margin - doubt_mm, 0.0, options.margin.mm()));
        framed.bar_height = options.bar_height.value_or(Length::from_mm(height_kept(old, module)));
        return lay_out(number, framed) ? framed : options;
    }
    return options;
}

}  // namespace barline::detail::inline cover
