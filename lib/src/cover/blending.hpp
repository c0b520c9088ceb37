#pragma once

#include "pdf/qpdf.hpp"

namespace barline::detail::inline cover {

bool blends_outside_cmyk(const QPDFObjectHandle& page);

/// A page that blends in RGB would turn the artwork's K into four plates. So its blending space is
/// confined to what it draws now. The page must be such a one, and make_room() must have been there.
void confine_blending_space(QPDF& document, QPDFObjectHandle page);

}  // namespace barline::detail::inline cover
