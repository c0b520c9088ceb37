#include "cover/mending/room.hpp"

#include "preflight/inspecting/marks.hpp"

namespace barline::detail::inline cover {

Room::Room(const Vicinity& bare, const Ground& ground, const std::vector<Box>& patched) : bare_(bare) {
    Marks marks(bare, ground.colour, ground.least_mark);
    for (const Box& box : patched) {
        marks.erase(whole_pixels(bare.in_pixels(box)));
    }
    marks.keep_only(whole_pixels(bare.in_pixels(ground.field).grown(-0.5)));
    const auto width = static_cast<std::size_t>(bare.pixels.width) + 1;
    sums_.assign(width, 0);
    for (int y = 0; y < bare.pixels.height; ++y) {
        sums_.push_back(0);
        for (int x = 0, in_row = 0; x < bare.pixels.width; ++x) {
            in_row += marks.at(x, y) ? 1 : 0;
            sums_.push_back(in_row + sums_[sums_.size() - width]);
        }
    }
}

bool Room::is_free(const Box& box) const {
    constexpr double noise = 0.01;  // of a pixel
    const Box pixels = whole_pixels(bare_.in_pixels(box).grown(-noise));
    if (!Box{0, 0, 1.0 * bare_.pixels.width, 1.0 * bare_.pixels.height}.encloses(pixels)) {
        return false;
    }
    const auto sum = [&](double x, double y) {
        return sums_[static_cast<std::size_t>(y * (bare_.pixels.width + 1) + x)];
    };
    return sum(pixels.right, pixels.bottom) + sum(pixels.left, pixels.top) ==
           sum(pixels.left, pixels.bottom) + sum(pixels.right, pixels.top);
}

Box Room::grown(Box box, double most_mm) const {
    const double pixel = bare_.in_millimetres({0, 0, 1, 1}).width();
    for (int step = 1; step * pixel <= most_mm; ++step) {
        box.left -= is_free({box.left - pixel, box.top, box.left, box.bottom}) ? pixel : 0;
        box.right += is_free({box.right, box.top, box.right + pixel, box.bottom}) ? pixel : 0;
        box.top -= is_free({box.left, box.top - pixel, box.right, box.top}) ? pixel : 0;
        box.bottom += is_free({box.left, box.bottom, box.right, box.bottom + pixel}) ? pixel : 0;
    }
    return box;
}

}  // namespace barline::detail::inline cover
