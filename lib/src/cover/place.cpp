#include <barline/limits.hpp>

#include <algorithm>
#include <cmath>

#include "cover/page_content.hpp"
#include "cover/placement.hpp"
#include "pdf/document.hpp"
#include "system/input.hpp"

namespace barline {

using namespace detail;

namespace {

/// A file that qpdf had to mend may have lost something. These three flaws are common and lose nothing.
void require_sound(QPDF& document, std::string_view name) {
    const auto harmless = {"object has offset 0", "reported number of objects", "has duplicated key"};
    for (const QPDFExc& warning : document.getWarnings()) {
        const std::string& cause = warning.getMessageDetail();
        if (std::none_of(harmless.begin(), harmless.end(),
                         [&](const char* flaw) { return cause.find(flaw) != std::string::npos; })) {
            refuse_broken_pdf(name, cause);
        }
    }
}

/// From the artwork's points to the page. Artwork that is fitted to dots also starts on one.
QPDFMatrix artwork_matrix(const PageFrame& frame, Offset at, std::optional<int> dpi) {
    QPDFMatrix matrix = frame.to_user_space;
    matrix.translate(at.x.mm(), at.y.mm());
    matrix.scale(mm_per_point, mm_per_point);
    if (dpi) {
        const double dot = 72 / frame.user_unit / *dpi;
        matrix.e = frame.media.llx + std::round((matrix.e - frame.media.llx) / dot) * dot;
        matrix.f = frame.media.lly + std::round((matrix.f - frame.media.lly) / dot) * dot;
    }
    return matrix;
}

void warn_of_the_document(QPDF& document, const std::string& gtin, const Options& options,
                          std::vector<Diagnostic>& warnings) {
    int page_number = 0;
    for (const QPDFObjectHandle& page : document.getAllPages()) {
        ++page_number;
        for (const std::string& other : placed_numbers(page)) {
            if (other != gtin) {
                warnings.push_back(
                    diagnostic(Code::wrong_number,
                               "Page {0} still has Barline's artwork for {1}. If that is an old "
                               "number, place again with --page {0}.",
                               page_number, shown(other)));
            }
        }
    }
    if (options.pdfx) {
        warnings.push_back(diagnostic(
            Code::approximated, "--pdfx holds for the artwork alone; the cover keeps its own standard and "
                                "output intent. Export the cover as PDF/X first."));
    }
    if (!entry(entry(document.getRoot(), "/AcroForm"), "/SigFlags").isNull()) {
        warnings.push_back(diagnostic(Code::file_format,
                                      "A digital signature on the cover no longer holds. Sign it again."));
    }
}

PlacedCover place_on(std::string_view bytes, const std::string& name, const Number& number,
                     const Placement& placement, const Options& options) {
    PlacedCover placed{.rendering = render(number, Format::pdf, options).value()};
    QPDF document;
    document.setAttemptRecovery(false);
    const std::vector<QPDFObjectHandle> pages = open_pdf(document, bytes, name);
    if (document.isEncrypted()) {
        refuse(Code::encrypted, "{} is encrypted. Export it again without security settings.", shown(name));
    }
    require_sound(document, name);
    const int last = static_cast<int>(pages.size());
    placed.page = placement.page.value_or(last);
    if (placed.page < 1 || placed.page > last) {
        refuse_page(name, placed.page, last);
    }
    const QPDFObjectHandle& page = pages[static_cast<std::size_t>(placed.page - 1)];
    const std::string page_name = fmt::format("page {} of {}", placed.page, name);
    const PageFrame frame = frame_of(page, page_name);
    placed.at = position(placement, frame, placed.rendering, page_name);
    placed.replaced = !placed_numbers(page).empty();

    const std::string gtin = number.gtin().to_string();
    overlay(document, page, import_artwork(document, placed.rendering.bytes), gtin,
            artwork_matrix(frame, placed.at, options.dpi), placed.rendering.warnings);
    warn_of_the_document(document, gtin, options, placed.rendering.warnings);
    placed.rendering.bytes = pdf_bytes(document, [](QPDFWriter& writer) {
        writer.setStreamDataMode(qpdf_s_preserve);
        writer.setMinimumPDFVersion("1.3");
        writer.setNewlineBeforeEndstream(true);  // PDF/A asks for it
    });
    require_sound(document, name);
    return placed;
}

}  // namespace

Result<PlacedCover> locate(Size page, const Number& number, const Placement& placement,
                           const Options& options) {
    return as_result([&] {
        const Artwork artwork = lay_out(number, options).value();
        PlacedCover located{{{}, artwork.width_mm, artwork.height_mm, artwork.figures, artwork.warnings}};
        PageFrame frame;
        frame.width_mm = page.width.mm();
        frame.height_mm = page.height.mm();
        located.at = position(placement, frame, located.rendering, "the page");
        return located;
    });
}

Result<PlacedCover> place(const std::filesystem::path& cover, const Number& number,
                          const Placement& placement, const Options& options) {
    return as_result([&] {
        const std::string bytes = read_file(cover, limits::cover_bytes, "a cover");
        return reading_pdf(cover.string(),
                           [&] { return place_on(bytes, cover.string(), number, placement, options); });
    });
}

}  // namespace barline
