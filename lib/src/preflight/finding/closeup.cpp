#include "preflight/finding/closeup.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "symbology/ean.hpp"
#include "symbology/encode.hpp"

namespace barline::detail::inline preflight {
namespace {

// In modules.
constexpr int depth_within_bars = 2;  // clear of their blurred end
constexpr double blurred_side = 0.6;  // of an outer bar
constexpr int guard_width = 3;
/// The three guards, and then the outer characters of a UPC-A, which reach further than the other bars.
constexpr std::array<std::pair<int, int>, 5> longer_stretches{
    {{0, 3}, {46, 49}, {92, 95}, {3, 10}, {85, 92}}};

/// Shares of the bars' darkness, under which they have ended. Digits under all the bars keep over a half.
constexpr double faded_share_of_all = 0.65;
constexpr double faded_share_of_some = 0.5;

/// Paints the bars out of a close-up whose origin is within them, and moves the origin to their end.
class BarEraser {
public:
    /// `outward` is 1 at the foot and -1 at the top.
    BarEraser(Closeup& closeup, const Gtin13& gtin, int outward)
        : closeup_(closeup), outward_(outward), is_upc_(gtin.digits().front() == '0') {
        bool bar = true;
        for (const ean::Element& element : ean::encode(gtin)) {
            is_bar_.insert(is_bar_.end(), static_cast<std::size_t>(element.modules), bar);
            bar = !bar;
        }
        inside_ =
            static_cast<int>((-depth_within_bars * outward - closeup.extent.top) * Closeup::pixels_a_unit);
        paper_ = static_cast<std::uint8_t>(mean(inside_, 0, ean::symbol_width, false));
    }

    void run() {
        const int end = end_of(0, ean::symbol_width);
        std::vector<std::array<int, 3>> stretches{{0, ean::symbol_width, end}};
        for (const auto& [from, to] : longer_stretches) {
            if (const int own = end_of(from, to);
                (to - from == guard_width || is_upc_) && (own - end) * outward_ > 0) {
                stretches.push_back({from, to, own});
            }
        }
        for (const auto& [from, to, last] : stretches) {
            const int fringe = last + outward_;
            for (int y = 0; y < closeup_.pixels.height; ++y) {
                if ((fringe - y) * outward_ >= 0) {
                    std::fill(closeup_.pixels.row(y) + column(from - blurred_side),
                              closeup_.pixels.row(y) + column(to + blurred_side), paper_);
                }
            }
        }
        const double shift = closeup_.extent.top + end / Closeup::pixels_a_unit;
        closeup_.extent.top -= shift;
        closeup_.extent.bottom -= shift;
    }

private:
    int column(double modules) const {
        return static_cast<int>((modules - closeup_.extent.left) * Closeup::pixels_a_unit);
    }

    /// Of the bars' or the spaces' modules from `from` up to `to`.
    double mean(int y, int from, int to, bool bars) const {
        double sum = 0;
        int count = 0;
        for (int module = from; module < to; ++module) {
            if (is_bar_[static_cast<std::size_t>(module)] == bars) {
                sum += closeup_.pixels.row(y)[column(module + 0.5)];
                ++count;
            }
        }
        return sum / std::max(count, 1);
    }

    /// The first row in which these bars have faded.
    int end_of(int from, int to) const {
        const double ink = paper_ - mean(inside_, from, to, true);
        const double least_share = to - from == ean::symbol_width ? faded_share_of_all : faded_share_of_some;
        int y = inside_;
        while (y > 0 && y + 1 < closeup_.pixels.height &&
               (paper_ - mean(y, from, to, true)) * ink > least_share * ink * ink) {
            y += outward_;
        }
        return y;
    }

    Closeup& closeup_;
    int outward_;
    bool is_upc_;
    std::vector<bool> is_bar_;
    int inside_ = 0;  // a row
    std::uint8_t paper_ = 255;
};

}  // namespace

Closeup closeup_of(const std::vector<Plane>& colour, const Viewpoint& view, const Box& extent) {
    constexpr double most_samples_a_side = 4;  // for each pixel; more take time and smooth no better
    const auto pixels = [](double units) {
        return static_cast<std::uint32_t>(units * Closeup::pixels_a_unit);
    };
    Closeup closeup{{pixels(extent.width()), pixels(extent.height()), 1, "the lettering"},
                    extent,
                    -view.origin.x / view.unit,
                    (colour[0].width - view.origin.x) / view.unit};
    const double cosine = std::cos(view.slant * std::numbers::pi / 180) * view.unit;
    const double sine = std::sin(view.slant * std::numbers::pi / 180) * view.unit;
    const int samples = static_cast<int>(
        std::clamp(std::round(view.unit / Closeup::pixels_a_unit), 1.0, most_samples_a_side));
    const auto lightness = [&](double across, double down) {
        const double x = view.origin.x + across * cosine - down * sine;
        const double y = view.origin.y + (across * sine + down * cosine) / view.pixel_aspect;
        const double first = colour[0].between(x, y);
        const double mixed =
            colour.size() == 1 ? first : (first + colour[1].between(x, y) + colour[2].between(x, y)) / 3;
        return colour.size() == 4 ? mixed * colour[3].between(x, y) / 255 : mixed;
    };
    const double step = 1 / Closeup::pixels_a_unit / samples;
    for (int row = 0; row < closeup.pixels.height; ++row) {
        for (int column = 0; column < closeup.pixels.width; ++column) {
            double sum = 0;
            for (int y = row * samples; y < (row + 1) * samples; ++y) {
                for (int x = column * samples; x < (column + 1) * samples; ++x) {
                    sum += lightness(extent.left + (x + 0.5) * step, extent.top + (y + 0.5) * step);
                }
            }
            closeup.pixels.row(row)[column] = static_cast<std::uint8_t>(sum / (samples * samples));
        }
    }
    return closeup;
}

Closeups closeups_of(const Raster& image, const Sighting& sighting) {
    // In modules.
    constexpr double addon_depth = 16;     // an add-on's digits stand below the top of the bars
    constexpr double addon_overhang = 20;  // and end further right than a caption does
    constexpr double lean_allowance = 4;   // for a harmless slant
    constexpr double foot_depth = depth_within_bars + 1;
    std::vector<Plane> colour = image.planes();
    for (Plane& plane : colour) {
        plane = plane.upright(sighting.rotation);
    }
    const auto at_end = [&](const Ruler& ruler, double y, int outward, const Box& extent) {
        const double aspect = sighting.seed.pixel_aspect;
        const double angle = sighting.slant * std::numbers::pi / 180;
        const double unit = ruler.module * std::cos(angle);
        // The ruler lies along a row, which crosses slanted bars askew. Its middle is the sure point.
        constexpr double half = ean::symbol_width / 2.0;
        const Point corner{ruler.at(half) - half * unit * std::cos(angle),
                           y - half * unit * std::sin(angle) / aspect};
        Closeup closeup = closeup_of(colour, {corner, unit, sighting.slant, aspect}, extent);
        BarEraser(closeup, sighting.seed.gtin, outward).run();
        return closeup;
    };
    constexpr double right = ean::symbol_width + lettering_overhang;
    return {
        at_end(sighting.top_ruler, sighting.bars.top, -1,
               {-lettering_overhang, -lettering_reach - lean_allowance, right + addon_overhang, addon_depth}),
        at_end(sighting.foot_ruler, sighting.bars.bottom, 1,
               {-lettering_overhang, -foot_depth, right, lettering_reach + lean_allowance})};
}

}  // namespace barline::detail::inline preflight
