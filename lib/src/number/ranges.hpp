#pragma once

#include <cstddef>
#include <string_view>

namespace barline::detail {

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

/// The length of an ISBN's registration group, from the 13 digits (the International ISBN Agency's ranges).
/// 978: 0-5 and 7, 600-649, 65, 80-94, 950-989, 9900-9989, 99900-99999. 979: 8, and 10 upwards.
/// 0 where none is assigned yet.
constexpr std::size_t isbn_group_length(std::string_view digits) {
    const std::string_view group = digits.substr(3);
    if (digits.starts_with("979")) {
        return group[0] == '8' ? 1 : group[0] == '1' ? 2 : 0;
    }
    return group < "6"     ? 1
           : group < "65"  ? 3
           : group < "66"  ? 2
           : group < "7"   ? 0
           : group < "8"   ? 1
           : group < "95"  ? 2
           : group < "99"  ? 3
           : group < "999" ? 4
                           : 5;
}

}  // namespace barline::detail
