#pragma once

#include <algorithm>

namespace barline::detail {

/// In any unit, with y down.
struct Box {
    double left = 0;
    double top = 0;
    double right = 0;
    double bottom = 0;

    double width() const { return right - left; }
    double height() const { return bottom - top; }
    bool contains(double x, double y) const { return x >= left && x < right && y >= top && y < bottom; }
    Box within(const Box& outer) const {
        return {std::clamp(left, outer.left, outer.right), std::clamp(top, outer.top, outer.bottom),
                std::clamp(right, outer.left, outer.right), std::clamp(bottom, outer.top, outer.bottom)};
    }
};

}  // namespace barline::detail
