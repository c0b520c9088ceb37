#include "preflight/measuring/measure.hpp"

#include <algorithm>
#include <cmath>

#include "preflight/measuring/grade.hpp"
#include "symbology/ean.hpp"

namespace barline::detail::inline preflight {
namespace {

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
        if (modules_to(x) > 1.5) {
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
          result_{.symbol = {patch.sighting.gtin},
                  .rgb = patch.colour.size() == 3,
                  .ruler = patch.sighting.ruler} {}

    Measurement run() {
        result_.symbol.measured = result_.traced = find_bars();
        const int middle_y =
            result_.traced ? middle_row(rows_).y : std::clamp(patch_.sighting.y, 0, red_.plane().height - 1);
        result_.profile = red_.reflectance(whole_row(red_.plane(), middle_y));
        result_.row_modules = patch_.sighting.pixel_aspect / result_.ruler.module;
        if (result_.traced) {
            measure_sizes();
            measure_quiet_zones();
            grade();
            look_for_damage();
            name_inks();
        } else {
            const Ruler& ruler = result_.ruler;
            const Profile bars = red_.reflectance(
                Profile::of(red_.plane(), middle_y, ruler.left, ruler.at(ean::symbol_width), 0));
            const auto [darkest, lightest] = std::minmax_element(bars.samples.begin(), bars.samples.end());
            note_contrast(*lightest, *darkest);
            result_.top = middle_y;
            result_.unreadable_lines = scan_lines;
        }
        return std::move(result_);
    }

private:
    /// Bars that red light does not show are still measured, in a channel that does.
    bool find_bars() {
        std::vector<Plane> planes{red_.plane(), red_.plane().negative()};
        for (const Plane& plane : patch_.colour) {
            planes.insert(planes.end(), {plane, plane.negative()});
        }
        for (const Plane& plane : planes) {
            rows_ = trace(plane, patch_.sighting);
            if (!rows_.empty()) {
                plane_ = plane;
                result_.ruler = middle_row(rows_).ruler;
                return true;
            }
        }
        return false;
    }

    Profile whole_row(const Plane& plane, int y) const {
        return Profile::of(plane, y, 0, plane.width, aperture_modules * result_.ruler.module);
    }

    /// The middle 80 % of the bars' height.
    std::span<const TracedRow> band() const {
        return std::span(rows_).subspan(rows_.size() / 10, rows_.size() - 2 * (rows_.size() / 10));
    }

    void note_contrast(double space, double bar) {
        result_.space_reflectance = space;
        result_.bar_reflectance = bar;
        result_.symbol.contrast = space - bar;
    }

    void measure_sizes() {
        Symbol& symbol = result_.symbol;
        double modules = 0;
        double count = 0;
        for (const TracedRow& row : rows_) {
            if (!row.edges.empty()) {
                modules += row.ruler.module;
                gain_ += bar_gain(row.inner(), symbol.gtin);
                ++count;
            }
        }
        gain_ /= count;
        result_.gain_modules = gain_ / result_.ruler.module;
        result_.top = rows_.front().y;
        result_.height_modules =
            static_cast<double>(rows_.size()) * patch_.sighting.pixel_aspect * count / modules;
        if (patch_.mm_per_pixel) {
            const double module_mm = modules / count * *patch_.mm_per_pixel;
            symbol.module_mm = module_mm;
            symbol.magnification = module_mm / ean::nominal_module_mm * 100;
            symbol.bar_height_mm = result_.height_modules * module_mm;
            symbol.bar_gain_mm = gain_ * *patch_.mm_per_pixel;
        }
    }

    /// Every row counts, since small print could slip between ten scan lines.
    void measure_quiet_zones() {
        Symbol& symbol = result_.symbol;
        symbol.quiet_left = symbol.quiet_right = widest_quiet_zone;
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
            symbol.quiet_left =
                std::min(symbol.quiet_left, quiet_zone(profile, levels, ruler.left, ruler.module, -1));
            symbol.quiet_right = std::min(symbol.quiet_right, right);
            if (right < widest_quiet_zone) {
                read_addon(row, profile, typical);
            }
        }
    }

    void read_addon(const TracedRow& row, const Profile& profile, Levels levels) {
        Symbol& symbol = result_.symbol;
        const std::vector<Edge> edges = find_edges(profile, std::max((levels.space - levels.bar) / 2, 1.0));
        const auto first = std::find_if(edges.begin(), edges.end(), [&](const Edge& edge) {
            return !edge.to_light && edge.position > row.ruler.at(ean::symbol_width);
        });
        const std::optional<AddonReading> addon =
            decode_addon({std::to_address(first), std::to_address(edges.end())}, row.ruler.module, gain_);
        // The start of five digits can pass for two.
        if (addon && addon->digits.size() >= symbol.addon.size()) {
            const double quiet = quiet_zone(profile, levels, addon->end, row.ruler.module, 1);
            symbol.quiet_after_addon =
                addon->digits == symbol.addon ? std::min(quiet, *symbol.quiet_after_addon) : quiet;
            symbol.addon = addon->digits;
        }
    }

