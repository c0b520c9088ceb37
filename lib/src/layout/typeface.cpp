#include "layout/typeface.hpp"

#include <algorithm>

namespace barline::detail::inline layout {
namespace {

Letter letter_of(const LetterFigures& figures, double em) {
    constexpr std::string_view verbs = "MLCZ";
    const Box& ink = figures.ink;
    Letter letter{{}, {ink.left / em, -ink.top / em, ink.right / em, -ink.bottom / em}, figures.advance / em};
    for (auto figure = figures.path.begin(); figure != figures.path.end();) {
        Segment segment{static_cast<Segment::Verb>(verbs.find(static_cast<char>(*figure++)))};
        for (std::size_t i = 0; i < segment.point_count(); ++i, figure += 2) {
            segment.points[i] = {figure[0] / em, -figure[1] / em};
        }
        letter.outline.push_back(segment);
    }
    return letter;
}

Box around(const Typeface& typeface, std::string_view characters) {
    Box all = typeface[characters.front()].ink;
    for (const char character : characters) {
        const Box& ink = typeface[character].ink;
        all = {std::min(all.left, ink.left), std::min(all.top, ink.top), std::max(all.right, ink.right),
               std::max(all.bottom, ink.bottom)};
    }
    return all;
}

}  // namespace

Typeface::Typeface(const FontFigures& font) {
    for (std::size_t i = 0; i < letters.size(); ++i) {
        letters[i] = letter_of(font.letters.at(i), font.units_per_em);
    }
    digits = around(*this, "0123456789");
    caption = around(*this, "0123456789ISMNB-");
}

const std::shared_ptr<const Typeface>& Typeface::of(const std::optional<Font>& font) {
    if (font) {
        return font->typeface_;
    }
    static const auto built_in = std::make_shared<const Typeface>(built_in_figures());
    return built_in;
}

}  // namespace barline::detail::inline layout
