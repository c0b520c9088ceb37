#include <algorithm>

#include "preflight/judging/evidence.hpp"
#include "preflight/judging/findings.hpp"
#include "preflight/proof/binding.hpp"
#include "preflight/proof/proof_sheet.hpp"
#include "preflight/proof/proof_table.hpp"
#include "support/handle.hpp"
#include "support/refusal.hpp"
#include "symbology/ean.hpp"

namespace barline {

using namespace detail;

namespace {

const char* verdict(std::optional<Severity> fault) {
    return !fault ? "ok" : fault == Severity::error ? "ERROR" : "warning";
}

/// Its reader has neither the command nor the page. So a sentence that names an option or a command is left
/// out, but for the first, which is the cause.
std::string for_a_customer(const Finding& finding) {
    const std::string& message = finding.message;
    std::string text;
    for (std::size_t start = 0, end = 0; start < message.size(); start = end) {
        end = std::min(message.find(". ", start + 1), message.size() - 1) + 1;
        std::vector<std::size_t> mentions;
        std::copy_if(finding.mentions.begin(), finding.mentions.end(), std::back_inserter(mentions),
                     [&](std::size_t at) { return at >= start && at < end; });
        if (start == 0 || mentions.empty()) {
            text += worded(std::string_view(message).substr(start, end - start), mentions,
                           {{"*", "the setting \"{}\""}});
        }
    }
    return text;
}

/// The page of one symbol, one line of text, or a file that has neither.
class ProofPage : public ProofSheet {
public:
    ProofPage(cairo_t* drawing, SystemFont& type, const ProofJob& job)
        : ProofSheet(drawing, type), job_(job) {}

    void heading(int page, bool passed, std::string_view state = "") {
        text("Barcode proof", type_area.left, black, 2 * type_size);
        text(passed ? "PASSED" : "FAILED", type_area.right - 26,
             verdict_colour(passed, !job_.expected.empty()), 2 * type_size);
        y += 1.5 * leading;
        paragraph(fmt::format("{}{}{}{}", shown(job_.verification.file), state,
                              page > 0 ? fmt::format(", page {}", page) : "",
                              job_.title.empty() ? "" : ": " + shown(job_.title)),
                  black);
        if (passed && job_.expected.empty()) {
            paragraph("The number was not compared with an order. Check that it is this title's.", black);
        }
    }

    void pictures(const Symbol& symbol, const Evidence& evidence) {
        const Portrait& portrait = *evidence.examination.portrait;
        constexpr double most_height = 72;
        constexpr double plot_height = 26;
        constexpr double gap = 10;  // with room for the plot's labels
        const Box& image = portrait.extent;
        const Box extent{std::min(image.left, -12.0), image.top,
                         std::max(image.right, ean::symbol_width + 8.0),
                         std::max(image.bottom, ean::bar_height + 1)};
        const double top = y;
        thumbnail(symbol, evidence);
        scale_ = std::min((type_area.width() - thumbnail_width - gap) / extent.width(),
                          most_height / extent.height());
        origin_ = {type_area.right - extent.right * scale_, y - extent.top * scale_};
        picture(portrait.picture, on_page(image));
        marks(symbol, evidence.examination.measurement);
        y += extent.height() * scale_ + leading;
        plot(portrait, {on_page(image).left, y, on_page(image).right, y + plot_height});
        y = std::max(y + plot_height, top + thumbnail_height) + leading;
        paragraph("Left: where the symbol stands. Above: the quiet zones and the bars as required, framed "
                  "green or, where at fault, red or "
                  "amber. Below: reflectance in red light along the middle scan line.",
                  grey);
    }

    void table(const std::vector<ProofRow>& rows) {
        const auto line = [&](const std::string& quantity, const std::string& measured,
                              const std::string& required, Colour colour) {
            text(quantity, type_area.left, colour);
            text(font.shortened(measured, type_size, 54), type_area.left + 40, colour);
            text(font.shortened(required, type_size, 60), type_area.left + 97, colour);
        };
        y += leading / 2;
        line("", "Measured", "Required", grey);
        for (const ProofRow& row : rows) {
            y += leading;
            line(row.quantity, row.measured, row.required, black);
            text(row.judged || row.fault ? verdict(row.fault) : "", type_area.right - 14,
                 colour_of(row.fault));
        }
        y += 1.5 * leading;
    }

    void findings(const std::vector<Finding>& findings) {
        constexpr double lines_a_finding = 2.3;  // most take two, and some three
        // Smaller type keeps even a symbol with every fault on one page.
        const double shrink =
            std::min(1.0, (type_area.bottom - y) /
                              (lines_a_finding * leading * static_cast<double>(findings.size() + 1)));
        for (const Finding& finding : findings) {
            paragraph(fmt::format("{}: {}", name(finding.code), for_a_customer(finding)),
                      colour_of(finding.severity), shrink);
        }
    }

private:
    Box on_page(const Box& modules) const {
        return {origin_.x + modules.left * scale_, origin_.y + modules.top * scale_,
                origin_.x + modules.right * scale_, origin_.y + modules.bottom * scale_};
    }

