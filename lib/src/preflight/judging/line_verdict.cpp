#include "preflight/judging/line_verdict.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "number/kinds.hpp"
#include "preflight/judging/findings.hpp"
#include "support/text.hpp"
#include "symbology/ean.hpp"

namespace barline::detail::inline preflight {
namespace {

std::string name_of_number(const Gtin13& gtin) {
    return as_own_kind(gtin).labelled();
}

NumberLine judged_line(const NumberInText& found) {
    NumberLine line = found.line;
    if (!found.seen) {
        line.findings.push_back(doubtful(
            Code::unchecked, "The number is in the page's text, but could not be read in its picture. Look "
                             "at the page, to see that nothing hides it."));
    }
    if (!is_large_enough(line)) {
        line.findings.push_back(finding(
            Severity::warning, {Code::size, "number-only"},
            "The number is in {} pt, and the ISMN Users' Manual asks for {} pt or more. Enlarge it in "
            "the layout, or add a line with barline place --number-only.",
            decimal(line.size_pt, 1), ean::least_number_pt));
    }
    return line;
}

Finding absence_of(const Gtin13& gtin, const std::vector<NumberInText>& found,
                   const std::vector<Gtin13>& wanted) {
    const auto other = std::find_if(found.begin(), found.end(), [&](const NumberInText& each) {
        return std::find(wanted.begin(), wanted.end(), each.line.gtin) == wanted.end();
    });
    if (other != found.end()) {
        return finding(Severity::error, Code::wrong_number,
                       "The text has {} on page {}, and not the expected {}. Find out which is this title's.",
                       name_of_number(other->line.gtin), other->line.page, name_of_number(gtin));
    }
    return doubtful(
        {Code::missing, "number-only"},
        "The text does not show {}. Letters that are outlines or part of an image are not read. If "
        "the page lacks it, add it with barline place --number-only.",
        name_of_number(gtin));
}

}  // namespace

std::vector<Gtin13> wanted_in_text(const Order& order) {
    std::vector<Gtin13> wanted;
    for (const Number& number : order.numbers) {
        // An ISSN's variant is not printed.
        const std::string digits = number.gtin().to_string();
        wanted.push_back(kind_of(digits) == Kind::issn
                             ? Number::parse(issn_in(digits), Kind::issn).value().number.gtin()
                             : number.gtin());
    }
    return wanted;
}

Verification judge_lines(std::string file, std::vector<NumberInText> found, const Order& order) {
    const std::vector<Gtin13> wanted = wanted_in_text(order);
    // Each number is judged where it is best.
    std::stable_sort(found.begin(), found.end(), [](const NumberInText& a, const NumberInText& b) {
        return std::pair(a.seen, is_large_enough(a.line)) > std::pair(b.seen, is_large_enough(b.line));
    });
    Verification verdict{std::move(file)};
    std::vector<NumberLine>& lines = verdict.lines;
    const auto has_line = [&](const Gtin13& gtin) {
        return std::any_of(lines.begin(), lines.end(),
                           [&](const NumberLine& line) { return line.gtin == gtin; });
    };
    for (const NumberInText& each : found) {
        const Gtin13& gtin = each.line.gtin;
        if (!has_line(gtin) &&
            (wanted.empty() || std::find(wanted.begin(), wanted.end(), gtin) != wanted.end())) {
            lines.push_back(judged_line(each));
        }
    }
    for (const Gtin13& gtin : wanted) {
        if (!has_line(gtin)) {
            verdict.findings.push_back(absence_of(gtin, found, wanted));
        }
    }
    if (wanted.empty() && lines.empty()) {
        verdict.findings.push_back(
            doubtful({Code::missing, "number-only"},
                     "The text shows no ISMN, ISBN or ISSN that checks. Letters that are outlines or "
                     "part of an image are not read. Add one with barline place --number-only."));
    }
    settle(verdict.findings, order);
    for (NumberLine& line : lines) {
        settle(line.findings, order);
    }
    verdict.expected = order.numbers;
    return verdict;
}

}  // namespace barline::detail::inline preflight
