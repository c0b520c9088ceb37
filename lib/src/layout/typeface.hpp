#pragma once

#include <barline/artwork.hpp>

#include <array>
#include <memory>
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
    std::vector<LetterFigures> letters{};  ///< in the order of Typeface::repertoire
};

/// The table in fonts/.
FontFigures built_in_figures();

/// In ems from the pen position on the baseline, y down. The ink lies between 0 and `advance`.
struct Letter {
    Outline outline;
    Box ink;
    double advance = 0;
};

/// The few letters that artwork needs.
struct Typeface {
    static constexpr std::string_view repertoire = "0123456789ISMNB-> X";

    explicit Typeface(const FontFigures& font);
    /// The built-in OCR-B if there is no font.
    static const std::shared_ptr<const Typeface>& of(const std::optional<Font>& font);

    static constexpr std::size_t index_of(char character) {
        return is_digit(character) ? static_cast<std::size_t>(character - '0') : repertoire.find(character);
    }
    const Letter& operator[](char character) const { return letters.at(index_of(character)); }

    std::array<Letter, repertoire.size()> letters;
    Box digits;   ///< around the ink of every digit
    Box caption;  ///< around the ink of every letter of a caption
};

}  // namespace barline::detail::inline layout
