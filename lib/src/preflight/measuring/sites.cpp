#include "preflight/measuring/sites.hpp"

#include <algorithm>
#include <cmath>

#include "symbology/ean.hpp"

namespace barline::detail::inline preflight {
namespace {

/// A large page is searched in tiles, each with a border that holds any symbol whose middle is inside.
constexpr double tile_mm = 720;
constexpr double tile_border_mm = 100;

Box in_millimetres(const Box& pixels, const Box& origin) {
    return {origin.left + pixels.left * overview_pixel_mm, origin.top + pixels.top * overview_pixel_mm,
            origin.left + pixels.right * overview_pixel_mm, origin.top + pixels.bottom * overview_pixel_mm};
}

/// Neighbouring tiles see the same symbol, and one may see only a part of its height.
void add_site(std::vector<Site>& sites, const Site& site) {
    const auto known = std::find_if(sites.begin(), sites.end(),
                                    [&](const Site& other) { return other.is_same_symbol(site); });
    if (known == sites.end()) {
        sites.push_back(site);
    } else if (site.bars.height() > known->bars.height()) {
        *known = site;
    }
}

/// Finds a slanted symbol again on the page turned back, where its figures are true.
Site straightened_site(PageRip& rip, Site site) {
    // The first turn may leave a little, since few rows cross a steep symbol.
    for (int turns = 0; turns < 2 && std::abs(site.location.slant) > (turns == 0 ? harmless_slant : 0.2);
         ++turns) {
        const Box bars = site.as_shown(site.bars);
        const Point pivot = turns == 0 ? Point{bars.middle_x(), bars.middle_y()} : site.pivot;
        const Box around = Box{pivot.x, pivot.y, pivot.x, pivot.y}.grown(site.bars.width());
        for (const Site& again :
             find_sites(rip, {around, Rotation::none, site.slant + site.location.slant, pivot}).symbols) {
            if (again.is_same_symbol(site)) {
                site = again;
                break;
            }
        }
    }
    return site;
}

}  // namespace

double Site::module() const {
    return bars.width() / ean::symbol_width;
}

bool Site::is_same_symbol(const Site& other) const {
    return location.sighting.gtin == other.location.sighting.gtin &&
           as_shown(bars).overlaps(other.as_shown(other.bars));
}

Sites find_sites(PageRip& rip, const Window& window) {
    const Box page{0, 0, rip.frame().width_mm, rip.frame().height_mm};
    Sites sites{.picture = rip.overview(window, overview_dpi)};
    const Search search = find_symbols(*sites.picture);
    for (const Location& location : search.symbols) {
        const auto upright = [&](const Box& box) {
            return turned(box, opposite(location.rotation), page.right, page.bottom);
        };
        const Box origin = upright(window.box);
        sites.symbols.push_back({location, upright(page), in_millimetres(location.bars, origin),
                                 in_millimetres(surroundings(location), origin), window.slant, window.pivot,
                                 std::make_shared<Closeups>(closeups_of(*sites.picture, location))});
    }
    for (const Box& remains : search.remains) {
        sites.remains.push_back(in_millimetres(remains, window.box));
    }
    return sites;
}

Sites find_sites(PageRip& rip) {
    const Box page{0, 0, rip.frame().width_mm, rip.frame().height_mm};
    const auto tiles = [](double side) { return static_cast<int>(std::ceil(side / tile_mm)); };
    const double width = page.right / tiles(page.right);
    const double height = page.bottom / tiles(page.bottom);
    Sites sites;
    for (int row = 0; row < tiles(page.bottom); ++row) {
        for (int column = 0; column < tiles(page.right); ++column) {
            const Box core{column * width, row * height, (column + 1) * width, (row + 1) * height};
            Sites found = find_sites(rip, {core.grown(tile_border_mm).within(page)});
            for (const Site& site : found.symbols) {
                add_site(sites.symbols, straightened_site(rip, site));
            }
            std::copy_if(found.remains.begin(), found.remains.end(), std::back_inserter(sites.remains),
                         [&](const Box& box) { return core.contains(box.middle_x(), box.middle_y()); });
            if (tiles(page.right) * tiles(page.bottom) == 1) {
                sites.picture = std::move(found.picture);
            }
        }
    }
    return sites;
}

}  // namespace barline::detail::inline preflight
