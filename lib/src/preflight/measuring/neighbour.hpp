#pragma once

#include "preflight/measuring/patch.hpp"

namespace barline::detail::inline preflight {

/// What the bars end at, above or below. A patch that is light in red looks like paper to a scanner.
enum class Neighbour {
    paper,   ///< the colour of their spaces, or anything uneven
    colour,  ///< another, plain, which may be the cover's own
    patch,   ///< another, plain, which ends beside them
};

/// The more suspect of the two ends of rows that trace() returned.
Neighbour neighbour_of(const Patch& patch, const std::vector<TracedRow>& rows);

}  // namespace barline::detail::inline preflight
