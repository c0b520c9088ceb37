#include "cover/mending/clearing.hpp"

#include <algorithm>

#include "preflight/inspecting/marks.hpp"
#include "preflight/inspecting/page_search.hpp"

namespace barline::detail::inline cover {
namespace {

// In modules.
constexpr double slack = 1.5;     // between a mark's figures and its picture
constexpr double widest_bar = 9;  // four modules that lean by 3 degrees
constexpr double shortest_bar = 8;
constexpr double longest_bar = 120;  // of which a white box may hide a part
constexpr double image_margin = 60;  // an image that reaches further is the cover's own

/// What is tried, one after the other.
enum class Reach {
    images_to_white,  ///< an image mostly brings its own white box
    everything,
    text,  ///< which a search would still find under a patch
};

/// Tells a symbol's own marks, in the order of painting.
class Chooser {
public:
    Chooser(const InspectedSymbol& old, const Ground& ground, const PageFrame& frame, std::vector<Box> parts,
            Reach reach)
        : old_(old),
          ground_(ground),
          frame_(frame),
          parts_(std::move(parts)),
          reach_(reach),
          module_(old.site.module()),
          bars_(all_bars(old.site, old.examination.value().measurement).joined(parts_.front())) {}

    Fate fate_of(const Mark& mark) {
        const Box box = old_.site.upright(frame_.as_shown(mark.box));
        if (mark.kind == Mark::glyph) {
            // The line above may stand very near, so a baseline counts only at the foot of a part.
            const bool is_own = is_in_part([&](const Box& part) {
                return part.grown(slack * module_).encloses(box) && box.top > part.top + module_ / 2;
            });
            has_text_ = has_text_ || is_own;
            return is_own ? Fate::goes : Fate::stays;
        }
        if (reach_ == Reach::text) {
            return Fate::stays;
        }
        has_begun_ = has_begun_ || is_bar(box);
        // What is painted before the first bar is the ground, unless it is lettering on a plain one.
        const bool is_own = is_in_part([&](const Box& part) {
            return part.grown(slack * module_).encloses(box) &&
                   (has_begun_ || (&part != parts_.data() && !ground_.is_pattern));
        });
        if (is_bar(box) || is_own) {
            return Fate::goes;
        }
        const bool is_artwork = mark.kind == Mark::image && old_.examination.value().paint.pixels &&
                                bars_.grown(image_margin * module_).encloses(box) &&
                                is_in_part([&](const Box& part) { return part.overlaps(box); });
        return !is_artwork ? Fate::stays : reach_ == Reach::images_to_white ? Fate::turns_white : Fate::goes;
    }

    bool has_text() const { return has_text_; }

private:
    template <class Test>
    bool is_in_part(Test test) const {
        return std::any_of(parts_.begin(), parts_.end(), test);
    }

    bool is_bar(const Box& box) const {
        const Box reach = bars_.grown(slack * module_);
        return box.left > reach.left && box.right < reach.right && box.top < bars_.middle_y() &&
               box.bottom > bars_.middle_y() && box.width() < widest_bar * module_ &&
               box.height() > shortest_bar * module_ && box.height() > 2 * box.width() &&
               box.height() < std::max(longest_bar * module_, 2 * bars_.height());
    }

