#pragma once

#include "layout/typeface.hpp"

namespace barline::detail::inline font {

/// Reads the letters of Typeface::repertoire out of a font file's bytes, or refuses with `font`.
FontFigures trace_font(std::string_view bytes, std::string_view name);

}  // namespace barline::detail::inline font
