#include "layout/text_run.hpp"

#include <barline/limits.hpp>

#include "layout/accents.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline layout {
namespace {

constexpr double ascent_ems = 0.96;
constexpr double descent_ems = 0.24;

/// Hebrew, Arabic and the scripts of India and South-East Asia join or reorder their letters, and a combining
/// mark has no place of its own.
bool needs_shaping(char32_t c) {
    return (c >= 0x300 && c < 0x370) || (c >= 0x590 && c < 0x10A0) || (c >= 0x1100 && c < 0x1200) ||
           (c >= 0x1780 && c < 0x18B0) || (c >= 0xFB1D && c < 0xFEFF);
}

bool is_invisible(char32_t c) {
    return c == 0xAD || (c >= 0x200B && c <= 0x200F) || c == 0x2060 || c == 0xFEFF;
}

std::u32string characters_of(std::string_view text) {
    std::u32string characters;
    for (std::size_t position = 0; position < text.size();) {
        const char32_t next = next_character(text, position);
        const std::optional<char32_t> both =
            characters.empty() || !needs_shaping(next) ? std::nullopt : recomposed(characters.back(), next);
        if (both) {
            characters.back() = *both;
        } else if (!is_invisible(next)) {
            characters += (next >= 0x2000 && next <= 0x200A) || next == 0x202F ? U' ' : next;
        }
    }
    return characters;
}

[[noreturn]] void refuse_letter(char32_t character, std::string_view text, const Typeface& typeface) {
    std::string letter;
    append_utf8(letter, character);
    if (character == U'\uFFFD') {
        refuse(Code::encoding, "\"{}\" has a character that was lost in another encoding. Type it again.",
               shown(text));
    }
    if (needs_shaping(character)) {
        refuse({Code::font, "font"},
               "\"{}\" has U+{:04X}, which must be joined to other letters, and Barline cannot do that even "
               "with "
               "--font. Set this line in the layout.",
               shown(text), static_cast<unsigned>(character));
    }
    refuse({Code::font, "font"},
           R"({} has no "{}" (U+{:04X}) for "{}". Give --font with a font that has it.)",
           typeface.is_built_in() ? "The built-in lettering" : "The font", shown(letter),
           static_cast<unsigned>(character), shown(text));
}

}  // namespace

TextRun::TextRun(std::string_view text, const Typeface& typeface)
    : characters(characters_of(text)), bounds{0, -ascent_ems, 0, descent_ems} {
    if (characters.size() > limits::text_characters) {
        refuse(Code::limit, "\"{}\" is over the limit of {} characters for a line. Shorten it.",
               shown(text, 40), limits::text_characters);
    }
    for (const char32_t character : characters) {
        const Letter* letter = needs_shaping(character) ? nullptr : typeface.find(character);
        if (letter == nullptr) {
            refuse_letter(character, text, typeface);
        }
        letters.push_back(letter);
        bounds = {0, std::min(bounds.top, letter->ink.top), bounds.right + letter->advance,
                  std::max(bounds.bottom, letter->ink.bottom)};
    }
}

LiveText TextRun::as_live_text(double size_mm, Point start, Rotation rotation) const {
    LiveText live{characters, {}, size_mm, start, rotation};
    for (const Letter* letter : letters) {
        live.advances.push_back(letter->advance);
    }
    return live;
}

}  // namespace barline::detail::inline layout
