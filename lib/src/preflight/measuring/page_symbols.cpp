#include "preflight/measuring/page_symbols.hpp"

#include <algorithm>
#include <cmath>

#include "pdf/trim.hpp"
#include "preflight/measuring/bar_paint.hpp"
#include "preflight/measuring/live_text.hpp"
#include "symbology/ean.hpp"

namespace barline::detail::inline preflight {
namespace {

/// For a symbol up to 120 %. A larger one gets as many pixels, not more.
constexpr double fine_pixel_mm = 0.002;
constexpr double fine_row_mm = 0.1;
constexpr double cut_tolerance_mm = 0.2;

double coarseness_for(const Site& site) {
    constexpr double steps = 4;
    return std::max(1.0, std::ceil(site.module() / (1.21 * ean::nominal_module_mm) * steps) / steps);
}

Box fine_window(const Site& site) {
    return site.slant != 0 ? site.surroundings : site.surroundings.within(site.page).joined(site.bars);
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
        : pdf_(pdf),
          page_(page),
          name_(name),
          drawing_(drawing_of(page)),
          frame_(trimmed_frame(page, name, drawing_, pdf.ghostscript.options().trim)),
          take_(take) {}

    PageFacts run() {
        PageRip printed = rip_of(View::printed);
        Sites sites = find_sites(printed);
        const std::set<std::string>& finishing = printed.extract().finishing();
        PageFacts facts{{finishing.begin(), finishing.end()}};
        facts.undefined = {drawing_.undefined.begin(), drawing_.undefined.end()};
        explain_remains(printed, sites, facts);
        if (drawing_.has_text && !sites.symbols.empty()) {
            listing_ = printed.text();
        }
        std::vector<Site> unannotated = sites.symbols;
        if (printed.extract().has_annotations() && !sites.symbols.empty()) {
            PageRip bare = rip_of(View::unannotated);
            unannotated = find_sites(bare).symbols;
        }
        measure_sites(printed, sites.symbols, [&](const Site& site) {
            return Circumstances{.annotation = overhang(site, 0) < 0 && !has_site(unannotated, site)};
        });
        if (printed.extract().hides_content()) {
            PageRip everything = rip_of(View::everything);
            std::vector<Site> hidden = find_sites(everything).symbols;
            std::erase_if(hidden, [&](const Site& site) { return has_site(sites.symbols, site); });
            measure_sites(everything, hidden, [](const Site&) { return Circumstances{.hidden = true}; });
        }
        facts.ismns_in_text = ismns_in_text(printed, sites);
        return facts;
    }

private:
    PageRip rip_of(View view) const { return {pdf_.ghostscript, pdf_.document, page_, frame_, name_, view}; }

    const std::vector<TextLine>& text() {
        if (listing_.valid()) {
            text_ = listing_.get();
        }
        return text_;
    }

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
    static bool goes_past_trim(PageRip& rip, const Site& site) {
        if (overhang(site, 1) < -cut_tolerance_mm || site.slant != 0) {
            return false;
        }
        const std::vector<Site> beyond =
            find_sites(rip, {site.as_shown(site.bars).grown(ean::left_quiet_zone * site.module())}).symbols;
        return std::any_of(beyond.begin(), beyond.end(), [&](const Site& whole) {
            return whole.is_same_symbol(site) &&
                   overhang(whole, whole.location.has_foot ? ean::guard_extension : 0) > cut_tolerance_mm;
        });
    }

    /// A back cover may list hundreds, and two tell as much.
    std::vector<IsmnInText> ismns_in_text(PageRip& rip, const Sites& sites) {
        std::vector<IsmnInText> found;
        std::set<std::string> others;
        for (const Citation& citation : ismns_in(text())) {
            if (is_lettering(citation, sites.symbols)) {
                continue;
            }
            if (std::any_of(sites.symbols.begin(), sites.symbols.end(),
                            [&](const Site& site) { return site.location.sighting.gtin == citation.gtin; })) {
                found.push_back({citation.gtin, citation.qualified});
            } else if (others.size() < 2 && shows(rip, sites, citation)) {
                found.push_back({citation.gtin, citation.qualified});
                others.insert(citation.gtin.to_string());
            }
        }
        return found;
    }

    /// A symbol's own number beside it, or any number there that has been reported as wrong lettering.
    bool is_lettering(const Citation& citation, const std::vector<Site>& symbols) const {
        return std::any_of(symbols.begin(), symbols.end(), [&](const Site& site) {
            return (citation.gtin == site.location.sighting.gtin || has_site(mislettered_, site)) &&
                   citation.line.box().overlaps(site.as_shown(site.bars).grown(
                       (site.slant != 0 ? ean::bar_height : lettering_reach - 10) * site.module()));
        });
    }

    /// Neighbours of a like size share a run of Ghostscript.
    void measure_sites(PageRip& rip, const std::vector<Site>& sites,
                       const std::function<Circumstances(const Site&)>& circumstances_of) {
        constexpr std::size_t most_at_once = 24;
        for (std::size_t first = 0; first < sites.size();) {
            const double coarseness = coarseness_for(sites[first]);
            std::vector<Window> windows;
            for (std::size_t next = first; next < sites.size() && windows.size() < most_at_once &&
                                           coarseness_for(sites[next]) == coarseness;
                 ++next) {
                windows.push_back(sites[next].window(fine_window(sites[next])));
            }
            // Before the separations, which the next run removes.
            std::vector<std::pair<BarPaint, bool>> looks;
            for (const Site& site : std::span(sites).subspan(first, windows.size())) {
                looks.emplace_back(paint_of(site, drawing_, rip), goes_past_trim(rip, site));
            }
            rip.separate(windows, mm_per_inch / (fine_pixel_mm * coarseness),
                         mm_per_inch / (fine_row_mm * coarseness));
            for (std::size_t index = 0; index < windows.size(); ++index, ++first) {
                Circumstances circumstances = circumstances_of(sites[first]);
                circumstances.cut = looks[index].second;
                measure_site(sites[first], rip.separation(index), looks[index].first, circumstances);
            }
        }
    }

    void measure_site(const Site& site, const Separation& separation, const BarPaint& paint,
                      Circumstances circumstances) {
        const double pixel = fine_pixel_mm * coarseness_for(site);
        const double row = fine_row_mm * coarseness_for(site);
        const Location& location = site.location;
        const Box window = fine_window(site);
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
        symbol.trim_from = frame_.source;
        symbol.dpi = paint.dpi;
        measurement.pixels = paint.dpi.has_value();
        measurement.managed_grey = paint.managed_grey;
        measurement.drawn_modules = paint.drawn_height_mm / site.module();
        const bool has_digits = measurement.guard_modules > 1 && symbol.trim_distance_mm;
        circumstances.cut =
            circumstances.cut || overhang(site, has_digits ? ean::digit_height : 0) > cut_tolerance_mm;
        circumstances.lettering = read_lettering(*site.closeups, symbol, numbers_in(text()));
        if (circumstances.lettering.caption.verdict == Reading::differs) {
            mislettered_.push_back(site);
        }
        take_(std::move(measurement), circumstances, patch);
    }

    const OpenPdf& pdf_;
    QPDFObjectHandle page_;
    const std::string& name_;
    Drawing drawing_;
    PageFrame frame_;
    const SymbolSink& take_;
    std::future<std::vector<TextLine>> listing_;
    std::vector<TextLine> text_;
    std::vector<Site> mislettered_;
};

}  // namespace

PageFacts measure_page(const OpenPdf& pdf, const QPDFObjectHandle& page, const std::string& name,
                       const SymbolSink& take) {
    return PageMeasurer(pdf, page, name, take).run();
}

}  // namespace barline::detail::inline preflight
