#pragma once

#include "pdf/page.hpp"
#include "preflight/imaging/ghostscript.hpp"
#include "preflight/imaging/raster.hpp"

// Imaging PDF and EPS as a RIP would.
namespace barline::detail {

/// The same drawing as a PDF, with its colours and images untouched.
std::string postscript_as_pdf(Ghostscript& ghostscript, std::string_view bytes, std::string_view name);

struct Separation {
    Raster composite;  ///< CMYK, with spot inks simulated
    std::vector<std::pair<std::string, Raster>> plates;
};

/// Images windows of one page. A window is in millimetres from the top left of the trimmed page as shown.
class PageRip {
public:
    PageRip(Ghostscript& ghostscript, QPDF& document, const QPDFObjectHandle& page, const PageFrame& frame,
            std::string name);

    /// In RGB, antialiased.
    Raster overview(const Box& window, double dpi, bool with_images = true);
    /// The same in managed colours, for a person to look at.
    Raster picture(const Box& window, double dpi);
    /// Turned so that a symbol at `rotation` stands upright.
    Separation separate(const Box& window, Rotation rotation, double dpi_across, double dpi_down);

private:
    void image(const Box& window, Rotation rotation, double dpi_across, double dpi_down,
               std::vector<std::string> arguments);
    Raster read(const std::string& file) const;

    Ghostscript& ghostscript_;
    PageFrame frame_;
    std::string name_;
    QPDF extract_;  // holds the page alone
    QPDFObjectHandle page_;
};

}  // namespace barline::detail
