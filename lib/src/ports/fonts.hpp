#pragma once

#include <cairo.h>

#include <memory>
#include <string>
#include <string_view>

namespace barline::detail::inline ports {

/// The fonts for titles and reports, the usual sans-serif first. None is a bitmap or colour font, which would
/// put pictures on the plate.
class Fonts {
public:
    virtual ~Fonts() = default;

    /// The first that has all of `text`, or null. It lasts as long as this object.
    virtual cairo_font_face_t* face_with(std::string_view text) = 0;
    /// What to do about a character that none has.
    virtual std::string way_out() const { return "Install one that has, or change the text."; }
};

std::unique_ptr<Fonts> system_fonts();

}  // namespace barline::detail::inline ports
