#pragma once

#include "preflight/measuring/measure.hpp"

namespace barline::detail::inline preflight {

/// What a proof shows of a symbol. Positions are in modules from the top left of its first bar.
struct Evidence {
    Box extent;
    int columns = 0;
    int rows = 0;
    std::vector<std::uint32_t> pixels{};  ///< as Cairo's RGB24 has them
    std::vector<double> profile{};        ///< reflectance, evenly across the extent
    double height_modules = 0;
    bool short_left = false;
    bool short_right = false;
    std::vector<Number> expected{};
    std::optional<Length> module{};
    std::optional<Length> reduction{};
};

Evidence evidence_of(const Measurement& measurement, const Patch& patch, const VerifyOptions& options);

}  // namespace barline::detail::inline preflight
