#include "number/late_addons.hpp"

#include <algorithm>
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

/// Trade lists put the price code straight after the binding. Outside brackets any word may stand there, but
/// a shorter one is more likely the start of a plate number: "BA 10303".
bool may_precede_price_code(std::string_view before) {
    constexpr std::size_t shortest_word = 4;
    before = without_last(before, ".");
    const std::string_view word = before.substr(without_last(before, "abcdefghijklmnopqrstuvwxyz").size());
    const auto bindings = {"pb", "pbk",       "ppb",      "hb",        "hbk",
                           "hc", "paperback", "hardback", "hardcover", "softcover"};
    const std::size_t bracket = before.find_last_of("([])");
    const bool enclosed = bracket != std::string_view::npos && is_one_of(before[bracket], "([");
    return std::find(bindings.begin(), bindings.end(), word) != bindings.end() ||
           (!enclosed && word.size() >= shortest_word);
}

/// After a plus sign, the digits take in the letters that are typed for 0 and 1: "+9OOOO".
void take_in_lookalikes(std::string_view text, std::size_t& begin, std::size_t& end) {
    constexpr std::string_view digit_like = "0123456789oil";
    const std::string_view before = without_last(text.substr(0, begin), digit_like);
    const std::size_t after = std::min(text.find_first_not_of(digit_like, end), text.size());
    if (without_last(before, " ").ends_with('+') && (after == text.size() || !is_ascii_letter(text[after]))) {
        begin = before.size();
        end = after;
    }
}

std::optional<LateAddon> weigh_digits(std::string_view text, std::size_t begin, std::size_t end) {
    const std::string_view digits = text.substr(begin, end - begin);
    const bool five = digits.size() == 5;
    const bool two = digits.size() == 2;
    if (const std::optional<std::size_t> label = addon_label(text.substr(0, begin));
        label && digits.size() > 1) {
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
        plus ? five || (two && last && !sum)
             : last && (first ? five || (two && after_bracket) : five && may_precede_price_code(before));
    return doubtful ? std::optional(LateAddon{mark, end, digits, false}) : std::nullopt;
}

}  // namespace

std::vector<LateAddon> find_late_addons(std::string_view text, std::size_t start) {
    text.remove_prefix(start);
    std::vector<LateAddon> found;
    for (std::size_t begin = 0, end = 0;
         (begin = text.find_first_of(any_digit, end)) != std::string_view::npos;) {
        end = std::min(text.find_first_not_of(any_digit, begin), text.size());
        take_in_lookalikes(text, begin, end);
        if (const std::optional<LateAddon> addon = weigh_digits(text, begin, end)) {
            found.push_back({start + addon->begin, start + addon->end, addon->digits, addon->certain});
        }
    }
    return found;
}

}  // namespace barline::detail::inline number
