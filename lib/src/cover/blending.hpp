#pragma once

#include "pdf/qpdf.hpp"

namespace barline::detail {

/// A page that blends in RGB would turn the artwork's K into four plates. So its blending space is
/// confined to what it draws now. The page must have resources and an /XObject dictionary of its own.
void confine_blending_space(QPDF& document, QPDFObjectHandle page);

}  // namespace barline::detail
