#include "preflight/judging/order.hpp"

#include <fmt/ranges.h>

#include "number/kinds.hpp"
#include "support/refusal.hpp"
#include "symbology/ean.hpp"
#include "vector/formats.hpp"

namespace barline::detail::inline preflight {

bool Order::has(const Gtin13& gtin) const {
    return std::any_of(numbers.begin(), numbers.end(),
                       [&](const Number& each) { return each.gtin() == gtin; });
}

Options with_given_noted(Options options) {
    const Options usual;
    options.module_given = options.module_given || options.module != usual.module;
    options.reduction_given =
        options.reduction_given || options.bar_width_reduction != usual.bar_width_reduction;
    options.ink_given = options.ink_given || options.ink != usual.ink;
    return options;
}

void require_spine_for_binding(const VerifyOptions& options) {
    if (options.binding == Binding::right && !options.spine) {
        refuse({Code::usage, "binding"},
               "--binding says where a wrap-around cover has its back. Give --spine too, or leave it out.");
    }
}

Order order_of(const VerifyOptions& options) {
    Order order{.numbers = {options.expected.begin(), options.expected.end()},
                .artwork = with_given_noted(options.preset.value_or(Options())),
                .fits_images = options.preset && !options.scan,
                .spine = options.spine,
                .flap = options.flap,
                .binding = options.binding,
                .accepted = options.accepted,
                .is_listed = options.is_listed,
                .scan = options.scan,
                .of_one_page = options.page.has_value()};
    order.numbers.insert(order.numbers.end(), options.expected_numbers.begin(),
                         options.expected_numbers.end());
    Options& artwork = order.artwork;
    for (Number& number : order.numbers) {
        number = number.addon() ? number : number.with_addon(artwork.addon);
    }
    artwork.module = options.expected_module.value_or(artwork.module);
    artwork.module_given = artwork.module_given || options.expected_module;
    artwork.bar_width_reduction = options.expected_reduction.value_or(artwork.bar_width_reduction);
    artwork.reduction_given = artwork.reduction_given || options.expected_reduction;
    artwork.price = options.price.empty() ? artwork.price : options.price;
    return order;
}

std::vector<PricedLine> prices_ordered(const Gtin13& gtin, const Order& order) {
    const auto own = std::find_if(order.numbers.begin(), order.numbers.end(),
                                  [&](const Number& each) { return each.gtin() == gtin; });
    return order.concerns(gtin)
               ? prices_in(order.artwork, own == order.numbers.end() ? std::nullopt : own->addon())
               : std::vector<PricedLine>();
}

OrderedBars bars_ordered(const Symbol& symbol, const Order& order) {
    Options drawn = order.artwork;
    // A resolution by itself asks only that the size be whole dots.
    const bool has_size = drawn.module_given || drawn.box || (drawn.dpi && symbol.module_mm);
    if (!order.concerns(symbol.gtin) ||
        !(has_size || drawn.reduction_given || drawn.bar_height || drawn.ink_given)) {
        return {};
    }
    if (!drawn.module_given && !drawn.box && symbol.module_mm) {
        drawn.module = Length::from_mm(std::clamp(*symbol.module_mm, ean::min_module_mm, ean::max_module_mm));
    }
    drawn.allow_nonconforming = true;  // that is a finding of its own
    drawn.number_only = false;
    drawn.ink =
        drawn.ink.lacks_figures() ? Ink::parse(drawn.ink.to_string() + ":0,0,0,100").value() : drawn.ink;
    // The add-on is the symbol's own, and the lines matter only for the room that they take in a box.
    drawn.addon.reset();
    drawn.text = drawn.box && !is_template(drawn.text) ? drawn.text : "";
    const Number number = as_printed(symbol.gtin, symbol.addon);
    drawn.price = drawn.box && as_drawn(number, drawn) ? drawn.price : "";
    const bool is_image = !symbol.trim_from;
    if (is_image && order.fits_images && !drawn.dpi &&
        (drawn.module_given || drawn.box || drawn.reduction_given)) {
        drawn.dpi = default_raster_dpi;
    }
    const Figures figures = lay_out(number, drawn).value().figures;
    const auto if_given = [](bool given, double mm) {
        return given ? std::optional(Length::from_mm(mm)) : std::nullopt;
    };
    const bool has_ink = drawn.ink_given && !order.scan && !is_image && drawn.ink.model() != Ink::Model::rgb;
    return {if_given(has_size, figures.module_mm),
            if_given(drawn.reduction_given && !order.scan, figures.bwr_mm),
            if_given(drawn.bar_height.has_value(), figures.bar_height_mm),
            has_ink ? drawn.ink.plates() : std::vector<std::string>()};
}

std::vector<Setting> comparison_of(const Symbol& symbol, const Order& order, const OrderedBars& bars) {
    std::vector<Setting> compared;
    const auto add = [&](const char* name, const std::string& value) {
        compared.insert(compared.end(), value.empty() || !order.concerns(symbol.gtin) ? 0 : 1, {name, value});
    };
    const auto figure = [&](const std::optional<Length>& length, double scale, std::string_view unit) {
        return length && symbol.measured && symbol.module_mm ? decimal(length->mm() * scale, 1).append(unit)
                                                             : "";
    };
    std::string numbers;
    for (const Number& number : order.numbers) {
        const std::optional<Addon> addon = number.addon();
        if (number.gtin() == symbol.gtin || !order.has(symbol.gtin)) {
            numbers += (numbers.empty() ? "" : " or ") + as_own_kind(number.gtin()).hyphenated() +
                       (addon ? '+' + addon->digits() : "");
        }
    }
    add("number", numbers);
    add("price", replaced(order.artwork.price, "\n", " / "));
    add("size", figure(bars.module, 100 / ean::nominal_module_mm, " %"));
    add("bwr", figure(bars.reduction, 1000, " um"));
    add("height", figure(bars.bar_height, 1, " mm"));
    add("ink", fmt::to_string(fmt::join(bars.plates, ", ")));
    add("spine", figure(order.spine, 1, " mm"));
    return compared;
}

}  // namespace barline::detail::inline preflight
