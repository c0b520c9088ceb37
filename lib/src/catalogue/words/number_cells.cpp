#include "catalogue/words/number_cells.hpp"

#include <algorithm>

#include "catalogue/words/header_words.hpp"
#include "catalogue/words/unicode.hpp"
#include "number/folded_text.hpp"
#include "number/kinds.hpp"
#include "number/scan.hpp"
#include "support/doubts.hpp"

namespace barline::detail::inline catalogue {

Result<Parsed<Number>> read_number(std::string_view cell, const CatalogueOptions& options) {
    constexpr std::size_t most_lost_zeros = 3;
    const Kind kind = kind_read_by(options.kind);
    const std::size_t whole = kind == Kind::isbn   ? isbn10_digits + 1
                              : kind == Kind::issn ? issn_digits + 1
                                                   : 0;
    if (cell.size() < whole && cell.size() + most_lost_zeros >= whole && all_digits(cell)) {
        const std::string padded = std::string(whole - cell.size(), '0').append(cell);
        if (checks_modulo_11(padded, whole - 1)) {
            Parsed<Number> restored = Number::parse(padded, options.kind).value();
            restored.warnings.push_back(doubt(
                Code::doubtful,
                "The number is too short, and checks with zeros before it, which a spreadsheet drops. But so "
                "does one in eleven "
                "that has lost another digit. Compare it with its source, and format the column as Text."));
            return restored;
        }
    }
    return Number::parse(cell, options.kind, {.add_check_digit = options.add_check_digit});
}

bool says_no_number(std::string_view cell) {
    return count_digits(cell) == 0 && !cell.starts_with('=') && !cell.starts_with('#') &&
           (is_ascii(cell) || count_digits(FoldedText(cell).text()) == 0);
}

bool holds_number(std::string_view cell, Kind kind) {
    if (count_digits(cell) < fewest_cell_digits) {
        return false;
    }
    const Result<Parsed<Number>> parsed = read_number(cell, {.kind = kind, .add_check_digit = true});
    return parsed || parsed.error().code == Code::check_digit || parsed.error().code == Code::ambiguous ||
           parsed.error().code == Code::spreadsheet_rounded;
}

bool resembles_number(std::string_view cell) {
    const std::size_t digits = count_digits(cell);
    if (digits < fewest_cell_digits) {
        return false;
    }
    std::string start = plain_words(utf8_prefix(cell, longest_header));
    std::erase(start, ' ');
    const std::string_view rest = std::string_view(start).substr(start.starts_with("ismn") ? 4 : 0);
    return rest.starts_with("97") || (rest.size() > 1 && rest[0] == 'm' && is_digit(rest[1])) ||
           (digits >= fewest_number_digits && all_digits(rest)) || checks_modulo_11(rest, isbn10_digits) ||
           checks_modulo_11(rest, issn_digits) || holds_number(cell, Kind::ean13);
}

bool is_product_code(std::string_view cell) {
    if (cell.starts_with("97") || count_digits(cell) < 12) {
        return false;
    }
    const Result<Parsed<Number>> ean = Number::parse(cell, Kind::ean13);
    return ean ? kind_of(ean->number.gtin().digits()) == Kind::ean13 : Number::parse(cell, Kind::upc).ok();
}

bool adds_variant(std::string_view ean, std::string_view issn) {
    const Result<Parsed<Number>> whole = Number::parse(ean, Kind::issn);
    const Result<Parsed<Number>> bare = Number::parse(issn, Kind::issn);
    return whole && bare && count_digits(issn) <= issn_digits + 1 &&
           whole->number.gtin() != bare->number.gtin() && printed(whole->number) == printed(bare->number);
}

bool may_be_rounded_from(std::string_view cell, const Gtin13& gtin) {
    const std::string_view mantissa = cell.substr(0, cell.find_first_of("eE"));
    const std::size_t kept = std::min(count_digits(mantissa), gtin.digits().size());
    std::uint64_t left = 0;
    std::uint64_t own = 0;
    for (std::size_t at = 0, taken = 0; taken < kept; ++at) {
        if (is_digit(mantissa[at])) {
            left = 10 * left + static_cast<std::uint64_t>(mantissa[at] - '0');
            own = 10 * own + static_cast<std::uint64_t>(gtin.digits()[taken++] - '0');
        }
    }
    return left == own || left == own + 1;
}

std::optional<std::string_view> range_end(std::string_view after) {
    static const WordList links("to,thru,through,until,till,bis,à,al,tot,t m,do,až,до");
    const std::size_t start = after.find_first_of("0123456789");
    if (start == std::string_view::npos) {
        return std::nullopt;
    }
    const std::string_view link = trimmed(after.substr(0, start));
    const std::string_view digits = after.substr(start, after.find_first_not_of("0123456789", start) - start);
    // After a dash, words show that the digits count something: "- 12 parts".
    const bool by_sign =
        (link == "-" || link == "\u2013" || link == ".." || link == "..." || link == "\u2026") &&
        after.find_first_not_of("0123456789-) ", start) == std::string_view::npos;
    return by_sign || links.has(plain_words(link)) ? std::optional(digits) : std::nullopt;
}

bool is_link(std::string_view word) {
    constexpr std::string_view uuid = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
    const std::string_view end = word.substr(word.size() - std::min(word.size(), uuid.size()));
    if (std::equal(uuid.begin(), uuid.end(), end.begin(), end.end(), [](char due, char c) {
            return due == '-' ? c == '-' : is_one_of(c, "0123456789abcdefABCDEF");
        })) {
        return true;
    }
    const std::size_t slash = word.find('/');
    return slash != std::string_view::npos && word.find_first_of(" \n") == std::string_view::npos &&
           (word.substr(slash, 2) == "//" || word.starts_with("10.") || word.starts_with("www.") ||
            ascii_lower(word.substr(0, 3)) == "doi");
}

std::vector<Mention> mentions_in(std::string_view cell, Kind kind) {
    std::vector<Mention> found = find_numbers(cell, kind);
    std::erase_if(found, [&](const Mention& mention) {
        const auto at = static_cast<std::size_t>(mention.text.data() - cell.data());
        const std::size_t start = cell.find_last_of(" \n", at) + 1;
        const std::string_view word = cell.substr(start, cell.find_first_of(" \n,;)}/", at) - start);
        return is_link(word.substr(word.starts_with('(') ? 1 : 0));
    });
    return found;
}

std::vector<std::string_view> listed_numbers(std::string_view cell, Kind kind) {
    if (count_digits(cell) < 2 * issn_digits) {
        return {cell};
    }
    const std::vector<Mention> found = find_numbers(cell, kind);
    std::vector<std::string_view> pieces;
    const char* start = cell.data();
    for (std::size_t i = 1; i < found.size(); ++i) {
        const std::string_view gap =
            text_between(found[i - 1].text.data() + found[i - 1].text.size(), found[i].text.data());
        const std::size_t closed = gap.find_last_of(")]") + 1;
        const std::size_t strong = gap.find_first_of(";\n|", closed);
        const std::size_t mark =
            strong != std::string_view::npos ? strong : gap.find_first_of(",/\\", closed);
        const bool open = gap.find_first_of("([", closed) < mark;
        if (open || gap.empty() ||
            (mark == std::string_view::npos &&
             (!trimmed(gap.substr(closed)).empty() || closed == gap.size()))) {
            return {cell};
        }
        const char* end = gap.data() + (mark == std::string_view::npos ? closed : mark);
        pieces.push_back(trimmed(text_between(start, end)));
        start = end + (mark == std::string_view::npos ? 0 : 1);
    }
    pieces.push_back(trimmed(text_between(start, cell.data() + cell.size())));
    return pieces;
}

std::pair<std::string_view, std::string_view> words_around(std::string_view text, Kind kind) {
    if (std::all_of(text.begin(), text.end(), [](char c) { return is_digit(c) || is_one_of(c, "-MX "); })) {
        return {};
    }
    const std::vector<Mention> found = find_numbers(text, kind);
    if (found.empty()) {
        return {"", text.substr(text.find_last_of("0123456789") + 1)};
    }
    const auto start = static_cast<std::size_t>(found.front().text.data() - text.data());
    return {text.substr(0, start), text.substr(start + found.front().text.size())};
}

}  // namespace barline::detail::inline catalogue
