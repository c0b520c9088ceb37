#include "cover/label_pdf.hpp"

#include <cmath>
#include <map>

#include "pdf/content.hpp"
#include "pdf/document.hpp"
#include "support/refusal.hpp"

namespace barline::detail {
namespace {

using Object = QPDFObjectHandle;

/// Each letter is stored once as a form. Cairo would repeat its outline on every label, at 29 kB a label.
class ArtworkWriter {
public:
    explicit ArtworkWriter(QPDF& document)
        : document_(document), forms_(document.makeIndirectObject(Object::newDictionary())) {}

    const Object& forms() const { return forms_; }

    /// In millimetres with y down.
    std::string draw(const Artwork& artwork, Point at) {
        std::string content = "q 1 0 0 1 " + operands({at.x, at.y}) + "cm\n";
        if (artwork.background) {
            content += operands({0, 0, 0, artwork.background->cmyk()[3]}) + "k " +
                       operands({0, 0, artwork.width_mm, artwork.height_mm}) + "re f\n";
        }
        content += operands({0, 0, 0, artwork.ink.cmyk()[3]}) + "k\n";
        for (const Rect& bar : artwork.bars) {
            content += operands({bar.x, bar.y, bar.width, bar.height}, 5) + "re f\n";
        }
        for (const std::vector<Glyph>* glyphs : {&artwork.caption, &artwork.digits}) {
            for (const Glyph& glyph : *glyphs) {
                content += "q 1 0 0 1 " + operands({glyph.origin.x, glyph.origin.y}, 3) + "cm " +
                           letter(glyph.outline) + " Do Q\n";
            }
        }
        return content + "Q\n";
    }

private:
    const std::string& letter(const std::shared_ptr<const Outline>& outline) {
        const auto [known, is_new] = names_.emplace(outline, fmt::format("/L{}", names_.size()));
        if (is_new) {
            std::string path;
            for (const Segment& segment : *outline) {
                for (std::size_t i = 0; i < segment.point_count(); ++i) {
                    path += operands({segment.points[i].x, segment.points[i].y}, 3);
                }
                path.append(1, "mlch"[static_cast<std::size_t>(segment.verb)]) += '\n';
            }
            Object form = Object::newStream(&document_, path + "f\n");
            form.replaceDict(Object::parse(
                "<< /Type /XObject /Subtype /Form /BBox [-100 -100 100 100] /Resources << >> >>"));
            forms_.replaceKey(known->second, form);
        }
        return known->second;
    }

    QPDF& document_;
    Object forms_;
    std::map<std::shared_ptr<const Outline>, std::string> names_;
};

std::size_t per_sheet(const LabelLayout& layout) {
    return static_cast<std::size_t>(layout.columns) * static_cast<std::size_t>(layout.rows);
}

/// Calls visit(index of the sticker, the label's corner) for each label on a sheet.
template <class Visit>
void for_labels(const LabelLayout& layout, const std::vector<std::size_t>& slots, std::size_t sheet,
                Visit&& visit) {
    const auto skip = static_cast<std::size_t>(layout.skip);
    std::size_t place = sheet * per_sheet(layout);
    for (int row = 0; row < layout.rows; ++row) {
        for (int column = 0; column < layout.columns; ++column, ++place) {
            if (place >= skip && place - skip < slots.size()) {
                visit(slots[place - skip],
                      Point{layout.origin.x.mm() + layout.offset.x.mm() + column * layout.pitch.x.mm(),
                            layout.origin.y.mm() + layout.offset.y.mm() + row * layout.pitch.y.mm()});
            }
        }
    }
}

/// Artwork that is fitted to dots also starts on one. A RIP counts them from the foot of the page.
Point on_a_dot(Point at, std::optional<int> dpi, double paper_height) {
    const auto nearest = [&](double mm) {
        return dpi ? std::round(mm / mm_per_inch * *dpi) * mm_per_inch / *dpi : mm;
    };
    return {nearest(at.x), paper_height - nearest(paper_height - at.y)};
}

}  // namespace

std::size_t sheets_needed(const LabelLayout& layout, std::size_t labels) {
    return labels == 0 ? 0 : (static_cast<std::size_t>(layout.skip) + labels - 1) / per_sheet(layout) + 1;
}

std::string label_pdf(const LabelLayout& layout, const std::vector<Sticker>& stickers,
                      const std::vector<std::size_t>& slots, SystemFont* font) {
    const double width = layout.paper_width.mm() / mm_per_point;
    const double height = layout.paper_height.mm() / mm_per_point;
    const std::size_t sheets = sheets_needed(layout, slots.size());
    const std::string titles = draw_pdf(width, height, [&](cairo_t* context) {
        cairo_scale(context, 1 / mm_per_point, 1 / mm_per_point);
        for (std::size_t sheet = 0; sheet < sheets; ++sheet) {
            for_labels(layout, slots, sheet, [&](std::size_t index, Point corner) {
                if (const Sticker& sticker = stickers[index]; !sticker.title.empty()) {
                    cairo_move_to(context, corner.x + sticker.title_at.x, corner.y + sticker.title_at.y);
                    font->show(context, sticker.title, title_size_mm);
                }
            });
            cairo_show_page(context);
        }
    });

    QPDF document;
    document.processMemoryFile("Cairo's pages", titles.data(), titles.size());
    ArtworkWriter writer(document);
    std::size_t sheet = 0;
    for (Object page : document.getAllPages()) {
        std::string content = "q 0 0 0 1 k\n" + colourless_content(page) + "\nQ q " +
                              operands({1 / mm_per_point, 0, 0, -1 / mm_per_point, 0, height}, 9) + "cm\n";
        for_labels(layout, slots, sheet++, [&](std::size_t index, Point corner) {
            const auto& [artwork, at, title, title_at] = stickers[index];
            content += writer.draw(artwork, on_a_dot({corner.x + at.x, corner.y + at.y}, artwork.figures.dpi,
                                                     layout.paper_height.mm()));
        });
        page.replaceKey("/Contents", Object::newStream(&document, content + "Q\n"));
        page.getKey("/Resources").removeKey("/ExtGState");
        page.getKey("/Resources").replaceKey("/XObject", writer.forms());
        finish_page(page, width, height);
    }
    set_title(document, "ISMN labels");
    document.getRoot().replaceKey("/ViewerPreferences", Object::parse("<< /PrintScaling /None >>"));
    if (const std::optional<std::string>& condition = stickers.front().artwork.pdfx_output_condition) {
        mark_as_pdfx(document, *condition);
    }
    return pdf_bytes(document, [](QPDFWriter& pdf) { pdf.forcePDFVersion("1.3"); });
}

}  // namespace barline::detail
