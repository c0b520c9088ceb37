#pragma once

// All of libbarline's C++ API. Every function may be called from several threads at once.
#include <barline/artwork.hpp>
#include <barline/file.hpp>
#include <barline/limits.hpp>
#include <barline/number.hpp>
#include <barline/options.hpp>
#include <barline/render.hpp>

namespace barline {

/// Such as "1.0.0". Never null.
BARLINE_API const char* version();

}  // namespace barline
