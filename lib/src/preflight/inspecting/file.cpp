#include "preflight/inspecting/file.hpp"

#include "pdf/trim.hpp"
#include "preflight/inspecting/image.hpp"
#include "preflight/inspecting/imprint.hpp"
#include "preflight/inspecting/page.hpp"
#include "preflight/inspecting/screening.hpp"

namespace barline::detail::inline preflight {
namespace {

class FileInspector {
public:
    FileInspector(const std::filesystem::path& file, const VerifyOptions& options, Depth depth)
        : file_(file), options_(options), depth_(depth) {}

    std::map<int, Inspection> run() {
        read_any_file(
            file_, options_, [this](Raster image) { take_image(std::move(image)); },
            [this](const OpenPdf& pdf) { take_pdf(pdf); });
        return finish();
    }

    std::map<int, Inspection> run(const OpenPdf& pdf) {
        take_pdf(pdf);
        return finish();
    }

private:
    std::map<int, Inspection> finish() {
        if (options_.page && (*options_.page < 1 || *options_.page > pages_)) {
            refuse_page(file_.string(), *options_.page, pages_);
        }
        return std::move(inspections_);
    }

    bool is_wanted(int page) const { return options_.page.value_or(page) == page; }
    std::string page_name(int page) const { return fmt::format("page {} of {}", page, file_.string()); }

    void take_image(Raster image) {
        require_not_stopped(options_);
        if (options_.trim) {
            refuse({Code::usage, "trim"},
                   "{} is an image, and only a PDF or an EPS has a trim. Leave out --trim.",
                   shown(file_.string()));
        }
        if (options_.dpi) {
            image.set_resolution(*options_.dpi, *options_.dpi, 1);
        }
        if (is_wanted(++pages_)) {
            inspections_.emplace(pages_, inspect(image, depth_));
        }
    }

    void take_pdf(const OpenPdf& pdf) {
        constexpr std::size_t pages_at_once = 50;  // are screened, so that progress shows every second or two
        std::vector<QPDFObjectHandle> wanted;
        for (const QPDFObjectHandle& page : pdf.pages) {
            if (is_wanted(++pages_)) {
                frame_of(page, page_name(pages_));  // so that a page past the limit is refused at once
                wanted.push_back(page);
            }
        }
        std::vector<bool> suspects;
        for (std::size_t index = 0; index < wanted.size(); ++index) {
            if (index % pages_at_once == 0) {
                const auto some =
                    std::span(wanted).subspan(index, std::min(pages_at_once, wanted.size() - index));
                suspects = may_hold_bars(pdf, {some.begin(), some.end()});
            }
            require_not_stopped(options_);
            if (suspects[index % pages_at_once]) {
                take_page(pdf, wanted[index], options_.page.value_or(static_cast<int>(index) + 1));
            }
            if (options_.progress) {
                options_.progress(static_cast<int>(index) + 1, static_cast<int>(wanted.size()));
            }
        }
        if (!options_.page && !options_.scan && depth_ != Depth::sites) {
            read_imprint(pdf, file_.string(), inspections_);
        }
    }

    void take_page(const OpenPdf& pdf, const QPDFObjectHandle& object, int number) {
        const Heed heed = heed_for(options_, page_name(number));
        Drawing drawing = drawing_of(object, heed);
        const PageFrame frame = trimmed_frame(object, page_name(number), drawing, options_.trim, heed);
        PdfPage page{pdf.ghostscript, pdf.document, object, page_name(number), std::move(drawing), frame};
        Inspection& inspection = inspections_.emplace(number, inspect(page, depth_)).first->second;
        inspection.in_pdf = !pdf.was_postscript;
        inspection.is_inside = !options_.page && number > 2 && number <= pages_ - 2;
    }

    const std::filesystem::path& file_;
    const VerifyOptions& options_;
    Depth depth_;
    int pages_ = 0;
    std::map<int, Inspection> inspections_;
};

}  // namespace

std::map<int, Inspection> inspect_file(const std::filesystem::path& file, const VerifyOptions& options,
                                       Depth depth) {
    return FileInspector(file, options, depth).run();
}

std::map<int, Inspection> inspect_pdf(const OpenPdf& pdf, const std::filesystem::path& name, Depth depth) {
    return FileInspector(name, pdf.ghostscript.options(), depth).run(pdf);
}

}  // namespace barline::detail::inline preflight
