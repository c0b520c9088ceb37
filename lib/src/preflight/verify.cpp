#include <barline/preflight.hpp>

#include <cmath>

#include "preflight/imaging/any_file.hpp"
#include "preflight/imaging/screening.hpp"
#include "preflight/judging/findings.hpp"
#include "preflight/judging/page_findings.hpp"
#include "preflight/proof/evidence.hpp"

namespace barline {

using namespace detail;

namespace {

class Verifier {
public:
    Verifier(const std::filesystem::path& file, const VerifyOptions& options)
        : file_(file), options_(options), result_{file.string()} {}

    Verification run() {
        if (options_.scan && options_.expected_reduction) {
            refuse(Code::usage, "In a scan the ink has spread, so the reduction cannot be told. Leave out "
                                "--expect-bwr, or verify the artwork.");
        }
        read_any_file(
            file_, options_, [this](Raster image) { take_image(std::move(image)); },
            [this](const OpenPdf& pdf) { take_pdf(pdf); });
        if (options_.page && (*options_.page < 1 || *options_.page > page_)) {
            refuse_page(result_.file, *options_.page, page_);
        }
        if (result_.symbols.empty()) {
            result_.findings.push_back(
                {Code::no_symbol, Severity::error,
                 "No EAN-13 can be read. Add one, or replace one that is cut by the trim, "
                 "covered, steeply slanted, tiny or too coarse."});
            if (coarse_dpi_) {
                result_.findings.push_back({Code::low_resolution, Severity::warning,
                                            fmt::format("The image has only {:.0f} dpi, which can blur a "
                                                        "barcode past reading. Use vector artwork.",
                                                        *coarse_dpi_)});
            }
        }
        // A reader of the symbols must not miss what another page has.
        std::vector<Finding>& findings =
            result_.symbols.empty() ? result_.findings : result_.symbols.front().findings;
        for (const Finding& finding : unattached_) {
            if (result_.symbols.empty() || finding.code != Code::finishing) {
                findings.push_back(finding);
            }
        }
        const std::vector<Finding> missing = judge_expected(result_.symbols, options_);
        findings.insert(findings.end(), missing.begin(), missing.end());
        put_errors_first(findings);
        return std::move(result_);
    }

private:
    void take_image(Raster image) {
        require_not_stopped(options_);
        if (options_.trim) {
            refuse(Code::usage, "{} is an image, and only a PDF or an EPS has a trim. Leave out --trim.",
                   shown(result_.file));
        }
        if (options_.dpi) {
            image.set_resolution(*options_.dpi, *options_.dpi, 1);
        }
        if (!is_wanted(++page_)) {
            return;
        }
        judge([&] { return measure_image(image, sink()); });
        if (image.dpi_x && std::round(*image.dpi_x) < least_dpi) {
            coarse_dpi_ = image.dpi_x;
        }
    }

    bool is_wanted(int page) const { return options_.page.value_or(page) == page; }

    void take_pdf(const OpenPdf& pdf) {
        constexpr std::size_t pages_at_once = 50;
        const auto page_name = [&](int page) { return fmt::format("page {} of {}", page, result_.file); };
        std::vector<QPDFObjectHandle> wanted;
        for (const QPDFObjectHandle& page : pdf.pages) {
            if (is_wanted(++page_)) {
                frame_of(page, page_name(page_));  // so that a page past the limit is refused at once
                wanted.push_back(page);
            }
        }
        const int last = page_;
        std::vector<bool> suspects;
        for (std::size_t index = 0; index < wanted.size(); ++index) {
            if (index % pages_at_once == 0) {
                const auto first = wanted.begin() + static_cast<std::ptrdiff_t>(index);
                suspects = may_hold_bars(pdf, {first, first + static_cast<std::ptrdiff_t>(std::min(
                                                                  pages_at_once, wanted.size() - index))});
            }
            require_not_stopped(options_);
            page_ = options_.page.value_or(static_cast<int>(index) + 1);
            if (suspects[index % pages_at_once]) {
                judge([&] { return measure_page(pdf, wanted[index], page_name(page_), sink()); });
            }
            if (options_.progress) {
                options_.progress(static_cast<int>(index) + 1, static_cast<int>(wanted.size()));
            }
        }
        page_ = last;
    }

    void judge(const std::function<PageFacts()>& measure_symbols) {
        const std::size_t first = result_.symbols.size();
        const PageFacts facts = measure_symbols();
        const std::vector<Finding> rest =
            judge_page(std::span(result_.symbols).subspan(first), page_, facts, options_);
        unattached_.insert(unattached_.end(), rest.begin(), rest.end());
    }

    SymbolSink sink() {
        return [this](Measurement measurement, const Circumstances& circumstances, const Patch& patch) {
            measurement.symbol.page = page_;
            measurement.symbol.findings = findings_of(measurement, options_);
            judge_circumstances(measurement.symbol, circumstances, options_);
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
    std::vector<Finding> unattached_;
    int page_ = 0;
    std::optional<double> coarse_dpi_;
};

}  // namespace

Result<Verification> verify(const std::filesystem::path& file, const VerifyOptions& options) {
    return as_result([&] { return Verifier(file, options).run(); });
}

}  // namespace barline
