#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ports/fonts.hpp"

namespace barline::detail::inline pdf {

/// Sets a line of text in the system's sans-serif, with other fonts for the characters that it lacks.
/// Letters are not joined or reordered. Sizes and widths are in the user units of the context that will show
/// them.
class SystemFont {
public:
    /// Refuses with `font` if the system has none.
    SystemFont();

    /// Refuses with `font` what could not be printed as it is written.
    void require_printable(std::string_view text) const;

    double width(std::string_view text, double size);
    /// The text itself, or as much of it as fits with an ellipsis.
    std::string shortened(std::string_view text, double size, double most_width);
    /// Draws from the current point. A character that no font has is spelled as U+XXXX.
    void show(cairo_t* context, std::string_view text, double size);

private:
    struct Run {
        cairo_font_face_t* face;
        std::string text;
    };
    std::vector<Run> runs(std::string_view text);

    std::unique_ptr<Fonts> fonts_;
};

}  // namespace barline::detail::inline pdf
