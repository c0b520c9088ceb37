#include "layout/framing.hpp"

#include <cmath>

#include "layout/rotation.hpp"

namespace barline::detail::inline layout {
namespace {

Rect turned_rect(Point from, Point to, Rotation rotation) {
    const Point a = turned(from, rotation);
    const Point b = turned(to, rotation);
    return {std::min(a.x, b.x), std::min(a.y, b.y), std::abs(a.x - b.x), std::abs(a.y - b.y)};
}

template <class Move>
void move_lettering(Artwork& artwork, Move moved) {
    for (std::vector<Glyph>* glyphs : {&artwork.caption, &artwork.digits}) {
        for (Glyph& glyph : *glyphs) {
            glyph.origin = moved(glyph.origin);
        }
    }
    for (std::vector<LiveText>* lines : {&artwork.live_text, &artwork.prices}) {
        for (LiveText& text : *lines) {
            text.start = moved(text.start);
        }
    }
}

}  // namespace

void move_into_frame(Artwork& artwork, const Box& bounds, const Measures& measures, Rotation rotation) {
    const Grid& grid = measures.grid;
    const double margin = measures.margin;
    const Rect frame =
        turned_rect({grid.down(bounds.left) - margin, grid.down(bounds.top) - margin},
                    {grid.up(bounds.right) + margin, grid.up(bounds.bottom) + margin}, rotation);
    artwork.width_mm = frame.width;
    artwork.height_mm = frame.height;
    for (Rect& bar : artwork.bars) {
        bar = turned_rect({bar.x, bar.y}, {bar.x + bar.width, bar.y + bar.height}, rotation);
    }
    move_lettering(artwork, [&](Point point) { return turned(point, rotation); });
    shift_drawing(artwork, {-frame.x, -frame.y});
}

void shift_drawing(Artwork& artwork, Point by) {
    for (Rect& bar : artwork.bars) {
        bar.x += by.x;
        bar.y += by.y;
    }
    move_lettering(artwork, [&](Point point) { return Point{point.x + by.x, point.y + by.y}; });
}

}  // namespace barline::detail::inline layout
