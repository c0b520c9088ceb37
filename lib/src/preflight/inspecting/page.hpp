#pragma once

#include "pdf/drawing.hpp"
#include "preflight/imaging/rip.hpp"
#include "preflight/inspecting/inspection.hpp"

namespace barline::detail::inline preflight {

/// A page of an open PDF, ready to be imaged.
struct PdfPage {
    Ghostscript& ghostscript;
    QPDF& document;
    QPDFObjectHandle object;
    std::string name;  ///< which page of which file, for refusals
    Drawing drawing;
    PageFrame frame;
    PageRip printed = rip(View::printed);

    PageRip rip(View view) const { return {ghostscript, document, object, frame, name, view}; }
};

/// With `only`, the rest of the page is known to have no bars, and is not imaged. That box is as shown.
/// Refuses as Ghostscript::run() does.
Inspection inspect(PdfPage& page, Depth depth, const std::optional<Box>& only = {});

}  // namespace barline::detail::inline preflight
