#include "preflight/inspecting/vicinity.hpp"

#include <cmath>

#include "symbology/ean.hpp"

namespace barline::detail::inline preflight {

Box Vicinity::in_pixels(const Box& mm) const {
    const double scale = pixels.width / extent.width();
    return {(mm.left - extent.left) * scale, (mm.top - extent.top) * scale, (mm.right - extent.left) * scale,
            (mm.bottom - extent.top) * scale};
}

Box Vicinity::in_millimetres(const Box& box) const {
    const double scale = extent.width() / pixels.width;
    return {extent.left + box.left * scale, extent.top + box.top * scale, extent.left + box.right * scale,
            extent.top + box.bottom * scale};
}

std::optional<Rgb> Vicinity::at(double x, double y) const {
    const Box pixel = in_pixels({x, y, x, y});
    if (!Box{0, 0, pixels.width + 0.0, pixels.height + 0.0}.contains(pixel.left, pixel.top)) {
        return std::nullopt;
    }
    const std::size_t start =
        static_cast<std::size_t>(pixel.top) * pixels.row_size() + 3 * static_cast<std::size_t>(pixel.left);
    return Rgb{pixels.samples[start], pixels.samples[start + 1], pixels.samples[start + 2]};
}

Vicinity vicinity_of(const Raster& picture, const Sighting& sighting, const Box& bars) {
    // In modules: room for a caption of 9 pt and an add-on, and for a symbol of half the size to grow.
    constexpr double reach = 50;
    constexpr double reach_right = reach + ean::addon_width(5);
    const double pixel_mm = bars.width() / sighting.bars.width();
    const double module = std::max(sighting.seed.ruler.module, ean::nominal_module_mm / pixel_mm);
    const std::vector<Plane> planes = picture.planes();
    const Box& seen = sighting.bars;
    const Box part =
        Box{std::floor(seen.left - reach * module), std::floor(seen.top - reach * module),
            std::ceil(seen.right + reach_right * module), std::ceil(seen.bottom + reach * module)}
            .within(planes.front().upright(sighting.rotation).bounds());
    Vicinity vicinity{
        {static_cast<std::uint32_t>(part.width()), static_cast<std::uint32_t>(part.height()), 3,
         "the symbol"},
        {bars.left + (part.left - seen.left) * pixel_mm, bars.top + (part.top - seen.top) * pixel_mm,
         bars.left + (part.right - seen.left) * pixel_mm, bars.top + (part.bottom - seen.top) * pixel_mm}};
    for (std::size_t channel = 0; channel < 3; ++channel) {
        const Plane plane = planes.at(channel % planes.size()).upright(sighting.rotation).cropped(part);
        for (int y = 0; y < plane.height; ++y) {
            std::uint8_t* sample = vicinity.pixels.row(y) + channel;
            for (int x = 0; x < plane.width; ++x) {
                sample[3 * static_cast<std::size_t>(x)] = plane.at(x, y);
            }
        }
    }
    return vicinity;
}

int difference(const Rgb& a, const Rgb& b) {
    return std::max({std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2])});
}

}  // namespace barline::detail::inline preflight
