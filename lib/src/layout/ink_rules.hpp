#pragma once

#include <barline/options.hpp>

#include <vector>

namespace barline::detail::inline layout {

/// Refuses inks that a scanner or PDF/X would not take, and warns of bars on several plates.
void check_inks(const Options& options, std::vector<Diagnostic>& warnings);

}  // namespace barline::detail::inline layout
