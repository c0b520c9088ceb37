#pragma once

#include <optional>

// The letters with an accent that the Latin alphabets of Europe have.
namespace barline::detail::inline layout {

/// By the code points of Unicode's combining marks.
enum class Accent : char32_t {
    grave = 0x300,
    acute = 0x301,
    circumflex = 0x302,
    tilde = 0x303,
    macron = 0x304,
    breve = 0x306,
    dot = 0x307,
    diaeresis = 0x308,
    ring = 0x30A,
    double_acute = 0x30B,
    caron = 0x30C,
    comma = 0x326,
    cedilla = 0x327,
    ogonek = 0x328,
};

struct Accented {
    char32_t base;
    Accent accent;
};

std::optional<Accented> decomposed(char32_t letter);
/// The one character for a letter and a combining `mark`, as macOS stores them apart.
std::optional<char32_t> recomposed(char32_t base, char32_t mark);

}  // namespace barline::detail::inline layout