    const InspectedSymbol& old_;
    const Ground& ground_;
    const PageFrame& frame_;
    std::vector<Box> parts_;  // the bars first
    Reach reach_;
    double module_;
    Box bars_;
    bool has_begun_ = false;
    bool has_text_ = false;
};

/// An image that is taken out takes the noise of its compression with it.
bool is_same_outside(const Plates& before, const Plates& after, const InspectedSymbol& old,
                     const std::vector<Box>& parts) {
    constexpr int rounding = 2;  // of 255, as the next two
    constexpr int unseen = 10;
    constexpr int noise = 64;
    constexpr double noisy_share = 0.05;  // of the bars' area
    const bool is_image = old.examination.value().paint.pixels;
    const double fringe = (is_image ? 2 : 1) * old.site.module() + before.pixel_mm();
    int most = 0;
    double noisy_area = 0;
    before.for_each_change(after, [&](Point point, int by) {
        const Box pixel = old.site.upright({point.x, point.y, point.x, point.y});
        if (std::none_of(parts.begin(), parts.end(),
                         [&](const Box& part) { return part.grown(fringe).encloses(pixel); })) {
            most = std::max(most, by);
            noisy_area += by > unseen ? before.pixel_mm() * before.pixel_mm() : 0;
        }
    });
    return most <= rounding || (is_image && most <= noise &&
                                noisy_area < noisy_share * old.site.bars.width() * old.site.bars.height());
}

/// Of 255. What is paler than that, where drawn bars were, is the design that lay under them.
int nearly_as_dark_as_bars(const InspectedSymbol& old, const Ground& ground) {
    constexpr double share = 0.6;
    const Box& bars = old.site.bars;
    int most = 0;
    for (int module = 0; module < ean::symbol_width; ++module) {
        const std::optional<Rgb> colour = old.examination.value().vicinity->at(
            bars.left + (module + 0.5) * old.site.module(), bars.middle_y());
        most = std::max(most, difference(colour.value_or(ground.colour), ground.colour));
    }
    return std::max(ground.least_mark, static_cast<int>(share * most));
}

Vicinity vicinity_now(OpenCover& cover, int page, const InspectedSymbol& old) {
    const Box& extent = old.examination.value().vicinity->extent;
    Raster pixels =
        cover.page(page).printed.overview({old.site.as_shown(extent), old.site.rotation}, overview_dpi);
    const Box imaged{extent.left, extent.bottom - pixels.height * overview_pixel_mm,
                     extent.left + pixels.width * overview_pixel_mm, extent.bottom};
    return {std::move(pixels), imaged};
}

}  // namespace

Object::Rectangle in_user_space(const Box& upright, const Site& site, const PageFrame& frame) {
    const Box shown = site.as_shown(upright);
    return frame.to_user_space.transformRectangle(
        {shown.left, frame.height_mm - shown.bottom, shown.right, frame.height_mm - shown.top});
}

Offset corner_of(const Box& upright, const Site& site) {
    const Box shown = site.as_shown(upright);
    return {Length::from_mm(shown.left), Length::from_mm(site.as_shown(site.page).bottom - shown.bottom)};
}

Cleared take_out(OpenCover& cover, int page, const InspectedSymbol& old, const Ground& ground,
                 const Box& bars, const std::vector<Box>& lettering) {
    std::vector<Box> parts{bars};
    parts.insert(parts.end(), lettering.begin(), lettering.end());
    const Examination& examination = old.examination.value();
    const PageFrame& frame = cover.frame(page);
    Plates plates(cover.page(page));
    bool had_text = false;
    for (const Reach reach : {Reach::images_to_white, Reach::everything, Reach::text}) {
        if (reach == Reach::images_to_white &&
            !(examination.paint.pixels && ground.is_paper() && allows_device_grey(cover.pdf().document))) {
            continue;
        }
        Chooser chooser(old, ground, frame, parts, reach);
        const Erasing erasing{in_user_space(examination.vicinity->extent, old.site, frame),
                              [&](const Mark& mark) { return chooser.fate_of(mark); }};
        bool has_failed = false;
        cover.erase(page, erasing, [&] {
            Plates after(cover.page(page));
            has_failed = !is_same_outside(plates, after, old, parts);
            if (!has_failed) {
                plates = std::move(after);
            }
            return !has_failed;
        });
        had_text = had_text || chooser.has_text();
        if (!has_failed) {
            break;
        }
    }
    Cleared cleared{vicinity_now(cover, page, old), std::move(plates), {}, had_text};
    const Marks marks(cleared.bare, ground.colour,
                      examination.paint.pixels ? ground.least_mark : nearly_as_dark_as_bars(old, ground));
    std::copy_if(parts.begin(), parts.end(), std::back_inserter(cleared.left), [&](const Box& part) {
        const Box pixels = cleared.bare.in_pixels(part.within(ground.field)).grown(-1);
        return pixels.width() > 1 && pixels.height() > 1 && marks.share_in(pixels) > 0;
    });
    return cleared;
}

}  // namespace barline::detail::inline cover
