// Whether the bars, their lettering, the file's text and the order all have the same number.
#include <fmt/ranges.h>

#include "number/kinds.hpp"
#include "preflight/judging/findings.hpp"

namespace barline::detail::inline preflight {
namespace {

std::vector<NumberShown> shown_of_kind(const Inspection& page, const Gtin13& gtin) {
    std::vector<NumberShown> shown = page.numbers_shown;
    std::erase_if(shown, [&](const NumberShown& each) { return !is_same_kind(each.gtin, gtin); });
    return shown;
}

/// A list of numbers, or one that is named as that of the parts, says nothing against a right caption.
std::optional<Gtin13> rival_on_its_page(const Symbol& symbol, const std::vector<NumberShown>& in_text) {
    const auto has = [&](const auto& test) { return std::any_of(in_text.begin(), in_text.end(), test); };
    if (in_text.empty() || has([&](const NumberShown& each) { return each.gtin == symbol.gtin; })) {
        return std::nullopt;
    }
    const bool of_others =
        has([&](const NumberShown& each) { return each.qualified || each.gtin != in_text.front().gtin; });
    return of_others && symbol.caption_read ? std::nullopt : std::optional(in_text.front().gtin);
}

bool has_symbol_for(const std::map<int, Inspection>& pages, const Gtin13& gtin) {
    return std::any_of(pages.begin(), pages.end(), [&](const auto& page) {
        return std::any_of(page.second.symbols.begin(), page.second.symbols.end(),
                           [&](const InspectedSymbol& symbol) { return symbol.site.gtin == gtin; });
    });
}

/// The only number of the symbol's kind that the file's text has, with its page, if no symbol has that
/// number.
std::optional<std::pair<int, Gtin13>> lone_rival(const Symbol& symbol,
                                                 const std::map<int, Inspection>& pages) {
    std::optional<std::pair<int, Gtin13>> lone;
    for (const auto& [number, page] : pages) {
        for (const NumberShown& shown : shown_of_kind(page, symbol.gtin)) {
            if (has_symbol_for(pages, shown.gtin) || (lone && lone->second != shown.gtin)) {
                return std::nullopt;
            }
            lone = lone.value_or(std::pair(number, shown.gtin));
        }
    }
    return lone;
}

}  // namespace

bool is_second_tier(const Gtin13& gtin, const Inspection& page) {
    return gtin.digits().starts_with("192") &&
           std::any_of(page.symbols.begin(), page.symbols.end(), [](const InspectedSymbol& symbol) {
               return symbol.site.gtin.digits().starts_with("9784");
           });
}

std::vector<Finding> number_findings(const Symbol& symbol, const Order& order) {
    std::vector<std::string> names;
    std::optional<Addon> other_addon;
    std::optional<Number> other_variant;
    for (const Number& number : order.numbers) {
        const std::optional<Addon> addon = number.addon();
        if (number.gtin() != symbol.gtin && is_same_title(number.gtin(), symbol.gtin)) {
            other_variant = number;
            other_addon = addon && addon->digits() != symbol.addon ? addon : other_addon;
        }
        if (number.gtin() == symbol.gtin) {
            other_addon = addon;
            if (!other_addon || other_addon->digits() == symbol.addon) {
                return {};
            }
        }
        names.push_back(labelled(number.gtin()));
    }
    if (names.empty() || !order.concerns(symbol.gtin)) {
        return {};
    }
    if (other_addon) {
        return {finding(Severity::error, Code::wrong_number,
                        "The symbol has {} where +{} is expected. Replace the barcode.",
                        symbol.addon.empty() ? "no add-on" : "the add-on +" + symbol.addon,
                        other_addon->digits())};
    }
    if (other_variant) {
        // An ISSN in its eight characters says nothing of a variant.
        const std::string variant(issn_variant(other_variant->gtin().digits()));
        const bool stated = other_variant->kind() != Kind::issn || variant != usual_issn_variant;
        return {finding(stated ? Severity::error : Severity::warning, Code::wrong_number,
                        "The bars have the expected ISSN, but the variant {} and not {}, as after a change "
                        "of price. If that is meant, expect {}.",
                        issn_variant(symbol.gtin.digits()), variant, symbol.gtin.digits())};
    }
    return {finding(Severity::error, Code::wrong_number,
                    "The bars say {}, not {}. Replace the barcode: it may be left over from another title.",
                    labelled(symbol.gtin), fmt::to_string(fmt::join(names, " or ")))};
}

std::vector<Finding> missing_findings(std::span<const Symbol> symbols, const Order& order) {
    const auto has_wrong_number = [](const Symbol& symbol) {
        return std::any_of(symbol.findings.begin(), symbol.findings.end(),
                           [](const Finding& each) { return each.code == Code::wrong_number; });
    };
    if (order.numbers.size() == 1 &&
        (symbols.empty() || std::any_of(symbols.begin(), symbols.end(), has_wrong_number))) {
        return {};  // it is named already
    }
    std::vector<Finding> findings;
    std::vector<Gtin13> seen;
    for (const Symbol& symbol : symbols) {
        seen.push_back(symbol.gtin);
    }
    for (const Number& number : order.numbers) {
        if (std::none_of(seen.begin(), seen.end(),
                         [&](const Gtin13& each) { return is_same_title(each, number.gtin()); })) {
            seen.push_back(number.gtin());
            findings.push_back(doubtful(Code::missing, "{} is expected, and is nowhere {}. Add its barcode.",
                                        labelled(number.gtin()),
                                        order.of_one_page ? "on that page" : "in the file"));
        }
    }
    return findings;
}

std::vector<Finding> lettering_findings(const Examination& examination, const Order& order) {
    const Lettering& lettering = examination.lettering;
    const Measurement& symbol = examination.measurement;
    std::vector<Finding> findings;
    for (const auto& [reading, what] : {std::pair(lettering.digits, "digits under the bars read"),
                                        std::pair(lettering.caption, "caption reads")}) {
        if (reading.verdict == Reading::differs) {
            findings.push_back(finding(
                Severity::error, Code::lettering,
                "The {} \"{}\", but the bars say {}. Retyping does not change bars: make new artwork.", what,
                reading.text, labelled(symbol.gtin)));
        }
    }
    if (lettering.addon.verdict == Reading::differs) {
        findings.push_back(finding(Severity::error, Code::lettering,
                                   "The add-on's digits read {}, but its bars say {}. Make new artwork.",
                                   lettering.addon.text, symbol.addon));
    }
    if (lettering.digits.verdict == Reading::absent && symbol.traced && !examination.cut && !order.scan) {
        findings.push_back(
            finding(Severity::warning, Code::lettering,
                    "No digits stand under the bars, and a till needs them when a scan fails. Use "
                    "artwork that has them, and see that nothing hides them."));
    }
    return findings;
}

std::vector<Finding> text_findings(const Symbol& symbol, const std::map<int, Inspection>& pages) {
    if (const auto lone = lone_rival(symbol, pages)) {
        return {doubtful(Code::imprint,
                         "The text of page {} has {}, and the barcode has {}. One of them is another "
                         "title's: find out which, and correct it.",
                         lone->first, as_own_kind(lone->second).labelled(),
                         as_own_kind(symbol.gtin).labelled())};
    }
    const auto warning = [&](const std::string& text, const Gtin13& other) {
        return std::vector<Finding>{finding(Severity::warning, Code::lettering,
                                            "{} has {}, but not the barcode's {}. See which is this title's.",
                                            text, as_own_kind(other).labelled(),
                                            as_own_kind(symbol.gtin).labelled())};
    };
    if (const std::optional<Gtin13> rival =
            rival_on_its_page(symbol, shown_of_kind(pages.at(symbol.page), symbol.gtin))) {
        return warning("The page's text", *rival);
    }
    std::vector<Finding> of_imprint;
    for (const auto& [number, page] : pages) {
        for (const NumberShown& shown : shown_of_kind(page, symbol.gtin)) {
            if (has_symbol_for(pages, shown.gtin)) {
                return {};
            }
            if (page.symbols.empty() && of_imprint.empty()) {
                of_imprint = warning(fmt::format("The text of page {}", number), shown.gtin);
            }
        }
    }
    return of_imprint;
}

}  // namespace barline::detail::inline preflight
