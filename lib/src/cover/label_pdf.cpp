#include "cover/label_pdf.hpp"

#include "cover/label_edges.hpp"
#include "layout/grid.hpp"
#include "pdf/content.hpp"
#include "pdf/document.hpp"
#include "pdf/page.hpp"
#include "vector/pdf_file.hpp"

namespace barline::detail::inline cover {
namespace {

std::size_t per_sheet(const LabelLayout& layout) {
    return static_cast<std::size_t>(layout.columns) * static_cast<std::size_t>(layout.rows);
}

/// Calls visit(the sticker, its corner) for each label on a sheet.
template <class Visit>
void for_labels(const LabelLayout& layout, const std::vector<Sticker>& stickers,
                const std::vector<std::size_t>& slots, std::size_t sheet, Visit&& visit) {
    const auto skip = static_cast<std::size_t>(layout.skip);
    std::size_t place = sheet * per_sheet(layout);
    for (int row = 0; row < layout.rows; ++row) {
        for (int column = 0; column < layout.columns; ++column, ++place) {
            if (place >= skip && place - skip < slots.size()) {
                const Sticker& sticker = stickers[slots[place - skip]];
                visit(sticker,
                      clear_of_edges(
                          {layout.origin.x.mm() + layout.offset.x.mm() + column * layout.pitch.x.mm(),
                           layout.origin.y.mm() + layout.offset.y.mm() + row * layout.pitch.y.mm()},
                          sticker.printed, layout));
            }
        }
    }
}

/// From the foot of the page to the artwork's. Artwork that is fitted to dots also starts on one.
Point position_on_page(const Sticker& sticker, Point corner, const LabelLayout& layout) {
    const Artwork& artwork = sticker.artwork;
    const Grid grid(artwork.figures.dpi);
    return {grid.nearest(corner.x + sticker.artwork_at.x),
            grid.nearest(layout.paper_height.mm() - corner.y - sticker.artwork_at.y - artwork.height_mm)};
}

std::string artwork_pdf(const LabelLayout& layout, const std::vector<Sticker>& stickers,
                        const std::vector<std::size_t>& slots) {
    PdfFile file;
    file.write_black_as_grey();
    for (std::size_t sheet = 0; sheet < sheets_needed(layout, slots.size()); ++sheet) {
        for_labels(layout, stickers, slots, sheet, [&](const Sticker& sticker, Point corner) {
            file.draw(sticker.artwork, position_on_page(sticker, corner, layout));
        });
        file.end_page(layout.paper_width.mm(), layout.paper_height.mm());
    }
    return std::move(file).finish("ISMN labels", stickers.front().artwork.pdfx_output_condition);
}

std::string titles_pdf(const LabelLayout& layout, const std::vector<Sticker>& stickers,
                       const std::vector<std::size_t>& slots, SystemFont& font) {
    return draw_pdf(
        layout.paper_width.mm() / mm_per_point, layout.paper_height.mm() / mm_per_point,
        [&](cairo_t* context) {
            cairo_scale(context, 1 / mm_per_point, 1 / mm_per_point);
            for (std::size_t sheet = 0; sheet < sheets_needed(layout, slots.size()); ++sheet) {
                for_labels(layout, stickers, slots, sheet, [&](const Sticker& sticker, Point corner) {
                    if (!sticker.title.empty()) {
                        cairo_move_to(context, corner.x + sticker.title_at.x, corner.y + sticker.title_at.y);
                        font.show(context, sticker.title, title_size_mm);
                    }
                });
                cairo_show_page(context);
            }
        });
}

/// Draws each page of `titles` on the same page of `document`, in black.
void add_titles(QPDF& document, QPDF& titles) {
    auto source = titles.getAllPages().begin();
    for (Object page : document.getAllPages()) {
        if (const Object fonts = entry(entry(*source, "/Resources"), "/Font"); !Object(fonts).isNull()) {
            Object resources = page.getKey("/Resources").shallowCopy();
            resources.replaceKey("/Font", document.copyForeignObject(titles.makeIndirectObject(fonts)));
            page.replaceKey("/Resources", resources);
            page.addPageContents(
                Object::newStream(&document, "q 0 g\n" + colourless_content(*source) + "\nQ\n"), false);
        }
        ++source;
    }
}

}  // namespace

std::size_t sheets_needed(const LabelLayout& layout, std::size_t labels) {
    return labels == 0 ? 0 : (static_cast<std::size_t>(layout.skip) + labels - 1) / per_sheet(layout) + 1;
}

std::string label_pdf(const LabelLayout& layout, const std::vector<Sticker>& stickers,
                      const std::vector<std::size_t>& slots, SystemFont* font) {
    const std::string artwork = artwork_pdf(layout, stickers, slots);
    const std::string lines = font != nullptr ? titles_pdf(layout, stickers, slots, *font) : "";
    QPDF document;
    QPDF titles;  // its fonts are read only when the document is written
    document.processMemoryFile("the artwork", artwork.data(), artwork.size());
    if (!lines.empty()) {
        titles.processMemoryFile("the titles", lines.data(), lines.size());
        add_titles(document, titles);
    }
    document.getRoot().replaceKey("/ViewerPreferences", Object::parse("<< /PrintScaling /None >>"));
    return pdf_bytes(document, [](QPDFWriter& pdf) { pdf.forcePDFVersion("1.3"); });
}

}  // namespace barline::detail::inline cover
