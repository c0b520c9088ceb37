#include <barline/preflight.hpp>

#include <cmath>

#include "preflight/imaging/image_files.hpp"
#include "preflight/judging/findings.hpp"
#include "preflight/measuring/page_symbols.hpp"
#include "preflight/proof/evidence.hpp"
#include "system/input.hpp"

namespace barline {

using namespace detail;
using namespace std::string_view_literals;

namespace {

class Verifier {
public:
    Verifier(const std::filesystem::path& file, const VerifyOptions& options)
        : file_(file), options_(options), result_{file.string()} {}

    Verification run() {
        read_by_signature();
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
    void read_by_signature() {
        const std::string& name = result_.file;
        std::string bytes = read_file(file_, limits::cover_bytes, "a cover");
        if (bytes.starts_with("\x89PNG")) {
            take_image(read_png(bytes, name));
        } else if (bytes.starts_with("\xFF\xD8\xFF")) {
            take_image(read_jpeg(bytes, name));
        } else if (bytes.starts_with("II*\0"sv) || bytes.starts_with("MM\0*"sv) ||
                   bytes.starts_with("II+\0"sv) || bytes.starts_with("MM\0+"sv)) {
            std::string().swap(bytes);
            read_tiff(file_, name, [&](Raster page) { take_image(std::move(page)); });
        } else if (bytes.starts_with("%!") ||
                   bytes.starts_with("\xC5\xD0\xD3\xC6")) {  // the latter has a preview
            Ghostscript ghostscript(name, options_);
            take_pdf(ghostscript, postscript_as_pdf(ghostscript, bytes, name));
        } else if (is_pdf(bytes)) {
            Ghostscript ghostscript(name, options_);
            take_pdf(ghostscript, bytes);
        } else {
            refuse(Code::file_format,
                   "{} is not a PDF, EPS, PNG, TIFF or JPEG file. Export it as one, best as PDF.",
                   shown(name));
        }
    }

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

    void take_pdf(Ghostscript& ghostscript, std::string_view bytes) {
        reading_pdf(result_.file, [&] {
            QPDF document;
            const std::vector<QPDFObjectHandle> pages = open_pdf(document, bytes, result_.file);
            const auto page_name = [&](std::size_t index) {
                return fmt::format("page {} of {}", index + 1, result_.file);
            };
            for (std::size_t index = 0; index < pages.size(); ++index) {
                frame_of(pages[index], page_name(index));  // so that a page past the limit is refused at once
            }
            for (std::size_t index = 0; index < pages.size(); ++index) {
                ++page_;
                measure_page(ghostscript, document, pages[index], page_name(index), sink());
            }
        });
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
