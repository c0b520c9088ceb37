#include "preflight/inspecting/page_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace barline::detail::inline preflight {
namespace {

/// A large page is searched in tiles, each with a border that holds any symbol whose middle is inside.
constexpr double tile_mm = 720;
constexpr double tile_border_mm = 100;

/// In degrees, for each turn of the page. The first may leave a little, since few rows cross a steep symbol.
constexpr std::array slants_worth_a_turn{harmless_slant, 0.2};

Box in_millimetres(const Box& pixels, const Box& origin) {
    return {origin.left + pixels.left * overview_pixel_mm, origin.top + pixels.top * overview_pixel_mm,
            origin.left + pixels.right * overview_pixel_mm, origin.top + pixels.bottom * overview_pixel_mm};
}

/// Neighbouring tiles see the same symbol, and one may see only a part of its height.
void add_find(std::vector<Find>& finds, const Find& find) {
    const auto known = std::find_if(finds.begin(), finds.end(),
                                    [&](const Find& other) { return other.site.is_same_symbol(find.site); });
    if (known == finds.end()) {
        finds.push_back(find);
    } else if (find.site.bars.height() > known->site.bars.height()) {
        *known = find;
    }
}

/// Finds a slanted symbol again on the page turned back, where its figures are true.
Find straightened_find(PageRip& rip, Find find) {
    const Box bars = find.site.bars_as_shown();
    const Point pivot{bars.middle_x(), bars.middle_y()};
    for (const double least_slant : slants_worth_a_turn) {
        if (std::abs(find.sighting.slant) <= least_slant) {
            break;
        }
        const Box around = Box{pivot.x, pivot.y, pivot.x, pivot.y}.grown(find.site.bars.width());
        for (const Find& again :
             search_window(rip, {around, Rotation::none, find.site.slant + find.sighting.slant, pivot})
                 .symbols) {
            if (again.site.is_same_symbol(find.site)) {
                find = again;
                break;
            }
        }
    }
    return find;
}

}  // namespace

bool Finds::has(const Site& site) const {
    return std::any_of(symbols.begin(), symbols.end(),
                       [&](const Find& find) { return find.site.is_same_symbol(site); });
}

Finds search_window(PageRip& rip, const Window& window) {
    const Box page = rip.frame().trim();
    Finds finds{.picture = rip.overview(window, overview_dpi)};
    const Search search = find_symbols(*finds.picture);
    for (const Sighting& sighting : search.symbols) {
        const auto upright = [&](const Box& box) {
            return turned(box, opposite(sighting.rotation), page.right, page.bottom);
        };
        const Box origin = upright(window.box);
        finds.symbols.push_back({{sighting.seed.gtin, sighting.rotation, upright(page),
                                  in_millimetres(sighting.bars, origin), window.slant, window.pivot},
                                 sighting,
                                 in_millimetres(surroundings(sighting), origin),
                                 std::make_shared<Closeups>(closeups_of(*finds.picture, sighting)),
                                 std::make_shared<Vicinity>(vicinity_of(
                                     *finds.picture, sighting, in_millimetres(sighting.bars, origin)))});
    }
    for (const Box& remains : search.remains) {
        finds.remains.push_back(in_millimetres(remains, window.box));
    }
    return finds;
}

Finds search_part(PageRip& rip, const Box& part) {
    constexpr double vicinity_mm = 35;
    const Box page = rip.frame().trim();
    // On the pixels of the whole page's picture, which count from its bottom left corner.
    const auto on_pixel = [](double mm) { return std::round(mm / overview_pixel_mm) * overview_pixel_mm; };
    const Box around = part.grown(vicinity_mm).within(page);
    const Box window{on_pixel(around.left), page.bottom - on_pixel(page.bottom - around.top),
                     on_pixel(around.right), page.bottom - on_pixel(page.bottom - around.bottom)};
    Finds finds = search_window(rip, {window});
    finds.picture.reset();
    std::erase_if(finds.remains, [&](const Box& box) { return !box.overlaps(part.grown(vicinity_mm / 2)); });
    return finds;
}

Finds search_page(PageRip& rip) {
    const Box page = rip.frame().trim();
    const auto tiles = [](double side) { return static_cast<int>(std::ceil(side / tile_mm)); };
    const double width = page.right / tiles(page.right);
    const double height = page.bottom / tiles(page.bottom);
    Finds finds;
    for (int row = 0; row < tiles(page.bottom); ++row) {
        for (int column = 0; column < tiles(page.right); ++column) {
            const Box core{column * width, row * height, (column + 1) * width, (row + 1) * height};
            Finds in_tile = search_window(rip, {core.grown(tile_border_mm).within(page)});
            for (const Find& find : in_tile.symbols) {
                add_find(finds.symbols, straightened_find(rip, find));
            }
            std::copy_if(in_tile.remains.begin(), in_tile.remains.end(), std::back_inserter(finds.remains),
                         [&](const Box& box) { return core.contains(box.middle_x(), box.middle_y()); });
            if (tiles(page.right) * tiles(page.bottom) == 1) {
                finds.picture = std::move(in_tile.picture);
            }
        }
    }
    return finds;
}

}  // namespace barline::detail::inline preflight
