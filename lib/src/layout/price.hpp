#pragma once

#include <barline/options.hpp>

namespace barline::detail::inline layout {

/// One amount with its currency.
struct Price {
    std::string printed{};
    std::string currency{};    ///< the add-on's digit, "$" for any dollar, "eur", or else as it is spelt
    std::string hundredths{};  ///< the amount's digits
    bool may_have_three_decimals = false;  ///< as "24.950" may
    std::optional<Addon> addon{};          ///< only of the one that makes it
};

struct PricedLine {
    std::string printed{};
    std::vector<Price> prices{};
    std::string rest{};  ///< all but the prices
};

/// Finds "USD 24.95", "£7.99", "12,50 €" and the like.
PricedLine prices_on(std::string_view text);

/// The lines of Options::price. Refuses with `usage` one that has no price, or a part of one.
std::vector<PricedLine> read_prices(std::string_view text);

/// Those of the options, where the first price with a currency digit has its add-on. Refuses one that could
/// make a wrong add-on, unless the options or the number's `own` settle it.
std::vector<PricedLine> prices_in(const Options& options, const std::optional<Addon>& own);

/// Whether an add-on holds a price.
bool is_price_code(std::string_view digits);

/// The number's own, the options' or the price's. Refuses two that disagree.
std::optional<Addon> addon_for(const Number& number, const Options& options,
                               const std::vector<PricedLine>& lines);

}  // namespace barline::detail::inline layout
