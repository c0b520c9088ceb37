#include "preflight/measuring/page_symbols.hpp"

#include <algorithm>
#include <cmath>

#include "preflight/imaging/pdf_images.hpp"
#include "symbology/ean.hpp"

namespace barline::detail {
namespace {

constexpr double overview_dpi = 300;
constexpr double overview_pixel_mm = mm_per_inch / overview_dpi;
/// A large page is searched in tiles, each with a border that holds any symbol whose middle is inside.
constexpr double tile_mm = 500;
constexpr double tile_border_mm = 100;
/// For a symbol up to 120 %. A larger one gets as many pixels, not more.
constexpr double fine_pixel_mm = 0.002;
constexpr double fine_row_mm = 0.1;

Box scaled(const Box& box, double factor, double left = 0, double top = 0) {
    return {left + box.left * factor, top + box.top * factor, left + box.right * factor,
            top + box.bottom * factor};
}

Rect share_of(const Box& box, double width, double height) {
    return {box.left / width, box.top / height, box.width() / width, box.height() / height};
}

/// A symbol in millimetres, on the page turned so that the symbol stands upright.
struct Site {
    Location location;  ///< in the overview's pixels
    Box page;
    Box bars;
    Box window;

    Box as_shown(const Box& box) const { return turned(box, location.rotation, page.right, page.bottom); }
    double module() const { return bars.width() / ean::symbol_width; }
};

Site site_of(const Location& location, const Box& tile, const Box& page) {
    const auto upright = [&](const Box& box) {
        return turned(box, opposite(location.rotation), page.right, page.bottom);
    };
    const Box origin = upright(tile);
    return {location, upright(page), scaled(location.bars, overview_pixel_mm, origin.left, origin.top),
            scaled(surroundings(location), overview_pixel_mm, origin.left, origin.top).within(upright(page))};
}

/// From the symbol with its quiet zones and digits. Empty where the page is no more than the artwork.
std::optional<double> trim_distance(const Site& site, const Symbol& symbol) {
    constexpr double least_design_mm = 25.4;
    const double after = symbol.addon.empty()
                             ? ean::right_quiet_zone
                             : symbol.quiet_right + ean::addon_width(static_cast<int>(symbol.addon.size())) +
                                   ean::addon_quiet_zone;
    const Box whole{site.bars.left - ean::left_quiet_zone * site.module(), site.bars.top,
                    site.bars.right + after * site.module(),
                    site.bars.bottom + (1 + ean::digit_height) * site.module()};
    if (site.page.right < whole.width() + least_design_mm ||
        site.page.bottom < whole.height() + least_design_mm) {
        return std::nullopt;
    }
    return std::max(0.0, std::min({whole.left, whole.top, site.page.right - whole.right,
                                   site.page.bottom - whole.bottom}));
}

class PageMeasurer {
public:
    PageMeasurer(Ghostscript& ghostscript, QPDF& document, const QPDFObjectHandle& page,
                 const std::string& name)
        : page_(page), frame_(frame_of(page, name)), rip_(ghostscript, document, page, frame_, name) {}

    std::vector<Site> find_sites() {
        const Box page{0, 0, frame_.width_mm, frame_.height_mm};
        const auto tiles = [](double side) { return static_cast<int>(std::ceil(side / tile_mm)); };
        const double width = page.right / tiles(page.right);
        const double height = page.bottom / tiles(page.bottom);
        std::vector<Site> sites;
        for (int row = 0; row < tiles(page.bottom); ++row) {
            for (int column = 0; column < tiles(page.right); ++column) {
                const Box tile =
                    Box{column * width - tile_border_mm, row * height - tile_border_mm,
                        (column + 1) * width + tile_border_mm, (row + 1) * height + tile_border_mm}
                        .within(page);
                for (const Location& location : find_symbols(rip_.overview(tile, overview_dpi))) {
                    add_site(sites, site_of(location, tile, page));
                }
            }
        }
        return sites;
    }

