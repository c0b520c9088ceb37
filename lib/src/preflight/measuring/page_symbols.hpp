#pragma once

#include <functional>

#include "preflight/imaging/rip.hpp"
#include "preflight/measuring/measure.hpp"

namespace barline::detail {

/// Takes each symbol while its pixels are still there.
using SymbolSink = std::function<void(Measurement, const Patch&)>;

void measure_image(const Raster& image, const SymbolSink& take);

/// Looks inside the trim only: a barcode in the slug is the printer's own.
void measure_page(Ghostscript& ghostscript, QPDF& document, const QPDFObjectHandle& page,
                  const std::string& name, const SymbolSink& take);

}  // namespace barline::detail
