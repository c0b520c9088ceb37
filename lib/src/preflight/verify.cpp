#include <barline/preflight.hpp>

#include <cmath>

#include "preflight/imaging/any_file.hpp"
#include "preflight/judging/findings.hpp"
#include "preflight/measuring/page_symbols.hpp"
#include "preflight/proof/evidence.hpp"

namespace barline {

using namespace detail;

namespace {

class Verifier {
public:
    Verifier(const std::filesystem::path& file, const VerifyOptions& options)
        : file_(file), options_(options), result_{file.string()} {}

    Verification run() {
        read_any_file(
            file_, options_, [this](Raster image) { take_image(std::move(image)); },
            [this](const OpenPdf& pdf) { take_pdf(pdf); });
        if (result_.symbols.empty()) {
            result_.findings.push_back(
                {Code::no_symbol, Severity::error,
                 "No EAN-13 can be read. Add one, or replace one that is cut by the trim, "
                 "covered, slanted, tiny or too coarse."});
            if (coarse_dpi_) {
                result_.findings.push_back({Code::low_resolution, Severity::warning,
                                            fmt::format("The image has only {:.0f} dpi, which can blur a "
                                                        "barcode past reading. Use vector artwork.",
                                                        *coarse_dpi_)});
            }
        }
        return std::move(result_);
    }

private:
    void take_image(Raster image) {
        require_not_stopped(options_);
        if (options_.dpi) {
            image.set_resolution(*options_.dpi, *options_.dpi, 1);
        }
        ++page_;
        measure_image(image, sink());
        if (image.dpi_x && std::round(*image.dpi_x) < least_dpi) {
            coarse_dpi_ = image.dpi_x;
        }
    }

    void take_pdf(const OpenPdf& pdf) {
        const auto page_name = [&](std::size_t index) {
            return fmt::format("page {} of {}", index + 1, result_.file);
        };
        for (std::size_t index = 0; index < pdf.pages.size(); ++index) {
            frame_of(pdf.pages[index], page_name(index));  // so that a page past the limit is refused at once
        }
        for (std::size_t index = 0; index < pdf.pages.size(); ++index) {
            ++page_;
            measure_page(pdf.ghostscript, pdf.document, pdf.pages[index], page_name(index), sink());
            if (options_.progress) {
                options_.progress(page_, static_cast<int>(pdf.pages.size()));
            }
        }
    }

    SymbolSink sink() {
        return [this](Measurement measurement, const Patch& patch) {
            measurement.symbol.page = page_;
            measurement.symbol.findings = findings_of(measurement, options_);
            if (options_.for_proof) {
                measurement.symbol.evidence =
                    std::make_shared<const Evidence>(evidence_of(measurement, patch, options_));
            }
            result_.symbols.push_back(std::move(measurement.symbol));
        };
    }

    const std::filesystem::path& file_;
    const VerifyOptions& options_;
    Verification result_;
    int page_ = 0;
    std::optional<double> coarse_dpi_;
};

}  // namespace

Result<Verification> verify(const std::filesystem::path& file, const VerifyOptions& options) {
    return as_result([&] { return Verifier(file, options).run(); });
}

}  // namespace barline
