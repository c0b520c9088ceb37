#include "cover/spot.hpp"

#include <algorithm>

#include "cover/arrangement.hpp"

namespace barline::detail::inline cover {
namespace {

constexpr double touching_mm = 0.07;  // half a dot at 203 dpi, by which fitted artwork may have moved

class SpotFinder {
public:
    SpotFinder(const Placement& placement, const Space& space, const Survey* survey,
               const std::vector<Obstacle>& obstacles)
        : placement_(placement), space_(space), survey_(survey), obstacles_(obstacles) {}

    Placement chosen() const {
        if (placement_.corner == Corner::automatic && !placement_.at) {
            return space_.role == Role::line ? in_bottom_margin() : first_clear_corner();
        }
        const Obstacle* obstacle = obstacle_at(position(placement_, space_));
        if (obstacle == nullptr) {
            return placement_;
        }
        const char* what = obstacle->role == Role::line ? "a number" : "a barcode";
        if (placement_.at) {
            refuse(
                {Code::covered, "at"},
                "--at would hide {} that stays on {}. Name another place, or leave it out to go beside that.",
                what, shown(space_.page_name));
        }
        const bool both_barcodes = obstacle->role == Role::barcode && space_.role == Role::barcode;
        for (const bool sideways : {both_barcodes, !both_barcodes}) {
            if (const std::optional<Placement> beside = slid(sideways)) {
                return *beside;
            }
        }
        refuse({Code::covered, "corner"},
               "There is no room beside {} that stays on {}. Give another --corner, or lower --size.", what,
               shown(space_.page_name));
    }

private:
    const Obstacle* obstacle_at(Offset at) const {
        const Box box = space_.box_at(at).grown(-touching_mm);
        const auto found = std::find_if(obstacles_.begin(), obstacles_.end(),
                                        [&](const Obstacle& obstacle) { return obstacle.box.overlaps(box); });
        return found == obstacles_.end() ? nullptr : &*found;
    }

    std::optional<Offset> if_fitting(const Placement& tried) const {
        const Result<Offset> at = as_result([&] { return position(tried, space_); });
        return at ? std::optional(*at) : std::nullopt;
    }

    /// With this much clear all round it.
    bool is_clear(const Placement& tried, double surround_mm = 0) const {
        const std::optional<Offset> at = if_fitting(tried);
        return at && obstacle_at(*at) == nullptr &&
               (survey_ == nullptr ||
                (survey_->is_plain(space_.box_at(*at).grown(surround_mm)) &&
                 (space_.role == Role::line || survey_->is_clear_around(space_.box_at(*at)))));
    }

    /// From its corner along one edge of the page, until it is past every obstacle.
    std::optional<Placement> slid(bool sideways) const {
        const bool left = placement_.corner == Corner::bottom_left || placement_.corner == Corner::top_left;
        const bool top = placement_.corner == Corner::top_left || placement_.corner == Corner::top_right;
        Offset at = position(placement_, space_);
        while (const Obstacle* obstacle = obstacle_at(at)) {
            const bool list = obstacle->role == Role::line && space_.role == Role::line && !sideways;
            const Box past = obstacle->box.grown(list ? 0 : artwork_gap_mm);
            if (sideways) {
                at.x = Length::from_mm(left ? past.right : past.left - space_.artwork.width.mm());
            } else {
                at.y = Length::from_mm(space_.page.height_mm -
                                       (top ? past.bottom + space_.artwork.height.mm() : past.top));
            }
        }
        Placement beside = placement_;
        // Another producer's barcode mostly has a white box, of a size that is not known.
        constexpr int most_further_mm = 20;
        for (int further = 0; further <= most_further_mm; ++further) {
            beside.at = Offset{Length::from_mm(at.x.mm() + (!sideways ? 0
                                                            : left    ? further
                                                                      : -further)),
                               Length::from_mm(at.y.mm() + (sideways ? 0
                                                            : top    ? -further
                                                                     : further))};
            if (is_clear(beside, further == 0 ? 0 : artwork_gap_mm)) {
                return beside;
            }
        }
        beside.at = at;
        return if_fitting(beside) ? std::optional(beside) : std::nullopt;
    }

    /// Many covers have a border or a frame, and their corners are clear only further in.
    Placement first_clear_corner() const {
        Placement tried = placement_;
        for (const Length further : {0_mm, 5_mm, 10_mm, 15_mm, 20_mm}) {
            tried.inset = Length::from_mm(placement_.inset.mm() + further.mm());
            for (const Corner corner :
                 {Corner::bottom_right, Corner::bottom_left, Corner::top_right, Corner::top_left}) {
                tried.corner = corner;
                if (is_clear(tried)) {
                    return tried;
                }
            }
        }
        refuse({Code::covered, "corner"},
               "No corner of {} is clear. Make room or add a page, or name a place with --corner or --at.",
               shown(space_.page_name));
    }

    /// The levels for a line's foot: from the inset upwards, and then downwards.
    std::vector<double> levels_in_margin() const {
        constexpr double step_mm = 0.5;
        constexpr double lowest_mm = 2;
        constexpr double highest_share = 0.25;  // of the page
        const double inset = placement_.inset.mm();
        const double ceiling =
            std::min(highest_share * space_.page.height_mm,
                     survey_ != nullptr ? survey_->below_lowest_stave_mm() - space_.artwork.height.mm()
                                        : space_.page.height_mm);
        std::vector<double> levels;
        for (int steps = 0; inset + steps * step_mm <= ceiling; ++steps) {
            levels.push_back(inset + steps * step_mm);
        }
        for (int steps = 1; inset - steps * step_mm >= lowest_mm; ++steps) {
            if (inset - steps * step_mm <= ceiling) {
                levels.push_back(inset - steps * step_mm);
            }
        }
        return levels;
    }

    Placement in_bottom_margin() const {
        constexpr double surround_mm = 1;
        Placement tried = placement_;
        tried.corner = Corner::bottom_right;
        const double right = position(tried, space_).x.mm();
        tried.corner = Corner::bottom_left;
        const double left = position(tried, space_).x.mm();
        for (const double level : levels_in_margin()) {
            for (const double x : {right, left, (left + right) / 2}) {
                tried.at = Offset{Length::from_mm(x), Length::from_mm(level)};
                if (is_clear(tried, surround_mm)) {
                    return tried;
                }
            }
        }
        refuse(
            {Code::covered, "page"},
            "The bottom margin of {} has no clear room of {} x {} mm. Choose another --page, or name a place "
            "with --at.",
            shown(space_.page_name), decimal(space_.artwork.width.mm(), 1),
            decimal(space_.artwork.height.mm(), 1));
    }

    const Placement& placement_;
    const Space& space_;
    const Survey* survey_;
    const std::vector<Obstacle>& obstacles_;
};

}  // namespace

Offset choose_spot(const Placement& placement, const Space& space, const Survey* survey,
                   const std::vector<Obstacle>& obstacles, std::vector<Diagnostic>& warnings) {
    return position(SpotFinder(placement, space, survey, obstacles).chosen(), space, &warnings);
}

}  // namespace barline::detail::inline cover
