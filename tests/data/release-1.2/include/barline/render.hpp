#pragma once

#include <barline/artwork.hpp>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

struct _cairo;  // NOLINT(*-reserved-identifier): cairo_t, without Cairo's header

namespace barline {

/// `geometry` is the Artwork itself as JSON.
enum class Format { pdf, svg, eps, png, tiff, geometry };

/// "pdf", "svg", "eps", "png", "tiff" or "geometry". Never null.
BARLINE_API const char* name(Format format);
/// "pdf", "svg", "eps", "png", "tiff" or "json". Never null.
BARLINE_API const char* extension(Format format);
/// Takes a name or an extension, in either case; "tif" too.
BARLINE_API Result<Format> format_named(std::string_view text);
BARLINE_API Result<Format> format_of(const std::filesystem::path& file);

/// A file in memory, and what to tell the operator about it.
struct Rendering {
    std::string bytes{};
    double width_mm = 0;
    double height_mm = 0;
    Figures figures{};
    std::vector<Diagnostic> warnings{};  ///< the layout's, then the format's
};

/// Lays out and renders. PNG and TIFF are fitted to 1200 dpi unless the options give a resolution.
BARLINE_API Result<Rendering> render(const Number& number, Format format, const Options& options = {});
/// PNG and TIFF need artwork that was laid out with a resolution.
BARLINE_API Result<Rendering> render(const Artwork& artwork, Format format);

/// Paints in RGB, one user unit to the millimetre, with the top left corner at the user-space origin.
/// The context's state and current path are left as they were.
BARLINE_API Result<> paint(const Artwork& artwork, _cairo* context);

}  // namespace barline
