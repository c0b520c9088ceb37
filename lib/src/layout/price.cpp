#include "layout/price.hpp"

#include <barline/limits.hpp>

#include <algorithm>
#include <cmath>

#include "support/refusal.hpp"

namespace barline::detail::inline layout {
namespace {

struct Currency {
    char digit;
    /// In lower case, without spaces and full stops, and with any dollar sign last. A space parts them.
    std::string_view spellings;
};

// The digits are the book trade's, as Lightning Source lists them.
constexpr char no_digit = ' ';
constexpr char any_dollar = '$';
constexpr std::array<Currency, 7> currencies{
    {{'5', "usd usd$ us$ usa$"},
     {any_dollar, "$"},
     {'6', "cad cad$ ca$ c$ can$ cdn$"},
     {'3', "aud aud$ au$ a$ aus$"},
     {'4', "nzd nzd$ nz$"},
     {'0', "gbp \u00A3 gbp\u00A3 \u00A3gbp uk\u00A3 \u00A3uk"},
     {no_digit, "eur euro \u20AC eur\u20AC \u20ACeur chf fr sfr czk k\u010D pln z\u0142 huf ft sek nok dkk "
                "isk kr ron lei bgn "
                "rsd din bam km mkd all uah rub try tl ils jpy \u00A5 cny rmb krw inr zar brl r$ mxn mx$ ars "
                "clp cop hkd hk$ "
                "sgd s$ twd nt$"}}};

constexpr std::string_view examples = "such as \"USD 24.95\", \"\u00A37.99\" or \"12,50 \u20AC\"";

/// Empty if it has two dollar signs, of which one is the next price's.
std::string spelling_of(std::string_view around_amount) {
    std::string spelling = ascii_lower(around_amount);
    const auto dollars = std::erase(spelling, '$');
    std::erase_if(spelling, [](char c) { return is_one_of(c, " ."); });
    return dollars > 1 ? "" : spelling.append(dollars, '$');
}

const Currency* currency_spelt(std::string_view spelling) {
    static const auto by_spelling = [] {
        std::vector<std::pair<std::string_view, const Currency*>> all;
        for (const Currency& currency : currencies) {
            for (const std::string_view each : split(currency.spellings, ' ')) {
                all.emplace_back(each, &currency);
            }
        }
        return all;
    }();
    const auto found = std::find_if(by_spelling.begin(), by_spelling.end(),
                                    [&](const auto& each) { return each.first == spelling; });
    return found == by_spelling.end() ? nullptr : found->second;
}

struct Amount {
    std::string units{};
    std::string_view decimals{};
    bool may_have_three_decimals = false;  ///< as "24.950" may
};

/// Empty unless the marks in `figures` part thousands, and perhaps one or two decimals.
std::optional<Amount> amount_of(std::string_view figures) {
    constexpr std::string_view marks = ".,' ";
    Amount amount;
    const std::size_t last = figures.find_last_of(marks);
    if (last != std::string_view::npos && figures.size() - last <= 3 && is_one_of(figures[last], ".,")) {
        amount.decimals = figures.substr(last + 1);
        if (figures.find(figures[last]) != last) {
            return std::nullopt;
        }
        figures = figures.substr(0, last);
    }
    const std::size_t first = figures.find_first_of(marks);
    const std::vector<std::string_view> groups =
        split(figures, first == std::string_view::npos ? ',' : figures[first]);
    for (const std::string_view group : groups) {
        if (!all_digits(group) || (!amount.units.empty() && group.size() != 3)) {
            return std::nullopt;
        }
        amount.units += group;
    }
    amount.may_have_three_decimals = groups.size() == 2 && amount.decimals.empty();
    return amount;
}

constexpr std::string_view any_digit = "0123456789";

/// Past the last digit of an amount, which may have spaces between its thousands.
std::size_t end_of_amount(std::string_view line, std::size_t begin) {
    const auto digits_at = [&](std::size_t at) {
        return std::min(line.find_first_not_of(any_digit, at), line.size()) - at;
    };
    std::size_t end = begin + digits_at(begin);
    for (const bool is_short = end - begin <= 3;
         is_short && line.substr(end, 1) == " " && digits_at(end + 1) == 3;) {
        end += 4;
    }
    return line.find_last_of(any_digit,
                             std::min(line.find_first_not_of("0123456789.,'", end), line.size()) - 1) +
           1;
}

/// Where a price stands in its line.
struct CurrencyPlace {
    std::size_t from;
    std::size_t to;
    std::string spelling;
};

/// The longest that stands around an amount, as in "$19.99 CAD", or else before it, or else after it.
std::optional<CurrencyPlace> currency_at(std::string_view line, std::size_t earliest, std::size_t begin,
                                         std::size_t end) {
    constexpr std::size_t longest = 9;  // bytes, as "U.S.A. $ " has
    for (const std::string_view no_decimals : {",--", ".--", ",-", ".-", ":-", ",\u2013", ".\u2013"}) {
        end += line.substr(end).starts_with(no_decimals) ? no_decimals.size() : 0;
    }
    std::optional<CurrencyPlace> best;
    const auto rank = [&](const CurrencyPlace& place) {
        return std::pair(place.from < begin, place.spelling.size());
    };
    for (std::size_t from = begin + 1; from-- > std::max(earliest + longest, begin) - longest;) {
        if (from < begin && (is_one_of(line[from], " .") || (from > 0 && is_ascii_letter(line[from - 1])))) {
            continue;
        }
        for (std::size_t to = end; to <= std::min(end + longest, line.size()); ++to) {
            const std::string_view next = trimmed(line.substr(to));
            // In "$19.95 CAN $24.95" the word may be either price's.
            if (to > end && ((to < line.size() && is_ascii_letter(line[to])) ||
                             (from < begin && !next.empty() && (next[0] == '$' || is_digit(next[0]))))) {
                continue;
            }
            std::string after(line.substr(end, to - end));
            std::erase(after, '(');
            if (const std::string_view word = trimmed(after); word.size() == 1 && is_ascii_letter(word[0])) {
                continue;  // "$5 a copy" is not Australian
            }
            CurrencyPlace place{from, to, spelling_of(std::string(line.substr(from, begin - from)) + after)};
            if (currency_spelt(place.spelling) != nullptr && (!best || rank(place) > rank(*best))) {
                best = std::move(place);
            }
        }
    }
    return best;
}

Price price_of(std::string_view printed, const std::string& spelling, const Amount& amount) {
    const char digit = currency_spelt(spelling)->digit;
    const bool is_euro = spelling.starts_with("eur") || spelling.starts_with("\u20AC");
    return {std::string(printed),
            is_euro             ? "eur"
            : digit == no_digit ? spelling
                                : std::string(1, digit),
            fmt::format("{}{:0<2}", amount.units, amount.decimals), amount.may_have_three_decimals};
}

/// Beside prices may stand words such as "(D)" or "incl. 7 % VAT", but no amount or currency by itself.
void require_only_remarks(const PricedLine& line) {
    const std::string_view rest = line.rest;
    bool has_amount = false;
    for (std::size_t at = 0; (at = rest.find_first_of(any_digit, at)) != std::string_view::npos;) {
        at = end_of_amount(rest, at);
        has_amount = has_amount || !trimmed(rest.substr(at)).starts_with('%');
    }
    const std::vector<std::string_view> words = split(rest, ' ');
    const bool has_currency = std::any_of(words.begin(), words.end(), [](std::string_view word) {
        const bool is_code = word.size() == 3 && std::all_of(word.begin(), word.end(),
                                                             [](char c) { return c >= 'A' && c <= 'Z'; });
        return word.find('$') != std::string_view::npos ||
               ((is_code || !is_ascii(word)) && currency_spelt(spelling_of(word)) != nullptr);
    });
    if (line.prices.empty() || has_amount || has_currency) {
        refuse({Code::usage, "price"},
               "--price \"{}\" needs, for each price, one currency that Barline knows and an amount with at "
               "most two "
               "decimals. Give a price {}, or print it as it is with --text.",
               shown(line.printed), examples);
    }
}

/// Empty where an add-on that holds no price was asked for in the place of a doubtful one.
std::optional<Addon> addon_of(const Price& price, const std::optional<Addon>& given, bool is_declined) {
    if (price.may_have_three_decimals) {
        refuse({Code::usage, "price"},
               "--price \"{}\" may have thousands or three decimals. Write it with two decimals.",
               shown(price.printed));
    }
    constexpr double highest = 9999;  // which in US dollars stands for 99.99 or more
    const double hundredths = parse_decimal(price.hundredths).value_or(HUGE_VAL);
    const bool is_bare = price.currency.front() == any_dollar;
    const char digit =
        is_bare && given && is_price_code(given->digits()) && is_one_of(given->digits().front(), "3456")
            ? given->digits().front()
            : price.currency.front();
    if (digit != any_dollar && (hundredths <= highest || digit == '5')) {
        return Addon::parse(fmt::format("{}{:04.0f}", digit, std::min(hundredths, highest))).value();
    }
    if (is_declined) {
        return std::nullopt;
    }
    if (digit == any_dollar) {
        refuse({Code::ambiguous, "price"},
               "--price \"{}\" does not say which dollar it is, and the add-on must. Write US$, CA$, AU$ or "
               "NZ$, or "
               "USD, CAD, AUD or NZD.",
               shown(price.printed));
    }
    refuse({Code::price, "addon"},
           "--price \"{}\" is more than the 99.99 that an add-on can hold. To print the price all the same, "
           "give "
           "--addon 90000, which holds no price, or --addon none.",
           shown(price.printed));
}

}  // namespace

bool is_price_code(std::string_view digits) {
    return digits.size() == 5 && digits.front() != '9';
}

PricedLine prices_on(std::string_view text) {
    // French typography puts narrow spaces in a price.
    PricedLine found{replaced(replaced(replaced(text, "\u202F", " "), "\u2009", " "), "\u00A0", " ")};
    std::string& line = found.printed;
    std::size_t taken = 0;
    for (std::size_t begin = 0, end = 0;
         (begin = line.find_first_of(any_digit, std::max(end, taken))) != std::string::npos;) {
        end = end_of_amount(line, begin);
        const std::string figures = line.substr(begin, end - begin);
        const std::optional<Amount> amount = amount_of(figures);
        // In "$.99" the mark is a decimal point, and in "Fr.12" it is not.
        const bool lacks_units =
            amount && begin > 0 && is_one_of(line[begin - 1], ".,") &&
            (begin == 1 || !is_ascii_letter(line[begin - 2]) || amount->decimals.empty());
        std::optional<CurrencyPlace> place =
            amount && !lacks_units ? currency_at(line, taken, begin, end) : std::nullopt;
        if (amount && place) {
            if (amount->decimals.size() == 1) {  // as a spreadsheet exports 24.90
                line.insert(end, 1, '0');
                ++place->to;
            }
            found.prices.push_back(
                price_of(line.substr(place->from, place->to - place->from), place->spelling, *amount));
            found.rest += line.substr(taken, place->from - taken) + ' ';
            taken = place->to;
        }
    }
    found.rest += line.substr(taken);
    return found;
}

std::vector<PricedLine> read_prices(std::string_view text) {
    std::vector<PricedLine> lines;
    for (const std::string_view line : text.empty() ? std::vector<std::string_view>() : split(text, '\n')) {
        if (line.size() > limits::number_bytes) {
            refuse({Code::limit, "price"}, "--price \"{}\" is too long for a line. Give the price alone.",
                   shown(line, 40));
        }
        require_only_remarks(lines.emplace_back(prices_on(line)));
    }
    return lines;
}

std::vector<PricedLine> prices_in(const Options& options, const std::optional<Addon>& own) {
    std::vector<PricedLine> lines = read_prices(options.price);
    const std::optional<Addon>& given = own ? own : options.addon;
    for (PricedLine& line : lines) {
        for (Price& price : line.prices) {
            if (!options.number_only && price.currency.size() == 1) {
                price.addon =
                    addon_of(price, given, given ? !is_price_code(given->digits()) : options.addon_given);
                return lines;
            }
        }
    }
    return lines;
}

std::optional<Addon> addon_for(const Number& number, const Options& options,
                               const std::vector<PricedLine>& lines) {
    const std::optional<Addon> own = number.addon();
    if (own && options.addon && own->digits() != options.addon->digits()) {
        refuse({Code::usage, "addon"},
               "The number ends in the add-on +{}, and --addon gives {}. Take the add-on off the number, or "
               "give --addon none.",
               own->digits(), options.addon->digits());
    }
    std::optional<Addon> given = own ? own : options.addon;
    const Price* price = nullptr;
    for (const PricedLine& line : lines) {
        for (const Price& each : line.prices) {
            price = price == nullptr || each.addon ? &each : price;
        }
    }
    if (price == nullptr || !given) {
        return price != nullptr ? price->addon : given;
    }
    if (price->addon ? price->addon->digits() != given->digits() : is_price_code(given->digits())) {
        refuse({Code::usage, "price"},
               "--price {} {}, and the add-on {} was given too. Find out which is right, and leave out the "
               "other.",
               shown(price->printed),
               price->addon ? "makes the add-on " + price->addon->digits() : "has no add-on",
               given->digits());
    }
    return given;
}

}  // namespace barline::detail::inline layout
