#include "number/scan.hpp"

#include <barline/limits.hpp>
#include <barline/number.hpp>

#include <algorithm>
#include <bit>

#include "number/folded_text.hpp"
#include "number/late_addons.hpp"
#include "number/modulo_11.hpp"
#include "number/ranges.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline number {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr std::string_view decimal_digits = "0123456789";
constexpr std::string_view separators = " -._/";
constexpr std::string_view terminators = "([])>:;,\"";

/// Whether there is a second number in `text`: a long enough run of digits and separators.
bool holds_long_number(std::string_view text) {
    std::size_t run = 0;
    for (const char c : text) {
        run = is_digit(c) ? run + 1 : is_one_of(c, separators) ? run : 0;
        if (run >= fewest_number_digits) {
            return true;
        }
    }
    return false;
}

/// A run of years has the same shape, so it must also check.
bool holds_issn(std::string_view text) {
    for (std::size_t hyphen = 3; (hyphen = text.find('-', hyphen + 1)) != npos;) {
        if (checks_modulo_11(std::string(text.substr(hyphen - 4, 4)).append(text.substr(hyphen + 1, 4)),
                             issn_digits)) {
            return true;
        }
    }
    return false;
}

/// Whether `text` has digits on both sides of a hyphen, as the end of "979-0-2600-0043-8 to 0047-6" does.
bool holds_part_of_number(std::string_view text) {
    for (std::size_t i = 1; i + 1 < text.size(); ++i) {
        if (text[i] == '-' && is_digit(text[i - 1]) && is_digit(text[i + 1])) {
            return true;
        }
    }
    return false;
}

class Scanner {
public:
    Scanner(std::string_view original, Kind kind) : folded_(original), text_(folded_.text()), kind_(kind) {}

    Written scan() {
        // A catalogue's numbers seldom have a label, and are each read more than once.
        if (std::any_of(text_.begin(), text_.end(), is_ascii_letter)) {
            skip_label();
        }
        position_ = past(" \"=([<", position_);
        if (position_ == text_.size()) {
            refuse(Code::empty, "{} holds no number. Give one such as 979-0-2600-0043-8.",
                   text_.empty() ? "The input" : '"' + input() + '"');
        }
        const std::size_t start = position_;
        if (!read_exponent_form() && !read_formatted_number()) {
            read_digits();
        }
        written_.number = folded_.original(start, position_);
        read_variant();
        read_addon();
        read_remainder();
        return std::move(written_);
    }

    std::optional<std::size_t> stray() const { return stray_; }

private:
    std::string input() const { return shown(trimmed(folded_.original())); }
    char at(std::size_t position) const { return position < text_.size() ? text_[position] : '\0'; }
    std::size_t past(std::string_view set, std::size_t position) const {
        while (position < text_.size() && is_one_of(text_[position], set)) {
            ++position;
        }
        return std::min(position, text_.size());
    }

    bool holds_number(std::string_view text) const {
        return holds_long_number(text) || (kind_ == Kind::issn && holds_issn(text));
    }

    /// Whether the digits so far are all the eight characters of an ISSN. None begins like its EAN-13.
    bool has_whole_issn() const {
        return kind_ == Kind::issn && written_.digits.size() == issn_digits + 1 &&
               !written_.digits.starts_with("97");
    }

