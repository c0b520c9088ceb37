#pragma once

#include <barline/options.hpp>

namespace barline::detail::inline layout {

struct Price {
    std::string printed{};
    std::optional<Addon> addon{};  ///< empty for a currency that has no digit
    std::optional<Diagnostic> warning{};
};

/// Takes "USD 24.95", "£7.99" or "12,50 €". Refuses with `usage`.
Price read_price(std::string_view text);

/// Empty if the options have none.
std::optional<Price> price_in(const Options& options);

/// The number's own, the options' or the price's. Refuses two that disagree.
std::optional<Addon> addon_for(const Number& number, const Options& options,
                               const std::optional<Price>& price);

}  // namespace barline::detail::inline layout
