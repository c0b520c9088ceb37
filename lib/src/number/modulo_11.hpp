#pragma once

#include <string>
#include <string_view>

#include "support/text.hpp"

// The two numbers that are older than their EAN-13: the ISBN-10 (ISO 2108) and the ISSN (ISO 3297).
namespace barline::detail::inline number {

inline constexpr std::string_view issn_prefix = "977";
// Before the check character.
inline constexpr std::size_t isbn10_digits = 9;
inline constexpr std::size_t issn_digits = 7;
inline constexpr std::string_view usual_issn_variant = "00";

/// The last digit weighs 2, and each before it one more. The sum is brought to a multiple of 11, with x for
/// ten.
constexpr char modulo_11_check(std::string_view digits) {
    std::size_t sum = 0;
    for (std::size_t i = 0; i < digits.size(); ++i) {
        sum += static_cast<std::size_t>(digits[i] - '0') * (digits.size() + 1 - i);
    }
    return "0123456789x"[(11 - sum % 11) % 11];
}

/// Whether these are `length` digits and then their check character.
inline bool checks_modulo_11(std::string_view characters, std::size_t length) {
    const std::string_view digits = characters.substr(0, length);
    return characters.size() == length + 1 && all_digits(digits) &&
           characters.back() == modulo_11_check(digits);
}

constexpr std::string_view issn_variant(std::string_view gtin) {
    return gtin.substr(issn_prefix.size() + issn_digits, 2);
}

/// "0311-175X", from the 13 digits of its EAN-13.
inline std::string issn_in(std::string_view gtin) {
    std::string issn(gtin.substr(issn_prefix.size(), issn_digits));
    const char check = modulo_11_check(issn);
    return issn.insert(4, "-") + (check == 'x' ? 'X' : check);
}

}  // namespace barline::detail::inline number
