#include "layout/price.hpp"

#include <algorithm>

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
constexpr std::array<Currency, 6> currencies{
    {{'5', "usd usd$ us$ $"},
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

std::string spelling_of(std::string_view around_amount) {
    std::string spelling = ascii_lower(around_amount);
    const bool dollar = std::erase(spelling, '$') > 0;
    std::erase_if(spelling, [](char c) { return is_one_of(c, " ."); });
    return dollar ? spelling + '$' : spelling;
}

const Currency* currency_spelt(std::string_view spelling) {
    const auto* found = std::find_if(currencies.begin(), currencies.end(), [&](const Currency& currency) {
        const std::vector<std::string_view> known = split(currency.spellings, ' ');
        return std::find(known.begin(), known.end(), spelling) != known.end();
    });
    return found == currencies.end() ? nullptr : found;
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

Addon addon_of(char currency_digit, const Amount& amount) {
    constexpr double highest = 9999;  // which stands for 99.99 or more
    const double hundredths =
        parse_decimal(fmt::format("{}{:0<2}", amount.units, amount.decimals)).value_or(highest);
    return Addon::parse(fmt::format("{}{:04.0f}", currency_digit, std::min(hundredths, highest))).value();
}

}  // namespace

bool is_price_code(std::string_view digits) {
    return digits.size() == 5 && digits.front() != '9';
}

Price read_price(std::string_view text) {
    // French typography puts narrow spaces in a price.
    const std::string plain = replaced(replaced(text, "\u202F", " "), "\u2009", " ");
    const std::string_view whole = plain;
    const std::size_t begin = whole.find_first_of("0123456789");
    const std::size_t end = whole.find_last_of("0123456789") + 1;
    const std::optional<Amount> amount =
        end == 0 ? std::nullopt : amount_of(whole.substr(begin, end - begin));
    // In "$.99" the mark is a decimal point, and in "Fr.12" it is not.
    const bool lacks_units = amount && begin > 0 && is_one_of(whole[begin - 1], ".,") &&
                             (begin == 1 || !is_ascii_letter(whole[begin - 2]) || amount->decimals.empty());
    if (!amount || lacks_units) {
        refuse({Code::usage, "price"},
               "--price \"{}\" is not one amount with at most two decimals. Give a price {}.", shown(text),
               examples);
    }
    std::string_view after = whole.substr(end);
    for (const std::string_view no_decimals : {",--", ".--", ",-", ".-", ":-", ",\u2013", ".\u2013"}) {
        after.remove_prefix(after.starts_with(no_decimals) ? no_decimals.size() : 0);
    }
    const std::string spelling = spelling_of(std::string(whole.substr(0, begin)).append(after));
    const Currency* currency = currency_spelt(spelling);
    if (currency == nullptr) {
        refuse({Code::usage, "price"},
               "--price \"{}\" has no currency that Barline knows. Give a price {}, or print it as it is "
               "with --text.",
               shown(text), examples);
    }
    Price price{plain};
    const bool is_euro = spelling.starts_with("eur") || spelling.starts_with("\u20AC");
    price.currency = is_euro                                          ? "eur"
                     : currency->digit == no_digit || spelling == "$" ? spelling
                                                                      : std::string(1, currency->digit);
    price.hundredths = fmt::format("{}{:0<2}", amount->units, amount->decimals);
    if (amount->decimals.size() == 1) {  // as a spreadsheet stores 24.90
        price.printed.insert(end, 1, '0');
    }
    if (currency->digit == no_digit) {
        return price;
    }
    if (amount->may_have_three_decimals) {
        refuse({Code::usage, "price"},
               "--price \"{}\" may have thousands or three decimals. Write it with two decimals.",
               shown(text));
    }
    price.addon = addon_of(currency->digit, *amount);
    if (spelling == "$") {
        price.warning =
            diagnostic({Code::ambiguous, "price"},
                       "--price has a bare $, which is taken for the US dollar. Write USD, CAD, AUD or "
                       "NZD to say which dollar it is.");
    }
    return price;
}

std::optional<Price> price_in(const Options& options) {
    return options.price.empty() ? std::nullopt : std::optional(read_price(options.price));
}

std::optional<Addon> addon_for(const Number& number, const Options& options,
                               const std::optional<Price>& price) {
    const std::optional<Addon> own = number.addon();
    if (own && options.addon && own->digits() != options.addon->digits()) {
        refuse({Code::usage, "addon"},
               "The number ends in the add-on +{}, and --addon gives {}. Take the add-on off the number, or "
               "give --addon none.",
               own->digits(), options.addon->digits());
    }
    std::optional<Addon> given = own ? own : options.addon;
    if (!price || !given) {
        return price ? price->addon : given;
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
