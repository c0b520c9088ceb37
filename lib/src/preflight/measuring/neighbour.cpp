#include "preflight/measuring/neighbour.hpp"

#include <algorithm>
#include <cstdlib>

#include "symbology/ean.hpp"

namespace barline::detail::inline preflight {
namespace {

// Of 255, in the channel that differs most.
constexpr int alike = 16;   // the noise of a JPEG
constexpr int unlike = 48;  // a colour that anyone sees against the paper

struct Pixel {
    int x = 0;
    int y = 0;
};

int difference(const Patch& patch, Pixel a, Pixel b) {
    int most = 0;
    for (const Plane& plane : patch.colour) {
        most = std::max(most, std::abs(plane.at(a.x, a.y) - plane.at(b.x, b.y)));
    }
    return most;
}

/// `space` is in one of the symbol's spaces. Two depths tell a patch from the line of a frame.
Neighbour beyond(const Patch& patch, Pixel space, const TracedRow& end, int step) {
    const Plane& plane = patch.colour.front();
    const auto pixel = [&](double across, double depth) {
        return Pixel{
            std::clamp(static_cast<int>(end.ruler.at(across)), 0, plane.width - 1),
            end.y + step * (1 + static_cast<int>(depth * end.ruler.module / patch.seed.pixel_aspect))};
    };
    // In modules beyond the bars.
    constexpr double near = 0.5;  // within the gap before any digits
    constexpr double far = 4;     // past the line of a frame
    const Pixel sample = pixel(ean::symbol_width / 2.0, far);
    if (sample.y < 0 || sample.y >= plane.height || difference(patch, sample, space) < unlike) {
        return Neighbour::paper;
    }
    for (int module = 0; module < ean::symbol_width; ++module) {
        if (difference(patch, pixel(module + 0.5, near), sample) > alike) {
            return Neighbour::paper;
        }
    }
    // A patch ends in the symbol's own white, which goes on beside the bars. White type on the colour does
    // not.
    for (int x = 0; x < plane.width; ++x) {
        bool is_white = true;
        for (int y = std::min(sample.y, space.y); y <= std::max(sample.y, space.y) && is_white; ++y) {
            is_white = difference(patch, {x, y}, space) <= alike;
        }
        if (is_white) {
            return Neighbour::patch;
        }
    }
    return Neighbour::colour;
}

}  // namespace

Neighbour neighbour_of(const Patch& patch, const std::vector<TracedRow>& rows) {
    const TracedRow& middle = middle_row(rows);
    constexpr double in_the_centre_guard = 47.5;
    const Pixel space{
        std::clamp(static_cast<int>(middle.ruler.at(in_the_centre_guard)), 0, patch.colour.front().width - 1),
        middle.y};
    return std::max(beyond(patch, space, rows.front(), -1), beyond(patch, space, rows.back(), 1));
}

}  // namespace barline::detail::inline preflight
