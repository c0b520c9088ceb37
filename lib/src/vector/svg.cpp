#include <fmt/format.h>

#include <utility>

#include "support/text.hpp"
#include "vector/formats.hpp"
#include "vector/shapes.hpp"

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

/// Path data in the shortest spelling that the grammar of SVG 1.1 (section 8.3.9) allows.
class PathData {
public:
    void command(char letter) {
        // A command holds until the next, except that a move goes on as a line.
        if (letter != command_ || is_one_of(letter, "Mmz")) {
            text_ += letter;
        }
        command_ = letter;
    }

    void number(double mm, int places) {
        std::string digits = decimal(mm, places);
        if (digits.starts_with("0.") || digits.starts_with("-0.")) {
            digits.erase(digits.find('0'), 1);
        }
        const bool sets_itself_apart = digits.front() == '-' || (digits.front() == '.' && after_fraction_);
        if (is_digit(text_.back()) && !sets_itself_apart) {
            text_ += ' ';
        }
        after_fraction_ = digits.find('.') != std::string::npos;
        text_ += digits;
    }

    void add(char letter, std::initializer_list<double> numbers, int places) {
        command(letter);
        for (const double mm : numbers) {
            number(mm, places);
        }
    }

    std::string take() { return std::move(text_); }

private:
    std::string text_;
    char command_ = ' ';
    bool after_fraction_ = false;
};

std::string path_of(const Glyph& glyph) {
    constexpr double unit_mm = 0.001;
    PathData path;
    char move = 'M';
    for (const auto& [verb, p] :
         relative_steps(in_units(*glyph.outline, {-glyph.origin.x, -glyph.origin.y}, unit_mm))) {
        const double x = p[0].x * unit_mm;
        const double y = p[0].y * unit_mm;
        if (verb == Segment::Verb::curve) {
            path.add('c', {x, y, p[1].x * unit_mm, p[1].y * unit_mm, p[2].x * unit_mm, p[2].y * unit_mm}, 3);
        } else if (verb == Segment::Verb::close) {
            path.command('z');
        } else if (verb == Segment::Verb::move) {
            path.add(std::exchange(move, 'm'), {x, y}, 3);
        } else if (x == 0 || y == 0) {
            path.add(x == 0 ? 'v' : 'h', {x + y}, 3);
        } else {
            path.add('l', {x, y}, 3);
        }
    }
    return path.take();
}

void append_rect_path(std::string& svg, const Rect& rect) {
    thread_local auto& paths = per_thread<RectCache>(placed_shapes);
    svg += paths.get({rect.x, rect.y, rect.width, rect.height}, [&] {
        PathData path;
        path.add('M', {rect.x, rect.y}, bar_places);
        path.add('h', {rect.width}, bar_places);
        path.add('v', {rect.height}, bar_places);
        path.add('h', {-rect.width}, bar_places);
        path.command('z');
        return path.take();
    });
}

void append_glyph(std::string& svg, const Glyph& glyph) {
    thread_local auto& paths = per_thread<OutlineCache<std::string, double, double>>(placed_shapes);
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
    svg.reserve(13'000);
    svg += fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\" version=\"1.1\" width=\"{0}mm\" height=\"{1}mm\" "
        "viewBox=\"0 0 {0} {1}\">\n<title>{2}</title>\n",
        decimal(artwork.width_mm, bar_places), decimal(artwork.height_mm, bar_places),
        xml_text(artwork.title));
    if (artwork.background) {
        append_group<Rect>(svg, "background", hex(*artwork.background),
                           {{0, 0, artwork.width_mm, artwork.height_mm}}, append_rect_path);
    }
    const std::string ink = hex(artwork.ink);
    append_group(svg, "bars", ink, artwork.bars, append_rect_path);
    append_group(svg, "caption", ink, artwork.caption, append_glyph);
    append_group(svg, "digits", ink, artwork.digits, append_glyph);
    svg += "</svg>\n";
    return svg;
}

}  // namespace barline::detail
