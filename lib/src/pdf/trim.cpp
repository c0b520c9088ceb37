#include "pdf/trim.hpp"

#include <algorithm>
#include <cmath>

#include "pdf/crop_marks.hpp"

namespace barline::detail::inline pdf {
namespace {

constexpr double same_edge_mm = 0.05;

Box stated_box(const Trim& trim, const PageFrame& sheet, std::string_view name) {
    const Box whole{0, 0, sheet.width_mm, sheet.height_mm};
    Box box = whole.grown(-trim.margin.mm());
    if (trim.size) {
        const double width = trim.size->width.mm();
        const double height = trim.size->height.mm();
        const double left = trim.at ? trim.at->x.mm() : (whole.right - width) / 2;
        const double bottom = whole.bottom - (trim.at ? trim.at->y.mm() : (whole.bottom - height) / 2);
        box = {left, bottom - height, left + width, bottom};
    }
    constexpr double rounding_mm = 0.5;  // programs round a page's size to points
    const Box most = whole.grown(rounding_mm);
    if (!(box.width() >= 1 && box.height() >= 1 && most.contains(box.left, box.top) &&
          most.contains(box.right, box.bottom))) {
        refuse({Code::does_not_fit, "trim"},
               "That trim does not lie within {}, which is {} x {} mm. Check --trim.", shown(name),
               decimal(whole.right, 2), decimal(whole.bottom, 2));
    }
    return box.within(whole);
}

}  // namespace

PageFrame trimmed_frame(const Object& page, std::string_view name, const Drawing& drawing,
                        const std::optional<Trim>& stated, const Heed& heed) {
    const PageFrame boxed = frame_of(page, name);
    const PageFrame sheet = boxed.cut_to(boxed.as_shown(boxed.crop), boxed.source);
    if (stated) {
        return sheet.cut_to(stated_box(*stated, sheet, name), TrimSource::option);
    }
    // Many programs write a TrimBox as large as the page, whatever is on it.
    if (boxed.source == TrimSource::trim_box &&
        sheet.width_mm + sheet.height_mm - boxed.width_mm - boxed.height_mm > same_edge_mm) {
        return boxed;
    }
    std::vector<Box> rules;
    std::transform(drawing.rules.begin(), drawing.rules.end(), std::back_inserter(rules),
                   [&](const PaintedRule& rule) { return sheet.as_shown(rule.box); });
    const std::optional<Box> marked = marked_trim(rules, {0, 0, sheet.width_mm, sheet.height_mm}, heed);
    return marked ? sheet.cut_to(*marked, TrimSource::marks) : boxed;
}

}  // namespace barline::detail::inline pdf
