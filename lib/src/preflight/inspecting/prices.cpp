#include "preflight/inspecting/prices.hpp"

#include "preflight/inspecting/page_search.hpp"
#include "preflight/reading/live_text.hpp"
#include "support/text.hpp"

namespace barline::detail::inline preflight {

std::vector<PrintedPrice> prices_beside(const Site& site, const Measurement& measured,
                                        const std::vector<TextLine>& text, const Vicinity& vicinity) {
    constexpr double reach_mm = 15;
    constexpr std::size_t longest_line = 200;  // bytes: a longer one is the blurb
    const auto upright = [&](Point point) {
        const Box box = site.upright({point.x, point.y, point.x, point.y});
        return Point{box.left, box.top};
    };
    std::vector<PrintedPrice> prices;
    for (TextLine line : text) {
        line.from = upright(line.from);
        line.to = upright(line.to);
        if (line.text.size() > longest_line || !(line.height > 0) ||
            !line.box().overlaps(all_bars(site, measured).grown(reach_mm - line.height))) {
            continue;
        }
        const PricedLine priced = prices_on(line.text);
        for (const Price& price : priced.prices) {
            PrintedPrice each{price, std::any_of(priced.rest.begin(), priced.rest.end(), is_ascii_letter)};
            if (shows(vicinity.pixels, {vicinity.extent.left, vicinity.extent.top}, overview_pixel_mm, line,
                      digits_in(each.price.printed))) {
                each.line = Box{line.from.x, line.from.y - line.height, line.from.x, line.from.y}.joined(
                    {line.to.x, line.to.y, line.to.x, line.to.y});
                prices.push_back(each);
            }
        }
    }
    return prices;
}

}  // namespace barline::detail::inline preflight
