#include "cover/mending/refit.hpp"

#include <barline/limits.hpp>

#include <algorithm>
#include <cmath>

#include "cover/searchable.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline cover {
namespace {

constexpr double step_mm = 0.1;
constexpr double size_step = 0.005 * ean::nominal_module_mm;
constexpr double farthest_shift_modules = 30;
constexpr double clearance_modules = 0.7;  // of lettering and bars from what stays; a quiet zone needs none
constexpr double caption_margin_modules = 1.5;  // more at the ends of a line
constexpr double kept_share_of_height = 0.8;    // lower than that, a smaller symbol is the lesser change
constexpr double white_margin_mm = 1;

Box moved(const Box& box, double x, double y) {
    return {box.left + x, box.top + y, box.right + x, box.bottom + y};
}

/// What artwork of one size needs, from the left of its first bar.
struct Needs {
    Needs(const Artwork& artwork, Kind kind, bool whole) : module(artwork.figures.module_mm) {
        constexpr std::size_t symbol_bars = 30;
        const Rect& first = artwork.bars.front();
        corner = {artwork.figures.bwr_mm / 2 - first.x, -first.y};
        const double foot = first.y + artwork.figures.bar_height_mm;
        const double clearance = clearance_modules * module;
        const bool addon = artwork.bars.size() > symbol_bars;
        const double last = corner.x + artwork.bars.back().x + artwork.bars.back().width;
        const int zone = kind == Kind::upc ? ean::upc_quiet_zone : ean::left_quiet_zone;
        left = -zone * module;
        right = last + (addon               ? ean::addon_quiet_zone
                        : kind == Kind::upc ? zone
                                            : ean::right_quiet_zone) *
                           module;
        if (whole) {
            left = corner.x - white_margin_mm;
            right = corner.x + artwork.width_mm + white_margin_mm;
        }
        above.push_back({left, whole ? corner.y - white_margin_mm : -clearance,
                         whole || !addon ? right : (ean::symbol_width + 1) * module, 0});
        below.push_back(
            {left, 0, right,
             whole ? artwork.height_mm - foot + white_margin_mm : ean::guard_extension * module + clearance});
        if (addon) {
            above.push_back(
                {0, corner.y + artwork.bars.back().y, right, corner.y + artwork.bars.back().y + step_mm});
        }
        for (const std::vector<Glyph>* glyphs : {&artwork.caption, &artwork.digits}) {
            for (const Glyph& glyph : *glyphs) {
                Box box = moved(box_of(glyph), corner.x, 0).grown(clearance);
                if (glyphs == &artwork.caption) {
                    box = {box.left - caption_margin_modules * module, box.top,
                           box.right + caption_margin_modules * module, box.bottom};
                }
                const bool at_foot = glyph.origin.y > foot - module;
                (at_foot ? below : above).push_back(moved(box, 0, at_foot ? -foot : corner.y));
            }
        }
    }

    double module;
    Point corner;  ///< of the artwork, from the top left of the bars
    double left = 0;
    double right = 0;
    std::vector<Box> above;  ///< from the top of the bars
    std::vector<Box> below;  ///< from their foot
};

struct Spot {
    double x = 0;  ///< of the first bar
    double top = 0;
    double height = 0;
};

double module_of(const InspectedSymbol& old) {
    return old.examination.value().measurement.module_mm.value_or(old.site.module());
}

double height_of(const InspectedSymbol& old) {
    const Measurement& measured = old.examination.value().measurement;
    return measured.traced ? measured.height_modules * module_of(old) : old.site.bars.height();
}

class Refitter {
public:
    Refitter(const Number& number, const Options& options, const InspectedSymbol& old, const Room& room,
             bool whole)
        : number_(number), given_(options), old_(old), bars_(old.site.bars), room_(room), whole_(whole) {}

    Refit run(std::optional<double> caption_modules) const {
        // A caption keeps its width as far as that does not cost the symbol's size.
        constexpr double narrower_modules = 3;
        for (int step = 0;
             caption_modules && (step == 0 || *caption_modules - step * narrower_modules > ean::symbol_width);
             ++step) {
            Options captioned = given_;
            captioned.caption_size =
                caption_size_for((*caption_modules - step * narrower_modules) * wanted_module(), number_);
            if (const std::optional<Refit> found =
                    at_size(captioned, wanted_module(), kept_height(wanted_module()))) {
                return *found;
            }
        }
        for (const bool lowered : {false, true}) {
            for (int step = 0; step == 0 || (!given_.module_given &&
                                             wanted_module() - (step - 1) * size_step > ean::min_module_mm);
                 ++step) {
                const double module = step == 0
                                          ? wanted_module()
                                          : std::max(wanted_module() - step * size_step, ean::min_module_mm);
                if (const std::optional<Refit> found =
                        at_size(given_, module, lowered ? least_height(module) : kept_height(module))) {
                    return *found;
                }
            }
        }
        refuse_for_room(given_);
    }

private:
    double wanted_module() const { return given_.module_given ? given_.module.mm() : module_kept(old_); }

