#pragma once

#include "preflight/inspecting/page.hpp"

namespace barline::detail::inline cover {

/// What a page shows before artwork goes onto it. Boxes are in millimetres from the trim's top left corner.
class Survey {
public:
    /// Inspects the page, unless that is `known`. Refuses as Ghostscript::run() does.
    Survey(PdfPage&& page, const Inspection* known);

    /// Whether there is only background there: one colour, or a soft gradient.
    bool is_plain(const Box& box, const std::optional<Box>& except = {}) const;
    /// Whether nothing stands within a millimetre of its sides. An edge that runs along one is no matter.
    bool is_clear_around(const Box& box) const;
    /// Whether artwork there would leave nothing of this symbol to be seen.
    bool would_hide(const Box& box, const Site& site) const;
    /// Whether black text would be lost on what is there.
    bool is_dark(const Box& box) const;
    /// The height of the bottom margin: up to the lowest long level edge, or the whole page without one.
    double below_lowest_stave_mm() const;
    /// What a symbol needs to stay whole: its quiet zones, its lettering, and anything where an add-on would
    /// be.
    Box footprint(const Site& site) const;
    /// To Depth::sites.
    const Inspection& inspection() const { return inspection_; }

private:
    Plane part_of(const Plane& whole, const Box& box) const;

    double height_mm_;
    double dpi_;
    Raster picture_;
    Inspection inspection_;
};

}  // namespace barline::detail::inline cover
