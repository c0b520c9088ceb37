#include "preflight/judging/order.hpp"

#include "number/kinds.hpp"
#include "vector/formats.hpp"

namespace barline::detail::inline preflight {

Order order_for(const Symbol& symbol, const VerifyOptions& options) {
    if (!options.preset) {
        return {options.expected_module, options.expected_reduction};
    }
    Options drawn = *options.preset;
    drawn.module = options.expected_module.value_or(drawn.module);
    drawn.module_given = drawn.module_given || options.expected_module;
    drawn.bar_width_reduction = options.expected_reduction.value_or(drawn.bar_width_reduction);
    drawn.allow_nonconforming = true;  // that is a finding of its own
    // What belongs to a title is the symbol's own.
    drawn.addon.reset();
    drawn.price.clear();
    drawn.text = is_template(drawn.text) ? "" : drawn.text;
    const bool is_image = !symbol.trim_from;
    if (is_image && !options.scan && !drawn.dpi) {
        drawn.dpi = default_raster_dpi;
    }
    const Figures figures = lay_out(as_printed(symbol.gtin, symbol.addon), drawn).value().figures;
    Order order{Length::from_mm(figures.module_mm)};
    if (drawn.bar_height) {  // otherwise any height will do, and `mend` keeps the old one
        order.bar_height = Length::from_mm(figures.bar_height_mm);
    }
    if (!options.scan) {
        order.reduction = Length::from_mm(figures.bwr_mm);
        order.plates = is_image || drawn.ink.model() == Ink::Model::rgb ? order.plates : drawn.ink.plates();
    }
    return order;
}

}  // namespace barline::detail::inline preflight
