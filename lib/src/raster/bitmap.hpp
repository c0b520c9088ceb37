#pragma once

#include <barline/artwork.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace barline::detail::inline raster {

/// Artwork one bit deep.
struct Bitmap {
    int width = 0;
    int height = 0;
    int dpi = 0;
    std::size_t stride = 0;
    std::vector<std::uint8_t> bits;  ///< as Cairo's A1 surfaces have them

    /// Whether row `y` repeats the one above, as most do.
    bool repeats(int y) const;
    /// Row `y` as image files have it: leftmost dot in the highest bit, ink as 1, or as 0 if `inverted`.
    void copy_row(int y, bool inverted, std::vector<std::uint8_t>& row) const;
};

Bitmap rasterise(const Artwork& artwork);

/// Black ink on white or nothing, which needs no palette.
bool is_black_on_white(const Artwork& artwork);

}  // namespace barline::detail::inline raster
