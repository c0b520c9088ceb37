#include "preflight/reading/comparing.hpp"

#include <algorithm>

namespace barline::detail::inline preflight {
namespace {

// Odds, from 0 to 1.
constexpr double likely = 0.6;  // under this, a character is not read at all
constexpr double sure = 0.98;   // for one that makes an error, since a false alarm is a fault too

double odds_of_character(const Letter& letter, char character) {
    return character == 'X' ? letter.odds_of("X") : letter.odds_of_digit(character);
}

}  // namespace

Box box_of(Letters letters) {
    Box box = letters.front().box;
    for (const Letter& letter : letters) {
        box = box.joined(letter.box);
    }
    return box;
}

std::string spelling(Letters letters) {
    std::string text;
    for (const Letter& letter : letters) {
        text += letter.odds_of("X") > even_odds ? 'X' : letter.likeliest_digit();
    }
    return text;
}

Reading compared(Letters letters, std::string_view due) {
    const std::string text = spelling(letters);
    bool contradicts = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const double odds = odds_of_character(letters[i], text[i]);
        if (odds < likely) {
            return {Reading::unsure};
        }
        contradicts = contradicts || (i < due.size() && text[i] != due[i] && odds > sure);
    }
    if (text.size() != due.size()) {
        // The picture alone may have lost or gained a character.
        contradicts =
            text.size() > due.size() / 2 &&
            std::all_of(letters.begin(), letters.end(), [](const Letter& letter) { return letter.vouched; });
    }
    return {text == due ? Reading::agrees : contradicts ? Reading::differs : Reading::unsure, text};
}

}  // namespace barline::detail::inline preflight
