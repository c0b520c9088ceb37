#pragma once

#include "number/kinds.hpp"
#include "preflight/measuring/measure.hpp"

namespace barline::detail::inline preflight {

inline constexpr int least_dpi = 300;
inline constexpr int widest_addon_gap = 12;

/// What is wrong with the symbol and what to change, errors first.
std::vector<Finding> findings_of(const Measurement& measurement, const VerifyOptions& options);

void put_errors_first(std::vector<Finding>& findings);

std::vector<Number> all_expected(const VerifyOptions& options);

}  // namespace barline::detail::inline preflight
