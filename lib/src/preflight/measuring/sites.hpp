#pragma once

#include "preflight/imaging/rip.hpp"
#include "preflight/measuring/closeup.hpp"
#include "preflight/measuring/patch.hpp"

// Where a page's symbols are, in millimetres.
namespace barline::detail::inline preflight {

inline constexpr double overview_dpi = 300;
inline constexpr double overview_pixel_mm = mm_per_inch / overview_dpi;

/// Its boxes are on the page turned so that the symbol stands upright.
struct Site {
    Location location;  ///< in the overview's pixels
    Box page;
    Box bars;
    Box surroundings;
    double slant = 0;  ///< by which the page is turned back, about the pivot
    Point pivot{};
    std::shared_ptr<const Closeups> closeups{};

    Box as_shown(const Box& box) const { return turned(box, location.rotation, page.right, page.bottom); }
    Window window(const Box& box) const { return {as_shown(box), location.rotation, slant, pivot}; }
    double module() const;
    bool is_same_symbol(const Site& other) const;
};

struct Sites {
    std::vector<Site> symbols{};
    std::vector<Box> remains{};       ///< as shown
    std::optional<Raster> picture{};  ///< of the window, or of a page that took only one
};

/// Looks inside the trim only: a barcode in the slug is the printer's own.
Sites find_sites(PageRip& rip);
/// In one window, which must not be rotated.
Sites find_sites(PageRip& rip, const Window& window);

}  // namespace barline::detail::inline preflight
