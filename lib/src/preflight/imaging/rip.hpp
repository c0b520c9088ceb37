#pragma once

#include <future>

#include "pdf/page.hpp"
#include "preflight/imaging/extract.hpp"
#include "preflight/imaging/ghostscript.hpp"
#include "preflight/imaging/raster.hpp"
#include "preflight/imaging/text_listing.hpp"

// Imaging PDF and EPS as a RIP would.
namespace barline::detail::inline preflight {

/// Without this, Ghostscript's RGB and grey devices let an overprinting colour hide what stays on the plate.
inline constexpr const char* with_overprinting = "-dOverprint=/simulate";

/// The same drawing as a PDF, with its colours and images untouched.
std::string postscript_as_pdf(Ghostscript& ghostscript, std::string_view bytes, std::string_view name);

struct Separation {
    Raster composite;  ///< CMYK, with spot inks simulated
    std::vector<std::pair<std::string, Raster>> plates;
};

/// A window of a page, in millimetres from the top left of the trimmed page as shown. It may reach past the
/// page.
struct Window {
    Box box;
    /// The image is turned so that a symbol at this rotation stands upright.
    Rotation rotation = Rotation::none;
    /// Before that, the page is turned back about `pivot` by these degrees, which count clockwise.
    double slant = 0;
    Point pivot{};
};

/// Images windows of one page.
class PageRip {
public:
    PageRip(Ghostscript& ghostscript, QPDF& document, const QPDFObjectHandle& page, const PageFrame& frame,
            std::string name, View view = View::printed);

    const Extract& extract() const { return extract_; }
    const PageFrame& frame() const { return frame_; }

    /// In RGB, antialiased. `without` is any of "IMAGE", "TEXT" and "VECTOR", to leave those out.
    Raster overview(const Window& window, double dpi, std::initializer_list<std::string_view> without = {});
    /// The same in managed colours, for a person to look at.
    Raster picture(const Window& window, double dpi);
    /// In CMYK.
    Raster process_inks(const Window& window, double dpi);
    /// Images all the windows in one run. Until the next, separation() reads each by its index.
    void separate(const std::vector<Window>& windows, double dpi_across, double dpi_down);
    Separation separation(std::size_t index) const;
    /// Of the trimmed page, whether or not it shows. It is listed while other work goes on.
    std::future<std::vector<TextLine>> text();

private:
    void aim(QPDFObjectHandle page, const Window& window);
    std::string pages_for(const std::vector<Window>& windows);
    std::vector<std::string> resolution(double dpi_across, double dpi_down) const;
    void image(const std::vector<Window>& windows, double dpi_across, double dpi_down,
               std::vector<std::string> arguments);
    Raster read(const std::string& file) const;

    Ghostscript& ghostscript_;
    PageFrame frame_;
    std::string name_;
    Extract extract_;
    QPDFObjectHandle page_;
    std::vector<QPDFObjectHandle> contents_;
};

}  // namespace barline::detail::inline preflight