    void measure_site(const Site& site, const SymbolSink& take) {
        const double coarseness = std::max(1.0, site.module() / (1.2 * ean::nominal_module_mm));
        const double pixel = fine_pixel_mm * coarseness;
        const double row = fine_row_mm * coarseness;
        const Location& location = site.location;
        const Separation separation = rip_.separate(site.as_shown(site.window), location.rotation,
                                                    mm_per_inch / pixel, mm_per_inch / row);
        const double line_mm =
            site.bars.top + (location.sighting.y + 0.5 - location.bars.top) * overview_pixel_mm;
        Patch patch{{location.sighting.gtin,
                     {(site.bars.left - site.window.left) / pixel, site.module() / pixel},
                     static_cast<int>((line_mm - site.window.top) / row),
                     row / pixel},
                    separation.composite.planes(),
                    {},
                    pixel};
        for (const auto& [name, plate] : separation.plates) {
            patch.plates.push_back({name, plate.planes().front()});
        }
        Measurement measurement = measure(patch);
        measurement.symbol.rotation = location.rotation;
        measurement.symbol.frame = share_of(site.as_shown(site.bars), frame_.width_mm, frame_.height_mm);
        measurement.symbol.trim_distance_mm = trim_distance(site, measurement.symbol);
        measurement.symbol.dpi = image_resolution(site);
        take(std::move(measurement), patch);
    }

private:
    /// Neighbouring tiles see the same symbol, and one may see only a part of its height.
    static void add_site(std::vector<Site>& sites, const Site& site) {
        const Box box = site.as_shown(site.bars);
        for (Site& known : sites) {
            const Box shared = box.within(known.as_shown(known.bars));
            if (shared.width() > 0 && shared.height() > 0 &&
                known.location.sighting.gtin == site.location.sighting.gtin) {
                known = site.bars.height() > known.bars.height() ? site : known;
                return;
            }
        }
        sites.push_back(site);
    }

    /// Empty unless the bars are an image, and not merely drawn over one.
    std::optional<double> image_resolution(const Site& site) {
        if (!images_) {
            images_ = painted_images(page_);
        }
        const Box bars = site.as_shown(site.bars);
        const QPDFMatrix& matrix = frame_.to_user_space;
        double x = 0;
        double y = 0;
        matrix.transform((bars.left + bars.right) / 2, frame_.height_mm - (bars.top + bars.bottom) / 2, x, y);
        const auto topmost = std::find_if(images_->rbegin(), images_->rend(),
                                          [&](const PaintedImage& image) { return image.covers(x, y); });
        if (topmost == images_->rend()) {
            return std::nullopt;
        }
        for (const Location& drawn :
             find_symbols(rip_.overview(site.as_shown(site.window), overview_dpi, false))) {
            if (drawn.sighting.gtin == site.location.sighting.gtin) {
                return std::nullopt;
            }
        }
        return mm_per_inch * (is_sideways(site.location.rotation)
                                  ? topmost->pixels_along(matrix.c, matrix.d)
                                  : topmost->pixels_along(matrix.a, matrix.b));
    }

    QPDFObjectHandle page_;
    PageFrame frame_;
    PageRip rip_;
    std::optional<std::vector<PaintedImage>> images_;
};

}  // namespace

void measure_image(const Raster& image, const SymbolSink& take) {
    for (const Location& location : find_symbols(image)) {
        const Patch patch = patch_of(image, location);
        Measurement measurement = measure(patch);
        measurement.symbol.rotation = location.rotation;
        measurement.symbol.frame = share_of(location.bars_as_shown, image.width, image.height);
        if (patch.mm_per_pixel) {
            measurement.symbol.dpi = mm_per_inch / *patch.mm_per_pixel;
        }
        take(std::move(measurement), patch);
    }
}

void measure_page(Ghostscript& ghostscript, QPDF& document, const QPDFObjectHandle& page,
                  const std::string& name, const SymbolSink& take) {
    PageMeasurer measurer(ghostscript, document, page, name);
    for (const Site& site : measurer.find_sites()) {
        measurer.measure_site(site, take);
    }
}

}  // namespace barline::detail
