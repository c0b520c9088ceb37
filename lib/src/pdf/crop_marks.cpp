#include "pdf/crop_marks.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace barline::detail::inline pdf {
namespace {

// In millimetres.
constexpr double thickest_mark = 0.75;
constexpr double shortest_mark = 1.5;
constexpr double longest_mark = 45;
constexpr double farthest_mark = 15;  // from its corner
constexpr double widest_bleed = 7;
constexpr double in_line = 0.25;

struct MarkedCorner {
    double x = 0;
    double y = 0;
    bool crossed = false;  ///< the marks reach into the page, as those of a register target would
};

/// The page mirrored, so that one of its corners is the top left one.
Box mirrored(const Box& box, bool across, bool down) {
    return {across ? -box.right : box.left, down ? -box.bottom : box.top, across ? -box.left : box.right,
            down ? -box.top : box.bottom};
}

/// The places near the top left of the page that a level mark points to from the left, and an upright one
/// from above.
std::vector<MarkedCorner> top_left_corners(const std::vector<Box>& rules, const Box& page, const Heed& heed) {
    constexpr std::size_t most_marks = 2'000;
    std::vector<Box> level;
    std::vector<Box> upright;
    for (const Box& rule : rules) {
        const auto [thickness, length] = std::minmax({rule.width(), rule.height()});
        std::vector<Box>& marks = rule.width() > rule.height() ? level : upright;
        if (thickness <= thickest_mark && length >= shortest_mark && length <= longest_mark &&
            marks.size() < most_marks && rule.right < page.middle_x() && rule.bottom < page.middle_y() &&
            rule.grown(in_line).overlaps(page)) {
            marks.push_back(rule);
        }
    }
    // The lines of a table end at one another, and a stave crosses stems.
    const auto is_free = [&](const Box& mark, const Box& outer_half) {
        heed();
        return std::none_of(rules.begin(), rules.end(), [&](const Box& other) {
            const bool drawn_twice = mark.grown(thickest_mark).contains(other.left, other.top) &&
                                     mark.grown(thickest_mark).contains(other.right, other.bottom);
            return !drawn_twice && other.grown(0.01).overlaps(outer_half.grown(in_line));
        });
    };
    std::erase_if(level, [&](const Box& mark) {
        return !is_free(mark, {mark.left, mark.top, mark.left + mark.width() / 4, mark.bottom});
    });
    std::erase_if(upright, [&](const Box& mark) {
        return !is_free(mark, {mark.left, mark.top, mark.right, mark.top + mark.height() / 4});
    });
    std::vector<MarkedCorner> corners;
    for (const Box& across : level) {
        for (const Box& down : upright) {
            const double x = down.middle_x();
            const double y = across.middle_y();
            if (x - across.left >= shortest_mark && x - across.right <= farthest_mark &&
                y - down.top >= shortest_mark && y - down.bottom <= farthest_mark && page.contains(x, y)) {
                corners.push_back(
                    {x, y, across.right > x + thickest_mark || down.bottom > y + thickest_mark});
            }
        }
    }
    return corners;
}

/// By the top left, top right, bottom left and bottom right corners.
using Corners = std::array<std::vector<MarkedCorner>, 4>;

std::vector<Box> rectangles(const Corners& corners, const Box& page) {
    const auto has = [&](std::size_t index, double x, double y) {
        return std::any_of(corners[index].begin(), corners[index].end(), [&](const MarkedCorner& corner) {
            return std::abs(corner.x - x) < in_line && std::abs(corner.y - y) < in_line;
        });
    };
    std::vector<Box> boxes;
    for (const MarkedCorner& first : corners[0]) {
        for (const MarkedCorner& last : corners[3]) {
            const Box box{first.x, first.y, last.x, last.y};
            // Smaller ones are around a coupon or a label.
            if (box.width() > page.width() / 3 && box.height() > page.height() / 3 &&
                has(1, last.x, first.y) && has(2, first.x, last.y)) {
                boxes.push_back(box);
            }
        }
    }
    return boxes;
}

}  // namespace

std::optional<Box> marked_trim(const std::vector<Box>& rules, const Box& page, const Heed& heed) {
    constexpr std::size_t most_corners = 200;
    Corners corners;
    for (std::size_t index = 0; index < corners.size(); ++index) {
        const bool across = index % 2 == 1;
        const bool down = index >= 2;
        std::vector<Box> seen;
        std::transform(rules.begin(), rules.end(), std::back_inserter(seen),
                       [&](const Box& rule) { return mirrored(rule, across, down); });
        for (const MarkedCorner& corner : top_left_corners(seen, mirrored(page, across, down), heed)) {
            corners[index].push_back(
                {across ? -corner.x : corner.x, down ? -corner.y : corner.y, corner.crossed});
        }
        if (corners[index].empty() || corners[index].size() > most_corners) {
            return std::nullopt;
        }
    }
    Corners uncrossed = corners;
    for (std::vector<MarkedCorner>& each : uncrossed) {
        std::erase_if(each, [](const MarkedCorner& corner) { return corner.crossed; });
    }
    std::vector<Box> boxes = rectangles(uncrossed, page);
    boxes = boxes.empty() ? rectangles(corners, page) : boxes;
    if (boxes.empty()) {
        return std::nullopt;
    }
    // Marks further in are for folds, or for the cuts between the covers of a sheet. Those just outside are
    // the bleed's.
    const auto smaller = [](const Box& a, const Box& b) {
        return a.width() + a.height() < b.width() + b.height();
    };
    const Box core = std::max_element(boxes.begin(), boxes.end(), smaller)->grown(-widest_bleed);
    std::erase_if(boxes, [&](const Box& box) {
        return !box.contains(core.left, core.top) || !box.contains(core.right, core.bottom);
    });
    return boxes.empty() ? std::nullopt
                         : std::optional(*std::min_element(boxes.begin(), boxes.end(), smaller));
}

}  // namespace barline::detail::inline pdf
