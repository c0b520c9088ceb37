#pragma once

#include <barline/preflight.hpp>

namespace barline::detail::inline preflight {

/// What was ordered of one symbol. What is empty was not.
struct Order {
    std::optional<Length> module{};
    std::optional<Length> reduction{};
    std::optional<Length> bar_height{};
    std::vector<std::string> plates{};
};

/// What the options expect. With a preset, that is what it would draw for the symbol's number.
Order order_for(const Symbol& symbol, const VerifyOptions& options);

}  // namespace barline::detail::inline preflight
