#include <algorithm>

#include "capi/boundary.hpp"

using namespace barline;
using namespace barline::detail;

struct barline_artwork {
    Warnings warnings;
    Outline lettering;
    std::string ink;
    std::string background;
    Artwork value;
};

namespace {

Outline placed_lettering(const Artwork& artwork) {
    Outline lettering;
    for (const std::vector<Glyph>* glyphs : {&artwork.caption, &artwork.digits}) {
        for (const Glyph& glyph : *glyphs) {
            for (Segment segment : *glyph.outline) {
                for (Point& point : segment.points) {
                    point = {point.x + glyph.origin.x, point.y + glyph.origin.y};
                }
                lettering.push_back(segment);
            }
        }
    }
    return lettering;
}

void copy_components(const Ink& ink, double* rgb, double* cmyk) {
    if (rgb != nullptr) {
        const Rgb bytes = ink.rgb();
        std::transform(bytes.begin(), bytes.end(), rgb, [](std::uint8_t byte) { return byte / 255.0; });
    }
    if (cmyk != nullptr) {
        std::copy(ink.cmyk().begin(), ink.cmyk().end(), cmyk);
    }
}

}  // namespace

barline_artwork* barline_lay_out(const char* number, const barline_options* options,
                                 barline_diagnostic** error) {
    return at_boundary(error, options, [&] {
        const Parsed<Number> parsed =
            parse_number(required(number, "number"), options_or_defaults(options)).value();
        Artwork artwork =
            lay_out(parsed.number, with_qualifier(options_or_defaults(options), parsed.qualifier)).value();
        return new barline_artwork{{parsed.warnings, artwork.warnings, options},
                                   placed_lettering(artwork),
                                   artwork.ink.to_string(),
                                   artwork.background ? artwork.background->to_string() : "",
                                   std::move(artwork)};
    });
}

double barline_artwork_figure(const barline_artwork* artwork, const char* name) {
    return artwork != nullptr
               ? figure_named(name, artwork->value.width_mm, artwork->value.height_mm, artwork->value.figures)
               : figure_named(nullptr, 0, 0, {});
}

const barline_diagnostic* barline_artwork_warning(const barline_artwork* artwork, size_t index) {
    return artwork != nullptr ? artwork->warnings.at(index) : nullptr;
}

int barline_artwork_bar(const barline_artwork* artwork, size_t index, double* rectangle) {
    if (artwork == nullptr || index >= artwork->value.bars.size()) {
        return 0;
    }
    if (rectangle != nullptr) {
        const Rect& bar = artwork->value.bars[index];
        const std::array figures{bar.x, bar.y, bar.width, bar.height};
        std::copy(figures.begin(), figures.end(), rectangle);
    }
    return 1;
}

int barline_artwork_segment(const barline_artwork* artwork, size_t index, double* points) {
    if (artwork == nullptr || index >= artwork->lettering.size()) {
        return BARLINE_END;
    }
    const Segment& segment = artwork->lettering[index];
    for (std::size_t i = 0; points != nullptr && i < segment.point_count(); ++i) {
        points[2 * i] = segment.points[i].x;
        points[2 * i + 1] = segment.points[i].y;
    }
    return BARLINE_MOVE + static_cast<int>(segment.verb);
}

const char* barline_artwork_ink(const barline_artwork* artwork, double* rgb, double* cmyk) {
    if (artwork == nullptr) {
        return nullptr;
    }
    copy_components(artwork->value.ink, rgb, cmyk);
    return artwork->ink.c_str();
}

const char* barline_artwork_background(const barline_artwork* artwork, double* rgb, double* cmyk) {
    if (artwork == nullptr || !artwork->value.background) {
        return nullptr;
    }
    copy_components(*artwork->value.background, rgb, cmyk);
    return artwork->background.c_str();
}

int barline_artwork_overprints(const barline_artwork* artwork) {
    return artwork != nullptr && artwork->value.overprint ? 1 : 0;
}

int barline_artwork_paint(const barline_artwork* artwork, struct _cairo* context,
                          barline_diagnostic** error) {
    return at_boundary(error, nullptr, [&] {
        paint(required(artwork, "artwork")->value, context).value();
        return 1;
    });
}

void barline_artwork_free(barline_artwork* artwork) {
    delete artwork;
}
