#pragma once

#include <string>

#include "raster/bitmap.hpp"

namespace barline::detail::inline raster {

/// The data of a PNG's IDAT chunk, for rows as Bitmap::copy_row() gives them. Most rows repeat, and zlib
/// is called directly so that each run of them is compressed only once.
std::string compressed_rows(const Bitmap& bitmap, bool inverted);

}  // namespace barline::detail::inline raster
