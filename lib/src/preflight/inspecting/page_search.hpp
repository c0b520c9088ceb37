#pragma once

#include "preflight/finding/closeup.hpp"
#include "preflight/imaging/rip.hpp"
#include "preflight/inspecting/site.hpp"
#include "preflight/inspecting/vicinity.hpp"

// Having a page imaged, and finding its symbols in the pictures.
namespace barline::detail::inline preflight {

inline constexpr double overview_dpi = 300;  // three dots a module at 80 %
inline constexpr double overview_pixel_mm = mm_per_inch / overview_dpi;

/// A site, with what the later stages need of the picture that it was found in. That may be too large to
/// keep.
struct Find {
    Site site;
    Sighting sighting;
    Box surroundings;  ///< in millimetres, as the site's boxes are
    std::shared_ptr<const Closeups> closeups{};
    std::shared_ptr<const Vicinity> vicinity{};

    /// For imaging one of the site's boxes upright.
    Window window(const Box& box) const {
        return {site.as_shown(box), site.rotation, site.slant, site.pivot};
    }
};

struct Finds {
    std::vector<Find> symbols{};
    std::vector<Box> remains{};       ///< as shown
    std::optional<Raster> picture{};  ///< of the window, or of a page that took only one

    bool has(const Site& site) const;
};

/// Looks inside the trim only: a barcode in the slug is the printer's own.
Finds search_page(PageRip& rip);
/// The same in a part of the page, and around that as far as a symbol's vicinity reaches.
Finds search_part(PageRip& rip, const Box& part);
/// In one window, which must not be rotated.
Finds search_window(PageRip& rip, const Window& window);

}  // namespace barline::detail::inline preflight
