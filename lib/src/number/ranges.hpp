#pragma once

#include <cstddef>
#include <string_view>

namespace barline::detail::inline number {

inline constexpr std::string_view ismn_prefix = "9790";

/// The length of a publisher element follows from its first digit (ISO 10957; ISMN Users' Manual):
/// 000-099, 1000-3999, 40000-69999, 700000-899999, 9000000-9999999.
constexpr std::size_t publisher_length(char first_digit) {
    return first_digit == '0'   ? 3
           : first_digit <= '3' ? 4
           : first_digit <= '6' ? 5
           : first_digit <= '8' ? 6
                                : 7;
}

}  // namespace barline::detail::inline number
