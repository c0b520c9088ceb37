#include "vector/pdf_operators.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace barline::detail::inline vector {
namespace {

std::string filled_path(const Outline& outline) {
    std::string path;
    for (const Segment& segment : outline) {
        for (std::size_t i = 0; i < segment.point_count(); ++i) {
            append_operands(path, {segment.points[i].x, segment.points[i].y}, 0);
        }
        path.append(1, "mlch"[static_cast<std::size_t>(segment.verb)]) += '\n';
    }
    return path + "f\n";
}

std::string letter_matrix(Point at, double unit_mm) {
    return operands({unit_mm, 0, 0, unit_mm}, 7) + operands({at.x, at.y}, 3);
}

void select_ink(std::string& content, const Ink& ink, PdfResources& resources) {
    std::vector<Ink>& spot_inks = resources.spot_inks;
    if (resources.black_as_grey) {
        append_operands(content, {1 - ink.cmyk()[3]}, 4);
        content += "g\n";
    } else if (ink.model() == Ink::Model::process) {
        const auto& [c, m, y, k] = ink.cmyk();
        append_operands(content, {c, m, y, k}, 4);
        content += "k\n";
    } else if (ink.model() == Ink::Model::rgb) {
        const Rgb rgb = ink.rgb();
        append_operands(content, {rgb[0] / 255.0, rgb[1] / 255.0, rgb[2] / 255.0}, 6);
        content += "rg\n";
    } else {
        const auto known = std::find(spot_inks.begin(), spot_inks.end(), ink);
        content += "/S" + std::to_string(known - spot_inks.begin()) + " cs 1 scn\n";
        if (known == spot_inks.end()) {
            spot_inks.push_back(ink);
        }
    }
}

void fill_rectangle(std::string& content, const Rect& rect) {
    thread_local auto& operators = per_thread<RectCache>(placed_shapes);
    content += operators.get({rect.x, rect.y, rect.width, rect.height}, [&] {
        return operands({rect.x, rect.y, rect.width, rect.height}, bar_places) + "re f\n";
    });
}

}  // namespace

PdfResources::PdfResources() : letters(filled_path, letter_matrix) {}

void append_pdf_operators(std::string& content, const Artwork& artwork, Point at, PdfResources& resources) {
    // From here on, the artwork's own millimetres with y down.
    content += "q /Knockout gs ";
    append_operands(content, {1 / mm_per_point, 0, 0, -1 / mm_per_point}, 9);
    append_operands(content, {at.x / mm_per_point, (at.y + artwork.height_mm) / mm_per_point}, 6);
    content += "cm\n";
    if (artwork.background) {
        select_ink(content, *artwork.background, resources);
        fill_rectangle(content, {0, 0, artwork.width_mm, artwork.height_mm});
    }
    if (artwork.overprint) {
        resources.overprints = true;
        content += "/Overprint gs\n";
    }
    select_ink(content, artwork.ink, resources);
    for (const Rect& bar : artwork.bars) {
        fill_rectangle(content, for_rip(bar, artwork.figures));
    }
    for (const std::vector<Glyph>* glyphs : {&artwork.caption, &artwork.digits}) {
        for (const Glyph& glyph : *glyphs) {
            const Alphabet::Use use = resources.letters.use(glyph);
            content.append("q ")
                .append(use.operands)
                .append("cm/L")
                .append(std::to_string(use.index))
                .append(" Do Q\n");
        }
    }
    for (const LiveText& text : artwork.live_text) {
        resources.search_font.show(content, text);
    }
    content += "Q\n";
}

}  // namespace barline::detail::inline vector
