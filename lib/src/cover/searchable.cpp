#include "cover/searchable.hpp"

#include <algorithm>

#include "layout/rotation.hpp"
#include "number/kinds.hpp"
#include "preflight/imaging/raster.hpp"

namespace barline::detail::inline cover {

Box box_of(const Glyph& glyph) {
    std::optional<Box> box;
    for (const Segment& segment : *glyph.outline) {
        for (std::size_t i = 0; i < segment.point_count(); ++i) {
            const Point point{glyph.origin.x + segment.points[i].x, glyph.origin.y + segment.points[i].y};
            const Box here{point.x, point.y, point.x, point.y};
            box = box.value_or(here).joined(here);
        }
    }
    return box.value_or(Box());
}

void make_searchable(Artwork& artwork, const Number& number, const Options& options) {
    constexpr double digit_height_ems = 0.79;  // of OCR-B
    const bool captioned = options.caption && has_caption(number.kind());
    const std::string text =
        captioned ? artwork.title
                  : std::string(number.gtin().digits().substr(number.kind() == Kind::upc ? 1 : 0));
    // The caption comes before the other lines, and the symbol's digits before the add-on's.
    const std::vector<Glyph>& glyphs = captioned ? artwork.caption : artwork.digits;
    const std::size_t count =
        text.size() - static_cast<std::size_t>(std::count(text.begin(), text.end(), ' '));
    const Box row =
        turned(box_of(glyphs.front()).joined(box_of(glyphs.at(count - 1))), opposite(options.rotation), 0, 0);
    const double size = row.height() / digit_height_ems;
    artwork.live_text.push_back(
        {{text.begin(), text.end()},
         std::vector(text.size(), row.width() / size / static_cast<double>(text.size())),
         size,
         turned(Point{row.left, row.bottom}, options.rotation),
         options.rotation});
}

}  // namespace barline::detail::inline cover
