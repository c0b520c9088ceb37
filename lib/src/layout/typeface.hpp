#pragma once

#include <barline/artwork.hpp>

#include <array>
#include <memory>
#include <span>
#include <string_view>

#include "support/box.hpp"

namespace barline::detail {

/// OCRB.otf, embedded by fonts/CMakeLists.txt.
std::span<const unsigned char> embedded_font();

/// In ems from the pen position on the baseline, y down. The ink lies between 0 and `advance`.
struct Letter {
    Outline outline;
    Box ink;
    double advance = 0;
};

/// The few letters that artwork needs, copied out of a font so that FreeType is not shared by threads.
struct Typeface {
    static constexpr std::string_view repertoire = "0123456789ISMNB-> ";

    static std::shared_ptr<const Typeface> read(std::span<const unsigned char> font, std::string_view name);
    /// The built-in OCR-B if there is no font.
    static const std::shared_ptr<const Typeface>& of(const std::optional<Font>& font);

    const Letter& operator[](char character) const { return letters.at(repertoire.find(character)); }

    std::array<Letter, repertoire.size()> letters;
    Box digits;   ///< around the ink of every digit
    Box caption;  ///< around the ink of every letter of a caption
};

}  // namespace barline::detail
