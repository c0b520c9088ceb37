#pragma once

#include "preflight/reading/comparing.hpp"

// Prices in a picture. Their currencies cannot be read there, since the network knows few letters.
namespace barline::detail::inline preflight {

/// A short line that has an amount with two decimals, up to the last of those.
struct PicturedAmount {
    Line letters;
    bool over_addon = false;
};

std::optional<Line> amount_in(const Line& line);

/// With an amount in hundredths.
Reading::Verdict compared_amount(const Line& amount, std::string_view hundredths);

/// Whether two amounts begin with a word that looks the same.
bool begin_alike(const Line& one, const Line& other);

}  // namespace barline::detail::inline preflight
