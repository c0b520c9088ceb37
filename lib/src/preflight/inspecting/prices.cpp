#include "preflight/inspecting/prices.hpp"

#include "preflight/inspecting/page_search.hpp"
#include "preflight/reading/live_text.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline preflight {
namespace {

constexpr std::string_view amount_digits = "0123456789";
constexpr std::size_t longest_currency = 7;  // bytes, as "CDN $ " has

struct Found {
    Price price;
    std::size_t begin = 0;
    std::size_t end = 0;
};

/// The amount from `begin` to `end` with the longest currency before it, or else after it.
std::optional<Found> price_at(std::string_view line, std::size_t earliest, std::size_t begin,
                              std::size_t end) {
    const auto attempt = [&](std::size_t from, std::size_t to) -> std::optional<Found> {
        const auto is_in_word = [&](std::size_t at) {
            return at > 0 && at < line.size() && is_ascii_letter(line[at - 1]) && is_ascii_letter(line[at]);
        };
        const std::string_view text = trimmed(line.substr(from, to - from));
        if (is_in_word(from) || is_in_word(to) ||
            count_digits(text) != count_digits(line.substr(begin, end - begin))) {
            return std::nullopt;
        }
        const Result<Price> price = as_result([&] { return read_price(text); });
        return price ? std::optional(Found{*price, from, to}) : std::nullopt;
    };
    std::optional<Found> found;
    for (std::size_t size = std::min(longest_currency, begin - earliest); size > 0 && !found; --size) {
        found = attempt(begin - size, end);
    }
    for (std::size_t size = std::min(longest_currency, line.size() - end); size > 0 && !found; --size) {
        found = attempt(begin, end + size);
    }
    return found;
}

std::vector<PrintedPrice> prices_on(std::string_view line) {
    std::vector<PrintedPrice> prices;
    std::string rest;
    std::size_t taken = 0;
    for (std::size_t at = 0; (at = line.find_first_of(amount_digits, at)) != std::string_view::npos;) {
        const std::size_t end =
            line.find_last_of(amount_digits, line.find_first_not_of("0123456789.,", at)) + 1;
        if (const std::optional<Found> found = price_at(line, taken, at, end)) {
            prices.push_back({found->price});
            rest += line.substr(taken, found->begin - taken);
            taken = found->end;
        }
        at = std::max(end, taken);
    }
    rest += line.substr(taken);
    for (PrintedPrice& each : prices) {
        each.qualified = std::any_of(rest.begin(), rest.end(), is_ascii_letter);
    }
    return prices;
}

}  // namespace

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
        for (PrintedPrice each : prices_on(line.text)) {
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
