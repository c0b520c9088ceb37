#pragma once

#include "layout/typeface.hpp"

namespace barline::detail::inline layout {

using LetterSource = std::function<std::optional<Letter>(char32_t)>;

/// A letter that OCR-B lacks, made from those that it has and from strokes of its weight. Empty for one that
/// is not in a Latin alphabet of Europe, or among the signs of a price or a title.
std::optional<Letter> composed(char32_t character, const LetterSource& own);

}  // namespace barline::detail::inline layout
