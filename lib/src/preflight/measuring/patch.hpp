#pragma once

#include <string>
#include <vector>

#include "preflight/finding/find.hpp"

namespace barline::detail::inline preflight {

struct Plate {
    std::string name;
    Plane plane;
};

/// The pixels that a symbol is measured in: upright, with its surroundings.
struct Patch {
    Seed seed;
    std::vector<Plane> colour{};  ///< grey, RGB or CMYK, as the page looks
    std::vector<Plate> plates{};
    std::optional<double> mm_per_pixel{};  ///< across the bars
};

/// The patch that an image itself holds. It points into `image`.
Patch patch_of(const Raster& image, const Sighting& sighting);

/// What a scanner sees of a patch, which must outlive this.
class RedLight {
public:
    explicit RedLight(const Patch& patch);

    /// In proportion to the ink's coverage, so that an antialiased edge lies where it should.
    Plane plane() const;
    /// The same profile as reflectance, from 0 to 1.
    Profile reflectance(Profile lightness) const;

private:
    const Patch& patch_;
    std::optional<Raster> mixed_;  // for CMYK: the tint of black that looks the same
};

}  // namespace barline::detail::inline preflight
