#include <algorithm>
#include <type_traits>
#include <utility>

#include "support/text.hpp"
#include "vector/formats.hpp"
#include "vector/shapes.hpp"

namespace barline::detail::inline vector {
namespace {

std::string xml_text(std::string_view text) {
    std::string line = on_one_line(text);
    if (std::none_of(line.begin(), line.end(), [](char c) { return is_one_of(c, "&<>"); })) {
        return line;  // which spares a batch three copies of each title
    }
    return replaced(replaced(replaced(line, "&", "&amp;"), "<", "&lt;"), ">", "&gt;");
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

    void number(double value, int places) {
        std::string digits = decimal(value, places);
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
        for (const double value : numbers) {
            number(value, places);
        }
    }

    std::string take() { return std::move(text_); }

private:
    std::string text_;
    char command_ = ' ';
    bool after_fraction_ = false;
};

// Whole micrometres take a fifth fewer bytes than decimals of a millimetre.
constexpr double letter_unit_mm = 0.001;
constexpr std::string_view letter_scale = " transform=\"scale(.001)\"";

std::string path_of(const Glyph& glyph) {
    PathData path;
    char move = 'M';
    for (const auto& [verb, p] :
         relative_steps(in_units(*glyph.outline, {-glyph.origin.x, -glyph.origin.y}, letter_unit_mm))) {
        const auto [x, y] = p[0];
        if (verb == Segment::Verb::curve) {
            path.add('c', {x, y, p[1].x, p[1].y, p[2].x, p[2].y}, 0);
        } else if (verb == Segment::Verb::close) {
            path.command('z');
        } else if (verb == Segment::Verb::move) {
            path.add(std::exchange(move, 'm'), {x, y}, 0);
        } else if (x == 0 || y == 0) {
            path.add(x == 0 ? 'v' : 'h', {x + y}, 0);
        } else {
            path.add('l', {x, y}, 0);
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
    svg.append("<g id=\"").append(id).append("\" fill=\"").append(fill).append("\"><path");
    svg.append(std::is_same_v<Shape, Glyph> ? letter_scale : "").append(" d=\"");
    for (const Shape& shape : shapes) {
        append(svg, shape);
    }
    svg += "\"/></g>\n";
}

}  // namespace

std::string to_svg(const Artwork& artwork) {
    std::string svg;
    svg.reserve(12'000);
    const std::string width = decimal(artwork.width_mm, bar_places);
    const std::string height = decimal(artwork.height_mm, bar_places);
    svg += "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
           "version=\"1.1\"";
    svg.append(" width=\"").append(width).append("mm\" height=\"").append(height).append("mm\"");
    svg.append(" viewBox=\"0 0 ").append(width).append(" ").append(height).append("\">\n");
    svg.append("<title>").append(xml_text(artwork.title)).append("</title>\n");
    if (artwork.background) {
        append_group<Rect>(svg, "background", hex_colour(artwork.background->rgb()),
                           {{0, 0, artwork.width_mm, artwork.height_mm}}, append_rect_path);
    }
    const std::string ink = hex_colour(artwork.ink.rgb());
    append_group(svg, "bars", ink, artwork.bars, append_rect_path);
    append_group(svg, "caption", ink, artwork.caption, append_glyph);
    append_group(svg, "digits", ink, artwork.digits, append_glyph);
    svg += "</svg>\n";
    return svg;
}

}  // namespace barline::detail::inline vector
