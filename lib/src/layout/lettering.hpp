#pragma once

#include <barline/artwork.hpp>

#include <string_view>

#include "layout/fit.hpp"
#include "layout/text_run.hpp"

namespace barline::detail::inline layout {

/// Sizes and places letters on the upright symbol. Origins fall on the grid, so that equal letters come
/// out equal; outlines are already rotated, and lay_out() turns the origins with everything else.
class Lettering {
public:
    /// A trial only places the letters, which then have no outlines.
    Lettering(const Options& options, const Measures& measures, bool trial);

    double digit_height() const;
    Glyph digit(char character, double centre, double top) const;
    /// For the quiet zone of a UPC-A, on the baseline of digits that start at `top`.
    Glyph small_digit(char character, double centre, double top) const;
    /// A ">" level with digits that start at `top`, within a quiet zone of `modules` that ends at `tip`.
    Glyph marker(double tip, double top, int modules) const;

    struct Line {
        std::vector<Glyph> glyphs;
        Box bounds;
    };
    Line caption(std::string_view text, double centre, double bottom) const;

    TextRun run(std::string_view text) const { return {text, *typeface_}; }
    /// `start` is that of the baseline.
    Line set(const TextRun& run, double size, Point start) const;

private:
    enum class Use { digit, marker, caption };
    struct Fount;
    /// Null in a trial. `top`, in ems, is the level of the letters that lands on their origins.
    std::shared_ptr<Fount> fount(Use use, double size, double top) const;
    Glyph glyph(Fount* from, char32_t character, const Letter& letter, double anchor_x, double x,
                double y) const;

    const Options& options_;
    const Measures& measures_;
    const std::shared_ptr<const Typeface>& typeface_;
    double digit_size_;
    bool trial_;
    std::shared_ptr<Fount> digits_;
};

}  // namespace barline::detail::inline layout
