#include "preflight/finding/trace.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "symbology/ean.hpp"
#include "symbology/encode.hpp"

namespace barline::detail::inline preflight {
namespace {

constexpr double least_range = 4;  // of 255: yellow bars in red light
/// A smaller step between a bar and a space has a modulation of grade F, and a larger flaw is an F too.
constexpr double least_step_share = 0.35;
/// Digits agree with the bars by chance in about half the modules; bars under a blot agree in most.
constexpr double least_agreement = 0.8;

/// Beside where the bars are expected, in modules: as far as they may drift from one row to the next.
constexpr int drift_modules = 3;
/// Of the rows that are tried for an undamaged one. A speck is seldom higher.
constexpr std::array seed_offsets{0, 1, -1, 2, -2};

class Tracer {
public:
    Tracer(const Plane& plane, const Gtin13& gtin) : plane_(plane) {
        bool bar = true;
        for (const ean::Element& element : ean::encode(gtin)) {
            is_bar_.insert(is_bar_.end(), static_cast<std::size_t>(element.modules), bar);
            boundaries_.push_back(static_cast<double>(is_bar_.size()));
            bar = !bar;
        }
    }

    /// Empty if row `y` does not cross the bars near where `ruler` has them.
    std::optional<TracedRow> look(int y, const Ruler& ruler) const {
        const Profile profile =
            Profile::of(plane_, y, ruler.at(-drift_modules), ruler.at(ean::symbol_width + drift_modules),
                        aperture_modules * ruler.module);
        double dark = 255;
        double light = 0;
        for (int module = 0; module < ean::symbol_width; ++module) {
            dark = std::min(dark, profile.at(ruler.at(module + 0.5)));
            light = std::max(light, profile.at(ruler.at(module + 0.5)));
        }
        if (light - dark < least_range) {
            return std::nullopt;
        }
        const std::vector<Edge> edges = find_edges(profile, least_step_share * (light - dark));
        for (std::size_t first = 0; first + inner_edge_count <= edges.size(); ++first) {
            const InnerEdges inner(&edges[first], inner_edge_count);
            if (inner.front().to_light && fits(inner)) {
                return TracedRow{y, Ruler::of(inner), {inner.begin(), inner.end()}};
            }
        }
        int agreeing = 0;
        for (std::size_t module = 0; module < is_bar_.size(); ++module) {
            const double sample = profile.at(ruler.at(static_cast<double>(module) + 0.5));
            agreeing += (sample < (dark + light) / 2) == is_bar_[module] ? 1 : 0;
        }
        return agreeing >= least_agreement * ean::symbol_width ? std::optional(TracedRow{y, ruler})
                                                               : std::nullopt;
    }

    /// The rows beyond `start`, up or down, to the last that crosses the bars.
    std::vector<TracedRow> follow(const TracedRow& start, int step, double widest_gap_rows) const {
        std::vector<TracedRow> rows;
        std::size_t crossing = 0;
        Ruler ruler = start.ruler;
        for (int y = start.y + step; y >= 0 && y < plane_.height; y += step) {
            const std::optional<TracedRow> row = look(y, ruler);
            rows.push_back(row.value_or(TracedRow{y, ruler}));
            ruler = rows.back().ruler;  // a scan may lean a little
            if (row) {
                crossing = rows.size();
            } else if (static_cast<double>(rows.size() - crossing) > widest_gap_rows) {
                break;
            }
        }
        rows.resize(crossing);
        return rows;
    }

    /// `middle` is an undamaged row, which tells dark from light.
    BarEnd beyond(const TracedRow& middle, const TracedRow& last, int step) const {
        constexpr std::size_t least_run = 22;  // of modules; digits do not agree with so many by chance
        const auto profile_at = [&](int y, const Ruler& ruler) {
            return Profile::of(plane_, y, ruler.left, ruler.at(ean::symbol_width), 0);
        };
        const Profile bars = profile_at(middle.y, middle.ruler);
        const auto [dark, light] = std::minmax_element(bars.samples.begin(), bars.samples.end());
        const double threshold = (*dark + *light) / 2;
        BarEnd end;
        for (int y = last.y + step, rows = 0; y >= 0 && y < plane_.height; y += step, ++rows) {
            const Profile profile = profile_at(y, last.ruler);
            const auto agrees = [&](std::size_t module) {
                return (profile.at(last.ruler.at(static_cast<double>(module) + 0.5)) < threshold) ==
                       is_bar_[module];
            };
            std::size_t longest = 0;
            for (std::size_t module = 0, run = 0; module < is_bar_.size(); ++module) {
                run = agrees(module) ? run + 1 : 0;
                longest = std::max(longest, run);
            }
            constexpr std::array<std::size_t, 9> guards{0, 1, 2, 46, 47, 48, 92, 93, 94};
            if (longest >= least_run && end.guards == 0) {
                ++end.some_bars;
            } else if (std::all_of(guards.begin(), guards.end(), agrees)) {
                ++end.guards;
            } else if (rows > 0) {  // the first row may be a blurred one
                break;
            }
        }
        return end;
    }

private:
    bool fits(InnerEdges edges) const {
        const Ruler ruler = Ruler::of(edges);
        for (std::size_t i = 0; i < edges.size(); ++i) {
            if (!(std::abs(edges[i].position - ruler.at(boundaries_[i])) < ruler.module)) {
                return false;
            }
        }
        return true;
    }

