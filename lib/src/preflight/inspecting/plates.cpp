#include "preflight/inspecting/plates.hpp"

#include <algorithm>
#include <cmath>

namespace barline::detail::inline preflight {
namespace {

constexpr double fine_pixel_mm = 0.002;  // to which X and the bar gain are promised
constexpr double fine_row_mm = 0.1;      // for the height of the bars
/// 120 %, and the overview's doubt about it. A larger symbol gets as many pixels, not more.
constexpr double largest_fine_module_mm = 1.21 * ean::nominal_module_mm;

/// In quarters, so that symbols of nearly one size share a run.
double coarseness_for(const Find& find) {
    constexpr double steps = 4;
    return std::max(1.0, std::ceil(find.site.module() / largest_fine_module_mm * steps) / steps);
}

Box fine_box(const Find& find) {
    const Site& site = find.site;
    return site.slant != 0 ? find.surroundings : find.surroundings.within(site.page).joined(site.bars);
}

}  // namespace

std::span<const Find> sharing_a_run(std::span<const Find> finds) {
    constexpr std::size_t most_at_once = 24;  // whose plates the portable build keeps in memory
    std::size_t count = 0;
    while (count < std::min(finds.size(), most_at_once) &&
           coarseness_for(finds[count]) == coarseness_for(finds.front())) {
        ++count;
    }
    return finds.first(count);
}

void separate(PageRip& rip, std::span<const Find> finds) {
    std::vector<Window> windows;
    for (const Find& find : finds) {
        windows.push_back(find.window(fine_box(find)));
    }
    const double coarseness = coarseness_for(finds.front());
    rip.separate(windows, mm_per_inch / (fine_pixel_mm * coarseness),
                 mm_per_inch / (fine_row_mm * coarseness));
}

Patch patch_of(const Separation& separation, const Find& find) {
    const double pixel = fine_pixel_mm * coarseness_for(find);
    const double row = fine_row_mm * coarseness_for(find);
    const Site& site = find.site;
    const Seed& seed = find.sighting.seed;
    const Box box = fine_box(find);
    const double line_mm = site.bars.top + (seed.y + 0.5 - find.sighting.bars.top) * overview_pixel_mm;
    Patch patch{{site.gtin,
                 {(site.bars.left - box.left) / pixel, site.module() / pixel},
                 static_cast<int>((line_mm - box.top) / row),
                 row / pixel,
                 seed.widest_gap_modules},
                separation.composite.planes(),
                {},
                pixel};
    for (const auto& [name, plate] : separation.plates) {
        patch.plates.push_back({name, plate.planes().front()});
    }
    return patch;
}

}  // namespace barline::detail::inline preflight
