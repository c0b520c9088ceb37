#pragma once

#include <barline/number.hpp>

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

// Hyphens are given as in Written: bit n where one follows the first n digits.
namespace barline::detail::inline number {

struct IsbnGroup {
    std::string_view start;        ///< the prefix and the registration group: "9783"
    std::string_view registrants;  ///< "00-19 200-699"; a registrant has as many digits as its range's ends
};

/// Sorted.
std::span<const IsbnGroup> isbn_groups();
extern const std::string_view isbn_ranges_date;

/// Empty if the table has no range for the number.
std::optional<std::uint32_t> isbn_hyphens(const Gtin13& gtin);
/// Whether any table, also a later one, could put hyphens in these places.
bool could_hyphenate_isbn(std::uint32_t hyphens, const Gtin13& gtin);

}  // namespace barline::detail::inline number