    void grade() {
        Symbol& symbol = result_.symbol;
        const double least_left = least_left_quiet_zone(symbol.gtin);

        const bool crowded = is_too_narrow(symbol.quiet_left, least_left, result_) ||
                             is_too_narrow(symbol.quiet_right, ean::right_quiet_zone, result_);
        // A symbol that is far too small would vanish in it, and has a finding of its own.
        const double aperture = patch_.mm_per_pixel
                                    ? std::min(aperture_mm / *patch_.mm_per_pixel, 0.6 * result_.ruler.module)
                                    : aperture_modules * result_.ruler.module;
        const auto judge = [&](const TracedRow& row) {
            // A module short of an obstacle, which has a finding of its own.
            const double from = row.ruler.at(-std::max(std::min(symbol.quiet_left, least_left) - 1, 0.0));
            const double to =
                row.ruler.at(ean::symbol_width +
                             std::max(std::min<double>(symbol.quiet_right, ean::right_quiet_zone) - 1, 0.0));
            return judge_line(red_.reflectance(Profile::of(red_.plane(), row.y, from, to, aperture)),
                              row.inner(), symbol.gtin);
        };
        LineQuality worst = judge(middle_row(rows_));
        symbol.decodability = worst.decodability;
        symbol.modulation = worst.modulation();
        for (std::size_t index = 0; index < scan_lines; ++index) {
            const TracedRow& row = band()[index * (band().size() - 1) / (scan_lines - 1)];
            const LineQuality line = row.edges.empty() ? LineQuality() : judge(row);
            symbol.decodability = std::min(symbol.decodability, line.decodability);
            symbol.grade += crowded ? 0 : line.grade();
            result_.unreadable_lines += line.decodability > 0 ? 0 : 1;
            if (!row.edges.empty()) {
                symbol.modulation = std::min(symbol.modulation, line.modulation());
                symbol.defects = std::max(symbol.defects, line.defects);
                worst = line.contrast() < worst.contrast() ? line : worst;
            }
        }
        symbol.grade = std::round(symbol.grade / scan_lines * 10) / 10;
        note_contrast(worst.lightest, worst.darkest);
        const Levels levels = levels_of(result_.profile, middle_row(rows_).inner());
        result_.reversed = levels.bar > levels.space;
    }

    void look_for_damage() {
        const BarEnd above = look_beyond(plane_, patch_.sighting, rows_, -1);
        const BarEnd below = look_beyond(plane_, patch_.sighting, rows_, 1);
        result_.neighbour = neighbour_of(patch_, rows_);
        const auto modules = [&](double rows) { return rows * result_.row_modules; };
        // The bars read the same in a mirror, but their guards then point up.
        result_.mirrored = modules(above.guards) >= 2 && modules(below.guards) < 1;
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
        const double missed = std::abs(lean_of(rows_, patch_.sighting.pixel_aspect)) * ean::symbol_width;
        result_.hidden_modules = modules(std::max(hidden, run + below.some_bars)) - missed;
    }

    /// An ink that also lies under the spaces belongs to the background.
    void name_inks() {
        constexpr double least_difference = 0.03 * 255;
        const TracedRow& middle = middle_row(rows_);
        for (const Plate& plate : patch_.plates) {
            const Levels levels = levels_of(whole_row(plate.plane, middle.y), middle.inner());
            if (result_.rgb || levels.space - levels.bar >= least_difference) {
                result_.symbol.inks.push_back(plate.name);
                const Profile bars =
                    Profile::of(plate.plane, middle.y, middle.ruler.left, middle.ruler.at(ean::symbol_width),
                                aperture_modules * middle.ruler.module);
                result_.coverage = 1 - *std::min_element(bars.samples.begin(), bars.samples.end()) / 255;
            }
        }
    }

    const Patch& patch_;
    RedLight red_;
    Measurement result_;
    Plane plane_;  // the one in which the bars were traced
    std::vector<TracedRow> rows_;
    double gain_ = 0;  // in pixels
};

}  // namespace

Measurement measure(const Patch& patch) {
    return Measurer(patch).run();
}

double least_left_quiet_zone(const Gtin13& gtin) {
    constexpr int upc_a_quiet_zone = 9;
    return gtin.digits().front() == '0' ? upc_a_quiet_zone : ean::left_quiet_zone;
}

bool is_too_narrow(double modules, double least, const Measurement& measurement) {
    // An edge is known to a pixel, and a trim to a tenth of a module.
    return modules < least - std::clamp(1 / measurement.ruler.module, 0.1, 0.5);
}

}  // namespace barline::detail::inline preflight
