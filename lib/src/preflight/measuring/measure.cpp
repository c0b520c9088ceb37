#include "preflight/measuring/measure.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "preflight/measuring/grade.hpp"
#include "symbology/ean.hpp"
#include "symbology/encode.hpp"

namespace barline::detail::inline preflight {
namespace {

/// An outer bar that goes on so far past its nominal edge has run into something. Bar gain makes under half.
constexpr double widest_spread_modules = 1.5;
/// The standard's aperture is 0.57 modules at 80 %. A symbol that is far smaller would vanish in it, and has
/// a finding of its own.
constexpr double widest_aperture_modules = 0.6;
/// The standard leaves out one part in so many at each end of the bars.
constexpr std::size_t ungraded_parts = 10;
constexpr double blurred_guard_modules = 1;  // which guards of no greater length may seem to have
constexpr double least_ink_share = 0.03;     // less is the rounding of a colour conversion

/// The mean lightness in the middle of the bars and of the spaces.
struct Levels {
    double bar = 0;
    double space = 0;
};

Levels levels_of(const Profile& profile, InnerEdges edges) {
    Levels sums;
    for (std::size_t i = 0; i + 2 < edges.size(); ++i) {
        (i % 2 == 0 ? sums.space : sums.bar) += profile.at((edges[i].position + edges[i + 1].position) / 2);
    }
    constexpr double each = (inner_edge_count - 2) / 2.0;
    return {sums.bar / each, sums.space / each};
}

/// The clear modules beyond the outer bar whose nominal edge is at `edge`, going left (-1) or right (1).
double quiet_zone(const Profile& profile, Levels levels, double edge, double module, int direction) {
    const double clear = levels.space - most_defects * (levels.space - levels.bar);
    const auto inside = [&](int x) { return x >= profile.first && x < profile.end(); };
    const auto modules_to = [&](int x) { return ((direction > 0 ? x : x + 1) - edge) * direction / module; };
    int x = static_cast<int>(std::floor(edge - direction * module / 2));
    while (inside(x) && profile.at(x) < clear) {
        x += direction;
        if (modules_to(x) > widest_spread_modules) {
            return 0;
        }
    }
    while (inside(x) && profile.at(x) >= clear) {
        x += direction;
    }
    // The aperture sees an obstacle coming; its edge is halfway down the slope.
    double darkest = levels.space;
    for (int ahead = 0; ahead <= aperture_modules * module; ++ahead) {
        darkest = std::min(darkest, profile.at(x + ahead * direction));
    }
    while (inside(x) && profile.at(x) > (levels.space + darkest) / 2) {
        x += direction;
    }
    return std::clamp<double>(modules_to(x), 0, widest_quiet_zone);
}

class Measurer {
public:
    explicit Measurer(const Patch& patch)
        : patch_(patch),
          red_(patch),
          result_{.gtin = patch.seed.gtin, .rgb = patch.colour.size() == 3},
          ruler_(patch.seed.ruler) {}

    MeasuredPatch run() {
        result_.traced = find_bars();
        const int middle_y =
            result_.traced ? middle_row(rows_).y : std::clamp(patch_.seed.y, 0, red_.plane().height - 1);
        profile_ = red_.reflectance(whole_row(red_.plane(), middle_y));
        result_.dots_a_module = ruler_.module;
        result_.row_modules = patch_.seed.pixel_aspect / ruler_.module;
        if (result_.traced) {
            measure_sizes();
            measure_quiet_zones();
            grade();
            look_for_damage();
            name_inks();
            result_.ground = process_ground();
        } else {
            const Profile bars = red_.reflectance(
                Profile::of(red_.plane(), middle_y, ruler_.left, ruler_.at(ean::symbol_width), 0));
            const auto [darkest, lightest] = std::minmax_element(bars.samples.begin(), bars.samples.end());
            note_contrast(*lightest, *darkest);
            top_ = middle_y;
            result_.unreadable_lines = scan_lines;
        }
        return {std::move(result_), ruler_, top_, std::move(profile_)};
    }

private:
    /// Bars that red light does not show are still measured, in a channel that does.
    bool find_bars() {
        std::vector<Plane> planes{red_.plane(), red_.plane().negative()};
        for (const Plane& plane : patch_.colour) {
            planes.insert(planes.end(), {plane, plane.negative()});
        }
        for (const Plane& plane : planes) {
            rows_ = trace(plane, patch_.seed);
            if (!rows_.empty()) {
                plane_ = plane;
                ruler_ = middle_row(rows_).ruler;
                return true;
            }
        }
        return false;
    }

