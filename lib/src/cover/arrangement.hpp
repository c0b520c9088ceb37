#pragma once

#include <barline/cover.hpp>

namespace barline::detail::inline cover {

/// Between two barcodes' white boxes, or between a barcode and a line.
inline constexpr double artwork_gap_mm = 2;

/// Several pieces of artwork that are placed as one.
struct Arrangement {
    Size size{};
    std::vector<Offset> offsets{};  ///< from its bottom left corner to each piece's
};

/// Barcodes go side by side with their feet level, and lines one under the other. The whole is rotated as the
/// pieces are.
Arrangement arranged(const std::vector<PlacedCover>& pieces, const Options& options);

}  // namespace barline::detail::inline cover
