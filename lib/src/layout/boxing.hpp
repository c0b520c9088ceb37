#pragma once

#include "layout/drawing.hpp"

// Artwork for a space of a fixed size.
namespace barline::detail::inline layout {

void require_box_within_limits(const Size& box);

/// As fit(), for the largest symbol that the options' box holds. Refuses with `does-not-fit`.
Measures fit_into_box(const Content& content, const Options& options, std::vector<Diagnostic>& warnings);

/// Adds background all round, until the artwork has the box's size.
void centre_in_box(Artwork& artwork, const Size& box, const Grid& grid);

}  // namespace barline::detail::inline layout
