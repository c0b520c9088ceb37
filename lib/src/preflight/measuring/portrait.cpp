#include "preflight/measuring/portrait.hpp"

#include <algorithm>

#include "symbology/ean.hpp"

namespace barline::detail::inline preflight {

Portrait portrait_of(const Patch& patch, const MeasuredPatch& measured) {
    // Over 200 dpi at the size that a proof gives it.
    constexpr int columns = 1600;
    constexpr int most_rows = 600;
    const Ruler& ruler = measured.ruler;
    const double row_modules = measured.measurement.row_modules;
    const Plane& plane = patch.colour.front();
    const double width = measured.measurement.addon.empty()
                             ? std::min<double>(plane.width, ruler.at(ean::symbol_width + widest_quiet_zone))
                             : plane.width;
    Pixels pixels{columns, std::min(plane.height, most_rows)};
    const auto column_at = [&](int column) {
        return std::clamp(static_cast<int>((column + 0.5) * width / columns), 0, plane.width - 1);
    };
    for (int row = 0; row < pixels.rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            pixels.colours.push_back(screen_colour(
                patch.colour, column_at(column), static_cast<int>((row + 0.5) * plane.height / pixels.rows)));
        }
    }
    Portrait portrait{{-ruler.left / ruler.module, -measured.top * row_modules,
                       (width - ruler.left) / ruler.module, (plane.height - measured.top) * row_modules},
                      Picture(pixels)};
    for (int column = 0; column < columns; ++column) {
        portrait.profile.push_back(measured.profile.at(column_at(column)));
    }
    return portrait;
}

}  // namespace barline::detail::inline preflight
