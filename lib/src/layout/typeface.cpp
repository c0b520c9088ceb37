#include "layout/typeface.hpp"

#include <algorithm>

#include "layout/composing.hpp"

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

Typeface::Typeface(FontFigures font) : font_(std::move(font)) {
    for (std::size_t i = 0; i < letters.size(); ++i) {
        letters[i] = own_letter(static_cast<char32_t>(repertoire[i])).value_or(Letter());
    }
    digits = around(*this, "0123456789");
    caption = around(*this, "0123456789ISMNB-");
}

std::optional<Letter> Typeface::own_letter(char32_t character) const {
    const std::optional<LetterFigures> figures = font_.letter(character);
    return figures ? std::optional(letter_of(*figures, font_.units_per_em)) : std::nullopt;
}

const Letter* Typeface::find(char32_t character) const {
    const std::lock_guard lock(mutex_);
    auto known = others_.find(character);
    if (known == others_.end()) {
        std::optional<Letter> letter = own_letter(character);
        if (!letter && font_.built_in) {
            letter = composed(character, [this](char32_t part) { return own_letter(part); });
        }
        if (!letter) {
            return nullptr;
        }
        known = others_.emplace(character, std::move(*letter)).first;
    }
    return &known->second;
}

const std::shared_ptr<const Typeface>& Typeface::of(const std::optional<Font>& font) {
    if (font) {
        return font->typeface_;
    }
    static const auto built_in = std::make_shared<const Typeface>(built_in_figures());
    return built_in;
}

}  // namespace barline::detail::inline layout
