#include "preflight/measuring/patch.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "support/reflectance.hpp"

namespace barline::detail::inline preflight {

Patch patch_of(const Raster& image, const Sighting& sighting) {
    Patch patch{sighting.seed};
    const Box box = surroundings(sighting).within(image.planes().front().upright(sighting.rotation).bounds());
    patch.seed.ruler.left -= box.left;
    patch.seed.y -= static_cast<int>(box.top);
    using Names = std::vector<std::string>;
    const Names names = image.channels == 1   ? Names{"Black"}
                        : image.channels == 3 ? Names{"Red", "Green", "Blue"}
                                              : Names{"Cyan", "Magenta", "Yellow", "Black"};
    for (const Plane& plane : image.planes()) {
        patch.colour.push_back(plane.upright(sighting.rotation).cropped(box));
        patch.plates.push_back({names[patch.plates.size()], patch.colour.back()});
    }
    if (const std::optional<double> dpi = is_sideways(sighting.rotation) ? image.dpi_y : image.dpi_x) {
        patch.mm_per_pixel = mm_per_inch / *dpi;
    }
    return patch;
}

RedLight::RedLight(const Patch& patch) : patch_(patch) {
    const std::vector<Plane>& inks = patch.colour;
    if (inks.size() != 4) {
        return;
    }
    Raster& mixed = mixed_.emplace(inks[0].width, inks[0].height, 1, "the symbol");
    for (int y = 0; y < mixed.height; ++y) {
        std::uint8_t* row = mixed.row(y);
        if (std::all_of(inks.begin(), inks.end(), [y](const Plane& ink) { return ink.repeats_row(y); })) {
            std::copy_n(mixed.row(y - 1), mixed.width, row);
            continue;
        }
        std::array<std::uint8_t, 4> before{};
        for (int x = 0; x < mixed.width; ++x) {
            const std::array pixel{inks[0].at(x, y), inks[1].at(x, y), inks[2].at(x, y), inks[3].at(x, y)};
            if (x > 0 && pixel == before) {
                row[x] = row[x - 1];
                continue;
            }
            Cmyk coverage{};
            std::transform(pixel.begin(), pixel.end(), coverage.begin(),
                           [](double sample) { return 1 - sample / 255; });
            const double tint =
                (1 - process_reflectance(coverage) / paper_reflectance) / (1 - solid_transmission[3]);
            row[x] = static_cast<std::uint8_t>(std::lround(255 * (1 - std::min(tint, 1.0))));
            before = pixel;
        }
    }
}

Plane RedLight::plane() const {
    return mixed_ ? mixed_->planes().front() : patch_.colour.front();
}

Profile RedLight::reflectance(Profile lightness) const {
    for (double& sample : lightness.samples) {
        sample = patch_.colour.size() == 3 ? srgb_reflectance(sample / 255)
                                           : process_reflectance({0, 0, 0, 1 - sample / 255});
    }
    return lightness;
}

}  // namespace barline::detail::inline preflight
