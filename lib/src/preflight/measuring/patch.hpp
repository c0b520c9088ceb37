#pragma once

#include <string>
#include <vector>

#include "preflight/measuring/find.hpp"

namespace barline::detail::inline preflight {

inline constexpr int widest_quiet_zone = 25;  // in modules; more is not measured

struct Plate {
    std::string name;
    Plane plane;
};

/// One upright symbol and its surroundings.
struct Patch {
    Sighting sighting;
    std::vector<Plane> colour{};  ///< grey, RGB or CMYK, as the page looks
    std::vector<Plate> plates{};
    std::optional<double> mm_per_pixel{};  ///< across the bars
};

/// The part of the upright view that a patch should cover: the quiet zones, an add-on and the lettering.
Box surroundings(const Location& location);

/// The patch that an image itself holds. It points into `image`.
Patch patch_of(const Raster& image, const Location& location);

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
