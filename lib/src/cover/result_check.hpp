#pragma once

#include <barline/cover.hpp>

#include "preflight/judging/order.hpp"

// What `place` and `mend` ask of the judge before they write.
namespace barline::detail::inline cover {

/// What `verify` would be given for the same numbers and options.
Order order_for_placing(const std::vector<Parsed<Number>>& numbers, const Placement& placement,
                        const Options& options);

/// Refuses for the first error. Returns the accepted doubts, and the errors that "allow-nonconforming" lets
/// pass.
std::vector<Diagnostic> require_passed(const Verification& verdict, const Order& order);

}  // namespace barline::detail::inline cover
