#pragma once

#include <barline/preflight.hpp>

#include <map>

#include "preflight/inspecting/inspection.hpp"
#include "preflight/judging/order.hpp"

namespace barline::detail::inline preflight {

/// The one judge, which `verify`, `place` and `mend` ask.
/// Its verdict on a file's `pages`, which must have been inspected to Depth::figures at least.
Verification judge(std::string file, const std::map<int, Inspection>& pages, const Order& order);

}  // namespace barline::detail::inline preflight
