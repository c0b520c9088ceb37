#include "number/search.hpp"

#include <algorithm>

#include "number/folded_text.hpp"
#include "number/kinds.hpp"
#include "support/text.hpp"

namespace barline::detail::inline number {
namespace {

constexpr std::size_t whole = 13;
/// With fewer it is a block's prefix, a price or a plate number.
constexpr std::size_t fewest_digits = 11;

class Searcher {
public:
    explicit Searcher(std::string_view original) : folded_(original), text_(folded_.text()) {}

    std::vector<Mention> run() {
        for (std::size_t start = 0; start < text_.size();) {
            const char before = start == 0 ? ' ' : text_[start - 1];
            const bool m_form =
                text_[start] == 'm' && (!is_ascii_letter(before) || text_.substr(0, start).ends_with("ismn"));
            const bool after_zero =
                before == '0' && (start == 1 || !is_digit(text_[start - 2]));  // as in a GTIN-14
            const bool may_start =
                m_form || (text_[start] == '9' && (!is_digit(before) || after_zero || start == last_end_));
            start = may_start ? std::max(read_from(start, m_form), start + 1) : start + 1;
        }
        return std::move(found_);
    }

private:
    char at(std::size_t position) const { return position < text_.size() ? text_[position] : '\0'; }

    /// The next digit's place, past a short gap. A lone letter between digits counts as one.
    std::optional<std::size_t> next_digit(std::size_t position) const {
        std::size_t next = position;
        while (next < position + 3 && is_one_of(at(next), " -._/,\"")) {
            ++next;
        }
        const bool misread = is_one_of(at(next), "oilx?") && at(next - 1) != ' ' &&
                             (is_one_of(at(next + 1), "oil") || !is_ascii_letter(at(next + 1)));
        return is_digit(at(next)) || misread ? std::optional(next) : std::nullopt;
    }

    /// Returns the end of what it found, or 0.
    std::size_t read_from(std::size_t start, bool m_form) {
        if (m_form && is_ascii_letter(at(start + 1))) {
            return 0;  // an order number, such as MOL017204030
        }
        std::string digits(m_form ? ismn_prefix : "9");
        std::size_t end = start + 1;
        std::size_t end_of_group = 0;  // of the last that a space or a comma follows, if that is long enough
        for (std::optional<std::size_t> next; digits.size() < whole && (next = next_digit(end));) {
            if (digits.size() >= fewest_digits &&
                text_.substr(end, *next - end).find_first_of(" ,/") != std::string_view::npos) {
                end_of_group = end_of_group == 0 ? end : end_of_group;
            }
            digits += is_digit(at(*next)) ? at(*next) : 'z';
            end = *next + 1;
            if (digits.size() <= ismn_prefix.size() && !ismn_prefix.starts_with(digits) && digits != "979z") {
                return 0;
            }
        }
        const bool exponent =
            at(end) == 'e' && (at(end + 1) == '+' || is_digit(at(end + 1))) && at(start + 1) != '7';
        std::optional<Gtin13> gtin = Gtin13::from_digits(digits);
        if (!gtin && end_of_group != 0) {
            end = end_of_group;  // the rest may begin another number
        }
        if (is_digit(at(end)) && !text_.substr(end).starts_with("979") && at(start + 1) != '.') {
            for (gtin.reset(); is_digit(at(end)); ++end) {
                digits += at(end);
            }
        }
        if (exponent) {
            end = std::min(text_.find_first_not_of("0123456789", end + 2), text_.size());
        }
        if (digits.size() < fewest_digits && !(exponent && !m_form)) {
            return 0;
        }
        // An M and bare digits that do not check are more likely an order number, unless a label says ISMN.
        const bool like_code = m_form && !gtin && all_digits(text_.substr(start + 1, end - start - 1)) &&
                               text_.substr(0, start).find("ismn") == std::string_view::npos;
        if (like_code && (digits.size() + 1 < whole || digits.size() > whole + 1)) {
            return 0;
        }
        found_.push_back({folded_.original(start, end), std::move(digits), gtin, !like_code});
        return last_end_ = end;
    }

    FoldedText folded_;
    std::string_view text_;
    std::size_t last_end_ = 0;
    std::vector<Mention> found_;
};

/// `run` is digits, hyphens and perhaps a final x.
std::optional<Mention> mention_of(std::string_view run, Kind kind) {
    const std::string digits = replaced(run, "-", "");
    if (digits.size() == whole && (kind == Kind::ean13 || kind_of(digits) == kind)) {
        const std::optional<Gtin13> gtin = Gtin13::from_digits(digits);
        return Mention{{}, digits, gtin, gtin || kind != Kind::ean13};
    }
    if (kind == Kind::isbn && checks_modulo_11(digits, isbn10_digits)) {
        return Mention{{},
                       digits,
                       Gtin13::with_check_digit("978" + digits.substr(0, isbn10_digits)),
                       run.size() == digits.size() + 3};
    }
    if (kind == Kind::issn && checks_modulo_11(digits, issn_digits)) {
        const std::string start =
            std::string(issn_prefix).append(digits, 0, issn_digits).append(usual_issn_variant);
        const bool years = digits >= "1000" && digits.substr(4) > digits && digits.substr(4) < "2100";
        return Mention{{},
                       digits,
                       Gtin13::with_check_digit(start),
                       run.size() == digits.size() + 1 && run[4] == '-' && !years};
    }
    return std::nullopt;
}

}  // namespace

std::vector<Mention> find_numbers(std::string_view text, Kind kind) {
    if (kind == Kind::ismn) {
        return find_ismns(text);
    }
    if (count_digits(text) < issn_digits) {
        return {};
    }
    const FoldedText folded(text);
    const std::string_view plain = folded.text();
    std::vector<Mention> found;
    for (std::size_t start = 0, end = 0;
         (start = plain.find_first_of("0123456789", end)) != std::string_view::npos;) {
        end = std::min(plain.find_first_not_of("0123456789-", start), plain.size());
        end += plain.substr(end).starts_with('x') ? 1 : 0;
        // Straight after other letters than a label's, it is part of some code.
        const std::string_view before = plain.substr(0, start);
        const bool in_code = start > 0 && is_ascii_letter(before.back()) && !before.ends_with(name_of(kind));
        if (std::optional<Mention> mention =
                in_code ? std::nullopt : mention_of(plain.substr(start, end - start), kind_read_by(kind))) {
            mention->text = folded.original(start, end);
            found.push_back(std::move(*mention));
        }
    }
    return found;
}

std::vector<Mention> find_ismns(std::string_view text) {
    // Most text has too few digits, and is passed over without being folded. Other scripts' digits are not
    // ASCII.
    const auto may_be_digit = [](char c) { return is_digit(c) || static_cast<unsigned char>(c) >= 0xD9; };
    if (std::count_if(text.begin(), text.end(), may_be_digit) < 5) {
        return {};
    }
    return Searcher(text).run();
}

}  // namespace barline::detail::inline number
