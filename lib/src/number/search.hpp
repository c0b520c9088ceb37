#pragma once

#include <barline/number.hpp>

#include <string_view>
#include <vector>

namespace barline::detail::inline number {

/// A number amid other text, or something that may be a damaged one.
struct Mention {
    std::string_view text;  ///< as written
    /// From 9790, which an M stands for. A 'z' is a letter where a digit belongs.
    std::string digits{};
    std::optional<Gtin13> gtin{};  ///< empty if it does not check
    bool distinctive = true;       ///< unlike a bare run of ten digits, which checks as an ISBN by chance

    bool operator==(const Mention&) const = default;
};

/// In any spelling that Number::parse() takes for one. The results point into `text`.
std::vector<Mention> find_ismns(std::string_view text);
/// Numbers of another kind are found only if they have no spaces, and a short form only if it checks.
std::vector<Mention> find_numbers(std::string_view text, Kind kind);

}  // namespace barline::detail::inline number
