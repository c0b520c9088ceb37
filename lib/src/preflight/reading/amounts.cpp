#include "preflight/reading/amounts.hpp"

namespace barline::detail::inline preflight {
namespace {

/// In steps from one digit to the next, which are equal in most typefaces. A narrow 1 makes their gaps
/// unequal.
constexpr double least_step_over_a_mark = 1.25;
constexpr double least_word_space = 0.45;  // in heights of a character

double gap_before(const Line& line, std::size_t index) {
    return (line[index].box.left - line[index - 1].box.right) / line[index].box.height();
}

/// Whether a point or a space stands before the character at `index`, in an amount that ends at `end`.
bool has_mark_before(const Line& line, std::size_t index, std::size_t end) {
    const auto step_to = [&](std::size_t at) {
        return line[at].box.middle_x() - line[at - 1].box.middle_x();
    };
    return step_to(index) > least_step_over_a_mark * step_to(end - 1);
}

bool is_a_digit(const Letter& letter) {
    return letter.odds_of("0123456789") > even_odds;
}

/// Whether the characters on both sides of this gap may be digits of one number.
bool continues_at(const Line& line, std::size_t index, std::size_t end) {
    return index > 0 && index < line.size() && is_a_digit(line[index - 1]) && is_a_digit(line[index]) &&
           !has_mark_before(line, index, end);
}

std::string first_word(const Line& line) {
    std::string word;
    for (std::size_t index = 0;
         index < line.size() && (index == 0 || gap_before(line, index) < least_word_space); ++index) {
        const auto& odds = line[index].odds;
        word += known_characters[static_cast<std::size_t>(std::max_element(odds.begin(), odds.end()) -
                                                          odds.begin())];
    }
    return word;
}

}  // namespace

std::optional<Line> amount_in(const Line& line) {
    constexpr std::size_t longest = 12;  // a caption has more characters
    constexpr std::size_t shortest = 4;  // a sign and three digits
    for (std::size_t end = line.size(); line.size() >= shortest && line.size() <= longest && end >= 3;
         --end) {
        if (is_a_digit(line[end - 1]) && is_a_digit(line[end - 2]) && is_a_digit(line[end - 3]) &&
            !continues_at(line, end, end) && has_mark_before(line, end - 2, end)) {
            return Line(line.begin(), line.begin() + static_cast<std::ptrdiff_t>(end));
        }
    }
    return std::nullopt;
}

Reading::Verdict compared_amount(const Line& amount, std::string_view hundredths) {
    if (amount.size() < hundredths.size()) {
        return Reading::unsure;
    }
    const std::size_t start = amount.size() - hundredths.size();
    const Reading::Verdict verdict = compared(Letters(amount).subspan(start), hundredths).verdict;
    // What stands before it may be a further digit, or a $ that looks like one.
    return verdict == Reading::agrees && continues_at(amount, start, amount.size()) ? Reading::unsure
                                                                                    : verdict;
}

bool begin_alike(const Line& one, const Line& other) {
    return first_word(one) == first_word(other);
}

}  // namespace barline::detail::inline preflight
