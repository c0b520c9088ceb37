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
    bool encloses(const Box& box) const {
        return box.left >= left && box.right <= right && box.top >= top && box.bottom <= bottom;
    }
    double middle_x() const { return (left + right) / 2; }
    double middle_y() const { return (top + bottom) / 2; }
    bool overlaps(const Box& other) const { return within(other).width() > 0 && within(other).height() > 0; }
    Box grown(double by) const { return {left - by, top - by, right + by, bottom + by}; }
    Box joined(const Box& other) const {
        return {std::min(left, other.left), std::min(top, other.top), std::max(right, other.right),
                std::max(bottom, other.bottom)};
    }
    Box within(const Box& outer) const {
        return {std::clamp(left, outer.left, outer.right), std::clamp(top, outer.top, outer.bottom),
                std::clamp(right, outer.left, outer.right), std::clamp(bottom, outer.top, outer.bottom)};
    }
};

}  // namespace barline::detail
