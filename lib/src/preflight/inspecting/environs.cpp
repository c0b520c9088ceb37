#include "preflight/inspecting/environs.hpp"

#include <algorithm>

#include "number/kinds.hpp"
#include "number/search.hpp"
#include "preflight/inspecting/page_search.hpp"

namespace barline::detail::inline preflight {
namespace {

constexpr int clear_mark = 130;             // as ink is, and not a pale pattern
constexpr double digit_depth_modules = 16;  // below the bars, to the baseline of digits under the guards

/// The bars with the lettering that was read.
Box lettered_bars(const Site& site, const Lettering& lettering) {
    Box all = site.bars;
    all.bottom +=
        lettering.digits.verdict != Reading::absent ? (lettering.digits.box.bottom - 1) * site.module() : 0;
    all.top += lettering.caption.is_read() ? std::min(0.0, lettering.caption.box.top + 1) * site.module() : 0;
    return all.grown(-2 * overview_pixel_mm);
}

/// The last rectangle or image that was painted under all of the `symbol`.
std::optional<Box> box_under(const Box& symbol, const Site& site, const Drawing& drawing,
                             const PageFrame& frame) {
    const auto encloses = [&](const Box& box) {
        return box.contains(symbol.left - site.module(), symbol.top) &&
               box.contains(symbol.right + site.module(), symbol.bottom);
    };
    std::optional<Box> last;
    std::size_t last_turn = 0;
    const auto consider = [&](const QPDFObjectHandle::Rectangle& painted, std::size_t turn) {
        if (const Box box = site.upright(frame.as_shown(painted)); encloses(box) && turn >= last_turn) {
            last = box;
            last_turn = turn;
        }
    };
    for (const PaintedRule& panel : drawing.panels) {
        consider(panel.box, panel.turn);
    }
    for (const PaintedImage& image : drawing.images) {
        consider(image.to_user_space.transformRectangle({0, 0, 1, 1}), image.turn);
    }
    return last;
}

double inked_share(const Vicinity& vicinity, const Box& box, const Rgb& ground) {
    const int columns = static_cast<int>(box.width() / overview_pixel_mm);
    int inked = 0;
    for (int column = 0; column < columns; ++column) {
        const std::optional<Rgb> pixel = vicinity.at(box.left + column * overview_pixel_mm, box.middle_y());
        inked += difference(pixel.value_or(ground), ground) >= clear_mark / 2 ? 1 : 0;
    }
    return inked / std::max(1.0, 1.0 * columns);
}

}  // namespace

std::optional<Box> white_box_of(const Site& site, const Lettering& lettering, const Drawing& drawing,
                                const PageFrame& frame) {
    return site.slant == 0 ? box_under(lettered_bars(site, lettering), site, drawing, frame) : std::nullopt;
}

bool has_digits_without_font(const Site& site, const Drawing& drawing, const PageFrame& frame) {
    const Box& bars = site.bars;
    const Box row = site.as_shown({bars.left - (ean::left_quiet_zone + 2) * site.module(), bars.bottom,
                                   bars.right, bars.bottom + digit_depth_modules * site.module()});
    return std::any_of(drawing.text_without_font.begin(), drawing.text_without_font.end(),
                       [&](const Point& start) {
                           const Point shown = frame.as_shown(start.x, start.y);
                           return row.contains(shown.x, shown.y);
                       });
}

std::optional<Reading> wrong_caption_in(const std::vector<TextLine>& text, const Site& site,
                                        const Vicinity& vicinity) {
    constexpr double farthest_modules = 10;     // as for a caption in the picture
    constexpr double least_inked_share = 0.15;  // of a row through its middle; hidden text has none
    const Kind kind = kind_of(site.gtin.digits());
    const Box& bars = site.bars;
    const double module = site.module();
    const std::optional<Rgb> ground = vicinity.at(bars.left - 2 * module, bars.middle_y());
    std::optional<Reading> wrong;
    for (const TextLine& line : kind == Kind::ismn || kind == Kind::isbn ? text : std::vector<TextLine>()) {
        Box box = site.upright(Box{line.from.x, line.from.y, line.from.x, line.from.y}.joined(
            {line.to.x, line.to.y, line.to.x, line.to.y}));
        box.top -= line.height;
        if (box.bottom > bars.top + module || box.bottom < bars.top - farthest_modules * module ||
            box.right < bars.left || box.left > bars.right || !ground ||
            inked_share(vicinity, box, *ground) < least_inked_share) {
            continue;
        }
        for (const Mention& mention : find_numbers(line.text, kind)) {
            if (mention.gtin == site.gtin) {
                return std::nullopt;
            }
            if (mention.distinctive && (mention.gtin || mention.digits.size() == site.gtin.digits().size())) {
                wrong = {Reading::differs,
                         shown(line.text, 60),
                         {(box.left - bars.left) / module, (box.top - bars.top) / module,
                          (box.right - bars.left) / module, (box.bottom - bars.top) / module}};
            }
        }
    }
    return wrong;
}

}  // namespace barline::detail::inline preflight
