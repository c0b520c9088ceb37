#include "preflight/inspecting/bar_paint.hpp"

#include <algorithm>

namespace barline::detail::inline preflight {
namespace {

constexpr std::size_t least_bars = 20;  // of 30, since a program may join some into one path
/// In widths of the bars: an image with an add-on and wide margins. A larger one is the cover's own.
constexpr double widest_artwork = 2.5;

/// Those that cross the middle of the bars' height, painted after turn `after`.
std::vector<PaintedRule> rules_at(const Site& site, const Drawing& drawing, const PageFrame& frame,
                                  std::size_t after) {
    const double middle = site.bars.middle_y();
    const Box line = site.as_shown({site.bars.left, middle, site.bars.right, middle + site.module()});
    std::vector<PaintedRule> rules;
    std::copy_if(drawing.rules.begin(), drawing.rules.end(), std::back_inserter(rules),
                 [&](const PaintedRule& rule) {
                     return rule.turn > after && frame.as_shown(rule.box).overlaps(line);
                 });
    return rules;
}

BarPaint paint_of_rules(const std::vector<PaintedRule>& rules, const Site& site, const PageFrame& frame) {
    if (rules.size() < least_bars) {
        return {};
    }
    const PaintedRule& data_bar = rules[rules.size() - least_bars / 2];
    const Box box = frame.as_shown(data_bar.box);
    return {.managed_grey = data_bar.managed_grey,
            .drawn_modules = (is_sideways(site.rotation) ? box.width() : box.height()) / site.module()};
}

bool stays_without_images(const Find& find, PageRip& rip) {
    const Search search = find_symbols(rip.overview(find.window(find.surroundings), overview_dpi, {"IMAGE"}));
    return std::any_of(search.symbols.begin(), search.symbols.end(),
                       [&](const Sighting& drawn) { return drawn.seed.gtin == find.site.gtin; });
}

}  // namespace

BarPaint paint_of(const Find& find, const Drawing& drawing, PageRip& rip) {
    const Site& site = find.site;
    const PageFrame& frame = rip.frame();
    const QPDFMatrix& matrix = frame.to_user_space;
    const Box bars = site.bars_as_shown();
    double x = 0;
    double y = 0;
    matrix.transform(bars.middle_x(), frame.height_mm - bars.middle_y(), x, y);
    const auto image = std::find_if(drawing.images.rbegin(), drawing.images.rend(),
                                    [&](const PaintedImage& each) { return each.covers(x, y); });
    const std::vector<PaintedRule> rules = rules_at(site, drawing, frame, 0);
    if (image == drawing.images.rend() || rules_at(site, drawing, frame, image->turn).size() >= least_bars) {
        return paint_of_rules(rules, site, frame);
    }
    // A large image may be a background under a barcode font, and any image may be a clear one over paths.
    const Box picture = frame.as_shown(image->to_user_space.transformRectangle({0, 0, 1, 1}));
    const bool is_artwork = std::max(picture.width(), picture.height()) < widest_artwork * site.bars.width();
    if ((rules.size() >= least_bars || !(is_artwork || image->turn == drawing.turns)) &&
        stays_without_images(find, rip)) {
        return paint_of_rules(rules, site, frame);
    }
    return {true,
            mm_per_inch * (is_sideways(site.rotation) ? image->pixels_along(matrix.c, matrix.d)
                                                      : image->pixels_along(matrix.a, matrix.b)),
            image->managed_grey, 0, image->device_rgb};
}

}  // namespace barline::detail::inline preflight
