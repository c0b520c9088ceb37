#include "pdf/glyph_widths.hpp"

#include <algorithm>
#include <array>

#include "pdf/objects.hpp"

namespace barline::detail::inline pdf {
namespace {

// From the space to the tilde. A PDF need not state the widths of the standard fonts, which are Adobe's.
using AsciiWidths = std::array<short, 95>;
constexpr AsciiWidths helvetica{
    278, 278, 355, 556, 556, 889, 667, 222, 333, 333, 389, 584, 278, 333,  278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
    611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667,  611, 722, 667, 944, 667,
    667, 611, 278, 278, 278, 469, 556, 222, 556, 556, 500, 556, 556, 278,  556, 556, 222, 222, 500,
    222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500,  500, 334, 260, 334, 584};
constexpr AsciiWidths helvetica_bold{
    278, 333, 474, 556, 556, 889, 722, 278, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 333, 333, 584, 584, 584, 611, 975, 722, 722, 722, 722, 667,
    611, 778, 722, 278, 556, 722, 611, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667,
    667, 611, 333, 278, 333, 584, 556, 278, 556, 611, 556, 611, 556, 333, 611, 611, 278, 278, 556,
    278, 889, 611, 611, 611, 611, 389, 556, 333, 611, 556, 778, 556, 556, 500, 389, 280, 389, 584};
constexpr AsciiWidths times{250, 333, 408, 500, 500, 833, 778, 333, 333, 333, 500, 564, 250, 333, 250, 278,
                            500, 500, 500, 500, 500, 500, 500, 500, 500, 500, 278, 278, 564, 564, 564, 444,
                            921, 722, 667, 667, 722, 611, 556, 722, 722, 333, 389, 722, 611, 889, 722, 722,
                            556, 722, 667, 556, 611, 722, 722, 944, 722, 722, 611, 333, 278, 333, 469, 500,
                            333, 444, 500, 444, 500, 444, 333, 500, 500, 278, 278, 500, 278, 778, 500, 500,
                            500, 500, 333, 389, 278, 500, 500, 722, 500, 500, 444, 480, 200, 480, 541};
constexpr AsciiWidths times_bold{
    250, 333, 555, 500, 500, 1000, 833, 333, 333, 333, 500, 570, 250, 333, 250, 278, 500, 500,  500,
    500, 500, 500, 500, 500, 500,  500, 333, 333, 570, 570, 570, 500, 930, 722, 667, 722, 722,  667,
    611, 778, 778, 389, 500, 778,  667, 944, 722, 778, 611, 778, 722, 556, 667, 722, 722, 1000, 722,
    722, 667, 333, 278, 333, 581,  500, 333, 500, 556, 444, 556, 444, 333, 500, 556, 278, 333,  556,
    278, 833, 556, 500, 556, 556,  444, 389, 333, 556, 500, 722, 500, 500, 444, 394, 220, 394,  520};
constexpr double courier = 600;

unsigned code_in(const Object& number) {
    constexpr double last_code = 0xFFFF;
    return static_cast<unsigned>(std::clamp(number_of(number), 0.0, last_code));
}

}  // namespace

GlyphWidths::GlyphWidths(const Object& font) {
    const std::vector<Object> descendants = items_of(entry(font, "/DescendantFonts"));
    descendants.empty() ? take_simple(font) : take_composite(descendants.front());
}

void GlyphWidths::take_simple(const Object& font) {
    unsigned code = code_in(entry(font, "/FirstChar"));
    const auto add = [&](double width) {
        runs_[code] = {code, width};
        ++code;
    };
    for (const Object& width : items_of(entry(font, "/Widths"))) {
        add(number_of(width));
    }
    otherwise_ = number_of(entry(entry(font, "/FontDescriptor"), "/MissingWidth"));
    if (const std::vector<Object> matrix = items_of(entry(font, "/FontMatrix")); !matrix.empty()) {
        ems_a_unit_ = number_of(matrix.front());
    }
    if (!runs_.empty()) {
        return;
    }
    const std::string name = text_of(entry(font, "/BaseFont"));
    const bool bold = name.find("Bold") != std::string::npos;
    const AsciiWidths& widths =
        name.starts_with("Times") ? (bold ? times_bold : times) : (bold ? helvetica_bold : helvetica);
    otherwise_ = name.starts_with("Courier") ? courier : widths['0' - ' '];
    if (!name.starts_with("Courier")) {
        code = ' ';
        std::for_each(widths.begin(), widths.end(), add);
    }
}

void GlyphWidths::take_composite(const Object& descendant) {
    constexpr double usual_width = 1000;
    code_bytes_ = 2;
    otherwise_ = entry(descendant, "/DW").isNumber() ? number_of(entry(descendant, "/DW")) : usual_width;
    // Each is "first [width ...]" or "first last width".
    std::vector<Object> items = items_of(entry(descendant, "/W"));
    for (std::size_t at = 0; at + 1 < items.size(); at += items[at + 1].isArray() ? 2U : 3U) {
        unsigned code = code_in(items[at]);
        if (items[at + 1].isArray()) {
            for (const Object& width : items_of(items[at + 1])) {
                runs_[code] = {code, number_of(width)};
                ++code;
            }
        } else if (at + 2 < items.size()) {
            runs_[code_in(items[at + 1])] = {code, number_of(items[at + 2])};
        }
    }
}

double GlyphWidths::of(unsigned code) const {
    const auto run = runs_.lower_bound(code);
    return ems_a_unit_ * (run != runs_.end() && run->second.first <= code ? run->second.width : otherwise_);
}

}  // namespace barline::detail::inline pdf
