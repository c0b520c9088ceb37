#include "preflight/inspecting/trimming.hpp"

#include <algorithm>

namespace barline::detail::inline preflight {
namespace {

constexpr double cut_tolerance_mm = 0.2;  // two pixels of the overview, and a little
constexpr double least_design_mm = 25.4;  // a page with less around the symbol is the artwork's own file
constexpr double digit_gap_modules = 1;

}  // namespace

double overhang(const Site& site, double modules_below) {
    const Box& bars = site.bars;
    return std::max({-bars.left, -bars.top, bars.right - site.page.right,
                     bars.bottom + modules_below * site.module() - site.page.bottom});
}

std::optional<double> trim_distance(const Site& site, const Measurement& measurement) {
    const std::string& addon = measurement.addon;
    const double after = addon.empty()
                             ? ean::right_quiet_zone
                             : measurement.quiet_right + ean::addon_width(static_cast<int>(addon.size())) +
                                   ean::addon_quiet_zone;
    const Box whole{site.bars.left - ean::left_quiet_zone * site.module(), site.bars.top,
                    site.bars.right + after * site.module(),
                    site.bars.bottom + (digit_gap_modules + ean::digit_height) * site.module()};
    if (site.page.right < whole.width() + least_design_mm ||
        site.page.bottom < whole.height() + least_design_mm) {
        return std::nullopt;
    }
    return std::max(0.0, std::min({whole.left, whole.top, site.page.right - whole.right,
                                   site.page.bottom - whole.bottom}));
}

bool has_cut_bars(PageRip& rip, const Site& site) {
    if (overhang(site, digit_gap_modules) < -cut_tolerance_mm || site.slant != 0) {
        return false;
    }
    const std::vector<Find> beyond =
        search_window(rip, {site.bars_as_shown().grown(ean::left_quiet_zone * site.module())}).symbols;
    return std::any_of(beyond.begin(), beyond.end(), [&](const Find& whole) {
        return whole.site.is_same_symbol(site) &&
               overhang(whole.site, whole.sighting.has_foot ? ean::guard_extension : 0) > cut_tolerance_mm;
    });
}

bool has_cut_digits(const Site& site, const Measurement& measurement) {
    // Longer guards show that digits are meant to stand between them.
    const bool has_digits = measurement.guard_modules > digit_gap_modules && trim_distance(site, measurement);
    return overhang(site, has_digits ? ean::digit_height : 0) > cut_tolerance_mm;
}

}  // namespace barline::detail::inline preflight
