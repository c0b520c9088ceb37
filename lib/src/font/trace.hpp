#pragma once

#include "layout/typeface.hpp"

namespace barline::detail::inline font {

/// Keeps a copy of a font file's bytes, to trace letters from. Refuses with `font` one that lacks a letter of
/// Typeface::repertoire.
FontFigures trace_font(std::string_view bytes, std::string_view name);

}  // namespace barline::detail::inline font
