#include "preflight/inspecting/image.hpp"

#include <cmath>

namespace barline::detail::inline preflight {
namespace {

/// `sighting` is in `pixels`, which are the image's or a straightened part of it.
Examination examine(const Raster& pixels, const Sighting& sighting, Depth depth) {
    const Patch patch = patch_of(pixels, sighting);
    const MeasuredPatch measured = measure(patch);
    return {
        .measurement = measured.measurement,
        .paint = {true, patch.mm_per_pixel ? std::optional(mm_per_inch / *patch.mm_per_pixel) : std::nullopt},
        .lettering = read_lettering(closeups_of(pixels, sighting), measured.measurement, {}),
        .portrait =
            depth == Depth::portraits ? std::make_shared<Portrait>(portrait_of(patch, measured)) : nullptr};
}

Site site_in(const Raster& image, const Sighting& sighting, double slant) {
    const auto upright = [&](const Box& box) {
        return turned(box, opposite(sighting.rotation), image.width, image.height);
    };
    const Box& shown = sighting.bars_as_shown;
    return {sighting.seed.gtin,
            sighting.rotation,
            upright(image.planes().front().bounds()),
            upright(shown),
            slant,
            {shown.middle_x(), shown.middle_y()}};
}

InspectedSymbol inspect_symbol(const Raster& image, const Sighting& sighting, Depth depth) {
    if (std::abs(sighting.slant) <= harmless_slant) {
        return {site_in(image, sighting, 0), examine(image, sighting, depth)};
    }
    constexpr double side_in_widths = 3;  // of the bars: room for an add-on, at any angle
    const Box& shown = sighting.bars_as_shown;
    const auto side = static_cast<int>(side_in_widths * sighting.bars.width());
    const Raster straight = straightened(image, shown.middle_x(), shown.middle_y(), side, sighting.slant);
    for (const Sighting& again : find_symbols(straight).symbols) {
        if (again.seed.gtin == sighting.seed.gtin && again.bars_as_shown.contains(side / 2.0, side / 2.0)) {
            return {site_in(image, sighting, sighting.slant + again.slant), examine(straight, again, depth)};
        }
    }
    return {site_in(image, sighting, sighting.slant), examine(image, sighting, depth)};
}

}  // namespace

Inspection inspect(const Raster& image, Depth depth) {
    const Search search = find_symbols(image);
    Inspection inspection{.trim = image.planes().front().bounds(), .image_dpi = image.dpi_x};
    for (const Sighting& sighting : search.symbols) {
        inspection.symbols.push_back(inspect_symbol(image, sighting, depth));
    }
    for (const Box& box : search.remains) {
        inspection.remains.push_back({box});
    }
    if (depth == Depth::portraits && !inspection.symbols.empty()) {
        inspection.thumbnail = std::make_shared<Picture>(reduced(image, thumbnail_side));
    }
    return inspection;
}

}  // namespace barline::detail::inline preflight
