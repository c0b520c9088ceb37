#pragma once

#include "preflight/measuring/measure.hpp"

namespace barline::detail::inline preflight {

/// A symbol as a proof shows it.
struct Portrait {
    Box extent;  ///< in modules from the top left of its first bar
    int columns = 0;
    int rows = 0;
    std::vector<std::uint32_t> pixels{};  ///< as Cairo's RGB24 has them
    std::vector<double> profile{};        ///< reflectance, evenly across the extent
};

Portrait portrait_of(const Patch& patch, const MeasuredPatch& measured);

}  // namespace barline::detail::inline preflight
