#pragma once

#include <barline/artwork.hpp>

#include "preflight/imaging/raster.hpp"
#include "symbology/ean.hpp"

namespace barline::detail::inline preflight {

/// Where a symbol is on its page. The boxes are on the page turned so that the symbol stands upright.
struct Site {
    Gtin13 gtin;
    Rotation rotation = Rotation::none;
    Box page{};
    Box bars{};
    double slant = 0;  ///< in degrees clockwise, by which the page is turned back about the pivot
    Point pivot{};

    Box as_shown(const Box& box) const { return turned(box, rotation, page.right, page.bottom); }
    Box upright(const Box& shown) const {
        const Box whole = as_shown(page);
        return turned(shown, opposite(rotation), whole.right, whole.bottom);
    }
    Box bars_as_shown() const { return as_shown(bars); }
    double module() const { return bars.width() / ean::symbol_width; }
    bool is_same_symbol(const Site& other) const {
        return gtin == other.gtin && bars_as_shown().overlaps(other.bars_as_shown());
    }
};

}  // namespace barline::detail::inline preflight
