#include "preflight/measuring/page_symbols.hpp"

#include <algorithm>
#include <cmath>

#include "preflight/imaging/pdf_images.hpp"
#include "symbology/ean.hpp"

namespace barline::detail {
namespace {

/// For a symbol up to 120 %. A larger one gets as many pixels, not more.
constexpr double fine_pixel_mm = 0.002;
constexpr double fine_row_mm = 0.1;

Rect share_of(const Box& box, double width, double height) {
    return {box.left / width, box.top / height, box.width() / width, box.height() / height};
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

bool has_site(const std::vector<Site>& sites, const Site& site) {
    return std::any_of(sites.begin(), sites.end(),
                       [&](const Site& other) { return other.is_same_symbol(site); });
}

/// How far the bars, and so many modules below them, reach past the trim.
double overhang(const Site& site, double modules_below) {
    const Box& bars = site.bars;
    return std::max({-bars.left, -bars.top, bars.right - site.page.right,
                     bars.bottom + modules_below * site.module() - site.page.bottom});
}

class PageMeasurer {
public:
    PageMeasurer(const OpenPdf& pdf, const QPDFObjectHandle& page, const std::string& name,
                 const SymbolSink& take)
        : pdf_(pdf), page_(page), name_(name), frame_(frame_of(page, name)), take_(take) {}

    PageFacts run() {
        PageRip printed = rip_of(View::printed);
        Sites sites = find_sites(printed);
        const std::set<std::string>& finishing = printed.extract().finishing();
        PageFacts facts{{finishing.begin(), finishing.end()}};
        explain_remains(printed, sites, facts);
        std::vector<Site> unannotated = sites.symbols;
        if (printed.extract().has_annotations() && !sites.symbols.empty()) {
            PageRip bare = rip_of(View::unannotated);
            unannotated = find_sites(bare).symbols;
        }
        for (const Site& site : sites.symbols) {
            measure_site(printed, site,
                         {.annotation = overhang(site, 0) < 0 && !has_site(unannotated, site)});
        }
        if (printed.extract().hides_content()) {
            PageRip everything = rip_of(View::everything);
            for (const Site& site : find_sites(everything).symbols) {
                if (!has_site(sites.symbols, site)) {
                    measure_site(everything, site, {.hidden = true});
                }
            }
        }
        if (!sites.symbols.empty()) {
            facts.ismns_in_text = ismns_in_text(printed, sites.symbols);
        }
        return facts;
    }

private:
    PageRip rip_of(View view) const { return {pdf_.ghostscript, pdf_.document, page_, frame_, name_, view}; }

    /// The end of a barcode may belong to one that goes on past the trim. That is the cover's own, and cut,
    /// unless a whole one stands beside it.
    static void explain_remains(PageRip& rip, Sites& sites, PageFacts& facts) {
        constexpr double widest_symbol_mm = ean::symbol_width * ean::max_module_mm + 5;
        constexpr std::size_t most_looks = 8;
        const bool has_whole_symbol = !sites.symbols.empty();
        for (std::size_t index = 0; index < std::min(sites.remains.size(), most_looks); ++index) {
            const Box& remains = sites.remains[index];
            const std::vector<Site> around = find_sites(rip, {remains.grown(widest_symbol_mm)}).symbols;
            const auto owner = std::find_if(around.begin(), around.end(), [&](const Site& site) {
                return site.as_shown(site.bars).overlaps(remains);
            });
            if (owner == around.end() || has_whole_symbol) {
                facts.remains.push_back(owner == around.end() ? std::nullopt
                                                              : std::optional(owner->location.sighting.gtin));
            } else if (!has_site(sites.symbols, *owner)) {
                sites.symbols.push_back(*owner);
            }
        }
    }

    /// Within the trim, cut bars look like short ones, so this looks past it.
    static bool is_cut(PageRip& rip, const Site& site, const Measurement& measurement) {
        constexpr double tolerance_mm = 0.2;
        const bool has_digits = measurement.guard_modules > 1 && measurement.symbol.trim_distance_mm;
        if (overhang(site, has_digits ? ean::digit_height : 0) > tolerance_mm) {
            return true;
        }
        if (overhang(site, 1) < -tolerance_mm || site.slant != 0) {
            return false;
        }
        const std::vector<Site> beyond =
            find_sites(rip, {site.as_shown(site.bars).grown(ean::left_quiet_zone * site.module())}).symbols;
        return std::any_of(beyond.begin(), beyond.end(), [&](const Site& whole) {
            return whole.is_same_symbol(site) &&
                   overhang(whole, whole.location.has_foot ? ean::guard_extension : 0) > tolerance_mm;
        });
    }

    void measure_site(PageRip& rip, const Site& site, Circumstances circumstances) {
        const double coarseness = std::max(1.0, site.module() / (1.2 * ean::nominal_module_mm));
        const double pixel = fine_pixel_mm * coarseness;
        const double row = fine_row_mm * coarseness;
        const Location& location = site.location;
        const Box window =
            site.slant != 0 ? site.surroundings : site.surroundings.within(site.page).joined(site.bars);
        const Separation separation =
            rip.separate(site.window(window), mm_per_inch / pixel, mm_per_inch / row);
        const double line_mm =
            site.bars.top + (location.sighting.y + 0.5 - location.bars.top) * overview_pixel_mm;
        Patch patch{{location.sighting.gtin,
                     {(site.bars.left - window.left) / pixel, site.module() / pixel},
                     static_cast<int>((line_mm - window.top) / row),
                     row / pixel,
                     location.sighting.widest_gap_modules},
                    separation.composite.planes(),
                    {},
                    pixel};
        for (const auto& [name, plate] : separation.plates) {
            patch.plates.push_back({name, plate.planes().front()});
        }
        Measurement measurement = measure(patch);
        Symbol& symbol = measurement.symbol;
        symbol.rotation = location.rotation;
        symbol.slant_degrees = site.slant;
        symbol.frame = share_of(site.as_shown(site.bars), frame_.width_mm, frame_.height_mm);
        symbol.trim_distance_mm = trim_distance(site, symbol);
        symbol.dpi = image_resolution(rip, site);
        measurement.pixels = symbol.dpi.has_value();
        circumstances.cut = is_cut(rip, site, measurement);
        circumstances.text = text_at(rip, site, !symbol.addon.empty());
        take_(std::move(measurement), circumstances, patch);
    }

    /// Empty unless the bars are an image, and not merely drawn over one.
    std::optional<double> image_resolution(PageRip& rip, const Site& site) {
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
             find_symbols(rip.overview(site.window(site.surroundings), overview_dpi, "IMAGE")).symbols) {
            if (drawn.sighting.gtin == site.location.sighting.gtin) {
                return std::nullopt;
            }
        }
        return mm_per_inch * (is_sideways(site.location.rotation)
                                  ? topmost->pixels_along(matrix.c, matrix.d)
                                  : topmost->pixels_along(matrix.a, matrix.b));
    }

    const OpenPdf& pdf_;
    QPDFObjectHandle page_;
    const std::string& name_;
    PageFrame frame_;
    const SymbolSink& take_;
    std::optional<std::vector<PaintedImage>> images_;
};

/// `location` is in `pixels`, which are the image's or a straightened part of it.
void measure_location(const Raster& pixels, const Location& location, Rect frame, double slant,
                      const SymbolSink& take) {
    const Patch patch = patch_of(pixels, location);
    Measurement measurement = measure(patch);
    measurement.pixels = true;
    measurement.symbol.rotation = location.rotation;
    measurement.symbol.slant_degrees = slant;
    measurement.symbol.frame = frame;
    if (patch.mm_per_pixel) {
        measurement.symbol.dpi = mm_per_inch / *patch.mm_per_pixel;
    }
    take(std::move(measurement), {}, patch);
}

/// False if the symbol is not found again.
bool measure_slanted(const Raster& image, const Location& location, Rect frame, const SymbolSink& take) {
    const Box& shown = location.bars_as_shown;
    const auto side = static_cast<int>(3 * location.bars.width());
    const Raster straight = straightened(image, shown.middle_x(), shown.middle_y(), side, location.slant);
    for (const Location& again : find_symbols(straight).symbols) {
        if (again.sighting.gtin == location.sighting.gtin &&
            again.bars_as_shown.contains(side / 2.0, side / 2.0)) {
            measure_location(straight, again, frame, location.slant + again.slant, take);
            return true;
        }
    }
    return false;
}

}  // namespace

PageFacts measure_image(const Raster& image, const SymbolSink& take) {
    const Search search = find_symbols(image);
    for (const Location& location : search.symbols) {
        const Rect frame = share_of(location.bars_as_shown, image.width, image.height);
        const double slant = std::abs(location.slant) > harmless_slant ? location.slant : 0;
        if (slant == 0 || !measure_slanted(image, location, frame, take)) {
            measure_location(image, location, frame, slant, take);
        }
    }
    return {.remains = std::vector<std::optional<Gtin13>>(search.remains.size())};
}

PageFacts measure_page(const OpenPdf& pdf, const QPDFObjectHandle& page, const std::string& name,
                       const SymbolSink& take) {
    return PageMeasurer(pdf, page, name, take).run();
}

}  // namespace barline::detail
