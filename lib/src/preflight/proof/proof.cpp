#include <algorithm>
#include <array>

#include "pdf/document.hpp"
#include "pdf/system_font.hpp"
#include "preflight/judging/evidence.hpp"
#include "preflight/judging/findings.hpp"
#include "preflight/proof/proof_table.hpp"
#include "support/handle.hpp"
#include "support/refusal.hpp"
#include "symbology/ean.hpp"

namespace barline {

using namespace detail;

namespace {

// In millimetres, on A4.
constexpr Box paper{0, 0, 210, 297};
constexpr Box type_area{18, 18, 192, 282};
constexpr double type_size = 3;
constexpr double leading = 4.4;

using Colour = std::array<double, 3>;
constexpr Colour black{0, 0, 0};
constexpr Colour grey{0.45, 0.45, 0.45};
constexpr Colour green{0, 0.5, 0.2};

Colour colour_of(std::optional<Severity> fault) {
    return !fault ? green : fault == Severity::error ? Colour{0.85, 0, 0} : Colour{0.8, 0.45, 0};
}

const char* verdict(std::optional<Severity> fault) {
    return !fault ? "ok" : fault == Severity::error ? "ERROR" : "warning";
}

/// Draws one page from the top down.
class ProofPage {
public:
    ProofPage(cairo_t* context, SystemFont& font) : context_(context), font_(font) {}

    void heading(const std::string& file, int page, bool passed) {
        text("Barcode proof", type_area.left, black, 2 * type_size);
        text(passed ? "PASSED" : "FAILED", type_area.right - 26,
             colour_of(passed ? std::nullopt : std::optional(Severity::error)), 2 * type_size);
        y_ += 1.5 * leading;
        paragraph(printable(file) + (page > 0 ? fmt::format(", page {}", page) : ""), black);
    }

    void pictures(const Symbol& symbol, const Evidence& evidence) {
        const Portrait& portrait = *evidence.examination.portrait;
        constexpr double most_height = 72;
        constexpr double plot_height = 26;
        const Box& image = portrait.extent;
        const Box extent{std::min(image.left, -12.0), image.top,
                         std::max(image.right, ean::symbol_width + 8.0),
                         std::max(image.bottom, ean::bar_height + 1)};
        scale_ = std::min(type_area.width() / extent.width(), most_height / extent.height());
        origin_ = {(paper.right - (extent.left + extent.right) * scale_) / 2, y_ - extent.top * scale_};
        picture(portrait);
        marks(symbol, evidence.examination.measurement);
        y_ += extent.height() * scale_ + leading;
        plot(portrait, {on_page(image).left, y_, on_page(image).right, y_ + plot_height});
        y_ += plot_height + leading;
        paragraph("Above: the quiet zones and the bars as required, framed green or, where at fault, red or "
                  "amber. Below: reflectance in red light along the middle scan line.",
                  grey);
    }

    void table(const std::vector<ProofRow>& rows) {
        const auto line = [&](const std::string& quantity, const std::string& measured,
                              const std::string& required, Colour colour) {
            text(quantity, type_area.left, colour);
            text(font_.shortened(measured, type_size, 54), type_area.left + 40, colour);
            text(font_.shortened(required, type_size, 60), type_area.left + 97, colour);
        };
        y_ += leading / 2;
        line("", "Measured", "Required", grey);
        for (const ProofRow& row : rows) {
            y_ += leading;
            line(row.quantity, row.measured, row.required, black);
            text(row.judged || row.fault ? verdict(row.fault) : "", type_area.right - 14,
                 colour_of(row.fault));
        }
        y_ += 1.5 * leading;
    }

    void findings(const std::vector<Finding>& findings) {
        constexpr double lines_a_finding = 2.3;  // most take two, and some three
        // Smaller type keeps even a symbol with every fault on one page.
        const double shrink =
            std::min(1.0, (type_area.bottom - y_) /
                              (lines_a_finding * leading * static_cast<double>(findings.size() + 1)));
        for (const Finding& finding : findings) {
            paragraph(fmt::format("{}: {}", name(finding.code), worded(finding.message)),
                      colour_of(finding.severity), shrink);
        }
    }

    void paragraph(std::string_view words, Colour colour, double shrink = 1) {
        const double size = type_size * shrink;
        std::string line;
        const auto end_line = [&] {
            text(font_.shortened(line, size, type_area.width()), type_area.left, colour, size);
            y_ += leading * shrink;
            line.clear();
        };
        for (const std::string_view word : split(words, ' ')) {
            if (!line.empty() && font_.width(line + ' ' + std::string(word), size) > type_area.width()) {
                end_line();
            }
            line.append(line.empty() ? "" : " ").append(word);
        }
        end_line();
    }

private:
    void set(Colour colour) { cairo_set_source_rgb(context_, colour[0], colour[1], colour[2]); }

    void text(std::string_view words, double x, Colour colour, double size = type_size) {
        set(colour);
        cairo_move_to(context_, x, y_);
        font_.show(context_, words, size);
    }

    Box on_page(const Box& modules) const {
        return {origin_.x + modules.left * scale_, origin_.y + modules.top * scale_,
                origin_.x + modules.right * scale_, origin_.y + modules.bottom * scale_};
    }

