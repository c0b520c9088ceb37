#include "cover/mending/patch.hpp"

#include <algorithm>
#include <cmath>

#include "support/text.hpp"

namespace barline::detail::inline cover {
namespace {

Box around_all(const std::vector<Box>& boxes) {
    Box all = boxes.front();
    for (const Box& box : boxes) {
        all = all.joined(box);
    }
    return all;
}

/// That of the point whose ink is the median.
Paint paint_of(const InspectedSymbol& old, const Ground& ground, const Plates& plates) {
    std::vector<std::pair<double, Paint>> paints;
    for (const Point& point : points_on_ground(old, ground)) {
        const Box shown = old.site.as_shown({point.x, point.y, point.x, point.y});
        const Paint paint = plates.at({shown.left, shown.top});
        double amount = paint.process[0] + paint.process[1] + paint.process[2] + paint.process[3];
        for (const auto& [ink, tint] : paint.spots) {
            amount += tint;
        }
        paints.emplace_back(amount, paint);
    }
    const auto middle = paints.begin() + std::ssize(paints) / 2;
    std::nth_element(paints.begin(), middle, paints.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    return middle->second;
}

}  // namespace

std::vector<Box> patches_around(std::vector<Box> boxes, const Room& room, const InspectedSymbol& old) {
    constexpr double fringe_mm = 0.6;  // of a coarse or compressed image, around its marks
    constexpr double doubt_mm = 0.3;   // of where an edge lies in the picture
    if (room.is_free(around_all(boxes))) {
        boxes = {around_all(boxes)};
    }
    const std::optional<Box>& white_box = old.examination.value().white_box;
    for (Box& box : boxes) {
        box = box.joined(room.grown(box, fringe_mm + doubt_mm).grown(-doubt_mm));
        // The drawing knows the white box exactly.
        for (const auto side : {&Box::left, &Box::top, &Box::right, &Box::bottom}) {
            box.*side = white_box && std::abs(box.*side - (*white_box).*side) < doubt_mm ? (*white_box).*side
                                                                                         : box.*side;
        }
    }
    return boxes;
}

void draw_patch(OpenCover& cover, int page, const std::vector<Box>& boxes, const InspectedSymbol& old,
                const Ground& ground, const Plates& plates, bool like_ground) {
    const Examination& examination = old.examination.value();
    const Paint paint = like_ground ? paint_of(old, ground, plates) : Paint();
    // Each RIP separates an RGB picture in its own way, and only the same RGB will follow it.
    const bool is_rgb =
        like_ground && examination.paint.device_rgb && !examination.page_overprints && !ground.is_paper();
    const Box all = around_all(boxes);
    const Box frame = old.site.as_shown(all);
    Artwork patch{.width_mm = frame.width(),
                  .height_mm = frame.height(),
                  .ink = is_rgb ? Ink::parse(hex_colour(ground.colour)).value() : paint.process_ink()};
    for (const Box& box : boxes) {
        const Box shown = old.site.as_shown(box);
        patch.bars.push_back({shown.left - frame.left, shown.top - frame.top, shown.width(), shown.height()});
    }
    cover.draw(page, patch, corner_of(all, old.site), {Role::patch}, paint.spots);
}

}  // namespace barline::detail::inline cover
