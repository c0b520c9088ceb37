#pragma once

#include <barline/number.hpp>

#include <cstdint>
#include <string>
#include <string_view>

namespace barline::detail::inline number {

/// Of the shortest spelling, M and nine digits.
inline constexpr std::size_t fewest_number_digits = 9;

/// A number as written, found among its label, punctuation and qualifier, and not yet judged.
struct Written {
    std::string digits;         ///< "9790" stands for an M; a final 'x' or '?' is kept
    std::uint32_t hyphens = 0;  ///< bit n: a hyphen follows the first n digits
    std::uint32_t gaps = 0;     ///< the same for any separator
    bool m_form = false;
    std::string_view label;     ///< in lower case, such as "isbn"
    bool stray_digits = false;  ///< more digits follow, after a space, a number with all its hyphens
    std::string variant;        ///< the two digits after an ISSN
    std::string addon;          ///< the digits after a plus sign or a label
    std::string unmarked;       ///< digits that may be an add-on, without either
    std::string_view number;    ///< as typed, without what stands around it
    std::string qualifier;
};

/// Refuses with `empty`, `character`, `length`, `several` or `spreadsheet-rounded`.
Written scan(std::string_view text, Kind kind);

}  // namespace barline::detail::inline number
