#pragma once

#include <cairo.h>
#include <fontconfig/fontconfig.h>

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "support/handle.hpp"

namespace barline::detail {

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
    /// The first font that has all of `text`, or null.
    FcPattern* font_for(std::string_view text) const;
    cairo_font_face_t* face_of(FcPattern* font);
    std::vector<Run> runs(std::string_view text);

    Handle<FcConfig, FcConfigDestroy> config_;
    Handle<FcFontSet, FcFontSetDestroy> sorted_;
    std::vector<FcPattern*> fonts_;
    std::map<FcPattern*, Handle<cairo_font_face_t, cairo_font_face_destroy>> faces_;
};

}  // namespace barline::detail
