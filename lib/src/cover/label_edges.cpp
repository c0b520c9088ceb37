#include "cover/label_edges.hpp"

#include <algorithm>

namespace barline::detail::inline cover {
namespace {

constexpr double unreachable_mm = 4;

/// A label loses room at one end only, unless it reaches from edge to edge.
Length printable_side(Length paper, Length label, double start, Length pitch, int count, double blank_before,
                      double blank_after) {
    const double end = start + pitch.mm() * (count - 1) + label.mm();
    const double before = std::max(0.0, unreachable_mm - start - blank_before);
    const double after = std::max(0.0, unreachable_mm - (paper.mm() - end) - blank_after);
    return Length::from_mm(label.mm() - (count == 1 ? before + after : std::max(before, after)));
}

}  // namespace

bool is_roll(const LabelLayout& layout) {
    return layout.label_width == layout.paper_width && layout.label_height == layout.paper_height;
}

Size printable_size(const LabelLayout& layout, const Box& blank) {
    if (is_roll(layout)) {
        return {layout.label_width, layout.label_height};
    }
    return {
        printable_side(layout.paper_width, layout.label_width, layout.origin.x.mm() + layout.offset.x.mm(),
                       layout.pitch.x, layout.columns, blank.left, blank.right),
        printable_side(layout.paper_height, layout.label_height, layout.origin.y.mm() + layout.offset.y.mm(),
                       layout.pitch.y, layout.rows, blank.top, blank.bottom)};
}

Point clear_of_edges(Point corner, const Box& printed, const LabelLayout& layout) {
    const auto moved = [](double at, double from, double to, Length paper) {
        return std::max(unreachable_mm - from, std::min(at, paper.mm() - unreachable_mm - to));
    };
    return is_roll(layout) ? corner
                           : Point{moved(corner.x, printed.left, printed.right, layout.paper_width),
                                   moved(corner.y, printed.top, printed.bottom, layout.paper_height)};
}

}  // namespace barline::detail::inline cover
