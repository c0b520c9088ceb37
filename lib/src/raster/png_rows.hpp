#pragma once

#include <string>

#include "raster/bitmap.hpp"

namespace barline::detail::inline raster {

/// The data of a PNG's IDAT chunk, for rows as Bitmap::copy_row() gives them.
std::string compressed_rows(const Bitmap& bitmap, bool inverted);

}  // namespace barline::detail::inline raster
