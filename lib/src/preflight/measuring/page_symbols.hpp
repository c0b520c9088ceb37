#pragma once

#include "preflight/imaging/any_file.hpp"
#include "preflight/lettering/reading.hpp"
#include "preflight/measuring/measure.hpp"

namespace barline::detail::inline preflight {

/// What only its page can tell of a symbol.
struct Circumstances {
    bool cut = false;
    bool hidden = false;  ///< on a layer or in an annotation that does not both show and print
    bool annotation = false;
    Lettering lettering{};
};

/// Takes each symbol while its pixels are still there.
using SymbolSink = std::function<void(Measurement, const Circumstances&, const Patch&)>;

/// An ISMN that a page's text shows apart from the symbols' own lettering.
struct IsmnInText {
    Gtin13 gtin;
    bool qualified = false;  ///< by a word beside it
};

/// What else a page holds.
struct PageFacts {
    std::vector<std::string> finishing{};
    std::vector<std::optional<Gtin13>>
        remains{};  ///< of other barcodes, with the number where it can be read
    std::vector<IsmnInText> ismns_in_text{};
    std::vector<std::string> undefined{};  ///< resources that it uses
};

/// As Symbol::frame has it.
inline Rect share_of(const Box& box, double width, double height) {
    return {box.left / width, box.top / height, box.width() / width, box.height() / height};
}

PageFacts measure_image(const Raster& image, const SymbolSink& take);
PageFacts measure_page(const OpenPdf& pdf, const QPDFObjectHandle& page, const std::string& name,
                       const SymbolSink& take);

}  // namespace barline::detail::inline preflight
