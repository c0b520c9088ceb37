#pragma once

#include "preflight/measuring/sites.hpp"

namespace barline::detail::inline cover {

/// What a page shows before artwork goes onto it. Boxes are in millimetres from the trim's top left corner.
class Survey {
public:
    /// Refuses as Ghostscript::run() does.
    Survey(Ghostscript& ghostscript, QPDF& document, const QPDFObjectHandle& page, const PageFrame& frame,
           const std::string& name);

    /// Whether there is only background there: one colour, or a soft gradient.
    bool is_plain(const Box& box) const;
    const Sites& barcodes() const { return barcodes_; }
    /// Whether `changed`, the page as it has become, puts the same inks on the plates.
    bool separates_like(QPDF& document, const QPDFObjectHandle& changed);

private:
    Ghostscript& ghostscript_;
    std::string name_;
    PageRip rip_;
    Window page_;
    double dpi_;
    Raster picture_;
    Sites barcodes_;
};

}  // namespace barline::detail::inline cover
