#pragma once

#include <array>
#include <cmath>

// What a scanner's red light (about 660 nm) sees. The figures are round estimates for offset inks on
// white paper, enough to tell a pair of inks that works from one that does not.
namespace barline::detail {

inline constexpr double paper_reflectance = 0.85;
/// The share of red light that a solid of cyan, magenta, yellow and black returns.
inline constexpr std::array<double, 4> solid_transmission{0.10, 0.85, 0.97, 0.04};

/// ISO/IEC 15416 grade C, which GS1 asks for.
inline constexpr double least_symbol_contrast = 0.40;
/// Of the bars' ink, from 0 to 1. A conversion may take a few percent off a solid, which no screen shows.
inline constexpr double least_coverage = 0.96;

inline double process_reflectance(const std::array<double, 4>& coverage) {
    double reflectance = paper_reflectance;
    for (std::size_t plate = 0; plate < coverage.size(); ++plate) {
        reflectance *= 1 - coverage[plate] * (1 - solid_transmission[plate]);
    }
    return reflectance;
}

/// From an sRGB red value between 0 and 1 (IEC 61966-2-1).
inline double srgb_reflectance(double red) {
    const double linear = red <= 0.04045 ? red / 12.92 : std::pow((red + 0.055) / 1.055, 2.4);
    return process_reflectance({0, 0, 0, 1 - linear});
}

/// ISO/IEC 15416 also wants a bar to reflect at most half of what a space does.
inline bool scanner_can_tell(double bar, double space) {
    return space - bar >= least_symbol_contrast && bar <= space / 2;
}

}  // namespace barline::detail
