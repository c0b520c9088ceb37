#include "raster/paint.hpp"

#include <barline/render.hpp>

#include <algorithm>
#include <cmath>

#include "raster/cairo.hpp"
#include "support/handle.hpp"
#include "support/refusal.hpp"

namespace barline {
namespace detail::inline raster {

void add_outline(cairo_t* context, const Outline& outline, Point origin) {
    for (const auto& [verb, p] : outline) {
        switch (verb) {
        case Segment::Verb::move:
            cairo_move_to(context, origin.x + p[0].x, origin.y + p[0].y);
            break;
        case Segment::Verb::line:
            cairo_line_to(context, origin.x + p[0].x, origin.y + p[0].y);
            break;
        case Segment::Verb::curve:
            cairo_curve_to(context, origin.x + p[0].x, origin.y + p[0].y, origin.x + p[1].x,
                           origin.y + p[1].y, origin.x + p[2].x, origin.y + p[2].y);
            break;
        case Segment::Verb::close:
            cairo_close_path(context);
            break;
        }
    }
}

double reach_of(const Outline& outline) {
    double reach = 0;
    for (const Segment& segment : outline) {
        for (const Point& point : segment.points) {
            reach = std::max({reach, std::abs(point.x), std::abs(point.y)});
        }
    }
    return reach;
}

void fill_bars(cairo_t* context, const Artwork& artwork) {
    for (const Rect& bar : artwork.bars) {
        cairo_rectangle(context, bar.x, bar.y, bar.width, bar.height);
    }
    cairo_fill(context);
}

namespace {

void fill_lettering(cairo_t* context, const Artwork& artwork) {
    for (const std::vector<Glyph>* glyphs : {&artwork.caption, &artwork.digits}) {
        for (const Glyph& glyph : *glyphs) {
            add_outline(context, *glyph.outline, glyph.origin);
        }
        cairo_fill(context);
    }
}

void set_source(cairo_t* context, const Ink& ink) {
    const Rgb rgb = ink.rgb();
    cairo_set_source_rgb(context, rgb[0] / 255.0, rgb[1] / 255.0, rgb[2] / 255.0);
}

}  // namespace
}  // namespace detail::inline raster

Result<> paint(const Artwork& artwork, cairo_t* context) {
    using namespace detail;
    return as_result([&] {
        if (context == nullptr || cairo_status(context) != CAIRO_STATUS_SUCCESS) {
            refuse(Code::usage, "The Cairo context is null or has failed. Pass a working one.");
        }
        // cairo_save() does not cover the current path.
        const Handle<cairo_path_t, cairo_path_destroy> hosts_path(cairo_copy_path(context));
        cairo_save(context);
        cairo_new_path(context);
        cairo_set_operator(context, CAIRO_OPERATOR_OVER);
        cairo_set_fill_rule(context, CAIRO_FILL_RULE_WINDING);
        if (artwork.background) {
            set_source(context, *artwork.background);
            cairo_rectangle(context, 0, 0, artwork.width_mm, artwork.height_mm);
            cairo_fill(context);
        }
        set_source(context, artwork.ink);
        fill_bars(context, artwork);
        fill_lettering(context, artwork);
        cairo_restore(context);
        cairo_append_path(context, hosts_path.get());
        require_success(cairo_status(context));
        return std::monostate();
    });
}

}  // namespace barline
