#pragma once

#include <barline/options.hpp>

#include <vector>

namespace barline::detail::inline layout {

/// Refuses inks whose bars a scanner would not see, or a RIP would screen.
void check_ink_of_bars(const Options& options, std::vector<Diagnostic>& warnings);

/// Refuses inks that PDF/X would not take, and one on several plates.
void check_inks(const Options& options, std::vector<Diagnostic>& warnings);

}  // namespace barline::detail::inline layout
