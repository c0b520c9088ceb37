#pragma once

#include <barline/options.hpp>

namespace barline::detail::inline layout {

struct Price {
    std::string printed{};
    std::optional<Addon> addon{};  ///< empty for a currency that has no digit
    std::optional<Diagnostic> warning{};
    std::string currency{};    ///< the add-on's digit, "$" for any dollar, "eur", or else as it is spelt
    std::string hundredths{};  ///< the amount's digits
};

/// Takes "USD 24.95", "£7.99" or "12,50 €". Refuses with `usage`.
Price read_price(std::string_view text);

/// Whether an add-on holds a price.
bool is_price_code(std::string_view digits);

/// Empty if the options have none.
std::optional<Price> price_in(const Options& options);

/// The number's own, the options' or the price's. Refuses two that disagree.
std::optional<Addon> addon_for(const Number& number, const Options& options,
                               const std::optional<Price>& price);

}  // namespace barline::detail::inline layout
