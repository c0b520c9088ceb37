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

/// A glyph's path, less the first move, which depends on where the glyph stands.
struct RelativePath {
    Point start;
    std::string rest;
};

RelativePath relative_path(const Outline& outline) {
    const Outline steps = relative_steps(outline);
    if (steps.empty()) {
        return {};
    }
    RelativePath path{{steps.front().points[0].x / 1000, steps.front().points[0].y / 1000}, {}};
    for (std::size_t index = 1; index < steps.size(); ++index) {
        const Segment& step = steps[index];
        path.rest += "mlcz"[static_cast<std::size_t>(step.verb)];
        for (std::size_t i = 0; i < step.point_count(); ++i) {
            append_step(path.rest, step.points[i].x);
            append_step(path.rest, step.points[i].y);
        }
    }
    return path;
}

void append_command(std::string& svg, char command, double value, int places) {
    svg += command;
    append_decimal(svg, value, places);
}

void append_rect(std::string& svg, const Rect& rect) {
    append_command(svg, 'M', rect.x, bar_places);
    append_command(svg, ' ', rect.y, bar_places);
    append_command(svg, 'h', rect.width, bar_places);
    append_command(svg, 'v', rect.height, bar_places);
    append_command(svg, 'h', -rect.width, bar_places);
    svg += 'z';
}

void append_glyph(std::string& svg, const Glyph& glyph) {
    thread_local OutlineCache<RelativePath> paths(outline_cache_size);
    const RelativePath& path = paths.get(glyph.outline, [&] { return relative_path(*glyph.outline); });
    append_command(svg, 'M', glyph.origin.x + path.start.x, 3);
    append_command(svg, ' ', glyph.origin.y + path.start.y, 3);
    svg += path.rest;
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
    fmt::format_to(
        std::back_inserter(svg),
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
