#pragma once

#include <string>

#include "layout/typeface.hpp"

namespace barline::detail::inline layout {

/// A line of users' text in a typeface, which must outlive it. Its figures are in ems.
struct TextRun {
    /// Refuses with `font` a letter that the typeface lacks, and with `limit` a long text.
    TextRun(std::string_view text, const Typeface& typeface);

    LiveText as_live_text(double size_mm, Point start, Rotation rotation) const;

    std::u32string characters;
    std::vector<const Letter*> letters;
    /// From the start of the baseline. It has room for accents and tails, whether or not the text has any.
    Box bounds;
};

}  // namespace barline::detail::inline layout
