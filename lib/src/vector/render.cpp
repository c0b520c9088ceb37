#include <barline/barline.hpp>

#include <array>
#include <cmath>

#include "support/refusal.hpp"
#include "vector/formats.hpp"

namespace barline {

using namespace detail;

namespace {

struct Traits {
    const char* name;
    const char* extension;
    std::string (*write)(const Artwork&);
    bool raster;
    bool has_inks;
};

// In the order of the enumeration.
constexpr std::array<Traits, 6> formats{{{"pdf", "pdf", to_pdf, false, true},
                                         {"svg", "svg", to_svg, false, false},
                                         {"eps", "eps", to_eps, false, true},
                                         {"png", "png", to_png, true, false},
                                         {"tiff", "tiff", to_tiff, true, false},
                                         {"geometry", "json", to_geometry, false, true}}};

const Traits& traits(Format format) {
    return formats.at(static_cast<std::size_t>(format));
}

void warn_of_what_is_lost(const Artwork& artwork, Format format, std::vector<Diagnostic>& warnings) {
    if (traits(format).has_inks) {
        return;
    }
    const auto warn = [&](std::string_view lost, std::string_view instead) {
        warnings.push_back(diagnostic(
            Code::approximated, "The {} format cannot express {}, so {}. For the press, use PDF or EPS.",
            name(format), lost, instead));
    };
    for (const Ink& ink : {artwork.ink, artwork.background.value_or(Ink::white())}) {
        if (ink.model() != Ink::Model::rgb && ink != Ink::black() && ink != Ink::white()) {
            warn(shown(ink.to_string()), "the nearest RGB stands for it");
        }
    }
    if (artwork.overprint) {
        warn("overprinting", "the ink knocks out");
    }
    if (format == Format::tiff && !artwork.background && !artwork.bars.empty()) {
        warn("a missing background", "it is white");
    }
}

}  // namespace

std::pair<int, int> detail::dots_of(const Artwork& artwork) {
    if (!artwork.figures.dpi) {
        refuse(Code::usage, "PNG and TIFF need artwork that is fitted to whole dots. Lay it out with a dpi.");
    }
    const double dots_per_mm = *artwork.figures.dpi / mm_per_inch;
    const double width = std::round(artwork.width_mm * dots_per_mm);
    const double height = std::round(artwork.height_mm * dots_per_mm);
    if (!(width >= 1 && height >= 1 && width <= limits::raster_side_dots &&
          height <= limits::raster_side_dots)) {
        refuse({Code::limit, "dpi"},
               "An image of {} by {} dots is past the limit of {} a side. Lower --dpi, --size or --margin, "
               "or use PDF.",
               width, height, limits::raster_side_dots);
    }
    return {static_cast<int>(width), static_cast<int>(height)};
}

const char* version() {
    return BARLINE_VERSION;
}

const char* name(Format format) {
    return traits(format).name;
}

const char* extension(Format format) {
    return traits(format).extension;
}

Result<Format> format_named(std::string_view text) {
    const std::string lower = ascii_lower(trimmed(text));
    for (std::size_t i = 0; i < formats.size(); ++i) {
        if (lower == formats[i].name || lower == formats[i].extension) {
            return static_cast<Format>(i);
        }
    }
    if (lower == "tif") {
        return Format::tiff;
    }
    return diagnostic(Code::usage, "\"{}\" is not a format. Give pdf, svg, eps, png, tiff or geometry.",
                      shown(text));
}

Result<Format> format_of(const std::filesystem::path& file) {
    const std::string ending = file.extension().string();
    if (Result<Format> format = format_named(ending.empty() ? ending : ending.substr(1))) {
        return format;
    }
    return diagnostic(
        Code::usage,
        "The name {} gives no format that Barline writes. End it in .pdf, .svg, .eps, .png or .tif.",
        shown(file.string()));
}

Result<Rendering> render(const Artwork& artwork, Format format) {
    return as_result([&] {
        Rendering rendering{traits(format).write(artwork), artwork.width_mm, artwork.height_mm,
                            artwork.figures, artwork.warnings};
        warn_of_what_is_lost(artwork, format, rendering.warnings);
        return rendering;
    });
}

Result<Rendering> render(const Number& number, Format format, const Options& options) {
    return as_result([&] {
        std::optional<Options> fitted;
        if (traits(format).raster && !options.dpi) {
            fitted.emplace(options).dpi = default_raster_dpi;
        }
        return render(lay_out(number, fitted ? *fitted : options).value(), format).value();
    });
}

}  // namespace barline
