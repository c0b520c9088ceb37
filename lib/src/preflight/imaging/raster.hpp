#pragma once

#include <barline/options.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "support/box.hpp"

namespace barline::detail::inline preflight {

/// Where a box lies once its page, `page_width` by `page_height`, is turned clockwise.
Box turned(const Box& box, Rotation rotation, double page_width, double page_height);

constexpr bool is_sideways(Rotation rotation) {
    return rotation == Rotation::by_90 || rotation == Rotation::by_270;
}

constexpr Rotation opposite(Rotation rotation) {
    return static_cast<Rotation>((360 - static_cast<int>(rotation)) % 360);
}

/// A view of one channel of a Raster, in which 255 is paper and 0 is solid ink.
struct Plane {
    const std::uint8_t* origin = nullptr;
    int width = 0;
    int height = 0;
    std::ptrdiff_t step_x = 0;
    std::ptrdiff_t step_y = 0;
    bool inverted = false;

    std::uint8_t at(int x, int y) const { return static_cast<std::uint8_t>(*address(x, y) ^ mask()); }
    /// The two halves of `at`, for the few loops that see every pixel of a page.
    const std::uint8_t* address(int x, int y) const { return origin + (x * step_x + y * step_y); }
    int mask() const { return inverted ? 255 : 0; }
    /// True only if row `y` equals the one above, as most do. It may miss that in a view that is turned.
    bool repeats_row(int y) const;
    /// At any position, where pixel n reaches from n to n + 1. Beyond the bounds it is paper.
    double between(double x, double y) const;
    Box bounds() const { return {0, 0, static_cast<double>(width), static_cast<double>(height)}; }
    Plane negative() const;
    /// `box` is in whole pixels, within the bounds.
    Plane cropped(const Box& box) const;
    /// The view in which a symbol that is turned by `rotation` stands upright.
    Plane upright(Rotation rotation) const;
};

/// As 0xRRGGBB, from one, three or four planes. Close enough to recognise a design, and no colour proof.
std::uint32_t screen_colour(const std::vector<Plane>& colour, int x, int y);

struct Raster;

/// The square around `centre`, turned back by `degrees` clockwise, in square pixels. Beyond the image it is
/// paper.
Raster straightened(const Raster& image, double centre_x, double centre_y, int side, double degrees);

/// Grey, RGB or CMYK, eight bits deep.
struct Raster {
    /// Refuses an image past the limit before it takes any memory.
    Raster(std::uint32_t columns, std::uint32_t rows, std::size_t channel_count, std::string_view name);

    std::uint8_t* row(int y) { return samples.data() + static_cast<std::size_t>(y) * row_size(); }
    std::size_t row_size() const { return static_cast<std::size_t>(width) * channels; }
    std::vector<Plane> planes() const;
    /// Takes a recorded resolution in dots a unit, unless it is nonsense.
    void set_resolution(double across, double down, double units_per_inch);
    /// Keeps the first `kept` channels, over white if an alpha channel follows them.
    void keep_channels(std::size_t kept, bool alpha_follows);
    /// Whether it is RGB and no pixel has a colour.
    bool is_neutral() const;
    /// Turns RGB into grey if no pixel has a colour.
    void simplify_if_neutral();

    int width = 0;
    int height = 0;
    std::size_t channels = 1;
    std::vector<std::uint8_t> samples;
    std::optional<double> dpi_x;
    std::optional<double> dpi_y;
};

}  // namespace barline::detail::inline preflight
