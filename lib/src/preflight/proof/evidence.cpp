#include "preflight/proof/evidence.hpp"

#include <algorithm>

#include "preflight/judging/findings.hpp"
#include "symbology/ean.hpp"

namespace barline::detail::inline preflight {

Evidence evidence_of(const Measurement& measurement, const Patch& patch, const VerifyOptions& options) {
    constexpr int columns = 1600;
    constexpr int most_rows = 600;
    const Symbol& symbol = measurement.symbol;
    const Ruler& ruler = measurement.ruler;
    const Plane& plane = patch.colour.front();
    const double width = symbol.addon.empty()
                             ? std::min<double>(plane.width, ruler.at(ean::symbol_width + widest_quiet_zone))
                             : plane.width;
    const double least_left = least_left_quiet_zone(symbol.gtin);
    Evidence evidence{.extent = {-ruler.left / ruler.module, -measurement.top * measurement.row_modules,
                                 (width - ruler.left) / ruler.module,
                                 (plane.height - measurement.top) * measurement.row_modules},
                      .columns = columns,
                      .rows = std::min(plane.height, most_rows),
                      .height_modules = measurement.height_modules,
                      .short_left = is_too_narrow(symbol.quiet_left, least_left, measurement),
                      .short_right = is_too_narrow(symbol.quiet_right, ean::right_quiet_zone, measurement),
                      .expected = all_expected(options),
                      .module = options.expected_module,
                      .reduction = options.expected_reduction};
    const auto column_at = [&](int column) {
        return std::clamp(static_cast<int>((column + 0.5) * width / columns), 0, plane.width - 1);
    };
    for (int row = 0; row < evidence.rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            evidence.pixels.push_back(
                screen_colour(patch.colour, column_at(column),
                              static_cast<int>((row + 0.5) * plane.height / evidence.rows)));
        }
    }
    for (int column = 0; column < columns; ++column) {
        evidence.profile.push_back(measurement.profile.at(column_at(column)));
    }
    return evidence;
}

}  // namespace barline::detail::inline preflight
