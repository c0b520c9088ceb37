#include "ports/scanner.hpp"

#include <ZXing/ReadBarcode.h>

namespace barline::detail::inline ports {

std::optional<ScanLine> scan_for_symbol(std::span<const std::uint8_t> grey, int width, int height,
                                        const std::string& formats) {
#if __has_include(<ZXing/ReaderOptions.h>)
    ZXing::ReaderOptions hints;
#else
    ZXing::DecodeHints hints;  // its name before zxing-cpp 2.2
#endif
    hints.setFormats(ZXing::BarcodeFormatsFromString(formats))
        .setMaxNumberOfSymbols(1)
        .setTryDownscale(false)
        .setBinarizer(ZXing::Binarizer::GlobalHistogram);
    const auto results = ZXing::ReadBarcodes({grey.data(), width, height, ZXing::ImageFormat::Lum}, hints);
    if (results.empty()) {
        return std::nullopt;
    }
    const ZXing::PointI start = results.front().position().topLeft();
    const ZXing::PointI end = results.front().position().topRight();
    return ScanLine{results.front().text(), {start.x, start.y}, {end.x, end.y}};
}

}  // namespace barline::detail::inline ports
