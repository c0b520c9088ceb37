#pragma once

#include "preflight/inspecting/page.hpp"

namespace barline::detail::inline cover {

/// What a page shows before artwork goes onto it. Boxes are in millimetres from the trim's top left corner.
class Survey {
public:
    /// Refuses as Ghostscript::run() does.
    Survey(Ghostscript& ghostscript, QPDF& document, const QPDFObjectHandle& page, const PageFrame& frame,
           const std::string& name);

    /// Whether there is only background there: one colour, or a soft gradient.
    bool is_plain(const Box& box) const;
    /// To Depth::sites.
    const Inspection& inspection() const { return inspection_; }
    /// Whether the page, as it has become, puts the same inks on the plates.
    bool separates_as_before();

private:
    PdfPage page_;
    double dpi_;
    Raster picture_;
    Inspection inspection_;
};

}  // namespace barline::detail::inline cover
