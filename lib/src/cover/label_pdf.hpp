#pragma once

#include <barline/labels.hpp>

#include "pdf/system_font.hpp"
#include "support/box.hpp"

namespace barline::detail::inline cover {

inline constexpr double title_size_mm = 7 * mm_per_point;

/// One sticker's drawing, in millimetres from its own top left corner.
struct Sticker {
    Artwork artwork;
    Point artwork_at{};
    std::string title{};
    Point title_at{};  ///< the start of the baseline
    Box printed{};     ///< around all its ink
};

/// `slots` has an index into `stickers` for each label that is printed. `font` may be null without titles.
std::string label_pdf(const LabelLayout& layout, const std::vector<Sticker>& stickers,
                      const std::vector<std::size_t>& slots, SystemFont* font);

std::size_t sheets_needed(const LabelLayout& layout, std::size_t labels);

}  // namespace barline::detail::inline cover
