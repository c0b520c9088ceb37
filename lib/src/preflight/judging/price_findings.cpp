// Whether the add-on, the printed prices and the order agree.
#include "preflight/judging/findings.hpp"

namespace barline::detail::inline preflight {
namespace {

/// A bare $ may be any dollar.
bool may_share_currency(std::string_view one, std::string_view other) {
    const auto is_dollar = [](std::string_view currency) {
        return currency.size() == 1 && is_one_of(currency[0], "$3456");
    };
    return one == other || ((one == "$" || other == "$") && is_dollar(one) && is_dollar(other));
}

/// What an add-on says. One of 9999 says only that the price is higher, and is left out.
std::optional<Price> price_in_addon(const std::string& digits) {
    if (!is_price_code(digits) || digits.ends_with("9999")) {
        return std::nullopt;
    }
    return Price{.currency = digits.substr(0, 1), .hundredths = digits.substr(digits[1] == '0' ? 2 : 1)};
}

/// What the page prints of one price: in its live text if that has the currency, and else in the picture.
struct Printed {
    Reading::Verdict verdict = Reading::absent;
    std::string text{};
};

Printed printed_for(const Price& price, const Examination& examination, bool is_alone = true) {
    Printed printed;
    for (const PrintedPrice& each : examination.prices) {
        if (may_share_currency(each.price.currency, price.currency) && printed.verdict != Reading::agrees) {
            printed = {each.price.hundredths == price.hundredths ? Reading::agrees : Reading::differs,
                       each.price.printed};
        }
    }
    if (printed.verdict == Reading::absent) {
        for (const PicturedAmount& amount : examination.lettering.amounts) {
            // Elsewhere, or beside a price that is text, another amount may well be another currency's.
            const Reading::Verdict verdict = compared_amount(amount.letters, price.hundredths);
            if (verdict != Reading::differs ||
                (amount.over_addon && examination.prices.empty() && (is_alone || price.addon))) {
                printed.verdict = std::max(printed.verdict, verdict);
            }
        }
    }
    return printed;
}

std::string named(const Printed& printed) {
    return printed.text.empty() ? "another price" : shown(printed.text);
}

/// A word beside them, such as (D) and (A), tells two prices apart, and so does the order.
bool has_two_in_one_currency(const Examination& examination, const std::optional<Price>& in_addon,
                             const std::vector<Price>& due) {
    const auto is_due = [&](const Price& price) {
        return std::any_of(due.begin(), due.end(),
                           [&](const Price& each) { return each.hundredths == price.hundredths; });
    };
    for (const PrintedPrice& one : examination.prices) {
        for (const PrintedPrice& other : examination.prices) {
            if (!one.qualified && !other.qualified && one.price.currency == other.price.currency &&
                one.price.hundredths != other.price.hundredths && !is_due(other.price)) {
                return true;
            }
        }
    }
    const auto reads = [&](const PicturedAmount& amount, Reading::Verdict verdict) {
        return in_addon && amount.over_addon &&
               compared_amount(amount.letters, in_addon->hundredths) == verdict;
    };
    for (const PicturedAmount& one : examination.lettering.amounts) {
        for (const PicturedAmount& other : examination.lettering.amounts) {
            if (examination.prices.empty() && reads(one, Reading::agrees) && reads(other, Reading::differs) &&
                begin_alike(one.letters, other.letters)) {
                return true;
            }
        }
    }
    return false;
}

std::optional<Finding> against_order(const Price& ordered, const Printed& printed, const std::string& addon) {
    const std::string price = shown(ordered.printed);
    if (ordered.addon && is_price_code(addon) && ordered.addon->digits() != addon) {
        return finding(Severity::error, Code::price,
                       "The add-on is +{}, and the ordered price of {} makes +{}. Replace the barcode.",
                       addon, price, ordered.addon->digits());
    }
    if (printed.verdict == Reading::differs) {
        return finding(Severity::error, Code::price,
                       "The page prints {}, where {} is ordered. Correct the price.", named(printed), price);
    }
    if (ordered.addon && ordered.addon->digits() != addon) {
        return doubtful(
            Code::price,
            "The symbol lacks the add-on +{}, which the ordered price of {} makes. Replace the barcode.",
            ordered.addon->digits(), price);
    }
    if (!ordered.addon && printed.verdict != Reading::agrees) {
        return doubtful(Code::price,
                        "The ordered price of {} could not be read beside the symbol. Look at the page.",
                        price);
    }
    return std::nullopt;
}

}  // namespace

PriceVerdict price_verdict(const Examination& examination, const std::vector<PricedLine>& ordered) {
    const std::string& addon = examination.measurement.addon;
    const std::optional<Price> in_addon = price_in_addon(addon);
    std::vector<Price> due;
    for (const PricedLine& line : ordered) {
        due.insert(due.end(), line.prices.begin(), line.prices.end());
    }
    std::stable_partition(due.begin(), due.end(), [](const Price& price) { return price.addon.has_value(); });
    due.insert(due.end(), due.empty() && in_addon ? 1 : 0, in_addon.value_or(Price()));
    PriceVerdict verdict;
    if (!due.empty() || !examination.prices.empty()) {
        verdict.read = true;
    }
    std::optional<Finding> fault;
    for (const Price& price : due) {
        const Printed printed = printed_for(price, examination, due.size() == 1);
        verdict.read = verdict.read == true && printed.verdict >= Reading::differs;
        fault = fault || ordered.empty() ? fault : against_order(price, printed, addon);
    }
    if (fault) {
        verdict.findings = {*fault};
    } else if (const Printed own = in_addon ? printed_for(*in_addon, examination) : Printed();
               own.verdict == Reading::differs) {
        verdict.findings = {doubtful(
            Code::price,
            "The page prints {}, and the add-on +{} says {}. Find out which is right, and correct the other.",
            named(own), addon, fmt::format("{:.2f}", parse_whole(in_addon->hundredths).value() / 100.0))};
    } else if (has_two_in_one_currency(examination, in_addon, due)) {
        verdict.findings = {
            doubtful(Code::price, "Two prices in one currency stand beside the symbol. Remove the old one.")};
    }
    return verdict;
}

}  // namespace barline::detail::inline preflight