    /// Words before the label, as in "Score: ISMN ...", are passed over unless they hold a number.
    void skip_label() {
        for (const std::string_view label :
             {"ismn", "isbn", "gtin", "ean", "issn-l", "issn", "upc-a", "upc"}) {
            const std::size_t found = text_.find(label);
            const std::string_view before = text_.substr(0, found);
            // An ISSN is too short to be noticed by its length, and may be mistyped.
            const bool short_number = (kind_ == Kind::issn || before.find("issn") != npos) &&
                                      label != "ismn" && label != "isbn" &&
                                      count_digits(before) >= issn_digits;
            if (found != npos && !holds_number(before) && !short_number) {
                written_.label = label;
                position_ = found + label.size();
                const std::size_t suffix = past(" -", position_);
                const std::string_view length = text_.substr(suffix, 2);
                if ((length == "13" || length == "10") && is_one_of(at(suffix + 2), " :")) {
                    position_ = suffix + 2;
                }
                position_ = past(" ", position_);
                if (at(position_) == '(' && !is_digit(at(position_ + 1))) {
                    read_bracket();
                }
                position_ = past(" :.-#", position_);
                if (text_.substr(position_, 2) == "no" || text_.substr(position_, 2) == "nr") {
                    position_ = past(" :.", position_ + 2);
                }
                break;
            }
        }
    }

    /// "9.790260000438E+12" keeps every digit; "9.79026E+12" has lost some for good.
    bool read_exponent_form() {
        if (!is_digit(at(position_)) || !is_one_of(at(position_ + 1), ".,e")) {
            return false;
        }
        const std::size_t mantissa_end = past("0123456789.,", position_);
        const std::size_t exponent_start = past("+", mantissa_end + 1);
        if (at(mantissa_end) != 'e' || !is_digit(at(exponent_start))) {
            return false;
        }
        const std::size_t end = past(decimal_digits, exponent_start);
        if (is_ascii_letter(at(end)) || at(end) == '-') {
            return false;  // a code in hexadecimal, such as 7e25aaaa
        }
        const auto exponent = parse_whole(text_.substr(exponent_start, end - exponent_start));
        const std::string_view mantissa = text_.substr(position_, mantissa_end - position_);
        std::copy_if(mantissa.begin(), mantissa.end(), std::back_inserter(written_.digits), is_digit);
        // Excel shows at most 15 digits, so zeros past the thirteenth are padding.
        while (written_.digits.size() > 13 && written_.digits.back() == '0') {
            written_.digits.pop_back();
        }
        if (exponent != 12 || written_.digits.size() != 13) {
            refuse(
                Code::spreadsheet_rounded,
                "{} was rounded by a spreadsheet and has lost digits. Format the column as Text, enter the "
                "number again from its source, and save.",
                input());
        }
        position_ = end;
        return true;
    }

    /// A spreadsheet's number formats: "9790260000438.0" and "9,790,260,000,438.00".
    bool read_formatted_number() {
        std::size_t end = position_;
        std::string digits;
        for (; digits.size() < 13 && is_digit(at(end)); ++end) {
            digits += at(end);
            if (digits.size() < 13 && digits.size() % 3 == 1 && is_one_of(at(end + 1), ",. \"")) {
                ++end;
            }
        }
        if (is_one_of(at(end), ".,") && at(end + 1) == '0') {
            end = past("0", end + 1);
        }
        if (digits.size() != 13 || past(" \"", end) != text_.size()) {
            return false;
        }
        written_.digits = digits;
        position_ = end;
        return true;
    }

    void read_digits() {
        std::string& digits = written_.digits;
        if (at(position_) == 'm' && !is_ascii_letter(at(position_ + 1))) {
            written_.m_form = true;
            digits = ismn_prefix;
            ++position_;
        }
        for (bool ended = false; !ended;) {
            const std::size_t next = past(separators, position_);
            const std::string_view gap = text_.substr(position_, next - position_);
            const bool spaced = gap.find(' ') != npos;
            if (has_whole_issn() && !gap.empty()) {
                break;
            }
            // An add-on may follow the X of an ISSN or an ISBN-10.
            const bool may_go_on = (digits.size() == issn_digits || digits.size() == isbn10_digits) &&
                                   !written_.m_form && !digits.starts_with("97") && at(next + 1) == ' ';
            ended = !digits.empty() && is_one_of(at(next), "x?") && !is_ascii_letter(at(next + 1)) &&
                    (may_go_on || !is_digit(at(past(separators, next + 1))));
            if (!is_digit(at(next)) && !ended) {
                require_end_at(next, spaced);
                break;
            }
            if (!gap.empty() && !digits.empty() && digits.size() < 32) {
                const bool hyphen = gap.find('-') != npos;
                const int hyphens_of_a_whole_number = written_.m_form ? 3 : 4;
                written_.stray_digits |=
                    !hyphen && std::popcount(written_.hyphens) >= hyphens_of_a_whole_number;
                written_.gaps |= 1U << digits.size();
                written_.hyphens |= hyphen ? 1U << digits.size() : 0;
            }
            digits += at(next);
            position_ = next + 1;
        }
        if (digits.size() >= 13 + fewest_number_digits && (written_.gaps >> 13U & 1U) != 0) {
            refuse_several();
        }
    }

