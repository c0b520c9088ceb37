#include "preflight/reading/live_text.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "number/kinds.hpp"
#include "number/search.hpp"
#include "preflight/reading/reading.hpp"
#include "support/text.hpp"

namespace barline::detail::inline preflight {
namespace {

bool is_qualified(std::string_view line, std::string_view number) {
    constexpr std::string_view signs = " :-";
    const auto start = static_cast<std::size_t>(number.data() - line.data());
    std::string before = replaced(replaced(ascii_lower(line.substr(0, start)), "ismn", ""), "isbn", "");
    before.erase(before.find_last_not_of(signs) + 1);
    const std::string_view after = trimmed(line.substr(start + number.size()));
    return (!before.empty() && (is_ascii_letter(before.back()) || before.back() == ')')) ||
           (!after.empty() && (is_ascii_letter(after.front()) || after.front() == '(') &&
            !ascii_lower(after).starts_with("isbn") && !ascii_lower(after).starts_with("ismn"));
}

/// `written` is a part of the line's text.
Citation citation_of(const Gtin13& gtin, std::string_view written, const TextLine& line) {
    const auto end = static_cast<std::size_t>(written.data() - line.text.data()) + written.size();
    return {gtin, digits_in(written), is_qualified(line.text, written), line,
            line.sizes_mm.at(end - 1) / mm_per_point};
}

}  // namespace

std::string digits_in(std::string_view text) {
    std::string digits;
    std::copy_if(text.begin(), text.end(), std::back_inserter(digits), is_digit);
    return digits;
}

std::vector<std::string> numbers_in(const std::vector<TextLine>& lines) {
    constexpr std::size_t shortest = 5;  // an add-on's; fewer digits would match a line by chance
    std::vector<std::string> numbers;
    for (const TextLine& line : lines) {
        for (auto start = line.text.begin(); start != line.text.end();) {
            const auto end = std::find_if(start, line.text.end(), is_ascii_letter);
            if (std::string digits = digits_in(std::string(start, end)); digits.size() >= shortest) {
                numbers.push_back(std::move(digits));
            }
            start = std::find_if_not(end, line.text.end(), is_ascii_letter);
        }
    }
    return numbers;
}

std::vector<Citation> publications_in(const std::vector<TextLine>& lines, const std::vector<Gtin13>& wanted) {
    std::vector<Citation> citations;
    for (const TextLine& line : lines) {
        for (const Mention& mention : find_ismns(line.text)) {
            if (mention.gtin) {
                citations.push_back(citation_of(*mention.gtin, mention.text, line));
            }
        }
    }
    const auto is_wanted = [&](const Gtin13& gtin) {
        return std::find(wanted.begin(), wanted.end(), gtin) != wanted.end();
    };
    for (const TextLine& line : lines) {
        for (const Kind kind : {Kind::isbn, Kind::issn}) {
            for (const Mention& mention : find_numbers(line.text, kind)) {
                if (mention.gtin && (mention.distinctive || is_wanted(*mention.gtin))) {
                    citations.push_back(citation_of(*mention.gtin, mention.text, line));
                }
            }
        }
        for (const Gtin13& gtin : wanted) {
            const std::string_view digits =
                gtin.digits().substr(gtin.digits().front() == '0' ? 1 : 0);  // a UPC-A's
            const std::size_t start = line.text.find(digits);
            if (kind_of(gtin.digits()) == Kind::ean13 && start != std::string::npos) {
                citations.push_back(
                    citation_of(gtin, std::string_view(line.text).substr(start, digits.size()), line));
            }
        }
    }
    return citations;
}

bool shows(const Raster& picture, Point corner, double pixel_mm, const TextLine& line,
           std::string_view digits) {
    // In the close-up's units.
    constexpr double units_high = 6;             // of a capital, as in a caption
    constexpr double longest_line = 1'500;       // some 300 characters, which bounds the memory
    constexpr double leeway = 0.6 * units_high;  // above and below, since the height is only an estimate
    const double unit = line.height / units_high;
    const Point along{line.to.x - line.from.x, line.to.y - line.from.y};
    const Viewpoint view{{(line.from.x - corner.x) / pixel_mm, (line.from.y - corner.y) / pixel_mm},
                         unit / pixel_mm,
                         std::atan2(along.y, along.x) * 180 / std::numbers::pi};
    const double length = std::min(std::hypot(along.x, along.y) / unit, longest_line);
    return shows_digits(
        closeup_of(picture.planes(), view, {-units_high, -units_high - leeway, length + units_high, leeway}),
        digits);
}

}  // namespace barline::detail::inline preflight
