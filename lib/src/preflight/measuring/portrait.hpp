#pragma once

#include "preflight/imaging/picture.hpp"
#include "preflight/measuring/measure.hpp"

namespace barline::detail::inline preflight {

/// A symbol as a proof shows it.
struct Portrait {
    Box extent;  ///< in modules from the top left of its first bar
    Picture picture;
    std::vector<double> profile{};  ///< reflectance, evenly across the extent
};

Portrait portrait_of(const Patch& patch, const MeasuredPatch& measured);

}  // namespace barline::detail::inline preflight
