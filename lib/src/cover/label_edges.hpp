#pragma once

#include <barline/labels.hpp>

#include "support/box.hpp"

// Office printers cannot reach a sheet's edge. Boxes count from a label's top left corner.
namespace barline::detail::inline cover {

/// Whether the page is the label.
bool is_roll(const LabelLayout& layout);

/// What every label has room for, where `blank` is how much of each side prints nothing.
Size printable_size(const LabelLayout& layout, const Box& blank);

/// The corner of a label, moved away from the paper's edge as far as what is `printed` on it needs.
Point clear_of_edges(Point corner, const Box& printed, const LabelLayout& layout);

}  // namespace barline::detail::inline cover
