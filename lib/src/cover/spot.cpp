#include "cover/spot.hpp"

#include <algorithm>

#include "cover/arrangement.hpp"
#include "support/folds.hpp"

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
            return space_.role == Role::line ? in_a_margin() : first_clear_corner();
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
        if (!at || obstacle_at(*at) != nullptr || survey_ == nullptr) {
            return at && obstacle_at(*at) == nullptr;
        }
        const Box box = space_.box_at(*at).grown(surround_mm);
        return space_.role == Role::line ? survey_->is_plain(box) : survey_->is_clear(box);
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

    /// Many covers have a border or a frame, and their corners are clear only further in. The corners at the
    /// spine come first, since they cannot be on a flap.
    Placement first_clear_corner() const {
        using enum Corner;
        if (const Obstacle* kept = obstacle_at(position(placement_, space_));
            kept != nullptr && !placement_.spine) {
            if (const std::optional<Placement> beside = slid(kept->role == Role::barcode);
                beside && is_clear(*beside)) {
                return *beside;
            }
        }
        const bool mirrored = placement_.spine && placement_.binding == Binding::right;
        Placement tried = placement_;
        for (const std::array<Corner, 2>& corners :
             {std::array{bottom_right, bottom_left}, std::array{top_right, top_left}}) {
            for (const Length further : {0_mm, 5_mm, 10_mm, 15_mm, 20_mm}) {
                tried.inset = Length::from_mm(placement_.inset.mm() + further.mm());
                for (const std::size_t side : {0U, 1U}) {
                    tried.corner = corners[mirrored ? 1 - side : side];
                    if (is_clear(tried)) {
                        return tried;
                    }
                }
            }
        }
        const Phrase elsewhere = other_place();
        refuse({Code::covered, elsewhere.message.empty() ? "add-page" : "at"},
               "No corner of {} has a clear place of {} x {} mm. {}For a score, give --add-page, or "
               "--number-only for the number "
               "without its barcode. To hide a part of the design, give --corner or --at, and accept the "
               "doubt that follows.",
               shown(space_.page_name), decimal(space_.artwork.width.mm(), 0),
               decimal(space_.artwork.height.mm(), 0), elsewhere);
    }

    /// The lowest on the back.
    Phrase other_place() const {
        constexpr int step_mm = 6;
        constexpr int least_mm = 7;  // from the trim and the folds
        const Panel back = back_of(placement_, space_.page.width_mm, space_.page_name);
        Placement tried = placement_;
        for (int y = least_mm; y + space_.artwork.height.mm() < space_.page.height_mm - least_mm;
             y += step_mm) {
            for (auto x = static_cast<int>(back.left + back.width - space_.artwork.width.mm()) - least_mm;
                 x > back.left + least_mm; x -= step_mm) {
                tried.at = Offset{Length::from_mm(x), Length::from_mm(y)};
                if (is_clear(tried)) {
                    return phrase("There is one at --at {}mm,{}mm. ", x, y);
                }
            }
        }
        return {};
    }

    /// How far a line may be from the foot or the head of the page: from the inset inwards, and then
    /// outwards.
    std::vector<double> distances_in_margin(bool at_foot) const {
        constexpr double step_mm = 0.5;
        constexpr double farthest_share = 0.25;  // of the page
        const double inset = placement_.inset.mm();
        const double farthest =
            std::min(farthest_share * space_.page.height_mm,
                     survey_ != nullptr ? survey_->margin_to_staves_mm(at_foot) - space_.artwork.height.mm()
                                        : space_.page.height_mm);
        std::vector<double> distances;
        for (int steps = 0; inset + steps * step_mm <= farthest; ++steps) {
            distances.push_back(inset + steps * step_mm);
        }
        for (int steps = 1; inset - steps * step_mm >= line_clearance_mm; ++steps) {
            if (inset - steps * step_mm <= farthest) {
                distances.push_back(inset - steps * step_mm);
            }
        }
        return distances;
    }

    Placement in_a_margin() const {
        constexpr double surround_mm = 1;
        Placement tried = placement_;
        tried.corner = Corner::bottom_right;
        const double right = position(tried, space_).x.mm();
        tried.corner = Corner::bottom_left;
        const double left = position(tried, space_).x.mm();
        for (const bool at_foot : {true, false}) {
            for (const double distance : distances_in_margin(at_foot)) {
                const double y =
                    at_foot ? distance : space_.page.height_mm - distance - space_.artwork.height.mm();
                for (const double x : {right, left, (left + right) / 2}) {
                    tried.at = Offset{Length::from_mm(x), Length::from_mm(y)};
                    if (is_clear(tried, surround_mm)) {
                        return tried;
                    }
                }
            }
        }
        refuse({Code::covered, "page"},
               "Neither the foot nor the head of {} has clear room of {} x {} mm. Choose another --page, or "
               "give --add-page.",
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
