#include <barline/artwork.hpp>

#include "layout/boxing.hpp"
#include "layout/ink_rules.hpp"
#include "layout/number_line.hpp"
#include "support/refusal.hpp"
#include "symbology/ean.hpp"

namespace barline {

using namespace detail;

namespace {

void draw_symbol(Artwork& artwork, const Content& content, const Options& options) {
    const Measures measures =
        options.box ? fit_into_box(content, options, artwork.warnings) : fit(options, artwork.warnings);
    check_contrast(options, artwork.warnings);
    artwork.figures = {.module_mm = measures.module,
                       .magnification = measures.module / ean::nominal_module_mm * 100,
                       .bar_height_mm = measures.bar_height,
                       .bwr_mm = measures.reduction,
                       .dpi = options.dpi};
    draw(artwork, content, options, measures);
    if (options.box) {
        centre_in_box(artwork, *options.box, measures.grid);
    }
}

}  // namespace

Result<Artwork> lay_out(const Number& number, const Options& options) {
    return as_result([&] {
        Artwork artwork{.title = number.labelled(),
                        .ink = options.ink,
                        .background = options.background,
                        .overprint = options.overprint};
        const std::optional<Price> price = price_in(options);
        if (options.number_only) {
            draw_number_line(artwork, options, price);
        } else {
            if (price && price->warning) {
                artwork.warnings.push_back(*price->warning);
            }
            draw_symbol(artwork, {number, addon_for(number, options, price), price ? price->printed : ""},
                        options);
        }
        check_inks(options, artwork.warnings);
        if (options.pdfx) {
            artwork.pdfx_output_condition = options.output_condition;
        }
        return artwork;
    });
}

Result<Number> as_drawn(const Number& number, const Options& options) {
    return as_result([&] {
        return number.with_addon(options.number_only ? std::nullopt
                                                     : addon_for(number, options, price_in(options)));
    });
}

}  // namespace barline
