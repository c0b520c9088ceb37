#pragma once

#include <barline/options.hpp>

#include <optional>
#include <vector>

#include "layout/grid.hpp"

namespace barline::detail::inline layout {

/// The symbol's measures in millimetres, each a whole number of dots where there is a resolution.
struct Measures {
    Grid grid;
    double module = 0;
    double thirteenth = 0;
    double reduction = 0;
    double bar_height = 0;
    double margin = 0;
    double least_width = 0;  ///< with the quiet zones
};

/// Refuses what cannot or should not be printed, and adds to `warnings` what is merely doubtful.
Measures fit(const Options& options, std::vector<Diagnostic>& warnings);

/// For a line of text, which has only a grid and a margin.
Measures fit_without_bars(const Options& options);

/// Refuses, or only warns if the options allow nonconforming artwork.
void object(Diagnostic fault, const Options& options, std::vector<Diagnostic>& warnings);

}  // namespace barline::detail::inline layout
