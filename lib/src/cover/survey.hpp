#pragma once

#include "cover/open_cover.hpp"

namespace barline::detail::inline cover {

/// What a page shows before artwork goes onto it. Boxes are in millimetres from the trim's top left corner.
class Survey {
public:
    /// Inspects the page, unless that is `known`. Refuses as Ghostscript::run() does.
    Survey(OpenCover& cover, int page, const Inspection* known);

    /// Whether artwork with a white box would hide nothing there but a plain ground, a photograph or a
    /// texture.
    bool is_clear(const Box& box) const;
    /// Whether there is only background there: one colour, or a soft gradient.
    bool is_plain(const Box& box, const std::optional<Box>& except = {}) const;
    /// Whether nothing stands within a millimetre of its sides. An edge that runs along one is no matter.
    bool is_clear_around(const Box& box) const;
    /// Whether artwork there would leave nothing of this symbol to be seen.
    bool would_hide(const Box& box, const Site& site) const;
    /// Whether black text would be lost on what is there.
    bool is_dark(const Box& box) const;
    /// The height of the margin at the foot or the head: up to the nearest long level edge, or the whole
    /// page.
    double margin_to_staves_mm(bool at_foot) const;
    /// The light rectangles of a barcode's size that stand out from the page. One may have marks in it.
    struct LightBox {
        Box box;
        bool is_empty = false;
    };
    std::vector<LightBox> light_boxes() const;
    /// What a symbol needs to stay whole: its quiet zones, its lettering, and anything where an add-on would
    /// be.
    Box footprint(const Site& site) const;
    /// To Depth::sites.
    const Inspection& inspection() const { return inspection_; }

private:
    Plane part_of(const Plane& whole, const Box& box) const;

    bool is_picture(const Box& box) const;

    mutable PdfPage page_;
    double height_mm_;
    double dpi_;
    Raster picture_;
    Inspection inspection_;
    mutable std::optional<Raster> images_;  // the page with its images alone, once it is needed
};

}  // namespace barline::detail::inline cover
