#include "preflight/proof/proof_sheet.hpp"

#include "pdf/document.hpp"
#include "support/text.hpp"

namespace barline::detail::inline preflight {

Colour colour_of(std::optional<Severity> fault) {
    return !fault ? green : fault == Severity::error ? Colour{0.85, 0, 0} : Colour{0.8, 0.45, 0};
}

Colour verdict_colour(bool passed, bool compared) {
    return !passed ? colour_of(Severity::error) : compared ? green : black;
}

void ProofSheet::set(Colour colour) const {
    cairo_set_source_rgb(context, colour[0], colour[1], colour[2]);
}

void ProofSheet::text(std::string_view words, double x, Colour colour, double size) const {
    set(colour);
    cairo_move_to(context, x, y);
    font.show(context, words, size);
}

std::vector<std::string> ProofSheet::lines(std::string_view words, double size, double width) const {
    std::vector<std::string> all(1);
    for (const std::string_view word : split(words, ' ')) {
        if (!all.back().empty() && font.width(all.back() + ' ' + std::string(word), size) > width) {
            all.emplace_back();
        }
        if (!all.back().empty() || font.width(word, size) <= width) {
            all.back().append(all.back().empty() ? "" : " ").append(word);
            continue;
        }
        for (std::size_t start = 0, end = 0; start < word.size(); start = end) {
            next_character(word, end);
            const std::string letter(word.substr(start, end - start));
            if (font.width(all.back() + letter, size) > width) {
                all.emplace_back();
            }
            all.back() += letter;
        }
    }
    return all;
}

void ProofSheet::paragraph(std::string_view words, Colour colour, double shrink) {
    for (const std::string& line : lines(words, type_size * shrink, type_area.width())) {
        text(line, type_area.left, colour, type_size * shrink);
        y += leading * shrink;
    }
}

void ProofSheet::frame(const Box& box, Colour colour, double line_width) const {
    set(colour);
    cairo_set_line_width(context, line_width);
    cairo_rectangle(context, box.left, box.top, box.width(), box.height());
    cairo_stroke(context);
}

std::string draw_sheets(const std::function<void(cairo_t*)>& draw) {
    return draw_pdf(paper.right / mm_per_point, paper.bottom / mm_per_point, [&](cairo_t* context) {
        cairo_scale(context, 1 / mm_per_point, 1 / mm_per_point);
        draw(context);
    });
}

}  // namespace barline::detail::inline preflight
