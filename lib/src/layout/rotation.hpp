#pragma once

#include <barline/artwork.hpp>

namespace barline::detail::inline layout {

/// Clockwise about the origin, with y down.
inline Point turned(Point point, Rotation rotation) {
    switch (rotation) {
    case Rotation::by_90:
        return {-point.y, point.x};
    case Rotation::by_180:
        return {-point.x, -point.y};
    case Rotation::by_270:
        return {point.y, -point.x};
    default:
        return point;
    }
}

}  // namespace barline::detail::inline layout