    Profile whole_row(const Plane& plane, int y) const {
        return Profile::of(plane, y, 0, plane.width, aperture_modules * ruler_.module);
    }

    /// The middle 80 % of the bars' height.
    std::span<const TracedRow> band() const {
        const std::size_t left_out = rows_.size() / ungraded_parts;
        return std::span(rows_).subspan(left_out, rows_.size() - 2 * left_out);
    }

    void note_contrast(double space, double bar) {
        result_.space_reflectance = space;
        result_.bar_reflectance = bar;
    }

    void measure_sizes() {
        double modules = 0;
        double count = 0;
        for (const TracedRow& row : rows_) {
            if (!row.edges.empty()) {
                modules += row.ruler.module;
                gain_ += bar_gain(row.inner(), result_.gtin);
                ++count;
            }
        }
        gain_ /= count;
        result_.gain_modules = gain_ / ruler_.module;
        top_ = rows_.front().y;
        result_.height_modules =
            static_cast<double>(rows_.size()) * patch_.seed.pixel_aspect * count / modules;
        if (patch_.mm_per_pixel) {
            result_.module_mm = modules / count * *patch_.mm_per_pixel;
            result_.bar_gain_mm = gain_ * *patch_.mm_per_pixel;
        }
    }

    /// Every row counts, since small print could slip between ten scan lines.
    void measure_quiet_zones() {
        result_.quiet_left = result_.quiet_right = widest_quiet_zone;
        const TracedRow& middle = middle_row(rows_);
        const Levels typical = levels_of(whole_row(plane_, middle.y), middle.inner());
        for (const TracedRow& row : band()) {
            if (row.edges.empty() && &row != &middle) {
                continue;
            }
            const Profile profile = whole_row(plane_, row.y);
            const Levels levels = levels_of(profile, row.inner());
            const Ruler& ruler = row.ruler;
            const double right = quiet_zone(profile, levels, ruler.at(ean::symbol_width), ruler.module, 1);
            result_.quiet_left =
                std::min(result_.quiet_left, quiet_zone(profile, levels, ruler.left, ruler.module, -1));
            result_.quiet_right = std::min(result_.quiet_right, right);
            if (right < widest_quiet_zone) {
                read_addon(row, profile, typical);
            }
        }
    }

    void read_addon(const TracedRow& row, const Profile& profile, Levels levels) {
        const std::vector<Edge> edges = find_edges(profile, std::max((levels.space - levels.bar) / 2, 1.0));
        const auto first = std::find_if(edges.begin(), edges.end(), [&](const Edge& edge) {
            return !edge.to_light && edge.position > row.ruler.at(ean::symbol_width);
        });
        const std::optional<AddonReading> addon =
            decode_addon({std::to_address(first), std::to_address(edges.end())}, row.ruler.module, gain_);
        // The start of five digits can pass for two.
        if (addon && addon->digits.size() >= result_.addon.size()) {
            const double quiet = quiet_zone(profile, levels, addon->end, row.ruler.module, 1);
            result_.quiet_after_addon =
                addon->digits == result_.addon ? std::min(quiet, *result_.quiet_after_addon) : quiet;
            result_.addon = addon->digits;
        }
    }

    void grade() {
        const double least_left = result_.least_quiet_left();
        const bool crowded = result_.lacks_quiet_left() || result_.lacks_quiet_right();
        const double aperture = patch_.mm_per_pixel ? std::min(aperture_mm / *patch_.mm_per_pixel,
                                                               widest_aperture_modules * ruler_.module)
                                                    : aperture_modules * ruler_.module;
        const auto judge = [&](const TracedRow& row) {
            // A module short of an obstacle, which has a finding of its own.
            const double from = row.ruler.at(-std::max(std::min(result_.quiet_left, least_left) - 1, 0.0));
            const double to =
                row.ruler.at(ean::symbol_width +
                             std::max(std::min<double>(result_.quiet_right, ean::right_quiet_zone) - 1, 0.0));
            return judge_line(red_.reflectance(Profile::of(red_.plane(), row.y, from, to, aperture)),
                              row.inner(), result_.gtin);
        };
        LineQuality worst = judge(middle_row(rows_));
        result_.decodability = worst.decodability;
        result_.modulation = worst.modulation();
        for (std::size_t index = 0; index < scan_lines; ++index) {
            const TracedRow& row = band()[index * (band().size() - 1) / (scan_lines - 1)];
            const LineQuality line = row.edges.empty() ? LineQuality() : judge(row);
            result_.decodability = std::min(result_.decodability, line.decodability);
            result_.grade += crowded ? 0 : line.grade();
            result_.unreadable_lines += line.decodability > 0 ? 0 : 1;
            if (!row.edges.empty()) {
                result_.modulation = std::min(result_.modulation, line.modulation());
                result_.defects = std::max(result_.defects, line.defects);
                worst = line.contrast() < worst.contrast() ? line : worst;
            }
        }
        result_.grade = std::round(result_.grade / scan_lines * 10) / 10;
        note_contrast(worst.lightest, worst.darkest);
        const Levels levels = levels_of(profile_, middle_row(rows_).inner());
        result_.reversed = levels.bar > levels.space;
    }

