#include "cover/vacancy.hpp"

#include <algorithm>
#include <cmath>

#include "preflight/judging/order.hpp"
#include "support/refusal.hpp"
#include "symbology/ean.hpp"

namespace barline::detail::inline cover {
namespace {

/// A dummy is of a barcode's size. Smaller bars are a logo or a piece of something else.
bool is_dummy(const Remains& remains) {
    constexpr Size least{20_mm, 7_mm};
    constexpr double longest_mm = 85;
    const auto [shorter, longer] = std::minmax({remains.as_shown.width(), remains.as_shown.height()});
    return !remains.gtin && longer > least.width.mm() && shorter > least.height.mm() && longer < longest_mm;
}

/// All that is drawn inside the zone goes, and an image that reaches only a little further.
bool take_out_dummy(OpenCover& cover, int page, const Box& bars, const Box& zone, const Box& farthest) {
    const PageFrame& frame = cover.frame(page);
    const Plates before(cover.page(page));
    const auto fate_of = [&](const Mark& mark) {
        const Box box = frame.as_shown(mark.box);
        const bool is_image = mark.kind == Mark::image && box.overlaps(bars) && farthest.encloses(box);
        return zone.encloses(box) ? Fate::goes : is_image ? Fate::turns_white : Fate::stays;
    };
    const Object::Rectangle region = frame.to_user_space.transformRectangle(
        {zone.left, frame.height_mm - zone.bottom, zone.right, frame.height_mm - zone.top});
    return cover.erase(page, {region, fate_of}, [&] {
        constexpr int noise = 24;  // of 255
        bool is_inside = true;
        before.for_each_change(Plates(cover.page(page)), [&](Point point, int by) {
            is_inside = is_inside && (by < noise || zone.grown(before.pixel_mm()).contains(point.x, point.y));
        });
        return is_inside;
    });
}

}  // namespace

std::optional<Vacancy> make_vacancy(OpenCover& cover, int page, const Survey& survey, const Box& back) {
    std::vector<Survey::LightBox> boxes = survey.light_boxes();
    const std::vector<Remains>& remains = survey.inspection().remains;
    if (remains.size() != 1 || !is_dummy(remains.front()) || !back.encloses(remains.front().as_shown)) {
        std::erase_if(
            boxes, [&](const Survey::LightBox& each) { return !each.is_empty || !back.encloses(each.box); });
        return boxes.size() == 1 ? std::optional(Vacancy{boxes.front().box, true}) : std::nullopt;
    }
    constexpr double lettering_mm = 5;  // around the bars
    constexpr double edge_mm = 0.4;     // of a box, which stays
    const Box& bars = remains.front().as_shown;
    const auto light = std::find_if(boxes.begin(), boxes.end(),
                                    [&](const Survey::LightBox& each) { return each.box.encloses(bars); });
    const bool is_boxed = light != boxes.end();
    const Box field = is_boxed ? light->box.grown(-edge_mm) : back;
    const Box zone = bars.grown(lettering_mm).within(field);
    // Marks that go on past the zone are the design's, and would be cut.
    if (!survey.is_plain(zone.grown(2).within(field), bars.grown(lettering_mm - edge_mm).within(field)) ||
        !take_out_dummy(cover, page, bars, zone,
                        is_boxed ? light->box.grown(1) : zone.grown(2 * lettering_mm))) {
        return std::nullopt;
    }
    cover.warnings.push_back(diagnostic(
        Code::replaced,
        "Page {} had a dummy, or other bars that are no EAN-13. The barcode takes their place.", page));
    return Vacancy{is_boxed ? light->box : bars, is_boxed};
}

std::optional<Options> fitted_into(const Box& box, const Piece& piece) {
    constexpr double clearance_mm = 0.5;
    constexpr int least_percent = 80;
    Options options = with_given_noted(piece.options);
    if (!options.box && options.background == Ink::white() && options.margin == Options().margin) {
        options.background.reset();
        options.margin = Length::from_mm(clearance_mm);
    }
    const double tolerated = ean::tolerated_bar_height + 1;
    for (const double least_height : {ean::bar_height, (ean::bar_height + tolerated) / 2, tolerated}) {
        for (int percent = 100; percent >= least_percent; percent -= 2) {
            Options tried = options;
            tried.module = options.module_given ? options.module
                                                : Length::from_mm(ean::nominal_module_mm * percent / 100);
            const Artwork whole = lay_out(piece.number, tried).value();
            const bool sideways = is_sideways(options.rotation);
            const double spare = sideways ? box.width() - whole.width_mm : box.height() - whole.height_mm;
            const double height = whole.figures.bar_height_mm + std::min(0.0, spare);
            if ((sideways ? whole.height_mm <= box.height() : whole.width_mm <= box.width()) &&
                (spare >= 0 ||
                 (!options.bar_height && !options.box && height >= least_height * whole.figures.module_mm))) {
                tried.bar_height =
                    spare >= 0 ? options.bar_height : Length::from_mm(std::floor(10 * height) / 10);
                return tried;
            }
        }
    }
    return std::nullopt;
}

}  // namespace barline::detail::inline cover
