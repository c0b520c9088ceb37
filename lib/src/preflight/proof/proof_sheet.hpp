#pragma once

#include <barline/preflight.hpp>

#include <array>

#include "pdf/system_font.hpp"
#include "support/box.hpp"

// What the pages of a proof share. Lengths are in millimetres, on A4.
namespace barline::detail::inline preflight {

inline constexpr Box paper{0, 0, 210, 297};
inline constexpr Box type_area{18, 18, 192, 282};
inline constexpr double type_size = 3;
inline constexpr double leading = 4.4;

using Colour = std::array<double, 3>;
inline constexpr Colour black{0, 0, 0};
inline constexpr Colour grey{0.45, 0.45, 0.45};
inline constexpr Colour green{0, 0.5, 0.2};

Colour colour_of(std::optional<Severity> fault);
/// Green only where the number was compared with an expected one.
Colour verdict_colour(bool passed, bool compared);

/// Sets text from the top down.
class ProofSheet {
public:
    ProofSheet(cairo_t* drawing, SystemFont& type) : context(drawing), font(type) {}

    void set(Colour colour) const;
    /// On the current line.
    void text(std::string_view words, double x, Colour colour, double size = type_size) const;
    /// Broken at spaces, and inside a word that is too long.
    std::vector<std::string> lines(std::string_view words, double size, double width) const;
    void paragraph(std::string_view words, Colour colour, double shrink = 1);
    void frame(const Box& box, Colour colour, double line_width) const;

    cairo_t* context;
    SystemFont& font;
    double y = type_area.top + leading;
};
/// A PDF of such sheets.
std::string draw_sheets(const std::function<void(cairo_t*)>& draw);

}  // namespace barline::detail::inline preflight