    void picture(const Picture& packed, const Box& box) {
        Pixels pixels = packed.pixels();
        const Handle<cairo_surface_t, cairo_surface_destroy> surface(cairo_image_surface_create_for_data(
            reinterpret_cast<unsigned char*>(pixels.colours.data()), CAIRO_FORMAT_RGB24, pixels.columns,
            pixels.rows, pixels.columns * 4));
        cairo_save(context);
        cairo_translate(context, box.left, box.top);
        cairo_scale(context, box.width() / pixels.columns, box.height() / pixels.rows);
        cairo_set_source_surface(context, surface.get(), 0, 0);
        cairo_paint(context);
        cairo_restore(context);
        frame(box, grey, 0.15);
    }

    /// The whole page, with a frame around the symbol.
    void thumbnail(const Symbol& symbol, const Evidence& evidence) {
        constexpr double clearance = 1.2;
        const double width = std::min(thumbnail_width, thumbnail_height * evidence.page_aspect);
        const Box box{type_area.left, y, type_area.left + width, y + width / evidence.page_aspect};
        picture(*evidence.page, box);
        const Rect& at = symbol.frame;
        const Box mark =
            Box{box.left + at.x * box.width(), box.top + at.y * box.height(),
                box.left + (at.x + at.width) * box.width(), box.top + (at.y + at.height) * box.height()}
                .grown(clearance);
        frame(mark, {1, 1, 1}, 1.2);  // so that it shows on any colour
        frame(mark, symbol.ok() ? Colour{0, 0.35, 0.9} : colour_of(Severity::error), 0.6);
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
            cairo_line_to(context, x, box.bottom - reflectance * box.height());
            x += box.width() / static_cast<double>(portrait.profile.size());
        }
        cairo_stroke(context);
        set(grey);
        for (const auto& [label, level] : {std::pair("100 %", box.top + 2), std::pair("0 %", box.bottom)}) {
            cairo_move_to(context, box.left - 1 - font.width(label, 2.5), level);
            font.show(context, label, 2.5);
        }
    }

    static constexpr double thumbnail_width = 42;
    static constexpr double thumbnail_height = 60;
    const ProofJob& job_;
    Point origin_;      // of the symbol
    double scale_ = 1;  // millimetres a module
};

void draw_symbol(ProofPage page, const Symbol& symbol, std::string_view state, const std::string& file) {
    if (!symbol.evidence) {
        refuse(Code::usage, "{} was verified without its pictures. Set VerifyOptions::for_proof.",
               shown(file));
    }
    page.heading(symbol.page, symbol.ok(), state);
    page.paragraph("The grade is an estimate from the file. Only a calibrated verifier on printed matter can "
                   "certify one.",
                   grey);
    page.pictures(symbol, *symbol.evidence);
    page.table(proof_table(symbol, *symbol.evidence));
    if (!symbol.compared.empty()) {
        page.paragraph("Compared with the order: " + shown(in_words(symbol.compared), 1'000) + '.', black);
    }
    if (symbol.price_read == false) {
        page.paragraph("No printed price could be read.", black);
    }
    page.findings(symbol.findings);
    cairo_show_page(page.context);
}

bool has_page_of_its_own(const Verification& verification) {
    return verification.symbols.empty() && (verification.lines.empty() || !verification.findings.empty());
}

void draw_pages(cairo_t* context, SystemFont& font, const ProofJob& job) {
    const Verification& verification = job.verification;
    for (const NumberLine& line : verification.lines) {
        ProofPage page(context, font, job);
        page.heading(line.page, is_passed(line.findings));
        page.paragraph(fmt::format("The text has this line, with the number in {} pt: {}",
                                   decimal(line.size_pt, 1), shown(line.text)),
                       black);
        page.findings(line.findings);
        cairo_show_page(context);
    }
    if (has_page_of_its_own(verification)) {
        ProofPage page(context, font, job);
        page.heading(0, is_passed(verification.findings));
        page.findings(verification.findings);
        cairo_show_page(context);
    }
    for (const Symbol& symbol : job.before) {
        draw_symbol({context, font, job}, symbol, " before mending", verification.file);
    }
    for (const Symbol& symbol : verification.symbols) {
        draw_symbol({context, font, job}, symbol, job.before.empty() ? "" : " after mending",
                    verification.file);
    }
}

}  // namespace

Result<std::string> proof_of_jobs(std::span<const ProofJob> jobs) {
    return as_result([&] {
        std::vector<ProofEntry> entries;
        for (const ProofJob& job : jobs) {
            const Verification& each = job.verification;
            entries.push_back(entry_of(job, each.lines.size() + (has_page_of_its_own(each) ? 1 : 0) +
                                                job.before.size() + each.symbols.size()));
        }
        SystemFont font;
        const std::string drawn = draw_sheets([&](cairo_t* context) {
            draw_summary(context, font, entries);
            for (const ProofJob& job : jobs) {
                draw_pages(context, font, job);
            }
        });
        return bound(drawn, {}, entries);
    });
}

Result<std::string> proof(std::span<const Verification> verifications) {
    std::vector<ProofJob> jobs;
    jobs.reserve(verifications.size());
    for (const Verification& each : verifications) {
        jobs.push_back({each, "", each.expected});
    }
    return proof_of_jobs(jobs);
}

}  // namespace barline
