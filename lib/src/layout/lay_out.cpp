#include <barline/artwork.hpp>

#include "layout/boxing.hpp"
#include "layout/ink_rules.hpp"
#include "layout/number_line.hpp"
#include "support/refusal.hpp"
#include "symbology/ean.hpp"

namespace barline {

using namespace detail;

namespace {

void require_lines_filled(const Options& options) {
    for (const OptionInfo& option : options.names_columns ? option_table() : std::span<const OptionInfo>()) {
        if (option.line != nullptr && is_template(options.*option.line)) {
            refuse(Code::usage,
                   "{} \"{}\" names a column, and there is no list to fill it from. Write the words "
                   "themselves, without braces.",
                   flag(option.name), shown(on_one_line(options.*option.line)));
        }
    }
}

void draw_symbol(Artwork& artwork, const Content& content, const Options& options) {
    const Measures measures =
        options.box ? fit_into_box(content, options, artwork.warnings) : fit(options, artwork.warnings);
    check_ink_of_bars(options, artwork.warnings);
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
        require_lines_filled(options);
        const std::vector<PricedLine> prices = prices_in(options, number.addon());
        if (options.number_only) {
            draw_number_line(artwork, options, prices);
        } else {
            draw_symbol(artwork, {number, addon_for(number, options, prices), prices}, options);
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
        require_lines_filled(options);
        return number.with_addon(options.number_only
                                     ? std::nullopt
                                     : addon_for(number, options, prices_in(options, number.addon())));
    });
}

}  // namespace barline
