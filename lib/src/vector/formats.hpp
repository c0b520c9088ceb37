#pragma once

#include <barline/artwork.hpp>

#include <string>

namespace barline::detail::inline vector {

inline constexpr int default_raster_dpi = 1200;

std::string to_pdf(const Artwork& artwork);
std::string to_svg(const Artwork& artwork);
std::string to_eps(const Artwork& artwork);
std::string to_geometry(const Artwork& artwork);

/// The width and height of its raster. Refuses artwork that is not fitted, or is too large.
std::pair<int, int> dots_of(const Artwork& artwork);

}  // namespace barline::detail::inline vector

// From lib/src/raster, or else absent/raster.cpp.
namespace barline::detail::inline raster {

std::string to_png(const Artwork& artwork);
std::string to_tiff(const Artwork& artwork);

}  // namespace barline::detail::inline raster
