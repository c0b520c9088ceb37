#pragma once

#include <barline/artwork.hpp>

#include <cmath>
#include <memory>

#include "support/cache.hpp"

namespace barline::detail {

/// Decimals of a millimetre for bars: a hundredth of a micrometre keeps a fitted edge on its dot.
inline constexpr int bar_places = 5;

/// Computes something from a glyph's outline, and from any further keys, once however often they recur.
template <class Value, class... Keys>
using OutlineCache = Cache<Value, std::shared_ptr<const Outline>, Keys...>;

/// The text of a rectangle by its x, y, width and height.
using RectCache = Cache<std::string, double, double, double, double>;

/// Room for every bar, or every letter in every place, that the numbers of a batch have at one size.
inline constexpr std::size_t placed_shapes = 1024;

/// The outline in whole micrometres, each segment relative to the pen, which starts at the glyph's
/// origin. Points are rounded before they are subtracted, so that errors do not add up.
inline Outline relative_steps(const Outline& outline) {
    Outline steps;
    Point pen;
    Point contour_start;
    for (Segment segment : outline) {
        Point end = contour_start;
        for (std::size_t i = 0; i < segment.point_count(); ++i) {
            end = {std::round(segment.points[i].x * 1000), std::round(segment.points[i].y * 1000)};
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

}  // namespace barline::detail
