#include "preflight/inspecting/remains.hpp"

#include <map>

#include "preflight/inspecting/marks.hpp"
#include "preflight/inspecting/page_search.hpp"

namespace barline::detail::inline preflight {
namespace {

// Of 255.
constexpr int noise = 24;      // of a JPEG
constexpr int ink_step = 100;  // as a grey dummy has, and not a pale pattern

// In pixels.
constexpr double millimetre = 1 / overview_pixel_mm;
constexpr double edge_doubt = 2;

/// The commonest colour just outside the box.
Rgb ground_around(const Box& box, const Vicinity& vicinity) {
    const Box ring = box.grown(1);
    std::map<Rgb, int> counts{{{255, 255, 255}, 0}};
    constexpr int steps = 50;
    for (int step = 0; step < steps; ++step) {
        const double x = ring.left + ring.width() * step / steps;
        const double y = ring.top + ring.height() * step / steps;
        for (const Point& point : {Point{x, ring.top}, {x, ring.bottom}, {ring.left, y}, {ring.right, y}}) {
            if (const std::optional<Rgb> colour = vicinity.at(point.x, point.y)) {
                ++counts[*colour];
            }
        }
    }
    return std::max_element(counts.begin(), counts.end(),
                            [](const auto& a, const auto& b) { return a.second < b.second; })
        ->first;
}

/// The marks outside a box, on one ground. Boxes are in pixels.
class Outside {
public:
    Outside(const Box& box, const std::vector<Box>& symbols, const Vicinity& vicinity, const Rgb& ground)
        : vicinity_(vicinity),
          box_(vicinity.in_pixels(box)),
          ground_(ground),
          inked_(vicinity, ground, ink_step),
          tinted_(vicinity, ground, noise) {
        for (Marks* marks : {&inked_, &tinted_}) {
            marks->erase(box_);
            for (const Box& symbol : symbols) {
                marks->erase(vicinity.in_pixels(symbol));
            }
        }
        blots_ = inked_.blots_in(inked_.bounds());
    }

    bool has_remains() const {
        constexpr double reach_of_bars = 3 * millimetre;  // past the widest space and a narrow bar, at 150 %
        constexpr int fewest_bars = 2;                    // a guard
        int bars = 0;
        for (const Marks::Blot& blot : blots_) {
            if (!blot.box.overlaps(box_.grown(reach_of_bars)) || !is_a_piece(blot)) {
                continue;
            }
            bars += is_a_bar(blot) ? 1 : 0;
            if (bars >= fewest_bars || is_cut(blot) || is_a_lone_character(blot)) {
                return true;
            }
        }
        return false;
    }

private:
    Point place_of(std::size_t pixel) const {
        const auto width = static_cast<std::size_t>(vicinity_.pixels.width);
        const std::size_t row = pixel / width;
        return {static_cast<double>(pixel % width), static_cast<double>(row)};
    }

    Rgb colour_at(Point pixel) const {
        const Box mm = vicinity_.in_millimetres({pixel.x + 0.5, pixel.y + 0.5, 0, 0});
        return vicinity_.at(mm.left, mm.top).value_or(ground_);
    }

    /// Dark, whole in the picture, and on plain ground. The design's rules and pictures are not, and its
    /// frame, shadow or band runs the length of the box.
    bool is_a_piece(const Marks::Blot& blot) const {
        constexpr double least_size = 0.5 * millimetre;
        constexpr double most_haze = 0.25;  // of the pixels around it, between the ground and the ink
        const Box& box = blot.box;
        const Box view = inked_.bounds().grown(-1);
        const auto sum = [](const Rgb& colour) { return colour[0] + colour[1] + colour[2]; };
        const auto lines_up = [](double one, double other) {
            return std::abs(one - other) < 0.5 * millimetre;
        };
        const Box around = box.grown(millimetre).within(inked_.bounds());
        return view.contains(box.left, box.top) && view.contains(box.right - 1, box.bottom - 1) &&
               std::max(box.width(), box.height()) >= least_size &&
               sum(colour_at(place_of(blot.pixels[blot.pixels.size() / 2]))) < sum(ground_) &&
               !(box.width() >= box_.width() - millimetre && box.height() >= box_.height() - millimetre) &&
               !(lines_up(box.left, box_.left) && lines_up(box.right, box_.right)) &&
               !(lines_up(box.top, box_.top) && lines_up(box.bottom, box_.bottom)) &&
               tinted_.share_in(around) - inked_.share_in(around) < most_haze;
    }

    /// It ends at the edge of the box, and is not drawn across it.
    bool is_cut(const Marks::Blot& blot) const {
        const Box inside = box_.grown(-edge_doubt - 1);
        return std::any_of(blot.pixels.begin(), blot.pixels.end(), [&](std::size_t pixel) {
            const Point at = place_of(pixel);
            const Box opposite = Box{at.x, at.y, at.x, at.y}.within(inside);
            return box_.grown(edge_doubt).contains(at.x, at.y) &&
                   difference(colour_at({opposite.left, opposite.top}), {255, 255, 255}) <= noise;
        });
    }

    static bool is_a_bar(const Marks::Blot& blot) {
        constexpr double least_length = 4 * millimetre;  // more than the l of a blurb
        constexpr double widest = 2 * millimetre;
        constexpr double least_fill = 0.85;
        const Box& box = blot.box;
        return std::max(box.width(), box.height()) >= least_length &&
               std::min(box.width(), box.height()) <= widest &&
               static_cast<double>(blot.pixels.size()) >= least_fill * box.width() * box.height();
    }

    /// As the first digit of the old number is, where the box ends between it and the bars.
    bool is_a_lone_character(const Marks::Blot& blot) const {
        const double height = blot.box.height();
        return height > 1.5 * millimetre && std::max(height, blot.box.width()) < 4 * millimetre &&
               blot.box.overlaps(box_.grown(1.5 * millimetre)) &&
               std::count_if(blots_.begin(), blots_.end(), [&](const Marks::Blot& other) {
                   return other.box.overlaps(blot.box.grown(height));
               }) == 1;
    }

    const Vicinity& vicinity_;
    Box box_;
    Rgb ground_;
    Marks inked_;
    Marks tinted_;
    std::vector<Marks::Blot> blots_;
};

}  // namespace

bool has_remains_beside(const Box& box, const std::vector<Box>& symbols, const Vicinity& vicinity) {
    if (!vicinity.extent.contains(box.left, box.top) && !vicinity.extent.contains(box.right, box.bottom)) {
        return false;  // it is the cover's own ground
    }
    // The old symbol stood on the cover's colour, or in a white box of its own.
    const Rgb white{255, 255, 255};
    const Rgb ground = ground_around(box, vicinity);
    return Outside(box, symbols, vicinity, white).has_remains() ||
           (ground != white && Outside(box, symbols, vicinity, ground).has_remains());
}

}  // namespace barline::detail::inline preflight
