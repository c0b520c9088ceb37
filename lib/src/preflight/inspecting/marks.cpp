#include "preflight/inspecting/marks.hpp"

#include <cmath>

namespace barline::detail::inline preflight {

Box whole_pixels(const Box& box) {
    return {std::floor(box.left), std::floor(box.top), std::ceil(box.right), std::ceil(box.bottom)};
}

Marks::Marks(const Vicinity& vicinity, const Rgb& ground, int least_difference)
    : width_(vicinity.pixels.width), height_(vicinity.pixels.height), marked_(index_of(0, height_)) {
    const std::vector<std::uint8_t>& samples = vicinity.pixels.samples;
    for (std::size_t i = 0; i < marked_.size(); ++i) {
        marked_[i] =
            difference({samples[3 * i], samples[3 * i + 1], samples[3 * i + 2]}, ground) >= least_difference
                ? 1
                : 0;
    }
}

template <class Visit>
void Marks::for_pixels(const Box& box, Visit visit) const {
    const Box part = box.within(bounds());
    for (auto y = static_cast<int>(part.top); y < part.bottom; ++y) {
        for (auto x = static_cast<int>(part.left); x < part.right; ++x) {
            visit(x, y);
        }
    }
}

double Marks::share_in(const Box& box) const {
    double count = 0;
    double marked = 0;
    for_pixels(box, [&](int x, int y) {
        ++count;
        marked += at(x, y) ? 1 : 0;
    });
    return count > 0 ? marked / count : 1;
}

void Marks::erase(const Box& box) {
    for_pixels(box, [&](int x, int y) { marked_[index_of(x, y)] = 0; });
}

void Marks::keep_only(const Box& room) {
    for_pixels(bounds(), [&](int x, int y) {
        if (!room.contains(x, y)) {
            marked_[index_of(x, y)] = 1;
        }
    });
}

std::vector<Marks::Blot> Marks::blots_in(const Box& room) const {
    std::vector<Blot> blots;
    std::vector<std::uint8_t> left = marked_;
    for_pixels(room, [&](int first_x, int first_y) {
        if (std::exchange(left[index_of(first_x, first_y)], 0) == 0) {
            return;
        }
        Blot& blot =
            blots.emplace_back(Blot{{first_x + 0.0, first_y + 0.0, first_x + 1.0, first_y + 1.0}, {}});
        for (std::vector seeds{std::pair(first_x, first_y)}; !seeds.empty();) {
            const auto [x, y] = seeds.back();
            seeds.pop_back();
            const Box pixel{x + 0.0, y + 0.0, x + 1.0, y + 1.0};
            blot.box = blot.box.joined(pixel);
            blot.pixels.push_back(index_of(x, y));
            for_pixels(pixel.grown(1).within(room), [&](int next_x, int next_y) {
                if (std::exchange(left[index_of(next_x, next_y)], 0) != 0) {
                    seeds.emplace_back(next_x, next_y);
                }
            });
        }
    });
    return blots;
}

void Marks::erase(const Blot& blot) {
    for (const std::size_t pixel : blot.pixels) {
        marked_[pixel] = 0;
    }
}

}  // namespace barline::detail::inline preflight