    double wanted_height(double module) const {
        return given_.bar_height ? given_.bar_height->mm() : height_kept(old_, module);
    }

    double least_height(double module) const {
        return given_.bar_height ? given_.bar_height->mm() : (ean::least_bar_height + 1) * module;
    }

    /// Bars that were high enough for a till stay so.
    double kept_height(double module) const {
        const bool tolerated = height_of(old_) >= ean::tolerated_bar_height * module_of(old_);
        return given_.bar_height
                   ? given_.bar_height->mm()
                   : std::max({kept_share_of_height * std::min(height_of(old_), wanted_height(module)),
                               least_height(module),
                               tolerated ? std::min(ean::tolerated_bar_height * module, wanted_height(module))
                                         : 0});
    }

    bool is_free(const std::vector<Box>& boxes, double x, double y) const {
        return std::all_of(boxes.begin(), boxes.end(),
                           [&](const Box& box) { return room_.is_free(moved(box, x, y)); });
    }

    /// How far from the middle of the old bars these boxes can go, up (-1) or down (1). Negative if nowhere.
    double reach(const std::vector<Box>& boxes, double x, int direction, double most) const {
        int steps = 0;
        while ((steps - 1) * step_mm < most &&
               is_free(boxes, x, bars_.middle_y() + direction * steps * step_mm)) {
            ++steps;
        }
        return (steps - 1) * step_mm;
    }

    /// The one with the highest bars, and of those the nearest.
    std::optional<Spot> spot_for(const Needs& needs, double height) const {
        const double centred = bars_.middle_x() - ean::symbol_width * needs.module / 2;
        const int most_steps = static_cast<int>(farthest_shift_modules * needs.module / step_mm);
        std::optional<Spot> best;
        for (int step = 0; step <= 2 * most_steps && (!best || best->height < height); ++step) {
            const int shift = step % 2 == 0 ? -step / 2 : (step + 1) / 2;
            const double x = centred + shift * step_mm;
            const double up = reach(needs.above, x, -1, height);
            const double down = up < 0 ? -1 : reach(needs.below, x, 1, height);
            constexpr double worth_a_shift_mm = 0.5;
            const double own = std::min(height, up + down);
            if (down >= 0 && (!best || own >= height || own > best->height + worth_a_shift_mm)) {
                const double highest = bars_.middle_y() - up;
                best = {x,
                        std::clamp(bars_.middle_y() - own / 2, highest,
                                   std::max(highest, bars_.middle_y() + down - own)),
                        own};
            }
        }
        return best;
    }

    Artwork laid_out(Options& options, double module, double height) const {
        options.module = Length::from_mm(module);
        options.bar_height = Length::from_mm(height);
        return lay_out(number_, options).value();
    }

    std::optional<Refit> at_size(Options options, double module, double least) const {
        const Artwork trial = laid_out(options, module, wanted_height(module));
        const std::optional<Spot> spot =
            spot_for({trial, number_.kind(), whole_}, trial.figures.bar_height_mm);
        constexpr double noise_mm = 1e-6;
        if (!spot || spot->height + noise_mm < std::min(least, trial.figures.bar_height_mm)) {
            return std::nullopt;
        }
        const double dot =
            options.dpi && spot->height < trial.figures.bar_height_mm ? mm_per_inch / *options.dpi : 0;
        const Artwork artwork = laid_out(options, trial.figures.module_mm, spot->height - dot);
        const Needs needs(artwork, number_.kind(), whole_);
        const double foot = spot->top + artwork.figures.bar_height_mm;
        Refit found{options, moved({0, 0, artwork.width_mm, artwork.height_mm}, spot->x + needs.corner.x,
                                   spot->top + needs.corner.y)};
        if (whole_) {
            found.needed = {found.frame.grown(white_margin_mm / 2)};
            return found;
        }
        found.needed.push_back(moved(
            {needs.above.front().left, 0, needs.above.front().right, foot - spot->top}, spot->x, spot->top));
        for (const Box& box : needs.above) {
            found.needed.push_back(moved(box, spot->x, spot->top));
        }
        for (const Box& box : needs.below) {
            found.needed.push_back(moved(box, spot->x, foot));
        }
        return found;
    }

