#pragma once

#include "preflight/inspecting/inspection.hpp"

namespace barline::detail::inline preflight {

/// Whether something stands next to a symbol's white `box` that the box was meant to hide: a mark that it
/// cuts, a few bars, or a lone character. `symbols` are the places of all the page's symbols, which are no
/// remains.
bool has_remains_beside(const Box& box, const std::vector<Box>& symbols, const Vicinity& vicinity);

}  // namespace barline::detail::inline preflight
