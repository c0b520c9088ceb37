// Stands in for lib/src/raster and lib/src/font in the command's own copy of the core.
#include "front/modules.hpp"
#include "support/refusal.hpp"
#include "vector/formats.hpp"

namespace barline {
namespace {

const cli::Imaging& imaging() {
    static const cli::Imaging& loaded = cli::load_module("raster", "A PNG, a TIFF or a font").imaging;
    return loaded;
}

}  // namespace

std::string detail::to_png(const Artwork& artwork) {
    return imaging().render(artwork, Format::png).value().bytes;
}

std::string detail::to_tiff(const Artwork& artwork) {
    return imaging().render(artwork, Format::tiff).value().bytes;
}

Result<Font> Font::load(const std::filesystem::path& file) {
    return detail::as_result([&] { return imaging().load_font(file).value(); });
}

}  // namespace barline
