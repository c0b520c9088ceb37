#include <barline/artwork.hpp>

#include "layout/boxing.hpp"
#include "layout/drawing.hpp"
#include "layout/ink_rules.hpp"
#include "support/refusal.hpp"
#include "symbology/ean.hpp"

namespace barline {

using namespace detail;

namespace {

void require_one_addon(const Number& number, const Options& options) {
    const std::optional<Addon> own = number.addon();
    if (own && options.addon && own->digits() != options.addon->digits()) {
        refuse(Code::usage,
               "The number ends in the add-on +{}, and --addon gives {}. Take the add-on off the number, or "
               "give "
               "--addon none.",
               own->digits(), options.addon->digits());
    }
}

}  // namespace

Result<Artwork> lay_out(const Number& number, const Options& options) {
    return as_result([&] {
        Artwork artwork{.title = number.labelled(),
                        .ink = options.ink,
                        .background = options.background,
                        .overprint = options.overprint};
        require_one_addon(number, options);
        const Measures measures =
            options.box ? fit_into_box(number, options, artwork.warnings) : fit(options, artwork.warnings);
        check_inks(options, artwork.warnings);
        if (options.pdfx) {
            artwork.pdfx_output_condition = options.output_condition;
        }
        artwork.figures = {.module_mm = measures.module,
                           .magnification = measures.module / ean::nominal_module_mm * 100,
                           .bar_height_mm = measures.bar_height,
                           .bwr_mm = measures.reduction,
                           .dpi = options.dpi};
        draw(artwork, number, options, measures);
        if (options.box) {
            centre_in_box(artwork, *options.box, measures.grid);
        }
        return artwork;
    });
}

}  // namespace barline
