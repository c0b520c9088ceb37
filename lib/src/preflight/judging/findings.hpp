#pragma once

#include <barline/preflight.hpp>

#include <algorithm>
#include <map>
#include <span>

#include "preflight/inspecting/inspection.hpp"
#include "preflight/judging/order.hpp"
#include "support/refusal.hpp"

// What is wrong, and what to change. Each function only returns findings; verdict.cpp puts them in order.
namespace barline::detail::inline preflight {

inline constexpr int least_dpi = 300;        // three dots a module at 80 %
inline constexpr int widest_addon_gap = 12;  // in modules, as the standard has it

template <class... Args>
Finding finding(Severity severity, Fault fault, PhraseFormat<Args...> message, const Args&... args) {
    return finding_of(diagnostic(fault, message, args...), severity);
}

/// Of a symbol's bars. `symbol` has the figures of the examination.
std::vector<Finding> bar_findings(const Symbol& symbol, const Examination& examination, const Order& order,
                                  const VerifyOptions& options);

/// Of what a symbol is drawn on, whether the trim cuts it, and what its box cuts.
std::vector<Finding> setting_findings(const Examination& examination, bool in_pdf,
                                      const VerifyOptions& options);
std::vector<Finding> lettering_findings(const Examination& examination, const VerifyOptions& options);
/// Of the other numbers in the text of a symbol's page, and of the file's pages that have no symbol.
std::vector<Finding> text_findings(const Symbol& symbol, const std::map<int, Inspection>& pages);

inline bool is_passed(const std::vector<Finding>& findings) {
    return std::none_of(findings.begin(), findings.end(),
                        [](const Finding& finding) { return finding.severity == Severity::error; });
}

/// Of a page as a whole, which has this `number`.
std::vector<Finding> page_findings(const Inspection& page, int number, const VerifyOptions& options);

/// For the expected numbers that none of a file's symbols has.
std::vector<Finding> missing_findings(std::span<const Symbol> symbols, const VerifyOptions& options);

inline std::vector<Number> all_expected(const VerifyOptions& options) {
    std::vector<Number> numbers(options.expected.begin(), options.expected.end());
    numbers.insert(numbers.end(), options.expected_numbers.begin(), options.expected_numbers.end());
    return numbers;
}

}  // namespace barline::detail::inline preflight
