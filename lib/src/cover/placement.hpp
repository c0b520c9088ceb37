#pragma once

#include <barline/cover.hpp>

#include "cover/page_content.hpp"
#include "pdf/page.hpp"

namespace barline::detail::inline cover {

/// From the trim: what an office printer cannot print, and more than a knife drifts.
inline constexpr double line_clearance_mm = 4;

/// A page, and the artwork that is to go onto it.
struct Space {
    const PageFrame& page;
    std::string_view page_name;
    Size artwork;
    Role role;

    /// In millimetres from the trim's top left corner, for artwork whose bottom left corner is `at`.
    Box box_at(Offset at) const {
        const double bottom = page.height_mm - at.y.mm();
        return {at.x.mm(), bottom - artwork.height.mm(), at.x.mm() + artwork.width.mm(), bottom};
    }
};

/// Whether it may be a wrap-around cover.
bool is_wide(const PageFrame& page);

/// With a thick spine, if a barcode is to go onto a wide page without one. That keeps it clear of the middle.
Placement with_folds_assumed(Placement placement, const Space& space);

/// From the artwork's points to the page. Artwork that is fitted to dots also starts on one.
QPDFMatrix artwork_matrix(const PageFrame& frame, Offset at, std::optional<int> dpi);

/// Where the artwork's bottom left corner goes. Refuses what does not fit, and warns of a near trim.
Offset position(const Placement& placement, const Space& space, std::vector<Diagnostic>* warnings = nullptr);

}  // namespace barline::detail::inline cover
