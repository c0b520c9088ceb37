#pragma once

#include <barline/preflight.hpp>

#include "layout/price.hpp"

namespace barline::detail::inline preflight {

/// What a file is to be. `verify`, `place` and `mend` each make one, and give it to the same judge.
struct Order {
    std::vector<Number> numbers{};  ///< one with an add-on is ordered with just that add-on
    bool keeps_others = false;      ///< symbols with other numbers belong there, and only have to be sound
    Options artwork{};              ///< only what is given in these is compared
    bool fits_images = false;       ///< an image would have been fitted to a raster's dots
    std::optional<Length> spine{};
    std::optional<Length> flap{};
    Binding binding = Binding::left;
    std::vector<Code> accepted{};
    std::function<bool(const Gtin13&)> is_listed{};
    bool scan = false;
    bool of_one_page = false;

    bool has(const Gtin13& gtin) const;
    /// Whether the order says anything of a symbol with this number.
    bool concerns(const Gtin13& gtin) const { return !keeps_others || has(gtin); }
};

Order order_of(const VerifyOptions& options);

/// With each value noted as given that is not the default, as a C++ caller leaves them.
Options with_given_noted(Options options);

/// Refuses as prices_in() does.
std::vector<PricedLine> prices_ordered(const Gtin13& gtin, const Order& order);

/// Without a spine, the panel of a barcode that is there is not judged.
void require_spine_for_binding(const VerifyOptions& options);

/// The bars that an order means for one symbol, after fitting. What is empty was not ordered.
struct OrderedBars {
    std::optional<Length> module{};
    std::optional<Length> reduction{};
    std::optional<Length> bar_height{};
    std::vector<std::string> plates{};
};
OrderedBars bars_ordered(const Symbol& symbol, const Order& order);

/// For Symbol::compared.
std::vector<Setting> comparison_of(const Symbol& symbol, const Order& order, const OrderedBars& bars);

}  // namespace barline::detail::inline preflight
