// Stands in for lib/src/raster. The library fits the artwork and warns as ever, and bitmap.js inks the dots.
#include "vector/formats.hpp"

namespace barline::detail::inline raster {

std::string to_png(const Artwork& artwork) {
    dots_of(artwork);
    return to_geometry(artwork);
}

std::string to_tiff(const Artwork& artwork) {
    return to_png(artwork);
}

}  // namespace barline::detail::inline raster
