#include "vector/shapes.hpp"

#include <algorithm>
#include <cmath>

#include "support/box.hpp"

namespace barline::detail::inline vector {
namespace {

struct Shape {
    std::shared_ptr<const std::string> definition;
    Point start;
    double unit_mm;
};

struct PlacedLetter {
    std::shared_ptr<const std::string> definition;
    std::string operands;
};

Shape shape_of(const Outline& outline, Alphabet::Define define) {
    constexpr double most_units = 999;  // three digits, which are 3 um each in a digit at 100 %
    const Point start = outline.empty() ? Point{} : outline.front().points[0];
    Box box{start.x, start.y, start.x, start.y};
    for (const Segment& segment : outline) {
        for (std::size_t i = 0; i < segment.point_count(); ++i) {
            const auto [x, y] = segment.points[i];
            box = {std::min(box.left, x), std::min(box.top, y), std::max(box.right, x),
                   std::max(box.bottom, y)};
        }
    }
    const double unit_mm = std::max({box.width(), box.height(), 0.001}) / most_units;
    return {std::make_shared<const std::string>(define(in_units(outline, start, unit_mm))), start, unit_mm};
}

}  // namespace

Rect for_rip(const Rect& bar, const Figures& figures) {
    const double inset = figures.dpi ? mm_per_inch / *figures.dpi / 64 : 0;
    return {bar.x + inset, bar.y + inset, bar.width - 2 * inset, bar.height - 2 * inset};
}

Outline in_units(const Outline& outline, Point origin, double unit_mm) {
    // A half rounds the same way at every size, whatever noise the scaling left.
    const auto whole = [&](double mm) { return std::floor(mm / unit_mm + 0.500001); };
    Outline units = outline;
    for (Segment& segment : units) {
        for (std::size_t i = 0; i < segment.point_count(); ++i) {
            Point& point = segment.points[i];
            point = {whole(point.x - origin.x), whole(point.y - origin.y)};
        }
    }
    return units;
}

Outline relative_steps(const Outline& outline) {
    Outline steps;
    Point pen;
    Point contour_start;
    for (Segment segment : outline) {
        Point end = contour_start;
        for (std::size_t i = 0; i < segment.point_count(); ++i) {
            end = segment.points[i];
            segment.points[i] = {end.x - pen.x, end.y - pen.y};
        }
        if (segment.verb == Segment::Verb::move) {
            contour_start = end;
        }
        pen = end;
        steps.push_back(segment);
    }
    return steps;
}

Alphabet::Use Alphabet::use(const Glyph& glyph) {
    thread_local auto& shapes = per_thread<OutlineCache<Shape, Define>>();
    thread_local auto& letters =
        per_thread<OutlineCache<PlacedLetter, double, double, Define, Locate>>(placed_shapes);
    const PlacedLetter& letter =
        letters.get({glyph.outline, glyph.origin.x, glyph.origin.y, define_, locate_}, [&] {
            const Shape& shape =
                shapes.get({glyph.outline, define_}, [&] { return shape_of(*glyph.outline, define_); });
            return PlacedLetter{
                shape.definition,
                locate_({glyph.origin.x + shape.start.x, glyph.origin.y + shape.start.y}, shape.unit_mm)};
        });
    const auto known = std::find_if(definitions_.begin(), definitions_.end(), [&](const auto& definition) {
        return definition == letter.definition || *definition == *letter.definition;
    });
    const auto index = static_cast<std::size_t>(known - definitions_.begin());
    if (known == definitions_.end()) {
        definitions_.push_back(letter.definition);
    }
    return {index, letter.operands};
}

}  // namespace barline::detail::inline vector