    [[noreturn]] void refuse_for_room(Options options) const {
        const double module = given_.module_given ? given_.module.mm() : ean::min_module_mm;
        const Artwork artwork = laid_out(options, module, least_height(module));
        const Needs needs(artwork, number_.kind(), whole_);
        constexpr double any_room_mm = 100;
        Box wide{bars_.middle_x(), bars_.top + bars_.height() / 4, bars_.middle_x(),
                 bars_.bottom - bars_.height() / 4};
        Box high{bars_.left, bars_.middle_y(), bars_.right, bars_.middle_y()};
        for (int step = 0; step * step_mm < any_room_mm; ++step) {
            wide.left -=
                room_.is_free({wide.left - step_mm, wide.top, wide.right, wide.bottom}) ? step_mm : 0;
            wide.right +=
                room_.is_free({wide.left, wide.top, wide.right + step_mm, wide.bottom}) ? step_mm : 0;
            high.top -= room_.is_free({high.left, high.top - step_mm, high.right, high.bottom}) ? step_mm : 0;
            high.bottom +=
                room_.is_free({high.left, high.top, high.right, high.bottom + step_mm}) ? step_mm : 0;
        }
        const double lacks_across = needs.right - needs.left - wide.width();
        const double lacks_down = artwork.height_mm + 2 * clearance_modules * module - high.height();
        const std::string lack = lacks_across > 0 ? fmt::format("{} mm are lacking across the bars",
                                                                decimal(std::max(lacks_across, step_mm), 1))
                                 : lacks_down > 0 ? fmt::format("{} mm are lacking along the bars",
                                                                decimal(std::max(lacks_down, step_mm), 1))
                                                  : "the design reaches into that";
        refuse(Code::does_not_fit,
               "At {} % the symbol needs {} x {} mm with its quiet zones, and {}. {}Make room in the layout, "
               "or give it another place, using barline place with {}.",
               decimal(artwork.figures.magnification, 1), decimal(needs.right - needs.left, 1),
               decimal(artwork.height_mm, 1), lack,
               given_.module_given || given_.bar_height
                   ? advice("size", "Leave out --size and --height to get what fits. ")
                   : Phrase(),
               flag("at"));
    }

    const Number& number_;
    const Options& given_;
    const InspectedSymbol& old_;
    Box bars_;
    const Room& room_;
    bool whole_;
};

}  // namespace

/// A whole percent, where the measuring cannot tell it from one.
double module_kept(const InspectedSymbol& old) {
    constexpr double doubt_percent = 0.2;
    const double percent = module_of(old) / ean::nominal_module_mm * 100;
    const double meant =
        std::abs(percent - std::round(percent)) <= doubt_percent ? std::round(percent) : rounded(percent, 1);
    return std::clamp(ean::nominal_module_mm * meant / 100, ean::min_module_mm, ean::max_module_mm);
}

/// A symbol that grows keeps its proportions, and becomes high enough for a till.
double height_kept(const InspectedSymbol& old, double module) {
    constexpr double doubt_mm = 0.2;
    constexpr double same_size = 1.01;
    const double growth = module / module_of(old);
    const double least = (growth > same_size ? ean::tolerated_bar_height : ean::least_bar_height) + 1;
    const double height = std::max(height_of(old) * std::max(1.0, growth), least * module);
    const bool was_standard = std::abs(height_of(old) - ean::bar_height * module_of(old)) <= doubt_mm;
    return was_standard ? ean::bar_height * module : rounded(height, 1);
}

Length caption_size_for(double width_mm, const Number& number) {
    constexpr double advance_ems = 0.723;  // of OCR-B
    constexpr double bearings_ems = 0.43;  // before an I, and after a digit
    return Length::from_mm(
        std::clamp(width_mm / (advance_ems * static_cast<double>(number.labelled().size()) - bearings_ems),
                   limits::min_caption_pt * mm_per_point, limits::max_caption_pt * mm_per_point));
}

Refit refit(const Number& number, const Options& options, const InspectedSymbol& old,
            std::optional<double> caption_modules, const Room& room, bool whole) {
    return Refitter(number, options, old, room, whole).run(caption_modules);
}

}  // namespace barline::detail::inline cover
