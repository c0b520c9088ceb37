#pragma once

#include "preflight/inspecting/page_search.hpp"
#include "preflight/measuring/measure.hpp"

// What the knife does to a symbol.
namespace barline::detail::inline preflight {

/// How far the bars, and so many modules below them, reach past the trim. Negative within it.
double overhang(const Site& site, double modules_below);

/// From the symbol with its quiet zones and digits. Empty where the page is no more than the artwork.
std::optional<double> trim_distance(const Site& site, const Measurement& measurement);

/// Within the trim, cut bars look like short ones, so this has the page imaged past it.
bool has_cut_bars(PageRip& rip, const Site& site);
bool has_cut_digits(const Site& site, const Measurement& measurement);

}  // namespace barline::detail::inline preflight
