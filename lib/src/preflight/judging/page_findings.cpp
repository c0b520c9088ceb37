#include "preflight/judging/page_findings.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "preflight/judging/findings.hpp"

namespace barline::detail::inline preflight {
namespace {

void judge_lettering(Symbol& symbol, const Lettering& lettering, bool may_lack_digits) {
    symbol.lettering_read = lettering.digits.is_read();
    symbol.caption_read = lettering.caption.is_read();
    for (const auto& [reading, what] : {std::pair(lettering.digits, "digits under the bars read"),
                                        std::pair(lettering.caption, "caption reads")}) {
        if (reading.verdict == Reading::differs) {
            symbol.findings.push_back(
                {Code::lettering, Severity::error,
                 fmt::format(
                     "The {} \"{}\", but the bars say {}. Retyping does not change bars: make new artwork.",
                     what, reading.text, labelled(symbol.gtin))});
        }
    }
    if (lettering.addon.verdict == Reading::differs) {
        symbol.findings.push_back(
            {Code::lettering, Severity::error,
             fmt::format("The add-on's digits read {}, but its bars say {}. Make new artwork.",
                         lettering.addon.text, symbol.addon)});
    }
    if (lettering.digits.verdict == Reading::absent && symbol.measured && !may_lack_digits) {
        symbol.findings.push_back(
            {Code::lettering, Severity::warning,
             "No digits stand under the bars, and a till needs them when a scan fails. Use "
             "artwork that has them, and see that nothing hides them."});
    }
}

/// A list of numbers, or one that is named as that of the parts, says nothing against a right caption.
void judge_text(Symbol& symbol, const std::vector<IsmnInText>& in_text) {
    const auto has = [&](const auto& test) { return std::any_of(in_text.begin(), in_text.end(), test); };
    if (in_text.empty() || has([&](const IsmnInText& each) { return each.gtin == symbol.gtin; })) {
        return;
    }
    const bool of_others =
        has([&](const IsmnInText& each) { return each.qualified || each.gtin != in_text.front().gtin; });
    if (!of_others || !symbol.caption_read) {
        symbol.findings.push_back(
            {Code::lettering, Severity::warning,
             fmt::format("The page's text has {}, but not the barcode's {}. See which is this title's.",
                         labelled(in_text.front().gtin), labelled(symbol.gtin))});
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
        judge_lettering(symbol, circumstances.lettering, circumstances.cut || options.scan);
    }
    put_errors_first(symbol.findings);
}

std::vector<Finding> judge_page(std::span<Symbol> symbols, int page, const PageFacts& facts,
                                const VerifyOptions& options) {
    std::vector<Finding> warnings;
    const auto warn = [&](Code code, const std::string& message) {
        warnings.push_back({code, Severity::warning, message});
    };
    if (!facts.undefined.empty()) {
        warnings.push_back(
            {Code::file_format, Severity::error,
             fmt::format("Page {} uses {}, which the file does not define, and a strict RIP stops there. "
                         "Export it again, or place the barcode on a PDF that has none yet.",
                         page, shown(fmt::format("{}", fmt::join(facts.undefined, " and ")), 120))});
    }
    if (!facts.remains.empty() && !options.scan) {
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
        if (!Ismn::from_gtin(symbol.gtin)) {
            continue;
        }
        judge_text(symbol, facts.ismns_in_text);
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
    put_errors_first(symbols.front().findings);
    return {};
}

std::vector<Finding> judge_expected(std::span<const Symbol> symbols, const VerifyOptions& options) {
    std::vector<Gtin13> wanted;
    for (const Number& number : all_expected(options)) {
        if (std::find(wanted.begin(), wanted.end(), number.gtin()) == wanted.end()) {
            wanted.push_back(number.gtin());
        }
    }
    std::vector<Finding> findings;
    // A lone one is named already, by the wrong number in its place.
    for (const Gtin13& gtin : wanted) {
        if (wanted.size() > 1 && std::none_of(symbols.begin(), symbols.end(),
                                              [&](const Symbol& symbol) { return symbol.gtin == gtin; })) {
            findings.push_back(
                {Code::missing, Severity::warning,
                 fmt::format("{} is expected, and is nowhere {}. See whether that title was left out.",
                             labelled(gtin), options.page ? "on that page" : "in the file")});
        }
    }
    return findings;
}

}  // namespace barline::detail::inline preflight