    const Plane& plane_;
    std::vector<bool> is_bar_;
    std::vector<double> boundaries_;  // in modules, after each element
};

}  // namespace

std::vector<TracedRow> trace(const Plane& plane, const Seed& seed) {
    const Tracer tracer(plane, seed.gtin);
    for (const int offset : seed_offsets) {
        const std::optional<TracedRow> start =
            tracer.look(std::clamp(seed.y + offset, 0, plane.height - 1), seed.ruler);
        if (!start || start->edges.empty()) {
            continue;
        }
        const double widest_gap_rows = seed.widest_gap_modules * start->ruler.module / seed.pixel_aspect;
        std::vector<TracedRow> rows = tracer.follow(*start, -1, widest_gap_rows);
        std::reverse(rows.begin(), rows.end());
        rows.push_back(*start);
        for (TracedRow& row : tracer.follow(*start, 1, widest_gap_rows)) {
            rows.push_back(std::move(row));
        }
        return rows;
    }
    return {};
}

int last_row_alike(const Plane& plane, const Seed& seed, int step) {
    constexpr double least_correlation =
        0.75;  // blurred rows of bars keep more, and a row of digits has less
    const Ruler& ruler = seed.ruler;
    const auto pattern = [&](int y) {
        std::vector<double> samples =
            Profile::of(plane, y, ruler.left, ruler.at(ean::symbol_width), ruler.module).samples;
        const double mean =
            std::accumulate(samples.begin(), samples.end(), 0.0) / static_cast<double>(samples.size());
        for (double& sample : samples) {
            sample -= mean;
        }
        return samples;
    };
    const auto product = [](const std::vector<double>& a, const std::vector<double>& b) {
        return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
    };
    int y = std::clamp(seed.y, 0, plane.height - 1);
    const std::vector<double> sighted = pattern(y);
    for (; y + step >= 0 && y + step < plane.height; y += step) {
        const std::vector<double> next = pattern(y + step);
        if (product(sighted, next) <=
            least_correlation * std::sqrt(product(sighted, sighted) * product(next, next))) {
            break;
        }
    }
    return y;
}

BarEnd look_beyond(const Plane& plane, const Seed& seed, const std::vector<TracedRow>& rows, int step) {
    return Tracer(plane, seed.gtin).beyond(middle_row(rows), step < 0 ? rows.front() : rows.back(), step);
}

double lean_of(const std::vector<TracedRow>& rows, double pixel_aspect) {
    const auto whole = [](const TracedRow& row) { return !row.edges.empty(); };
    const TracedRow& first = *std::find_if(rows.begin(), rows.end(), whole);
    const TracedRow& last = *std::find_if(rows.rbegin(), rows.rend(), whole);
    const double height = (last.y - first.y) * pixel_aspect;
    constexpr double least_rise_modules = 3;            // over less, the edges' noise would pass for a lean
    constexpr double middle = ean::symbol_width / 2.0;  // where perspective does not pass for a lean either
    return height < least_rise_modules * first.ruler.module
               ? 0
               : (last.ruler.at(middle) - first.ruler.at(middle)) / height;
}

const TracedRow& middle_row(const std::vector<TracedRow>& rows) {
    const int middle = (rows.front().y + rows.back().y) / 2;
    const auto rank = [&](const TracedRow& row) {
        return std::pair(row.edges.empty(), std::abs(row.y - middle));
    };
    return *std::min_element(rows.begin(), rows.end(),
                             [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
}

}  // namespace barline::detail::inline preflight
