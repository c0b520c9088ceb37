#pragma once

#include <barline/artwork.hpp>

#include <array>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <span>
#include <string_view>
#include <vector>

#include "support/box.hpp"
#include "support/text.hpp"

namespace barline::detail::inline layout {

/// A letter as its font has it: in the font's units from the pen position on the baseline, y up.
struct LetterFigures {
    double advance = 0;
    Box ink{};
    /// 'M' and 'L' before a point's x and y, 'C' before three points', and 'Z' to close a contour.
    std::vector<double> path{};
};

struct FontFigures {
    double units_per_em = 0;
    std::function<std::optional<LetterFigures>(char32_t)> letter{};  ///< empty for one that it lacks
    bool built_in = false;  ///< then the letters that it lacks are composed
};

/// The table in fonts/.
FontFigures built_in_figures();

/// A table has for each letter its code point, its advance, its ink, the length of its path, and the path.
template <class Figure>
std::optional<LetterFigures> letter_in(std::span<const Figure> table, char32_t character) {
    constexpr std::size_t head = 7;
    for (std::size_t length = 0; !table.empty(); table = table.subspan(head + length)) {
        const auto at = [&](std::size_t index) { return static_cast<double>(table[index]); };
        length = static_cast<std::size_t>(at(head - 1));
        if (at(0) == character) {
            const std::span<const Figure> path = table.subspan(head, length);
            return LetterFigures{at(1), {at(2), at(3), at(4), at(5)}, {path.begin(), path.end()}};
        }
    }
    return std::nullopt;
}

/// In ems from the pen position on the baseline, y down. The ink lies between 0 and `advance`.
struct Letter {
    Outline outline;
    Box ink;
    double advance = 0;
};

struct Typeface {
    /// The letters of the digits and the caption, which are always at hand.
    static constexpr std::string_view repertoire = "0123456789ISMNB-> X";

    explicit Typeface(FontFigures font);
    /// The built-in OCR-B if there is no font.
    static const std::shared_ptr<const Typeface>& of(const std::optional<Font>& font);

    static constexpr std::size_t index_of(char character) {
        return is_digit(character) ? static_cast<std::size_t>(character - '0') : repertoire.find(character);
    }
    const Letter& operator[](char character) const { return letters.at(index_of(character)); }
    /// Any letter, made when it is first needed. Null if there is none.
    const Letter* find(char32_t character) const;
    bool is_built_in() const { return font_.built_in; }

    std::array<Letter, repertoire.size()> letters;
    Box digits;   ///< around the ink of every digit
    Box caption;  ///< around the ink of every letter of a caption

private:
    std::optional<Letter> own_letter(char32_t character) const;

    FontFigures font_;
    mutable std::mutex mutex_;
    mutable std::map<char32_t, Letter> others_;
};

}  // namespace barline::detail::inline layout