    void require_end_at(std::size_t position, bool spaced) {
        const bool complete = written_.digits.size() >= 13;
        const char following = at(position + 1);
        // Library records run a binding on to the number. One letter or two may be mistyped digits.
        const bool run_on = complete && is_ascii_letter(at(position)) &&
                            past("abcdefghijklmnopqrstuvwxyz", position) >= position + 3;
        const bool word =
            run_on || (spaced && (complete || is_ascii_letter(following) || following == FoldedText::other));
        const bool punctuation = is_one_of(at(position), terminators) && (complete || !is_digit(following));
        const bool addon = at(position) == '+' && is_digit(at(past(" ", position + 1)));
        if (position == text_.size() || (!written_.digits.empty() && (word || punctuation || addon))) {
            return;
        }
        const char found = at(position);
        stray_ =
            static_cast<std::size_t>(folded_.original(position, position).data() - folded_.original().data());
        refuse(Code::character,
               "{} has {}\"{}\" at character {}, where a digit belongs. Compare it with its source.", input(),
               is_ascii_letter(found) ? "the letter " : "", shown(folded_.original(position, position + 1)),
               position + 1);
    }

    /// "0311-175X 05 17" is the variant 05 with the add-on 17, as BWIPP spells it.
    void read_variant() {
        const std::size_t start = past(separators, position_);
        if (!has_whole_issn() || past(decimal_digits, start) != start + 2) {
            return;
        }
        written_.variant = text_.substr(start, 2);
        position_ = start + 2;
        const std::size_t next = past(" ", position_);
        const std::string_view addon = text_.substr(next, past(decimal_digits, next) - next);
        if (!addon.empty()) {
            take_addon(addon);
            position_ = next + addon.size();
        }
    }

    void take_addon(std::string_view digits) {
        if ((digits.size() != 2 && digits.size() != 5) || !all_digits(digits)) {
            refuse_addon();
        }
        if (!written_.addon.empty() && written_.addon != digits) {
            refuse(Code::several,
                   "{} has two add-ons, {} and {}, and a barcode carries one. Keep the right one.", input(),
                   written_.addon, digits);
        }
        written_.addon = digits;
    }

    [[noreturn]] void refuse_addon() const {
        refuse(
            Code::length,
            "{} has no add-on of exactly 2 or 5 digits where it announces one. Compare it with its source.",
            input());
    }

    /// "+90000" is an add-on and "+7" a mistyped one, but "+ 12 parts" is a qualifier.
    void read_addon() {
        const std::size_t sign = past(" ", position_);
        const std::size_t start = past(" ", sign + 1);
        const std::size_t end = past(decimal_digits, start);
        if (at(sign) != '+' || end == start) {
            return;
        }
        const std::size_t next = past(" ", end);
        const bool stands_alone = next == text_.size() || is_one_of(at(next), terminators);
        const bool attached = sign == position_ && start == sign + 1;
        if (!attached && end - start < 4 && !stands_alone) {
            return;
        }
        if (holds_number(text_.substr(start))) {
            refuse_several();
        }
        if (!stands_alone && (next == end || is_digit(at(next)))) {
            refuse_addon();
        }
        take_addon(text_.substr(start, end - start));
        position_ = end;
    }

