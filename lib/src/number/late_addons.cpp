#include "number/late_addons.hpp"

#include <optional>

#include "support/text.hpp"

namespace barline::detail::inline number {
namespace {

constexpr std::string_view any_digit = "0123456789";
/// What sets one part of a qualifier apart from the next.
constexpr std::string_view part_marks = "([])<>:;,|\"";

std::string_view without_last(std::string_view text, std::string_view set) {
    return text.substr(0, text.find_last_not_of(set) + 1);
}

/// Where the label begins, if `before` ends in one.
std::optional<std::size_t> addon_label(std::string_view before) {
    before = without_last(before, " :=+#(");
    for (const std::string_view label :
         {"ean-5", "ean 5", "ean5", "ean-2", "ean 2", "ean2", "add-on", "add on", "addon", "price code"}) {
        const std::size_t begin = before.size() - label.size();
        if (before.ends_with(label) && (begin == 0 || !is_ascii_letter(before[begin - 1]))) {
            return begin;
        }
    }
    return std::nullopt;
}

std::optional<LateAddon> weigh_digits(std::string_view text, std::size_t begin, std::size_t end) {
    const std::string_view digits = text.substr(begin, end - begin);
    const bool five = digits.size() == 5;
    const bool two = digits.size() == 2;
    if (const std::optional<std::size_t> label = addon_label(text.substr(0, begin))) {
        return LateAddon{*label, end, digits, true};
    }
    // A list or a sum of equals, such as plate numbers: "BA 10303, 10304".
    const std::string_view earlier = without_last(text.substr(0, begin), " ,+/");
    if (earlier.size() - without_last(earlier, any_digit).size() == digits.size()) {
        return std::nullopt;
    }
    std::string_view before = without_last(text.substr(0, begin), " ");
    const bool plus = before.ends_with('+');
    const std::size_t mark = plus ? before.size() - 1 : begin;
    before = without_last(text.substr(0, mark), " -/");
    const bool first = before.empty() || is_one_of(before.back(), part_marks);
    const std::size_t next = text.find_first_not_of(" .", end);
    const bool last = next == std::string_view::npos || is_one_of(text[next], part_marks);
    const bool sum = !before.empty() && is_digit(before.back());
    if (plus && ((first && last) || (five && !sum))) {
        return LateAddon{mark, end, digits, true};
    }
    // Two digits in brackets or after a comma are a volume, an opus or the end of a price.
    const bool after_bracket = before.empty() || is_one_of(before.back(), ")]");
    const bool doubtful =
        plus ? five || (two && last && !sum) : first && last && (five || (two && after_bracket));
    return doubtful ? std::optional(LateAddon{mark, end, digits, false}) : std::nullopt;
}

}  // namespace

std::vector<LateAddon> find_late_addons(std::string_view text, std::size_t start) {
    text.remove_prefix(start);
    std::vector<LateAddon> found;
    for (std::size_t begin = 0, end = 0;
         (begin = text.find_first_of(any_digit, end)) != std::string_view::npos;) {
        end = std::min(text.find_first_not_of(any_digit, begin), text.size());
        if (const std::optional<LateAddon> addon =
                end - begin > 1 ? weigh_digits(text, begin, end) : std::nullopt) {
            found.push_back({start + addon->begin, start + addon->end, addon->digits, addon->certain});
        }
    }
    return found;
}

}  // namespace barline::detail::inline number