    void frame(const Box& box, Colour colour, double line_width) {
        set(colour);
        cairo_set_line_width(context_, line_width);
        cairo_rectangle(context_, box.left, box.top, box.width(), box.height());
        cairo_stroke(context_);
    }

    void picture(const Portrait& portrait) {
        const Handle<cairo_surface_t, cairo_surface_destroy> surface(cairo_image_surface_create_for_data(
            reinterpret_cast<unsigned char*>(
                const_cast<std::uint32_t*>(portrait.pixels.data())),  // only read
            CAIRO_FORMAT_RGB24, portrait.columns, portrait.rows, portrait.columns * 4));
        const Box box = on_page(portrait.extent);
        cairo_save(context_);
        cairo_translate(context_, box.left, box.top);
        cairo_scale(context_, box.width() / portrait.columns, box.height() / portrait.rows);
        cairo_set_source_surface(context_, surface.get(), 0, 0);
        cairo_paint(context_);
        cairo_restore(context_);
        frame(box, grey, 0.15);
    }

    void marks(const Symbol& symbol, const Measurement& measured) {
        const auto mark = [&](const Box& modules, std::optional<Severity> fault) {
            frame(on_page(modules), colour_of(fault), fault ? 0.8 : 0.3);
        };
        const double left = measured.least_quiet_left();
        const double height = measured.height_modules;
        std::optional<Severity> bars;
        for (const Code code : {Code::low_resolution, Code::wrong_number, Code::size, Code::multi_plate,
                                Code::contrast, Code::decodability, Code::lettering, Code::cut,
                                Code::mirrored, Code::tint, Code::covered, Code::layer}) {
            bars = std::max(bars, fault(symbol, code));
        }
        mark({0, 0, ean::symbol_width, height}, bars);
        mark({-left, 0, -0.5, height},
             measured.lacks_quiet_left() ? fault(symbol, Code::quiet_zone) : std::nullopt);
        mark({ean::symbol_width + 0.5, 0, ean::symbol_width + ean::right_quiet_zone, height},
             measured.lacks_quiet_right() ? fault(symbol, Code::quiet_zone) : std::nullopt);
        if (const std::optional<Severity> truncated = fault(symbol, Code::truncated)) {
            mark({0, height, ean::symbol_width, ean::bar_height}, truncated);
        }
    }

    void plot(const Portrait& portrait, const Box& box) {
        frame(box, grey, 0.15);
        set(black);
        double x = box.left;
        for (const double reflectance : portrait.profile) {
            cairo_line_to(context_, x, box.bottom - reflectance * box.height());
            x += box.width() / static_cast<double>(portrait.profile.size());
        }
        cairo_stroke(context_);
        set(grey);
        for (const auto& [label, y] : {std::pair("100 %", box.top + 2), std::pair("0 %", box.bottom)}) {
            cairo_move_to(context_, box.left - 1 - font_.width(label, 2.5), y);
            font_.show(context_, label, 2.5);
        }
    }

    cairo_t* context_;
    SystemFont& font_;
    double y_ = type_area.top + leading;
    Point origin_;      // of the symbol
    double scale_ = 1;  // millimetres a module
};

void draw_pages(cairo_t* context, SystemFont& font, const Verification& verification) {
    const std::vector<NumberLine> lines = lines_of(verification);
    for (const NumberLine& line : lines) {
        ProofPage page(context, font);
        page.heading(verification.file, line.page, true);
        page.paragraph(fmt::format("The text has this line, with the number in {} pt: {}",
                                   decimal(line.size_pt, 1), printable(line.text)),
                       black);
        page.findings(line.findings);
        cairo_show_page(context);
    }
    if (verification.symbols.empty() && (lines.empty() || !verification.findings.empty())) {
        ProofPage page(context, font);
        page.heading(verification.file, 0, false);
        page.findings(verification.findings);
        cairo_show_page(context);
    }
    for (const Symbol& symbol : verification.symbols) {
        if (!symbol.evidence) {
            refuse(Code::usage, "{} was verified without its pictures. Set VerifyOptions::for_proof.",
                   shown(verification.file));
        }
        ProofPage page(context, font);
        page.heading(verification.file, symbol.page, symbol.ok());
        page.paragraph(
            "The grade is an estimate from the file. Only a calibrated verifier on printed matter can "
            "certify one.",
            grey);
        page.pictures(symbol, *symbol.evidence);
        page.table(proof_table(symbol, *symbol.evidence));
        page.findings(symbol.findings);
        cairo_show_page(context);
    }
}

}  // namespace

Result<std::string> proof(std::span<const Verification> verifications) {
    return as_result([&] {
        SystemFont font;
        const std::string drawn =
            draw_pdf(paper.right / mm_per_point, paper.bottom / mm_per_point, [&](cairo_t* context) {
                cairo_scale(context, 1 / mm_per_point, 1 / mm_per_point);
                for (const Verification& verification : verifications) {
                    draw_pages(context, font, verification);
                }
            });
        QPDF document;
        document.processMemoryFile("Cairo's pages", drawn.data(), drawn.size());
        set_title(document, "Barcode proof");
        return pdf_bytes(document, [](QPDFWriter&) {});
    });
}

}  // namespace barline
