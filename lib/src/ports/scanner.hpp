#pragma once

#include <optional>
#include <string>

#include "preflight/imaging/raster.hpp"

namespace barline::detail::inline ports {

/// A line across a symbol, in pixels, from its first bar to its last.
struct ScanLine {
    struct End {
        int x, y;
    };
    std::string digits;
    End start, end;
};

/// One EAN-13 that zxing-cpp sees in a grey image.
std::optional<ScanLine> scan_for_symbol(const Raster& grey);

}  // namespace barline::detail::inline ports
