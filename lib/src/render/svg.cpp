#include <fmt/core.h>

#include "render/formats.hpp"
#include "render/steps.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

std::string hex(const Ink& ink) {
    const Rgb rgb = ink.rgb();
    return fmt::format("#{:02x}{:02x}{:02x}", rgb[0], rgb[1], rgb[2]);
}

std::string xml_text(std::string_view text) {
    std::string escaped;
    for (const char c : on_one_line(text)) {
        escaped += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : std::string(1, c);
    }
    return escaped;
}

/// Appends micrometres as millimetres in the shortest form that SVG 1.1 allows: "-.25", " .1".
void append_step(std::string& path, double micrometres) {
    std::string number = decimal(micrometres / 1000, 3);
    if (number.starts_with("0.") || number.starts_with("-0.")) {
        number.erase(number.find('0'), 1);
    }
    if (is_digit(path.back()) && number.front() != '-') {
        path += ' ';
    }
    path += number;
}

std::string path_of(const Glyph& glyph) {
    const Outline steps = relative_steps(*glyph.outline);
    if (steps.empty()) {
        return "";
    }
    const Point start = steps.front().points[0];
    std::string path =
        'M' + decimal(glyph.origin.x + start.x / 1000, 3) + ' ' + decimal(glyph.origin.y + start.y / 1000, 3);
    for (auto step = steps.begin() + 1; step != steps.end(); ++step) {
        path += "mlcz"[static_cast<std::size_t>(step->verb)];
        for (std::size_t i = 0; i < step->point_count(); ++i) {
            append_step(path, step->points[i].x);
            append_step(path, step->points[i].y);
        }
    }
    return path;
}

void append_rect(std::string& svg, const Rect& rect) {
    thread_local RectCache paths(placed_shapes);
    svg += paths.get({rect.x, rect.y, rect.width, rect.height}, [&] {
        return fmt::format("M{} {}h{}v{}h{}z", decimal(rect.x, bar_places), decimal(rect.y, bar_places),
                           decimal(rect.width, bar_places), decimal(rect.height, bar_places),
                           decimal(-rect.width, bar_places));
    });
}

void append_glyph(std::string& svg, const Glyph& glyph) {
    thread_local OutlineCache<std::string, double, double> paths(placed_shapes);
    svg += paths.get({glyph.outline, glyph.origin.x, glyph.origin.y}, [&] { return path_of(glyph); });
}

/// One compound path to a group, so that a stray click in a layout program cannot move a single bar.
template <class Shape>
void append_group(std::string& svg, std::string_view id, std::string_view fill,
                  const std::vector<Shape>& shapes, void (*append)(std::string&, const Shape&)) {
    if (shapes.empty()) {
        return;
    }
    svg.append("<g id=\"").append(id).append("\" fill=\"").append(fill).append("\"><path d=\"");
    for (const Shape& shape : shapes) {
        append(svg, shape);
    }
    svg += "\"/></g>\n";
}

}  // namespace

std::string to_svg(const Artwork& artwork) {
    std::string svg;
    svg.reserve(20'000);
    svg += fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\" version=\"1.1\" width=\"{0}mm\" height=\"{1}mm\" "
        "viewBox=\"0 0 {0} {1}\">\n<title>{2}</title>\n",
        decimal(artwork.width_mm, bar_places), decimal(artwork.height_mm, bar_places),
        xml_text(artwork.title));
    if (artwork.background) {
        append_group<Rect>(svg, "background", hex(*artwork.background),
                           {{0, 0, artwork.width_mm, artwork.height_mm}}, append_rect);
    }
    const std::string ink = hex(artwork.ink);
    append_group(svg, "bars", ink, artwork.bars, append_rect);
    append_group(svg, "caption", ink, artwork.caption, append_glyph);
    append_group(svg, "digits", ink, artwork.digits, append_glyph);
    svg += "</svg>\n";
    return svg;
}

}  // namespace barline::detail
