#pragma once

#include "preflight/finding/closeup.hpp"
#include "preflight/reading/recogniser.hpp"

// From a picture to lines of characters, with no thought of what they should say.
namespace barline::detail::inline preflight {

/// Odds above which a shape is more likely a character than not.
inline constexpr double even_odds = 0.5;

struct Letter {
    Box box{};  ///< in the close-up's units
    std::array<float, known_characters.size()> odds{};
    bool vouched = false;  ///< live text says the same

    /// That it is one of these characters.
    double odds_of(std::string_view characters) const;
    /// Where a digit is due, I, S and B count as 1, 5 and 8.
    double odds_of_digit(char digit) const;
    char likeliest_digit() const;
    double odds_of_any_digit() const { return 1 - odds_of("MNX?"); }
};

/// From the left, without hyphens and other small marks.
using Line = std::vector<Letter>;

/// One way to tell ink from paper: what is darker than this share of the way from the darkest to the
/// lightest.
struct Threshold {
    double share = 0.5;
    bool negative = false;  ///< light letters on a dark ground
};

std::vector<Line> lines_in(const Closeup& closeup, Threshold threshold);

}  // namespace barline::detail::inline preflight