    void look_for_damage() {
        const BarEnd above = look_beyond(plane_, patch_.seed, rows_, -1);
        const BarEnd below = look_beyond(plane_, patch_.seed, rows_, 1);
        result_.neighbour = neighbour_of(patch_, rows_);
        const auto modules = [&](double rows) { return rows * result_.row_modules; };
        // The bars read the same in a mirror, but their guards then point up.
        result_.mirrored = modules(above.guards) >= least_guard_extension_modules &&
                           modules(below.guards) < blurred_guard_modules;
        result_.guard_modules = modules(below.guards);
        int hidden = 0;
        int struck = 0;
        int run = above.some_bars;
        bool began = false;
        for (const TracedRow& row : rows_) {
            if (row.edges.empty()) {
                ++run;
            } else {
                int& longest = std::exchange(began, true) ? struck : hidden;
                longest = std::max(longest, std::exchange(run, 0));
            }
        }
        result_.struck_modules = modules(struck);
        // A lean makes the rows at either end miss some bars.
        const double missed = std::abs(lean_of(rows_, patch_.seed.pixel_aspect)) * ean::symbol_width;
        result_.hidden_modules = modules(std::max(hidden, run + below.some_bars)) - missed;
    }

    /// An ink that also lies under the spaces belongs to the background.
    void name_inks() {
        const TracedRow& middle = middle_row(rows_);
        for (const Plate& plate : patch_.plates) {
            const Levels levels = levels_of(whole_row(plate.plane, middle.y), middle.inner());
            if (result_.rgb || levels.space - levels.bar >= least_ink_share * 255) {
                result_.inks.push_back(plate.name);
                const Profile bars =
                    Profile::of(plate.plane, middle.y, middle.ruler.left, middle.ruler.at(ean::symbol_width),
                                aperture_modules * middle.ruler.module);
                result_.coverage = 1 - *std::min_element(bars.samples.begin(), bars.samples.end()) / 255;
            }
        }
    }

    std::optional<Cmyk> process_ground() const {
        const TracedRow& middle = middle_row(rows_);
        const auto x = static_cast<int>(middle.ruler.at(ean::middles_of_wide_spaces(result_.gtin).at(0)));
        Cmyk ground{};
        for (std::size_t index = 0; index < patch_.plates.size(); ++index) {
            const double coverage = 1 - patch_.plates[index].plane.at(x, middle.y) / 255.0;
            if (index < ground.size()) {
                ground[index] = coverage;
            } else if (coverage > least_ink_share) {
                return std::nullopt;
            }
        }
        return patch_.plates.size() >= ground.size() ? std::optional(ground) : std::nullopt;
    }

    const Patch& patch_;
    RedLight red_;
    Measurement result_;
    Ruler ruler_;
    int top_ = 0;
    Profile profile_;
    Plane plane_;  // the one in which the bars were traced
    std::vector<TracedRow> rows_;
    double gain_ = 0;  // in pixels
};

}  // namespace

MeasuredPatch measure(const Patch& patch) {
    return Measurer(patch).run();
}

double Measurement::least_quiet_left() const {
    return gtin.digits().front() == '0' ? ean::upc_quiet_zone : ean::left_quiet_zone;
}

bool Measurement::is_too_narrow(double modules, double least) const {
    // An edge is known to a pixel, and a trim no better than this.
    constexpr double finest_doubt_modules = 0.1;
    constexpr double widest_doubt_modules = 0.5;  // so that a coarse image gets no whole module for free
    return modules < least - std::clamp(1 / dots_a_module, finest_doubt_modules, widest_doubt_modules);
}

bool Measurement::lacks_quiet_left() const {
    return is_too_narrow(quiet_left, least_quiet_left());
}

bool Measurement::lacks_quiet_right() const {
    return is_too_narrow(quiet_right, ean::right_quiet_zone);
}

}  // namespace barline::detail::inline preflight
