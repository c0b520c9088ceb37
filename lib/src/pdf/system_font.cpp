#include "pdf/system_font.hpp"

#include <algorithm>

#include "support/handle.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline pdf {
namespace {

/// Hebrew to Myanmar, Khmer, Mongolian and the Hebrew and Arabic presentation forms. Set letter by letter
/// from the left, these scripts would come out wrong.
bool needs_shaping(char32_t c) {
    return (c >= 0x0590 && c < 0x10A0) || (c >= 0x1780 && c < 0x18B0) || (c >= 0xFB1D && c < 0xFE00) ||
           (c >= 0xFE70 && c < 0xFEFF);
}

}  // namespace

SystemFont::SystemFont() : fonts_(system_fonts()) {
    if (fonts_->face_with("U+0123456789ABCDEF.") == nullptr) {
        refuse(Code::font,
               "This system has no font for text. Install one, such as Debian's fonts-dejavu-core.");
    }
}

void SystemFont::require_printable(std::string_view text) const {
    for (std::size_t position = 0; position < text.size();) {
        const std::size_t start = position;
        const char32_t character = next_character(text, position);
        if (needs_shaping(character)) {
            refuse(Code::font,
                   "\"{}\" is in a script whose letters Barline cannot join or reorder. Transliterate it, or "
                   "leave it out.",
                   shown(text));
        }
        if (fonts_->face_with(text.substr(start, position - start)) == nullptr) {
            refuse(Code::font, "No font on this system has the character U+{:04X} in \"{}\". {}",
                   static_cast<unsigned>(character), shown(text), fonts_->way_out());
        }
    }
}

std::vector<SystemFont::Run> SystemFont::runs(std::string_view text) {
    if (cairo_font_face_t* face = fonts_->face_with(text)) {
        return {{face, std::string(text)}};
    }
    std::vector<Run> pieces;
    for (std::size_t position = 0; position < text.size();) {
        const std::size_t start = position;
        const char32_t character = next_character(text, position);
        std::string letter(text.substr(start, position - start));
        if (fonts_->face_with(letter) == nullptr) {
            letter = fmt::format("U+{:04X}", static_cast<unsigned>(character));
        }
        cairo_font_face_t* face = fonts_->face_with(letter);
        if (pieces.empty() || pieces.back().face != face) {
            pieces.push_back({face, ""});
        }
        pieces.back().text += letter;
    }
    return pieces;
}

double SystemFont::width(std::string_view text, double size) {
    // Unhinted, as a PDF is drawn, and at a size at which rounding does not matter.
    constexpr double em = 1000;
    const Handle<cairo_font_options_t, cairo_font_options_destroy> options(cairo_font_options_create());
    cairo_font_options_set_hint_metrics(options.get(), CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options.get(), CAIRO_HINT_STYLE_NONE);
    const cairo_matrix_t scale{em, 0, 0, em, 0, 0};
    const cairo_matrix_t identity{1, 0, 0, 1, 0, 0};
    double total = 0;
    for (const Run& run : runs(text)) {
        const Handle<cairo_scaled_font_t, cairo_scaled_font_destroy> font(
            cairo_scaled_font_create(run.face, &scale, &identity, options.get()));
        cairo_text_extents_t extents{};
        cairo_scaled_font_text_extents(font.get(), run.text.c_str(), &extents);
        total += extents.x_advance;
    }
    return total / em * size;
}

std::string SystemFont::shortened(std::string_view text, double size, double most_width) {
    constexpr std::size_t longest_line = 2'000;  // bytes; no page holds more
    if (text.size() <= longest_line && width(text, size) <= most_width) {
        return std::string(text);
    }
    const auto cut = [&](std::size_t bytes) {
        return std::string(trimmed(utf8_prefix(text, bytes))) + "...";
    };
    std::size_t fits = 0;
    for (std::size_t too_long = std::min(text.size(), longest_line); fits + 1 < too_long;) {
        const std::size_t middle = (fits + too_long) / 2;
        (width(cut(middle), size) <= most_width ? fits : too_long) = middle;
    }
    return cut(fits);
}

void SystemFont::show(cairo_t* context, std::string_view text, double size) {
    cairo_set_font_size(context, size);
    for (const Run& run : runs(text)) {
        cairo_set_font_face(context, run.face);
        cairo_show_text(context, run.text.c_str());
    }
    cairo_new_path(context);
}

}  // namespace barline::detail::inline pdf
