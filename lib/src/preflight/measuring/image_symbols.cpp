#include <cmath>

#include "preflight/measuring/page_symbols.hpp"

namespace barline::detail::inline preflight {
namespace {

/// `location` is in `pixels`, which are the image's or a straightened part of it.
void measure_location(const Raster& pixels, const Location& location, Rect frame, double slant,
                      const SymbolSink& take) {
    const Patch patch = patch_of(pixels, location);
    Measurement measurement = measure(patch);
    measurement.pixels = true;
    measurement.symbol.rotation = location.rotation;
    measurement.symbol.slant_degrees = slant;
    measurement.symbol.frame = frame;
    if (patch.mm_per_pixel) {
        measurement.symbol.dpi = mm_per_inch / *patch.mm_per_pixel;
    }
    const Circumstances circumstances{
        .lettering = read_lettering(closeups_of(pixels, location), measurement.symbol, {})};
    take(std::move(measurement), circumstances, patch);
}

/// False if the symbol is not found again.
bool measure_slanted(const Raster& image, const Location& location, Rect frame, const SymbolSink& take) {
    const Box& shown = location.bars_as_shown;
    const auto side = static_cast<int>(3 * location.bars.width());
    const Raster straight = straightened(image, shown.middle_x(), shown.middle_y(), side, location.slant);
    for (const Location& again : find_symbols(straight).symbols) {
        if (again.sighting.gtin == location.sighting.gtin &&
            again.bars_as_shown.contains(side / 2.0, side / 2.0)) {
            measure_location(straight, again, frame, location.slant + again.slant, take);
            return true;
        }
    }
    return false;
}

}  // namespace

PageFacts measure_image(const Raster& image, const SymbolSink& take) {
    const Search search = find_symbols(image);
    for (const Location& location : search.symbols) {
        const Rect frame = share_of(location.bars_as_shown, image.width, image.height);
        const double slant = std::abs(location.slant) > harmless_slant ? location.slant : 0;
        if (slant == 0 || !measure_slanted(image, location, frame, take)) {
            measure_location(image, location, frame, slant, take);
        }
    }
    return {.remains = std::vector<std::optional<Gtin13>>(search.remains.size())};
}

}  // namespace barline::detail::inline preflight