    void read_bracket() {
        const std::size_t start = position_ + 1;
        int depth = 0;
        for (; position_ < text_.size(); ++position_) {
            depth += is_one_of(at(position_), "([") ? 1 : is_one_of(at(position_), ")]") ? -1 : 0;
            if (depth == 0) {
                break;
            }
        }
        add_qualifier(start, position_);
        position_ = std::min(position_ + 1, text_.size());
    }

    void add_qualifier(std::size_t begin, std::size_t end) {
        if (begin >= end) {
            return;
        }
        if (holds_number(text_.substr(begin, end - begin))) {
            refuse_several();
        }
        for (const LateAddon& addon : late_addons_) {
            if (addon.begin < end && addon.end > begin) {
                const std::size_t kept = text_.substr(0, addon.begin).find_last_not_of(" ,;") + 1;
                add_qualifier(begin, std::max(begin, kept));
                add_qualifier(std::min(past(" ,;.", addon.end), end), end);
                return;
            }
        }
        const std::string words = on_one_line(folded_.original(begin, end));
        written_.qualifier += written_.qualifier.empty() || words.empty() ? words : "; " + words;
    }

    /// What follows the number is its qualifier, up to the colon that a catalogue puts before a price.
    void read_remainder() {
        if (holds_number(text_.substr(position_))) {
            refuse_several();
        }
        const std::size_t number_end = position_;
        late_addons_ = find_late_addons(text_, position_);
        for (const LateAddon& addon : late_addons_) {
            if (addon.certain) {
                take_addon(addon.digits);
            } else {
                written_.unmarked = addon.digits;
            }
        }
        while ((position_ = past(" -._/,;>\")]", position_)) < text_.size() && at(position_) != ':') {
            if (is_one_of(at(position_), "([")) {
                read_bracket();
                continue;
            }
            const std::size_t end = std::min(text_.find_first_of("([:", position_), text_.size());
            if (holds_part_of_number(text_.substr(position_, end - position_))) {
                refuse_several();
            }
            require_no_loose_digits(number_end, end);
            add_qualifier(position_, end);
            position_ = end;
        }
    }

    /// Digits that go on from the number, or stand without a word or brackets, may be its own.
    void require_no_loose_digits(std::size_t number_end, std::size_t end) const {
        const bool is_addon = std::any_of(
            late_addons_.begin(), late_addons_.end(),
            [&](const LateAddon& addon) { return addon.begin <= position_ && addon.end > position_; });
        if (is_digit(at(position_)) && !is_addon &&
            (past(separators, number_end) == position_ || past("0123456789 -._/,;+x", position_) >= end)) {
            refuse(Code::length,
                   "{} has more digits than its number takes. Compare it with its source. If they are a "
                   "volume or the like, put them in brackets.",
                   input());
        }
    }

    [[noreturn]] void refuse_several() const {
        refuse(Code::several,
               "\"{}\" holds more than one number, and a barcode carries one. Give each by itself.", input());
    }

    FoldedText folded_;
    std::string_view text_;
    Kind kind_;
    std::size_t position_ = 0;
    Written written_;
    std::vector<LateAddon> late_addons_;
    std::optional<std::size_t> stray_;
};

}  // namespace

Written scan(std::string_view text, Kind kind) {
    if (text.size() > limits::number_bytes) {
        refuse(Code::length, "\"{}\" is over the limit of {} bytes for a number. Give the number alone.",
               shown(text, 40), limits::number_bytes);
    }
    return Scanner(text, kind).scan();
}

}  // namespace barline::detail::inline number

std::optional<std::size_t> barline::stray_character(std::string_view text) {
    detail::Scanner scanner(text.substr(0, limits::number_bytes), Kind::ismn);
    static_cast<void>(detail::as_result([&] { return scanner.scan(); }));
    return scanner.stray();
}
