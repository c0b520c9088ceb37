#include "preflight/reading/caption.hpp"

#include "number/kinds.hpp"
#include "support/text.hpp"

namespace barline::detail::inline preflight {
namespace {

constexpr double label_odds = 0.4;  // low, since the four letters of a label vouch for each other
/// In heights of a character. A word space is wider, and a hyphen's room narrower.
constexpr double least_space = 0.6;

class CaptionReader {
public:
    CaptionReader(const Line& line, std::string_view bars) : line_(line), bars_(bars) {}

    Reading run() const {
        Reading best;
        bool doubtful = false;
        for (std::size_t at = 0; at < line_.size();) {
            const auto [label, first] = label_at(at);
            const Letters number = number_from(first);
            if (label.empty() && !begins_as_book(number)) {
                ++at;
                continue;
            }
            const std::size_t length_mark = label == "ISBN" && has_length_mark(number) ? 2 : 0;
            Reading reading = read(label, number.subspan(length_mark));
            doubtful = doubtful || reading.verdict == Reading::unsure;
            reading.text = (label.empty() ? "" : label + ' ') + reading.text;
            // What follows the number on its line, such as a price, is not the caption's.
            const std::size_t digits =
                reading.is_read()
                    ? std::min(number.size(), reading.text.size() - (label.empty() ? 0 : label.size() + 1))
                    : number.size();
            reading.box =
                box_of(Letters(line_).subspan(at, std::min(line_.size(), first + digits + length_mark) - at));
            keep_stronger(best, reading);
            at = first + number.size();
        }
        return doubtful && best.verdict == Reading::differs ? Reading{Reading::unsure, "", best.box} : best;
    }

private:
    /// The label, if one begins there, and where its number does.
    std::pair<std::string, std::size_t> label_at(std::size_t at) const {
        const auto is = [&](std::size_t index, std::string_view characters) {
            return at + index < line_.size() && line_[at + index].odds_of(characters) > label_odds;
        };
        if (is(0, "I1") && is(1, "S5") && is(3, "N") && is(2, "B8MS5")) {
            const bool old_ismn = is(2, "M") && is(4, "M");
            return {is(2, "M")    ? (old_ismn ? "ISMN M" : "ISMN")
                    : is(2, "B8") ? "ISBN"
                                  : "ISSN",
                    at + (old_ismn ? 5 : 4)};
        }
        constexpr std::size_t after_m = 9;
        return is(0, "M") && number_from(at + 1).size() == after_m ? std::pair("M", at + 1)
                                                                   : std::pair("", at);
    }

    Letters number_from(std::size_t first) const {
        std::size_t end = first;
        while (end < line_.size() && line_[end].odds_of_any_digit() + line_[end].odds_of("X") > even_odds &&
               label_at_is_none(end)) {
            ++end;
        }
        return Letters(line_).subspan(first, end - first);
    }

    /// The I and the S of a second label would pass for digits.
    bool label_at_is_none(std::size_t at) const {
        return at + 3 >= line_.size() || line_[at + 3].odds_of("N") < label_odds ||
               line_[at].odds_of("I1") < label_odds || line_[at + 1].odds_of("S5") < label_odds;
    }

    static bool begins_as_book(Letters number) {
        constexpr std::size_t least_length = 9;  // digits; a price or an order number has fewer
        const std::string text = spelling(number);
        return text.size() >= least_length && (text.starts_with("978") || text.starts_with("979"));
    }

    /// As after the label of "ISBN-13".
    static bool has_length_mark(Letters number) {
        const std::string text = spelling(number);
        return text.starts_with("1397") ||
               (text.starts_with("10") && text.size() == std::string_view("10").size() + isbn10_digits + 1);
    }

    /// What may be written for the bars after this label.
    std::string short_form(const std::string& label) const {
        if (label == "ISSN") {
            return replaced(issn_in(bars_), "-", "");
        }
        if (label == "ISBN") {
            const std::string_view body = bars_.substr(3, 9);
            const char check = modulo_11_check(body);
            return bars_.starts_with("978") ? std::string(body) + (check == 'x' ? 'X' : check)
                                            : std::string(10, '?');
        }
        return kind_of(bars_) == Kind::ismn ? std::string(bars_.substr(4)) : std::string(9, '?');
    }

    Reading read(const std::string& label, Letters number) const {
        // Over other bars, an ISSN is that of the series. In the USA, any of these numbers stands over a
        // UPC-A.
        if ((label == "ISSN" && kind_of(bars_) != Kind::issn) || bars_.front() == '0') {
            return {};
        }
        const std::string text = spelling(number);
        constexpr std::size_t longest_short_form = isbn10_digits + 2;  // with one character too many
        const bool is_long = label.empty() || (text.starts_with("97") && text.size() > longest_short_form) ||
                             text.size() == bars_.size();
        const std::string due = is_long ? std::string(bars_) : short_form(label);
        // A price or an add-on may follow, after a space.
        const bool goes_on =
            number.size() > due.size() && number[due.size()].box.left - number[due.size() - 1].box.right >
                                              least_space * number[due.size() - 1].box.height();
        return compared(goes_on ? number.first(due.size()) : number, due);
    }

    const Line& line_;
    std::string_view bars_;
};

}  // namespace

Reading caption_on(const Line& line, std::string_view bars) {
    return CaptionReader(line, bars).run();
}

}  // namespace barline::detail::inline preflight
