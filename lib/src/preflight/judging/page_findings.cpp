#include "preflight/judging/page_findings.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "number/kinds.hpp"
#include "preflight/judging/findings.hpp"

namespace barline::detail {
namespace {

std::string digits_in(std::string_view text) {
    std::string digits;
    std::copy_if(text.begin(), text.end(), std::back_inserter(digits), is_digit);
    return digits;
}

/// Whether a line agrees with the bars. Empty if it holds no number, as a price does not.
std::optional<bool> agrees(std::string_view line, const Gtin13& gtin) {
    constexpr std::size_t half = 6;
    constexpr std::size_t shortest_form = 9;  // after an M, or an ISBN-10 less its check digit
    const std::string digits = digits_in(line);
    const std::string_view bars = gtin.digits();
    if (line.find_first_not_of("0123456789?>") == std::string_view::npos) {
        // A UPC-A lacks the first digit, and some of the digits may be outlines.
        return digits.size() < half
                   ? std::nullopt
                   : std::optional(bars.find(digits) != std::string_view::npos || digits.starts_with(bars));
    }
    const std::string lower = ascii_lower(line);
    // Over other bars, an ISSN is that of the series.
    if (const std::size_t issn = lower.find("issn");
        issn != std::string::npos && kind_of(bars) == Kind::issn) {
        std::string number = lower.substr(issn);
        std::erase_if(number, [](char c) { return !is_digit(c) && c != 'x'; });
        if (number.size() < issn_digits) {
            return std::nullopt;
        }
        return number.starts_with(bars) || number.starts_with(replaced(ascii_lower(issn_in(bars)), "-", ""));
    }
    const std::size_t label = std::min(
        {lower.find("ismn"), lower.find("isbn"), lower.find("979"), lower.find("978"), lower.find("m-")});
    const std::string after = label == std::string::npos ? "" : digits_in(line.substr(label));
    if (after.size() < shortest_form) {
        return std::nullopt;
    }
    const std::string_view short_form =
        lower.find("isbn-10") != std::string::npos ? std::string_view(after).substr(2) : after;
    return digits.find(bars) != std::string::npos ||
           short_form.starts_with(bars.starts_with("978") ? bars.substr(3, shortest_form) : bars.substr(4));
}

void judge_lettering(Symbol& symbol, const SymbolText& text) {
    for (const auto& [line, what] :
         {std::pair(text.digits, "digits under the bars read"), std::pair(text.caption, "caption reads")}) {
        const std::optional<bool> agreement = agrees(line, symbol.gtin);
        symbol.lettering_read = symbol.lettering_read || agreement.has_value();
        if (agreement == false) {
            symbol.findings.push_back(
                {Code::lettering, Severity::error,
                 fmt::format(
                     "The {} \"{}\", but the bars say {}. Retyping does not change bars: make new artwork.",
                     what, shown(line, 60), labelled(symbol.gtin))});
        }
    }
    if (const std::string addon = digits_in(text.addon); Addon::parse(addon) && addon != symbol.addon) {
        symbol.findings.push_back(
            {Code::lettering, Severity::error,
             fmt::format("The add-on's digits read {}, but its bars say {}. Make new artwork.", addon,
                         symbol.addon)});
    }
}

}  // namespace

void judge_circumstances(Symbol& symbol, const Circumstances& circumstances, const VerifyOptions& options) {
    std::vector<Finding> first;
    if (circumstances.hidden) {
        first.push_back({Code::layer, Severity::error,
                         "The symbol is on a layer or in an annotation that is hidden or does not print, so "
                         "what prints depends on the "
                         "RIP. Move it to a layer that shows and prints, or delete it."});
    } else if (circumstances.annotation) {
        first.push_back(
            {Code::layer, Severity::warning,
             "The symbol is in an annotation, which a workflow may drop. Flatten it into the page."});
    }
    if (circumstances.cut && !options.scan) {
        first.push_back({Code::cut, Severity::error,
                         "The trim cuts the symbol. Move all of it inside the trimmed page."});
    }
    symbol.findings.insert(symbol.findings.begin(), first.begin(), first.end());
    if (std::none_of(symbol.findings.begin(), symbol.findings.end(),
                     [](const Finding& finding) { return finding.code == Code::mirrored; })) {
        judge_lettering(symbol, circumstances.text);
    }
    put_errors_first(symbol.findings);
}

std::vector<Finding> judge_page(std::span<Symbol> symbols, int page, const PageFacts& facts,
                                const VerifyOptions& options) {
    std::vector<Finding> warnings;
    const auto warn = [&](Code code, const std::string& message) {
        warnings.push_back({code, Severity::warning, message});
    };
    if (!facts.remains.empty()) {
        const std::optional<Gtin13>& number = facts.remains.front();
        warn(Code::leftover, fmt::format("Page {} has the remains of another barcode{}. Delete them, if they "
                                         "are left over from another title.",
                                         page, number ? ", " + labelled(*number) : ""));
    }
    if (!facts.finishing.empty()) {
        warn(Code::finishing,
             fmt::format(
                 "Taken for finishing and not for ink, and left out where it overprints: {}. Keep foil, "
                 "embossing and cuts off the symbol.",
                 shown(fmt::format("{}", fmt::join(facts.finishing, ", ")))));
    }
    std::vector<Gtin13> ismns;
    for (Symbol& symbol : symbols) {
        const std::vector<Gtin13>& in_text = facts.ismns_in_text;
        if (!Ismn::from_gtin(symbol.gtin)) {
            continue;
        }
        if (!in_text.empty() && std::find(in_text.begin(), in_text.end(), symbol.gtin) == in_text.end()) {
            symbol.findings.push_back(
                {Code::lettering, Severity::warning,
                 fmt::format("The page's text has {}, but not the barcode's {}. See which is this title's.",
                             labelled(in_text.front()), labelled(symbol.gtin))});
        }
        if (std::find(ismns.begin(), ismns.end(), symbol.gtin) == ismns.end()) {
            ismns.push_back(symbol.gtin);
        }
    }
    const std::vector<Number> expected = all_expected(options);
    const auto is_expected = [&](const Gtin13& gtin) {
        return std::any_of(expected.begin(), expected.end(),
                           [&](const Number& number) { return number.gtin() == gtin; });
    };
    if (ismns.size() > 1 && !std::all_of(ismns.begin(), ismns.end(), is_expected)) {
        warn(Code::several, fmt::format("The page has barcodes of {} and {}, and a publication carries one. "
                                        "Remove the other, or give "
                                        "--expect for each.",
                                        labelled(ismns[0]), labelled(ismns[1])));
    }
    if (symbols.empty()) {
        return warnings;
    }
    symbols.front().findings.insert(symbols.front().findings.end(), warnings.begin(), warnings.end());
    return {};
}

}  // namespace barline::detail
