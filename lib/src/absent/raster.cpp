// Stands in for lib/src/raster in a build without Cairo, libpng and libtiff.
#include <barline/render.hpp>

#include "support/refusal.hpp"
#include "vector/formats.hpp"

namespace barline {
namespace detail::inline raster {
namespace {

[[noreturn]] void refuse_raster(std::string_view format) {
    refuse(
        Code::unavailable,
        "This build of Barline cannot write {}. Choose PDF, SVG or EPS, which are better for the press too.",
        format);
}

}  // namespace

std::string to_png(const Artwork& /*artwork*/) {
    refuse_raster("PNG");
}

std::string to_tiff(const Artwork& /*artwork*/) {
    refuse_raster("TIFF");
}

}  // namespace detail::inline raster

Result<> paint(const Artwork& /*artwork*/, _cairo* /*context*/) {
    return Diagnostic{Code::unavailable,
                      "This build of Barline has no Cairo. Fill the artwork's bars and outlines yourself."};
}

}  // namespace barline
