#pragma once

#include "preflight/imaging/any_file.hpp"
#include "preflight/measuring/live_text.hpp"
#include "preflight/measuring/measure.hpp"

namespace barline::detail {

/// What only its page can tell of a symbol.
struct Circumstances {
    bool cut = false;
    bool hidden = false;  ///< on a layer or in an annotation that does not both show and print
    bool annotation = false;
    SymbolText text{};
};

/// Takes each symbol while its pixels are still there.
using SymbolSink = std::function<void(Measurement, const Circumstances&, const Patch&)>;

/// What else a page holds.
struct PageFacts {
    std::vector<std::string> finishing{};
    std::vector<std::optional<Gtin13>>
        remains{};  ///< of other barcodes, with the number where it can be read
    std::vector<Gtin13> ismns_in_text{};
};

PageFacts measure_image(const Raster& image, const SymbolSink& take);
PageFacts measure_page(const OpenPdf& pdf, const QPDFObjectHandle& page, const std::string& name,
                       const SymbolSink& take);

}  // namespace barline::detail
