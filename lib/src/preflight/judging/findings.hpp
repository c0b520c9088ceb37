#pragma once

#include <barline/preflight.hpp>

#include <algorithm>
#include <map>
#include <span>

#include "preflight/inspecting/inspection.hpp"
#include "preflight/judging/order.hpp"
#include "support/doubts.hpp"

// What is wrong, and what to change. Each function only returns findings; verdict.cpp puts them in order.
namespace barline::detail::inline preflight {

inline constexpr int least_dpi = 300;        // three dots a module at 80 %
inline constexpr int widest_addon_gap = 12;  // in modules, as the standard has it

template <class... Args>
Finding finding(Severity severity, Fault fault, PhraseFormat<Args...> message, const Args&... args) {
    return finding_of(diagnostic(fault, message, args...), severity);
}

/// An error that a person may accept.
template <class... Args>
Finding doubtful(Fault fault, PhraseFormat<Args...> message, const Args&... args) {
    return finding_of(doubt(fault, message, args...), Severity::error);
}

/// For Symbol::is_second_tier.
bool is_second_tier(const Gtin13& gtin, const Inspection& page);

/// Of a symbol's bars. `symbol` has the figures of the examination.
std::vector<Finding> bar_findings(const Symbol& symbol, const Examination& examination, const Order& order,
                                  const OrderedBars& bars);
std::vector<Finding> number_findings(const Symbol& symbol, const Order& order);

/// Of what a symbol is drawn on, whether the trim cuts it, and what stands beside its box.
std::vector<Finding> setting_findings(const Examination& examination, bool in_pdf, const Order& order);
/// Of a symbol that is not on the back of a wrap-around cover.
std::vector<Finding> panel_findings(const InspectedSymbol& symbol, const Inspection& page, int number,
                                    const Order& order);
std::vector<Finding> lettering_findings(const Examination& examination, const Order& order);
/// Of the other numbers in the text of a symbol's page, and of the file's pages that have no symbol.
std::vector<Finding> text_findings(const Symbol& symbol, const std::map<int, Inspection>& pages);

struct PriceVerdict {
    std::optional<bool> read{};  ///< as Symbol::price_read
    std::vector<Finding> findings{};
};
/// Compares the add-on, the printed prices and the `ordered` ones, of which there may be none.
PriceVerdict price_verdict(const Examination& examination, const std::vector<PricedLine>& ordered);

/// Of a page as a whole, which has this `number`.
std::vector<Finding> page_findings(const Inspection& page, int number, const Order& order);

/// For the ordered numbers that none of a file's symbols has.
std::vector<Finding> missing_findings(std::span<const Symbol> symbols, const Order& order);

inline bool is_passed(const std::vector<Finding>& findings) {
    return std::none_of(findings.begin(), findings.end(),
                        [](const Finding& finding) { return finding.severity == Severity::error; });
}

/// Makes the accepted doubts warnings, tells of the others how to accept them, and puts the errors first.
void settle(std::vector<Finding>& findings, const Order& order);

}  // namespace barline::detail::inline preflight
