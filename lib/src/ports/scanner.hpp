#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace barline::detail::inline ports {

/// A line across a symbol, in pixels, from its first bar to its last.
struct ScanLine {
    struct End {
        int x, y;
    };
    std::string digits;
    End start, end;
};

/// One symbol that zxing-cpp sees in a grey image, whose rows follow each other without a gap. `formats` are
/// its names for symbologies, with commas between them.
std::optional<ScanLine> scan_for_symbol(std::span<const std::uint8_t> grey, int width, int height,
                                        const std::string& formats);

}  // namespace barline::detail::inline ports
