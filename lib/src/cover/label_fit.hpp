#pragma once

#include <barline/artwork.hpp>

namespace barline::detail::inline cover {

struct LabelRoom {
    Size printable;
    double title_height_mm = 0;
    bool is_on_roll = false;
    bool is_at_edge = false;  ///< of a sheet, and so smaller than the label
};

/// Artwork that fits a label, less the height of its title. Unless the options give a size, a label that is
/// too small for the usual one gets the largest that fits. Refuses with `does-not-fit`.
Artwork fitted_to_label(const Number& number, const Options& options, const LabelRoom& room);

/// With no size, height or box of their own.
Options without_sizes(Options options);

}  // namespace barline::detail::inline cover
