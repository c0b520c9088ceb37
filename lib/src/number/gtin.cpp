#include <barline/number.hpp>

#include <algorithm>

#include "support/text.hpp"

namespace barline {

std::optional<Gtin13> Gtin13::with_check_digit(std::string_view digits) {
    if (digits.size() != 12 || !detail::all_digits(digits)) {
        return std::nullopt;
    }
    // GS1 General Specifications 7.9.1: weights 1, 3, 1, 3, ... and up to a multiple of 10.
    int sum = 0;
    for (std::size_t i = 0; i < digits.size(); ++i) {
        sum += (digits[i] - '0') * (i % 2 == 0 ? 1 : 3);
    }
    Gtin13 gtin;
    std::copy(digits.begin(), digits.end(), gtin.digits_.begin());
    gtin.digits_.back() = static_cast<char>('0' + (10 - sum % 10) % 10);
    return gtin;
}

std::optional<Gtin13> Gtin13::from_digits(std::string_view digits) {
    const std::optional<Gtin13> gtin = with_check_digit(digits.substr(0, 12));
    return gtin && gtin->digits() == digits ? gtin : std::nullopt;
}

std::uint64_t Gtin13::to_integer() const {
    std::uint64_t value = 0;
    for (const char digit : digits_) {
        value = value * 10 + static_cast<std::uint64_t>(digit - '0');
    }
    return value;
}

}  // namespace barline
