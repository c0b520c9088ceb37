#include "preflight/finding/bar_fields.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace barline::detail::inline preflight {
namespace {

constexpr std::size_t fewest_bars = 6;  // a stave has five lines, and tablature's six are of one width
constexpr double most_width_ratio = 6;  // 4 modules to 1, with a bar gain of a quarter module
constexpr double least_width_ratio =
    1.6;                             // among the bars, and among the spaces: stripes and stems have none
constexpr int least_contrast = 100;  // of 255, which the slats and shelves of a photograph seldom have
constexpr double lowest_field_modules = 20;  // more than the stems of condensed letters
constexpr double most_drift_pixels = 1;

bool is_high_enough(const BarField& field) {
    return field.box.height() >= lowest_field_modules * field.module;
}

/// `edges` begin and end with a bar. Returns the module, if they may be a barcode's.
std::optional<double> module_of_bars(const Plane& plane, int y, std::span<const Edge> edges) {
    std::array<double, 2> narrowest{HUGE_VAL, HUGE_VAL};  // of the bars, and of the spaces
    std::array<double, 2> widest{};
    std::array<int, 2> extreme{255, 0};
    for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
        const double width = edges[i + 1].position - edges[i].position;
        const int level =
            plane.at(std::clamp(static_cast<int>(edges[i].position + width / 2), 0, plane.width - 1), y);
        narrowest[i % 2] = std::min(narrowest[i % 2], width);
        widest[i % 2] = std::max(widest[i % 2], width);
        extreme[i % 2] = i % 2 == 0 ? std::min(extreme[0], level) : std::max(extreme[1], level);
    }
    const bool varied =
        widest[0] >= least_width_ratio * narrowest[0] && widest[1] >= least_width_ratio * narrowest[1];
    return varied && extreme[1] - extreme[0] >= least_contrast
               ? std::optional((narrowest[0] + narrowest[1]) / 2)
               : std::nullopt;
}

/// Past the last edge of the run of like widths that begins at `first`.
std::size_t end_of_run(const std::vector<Edge>& edges, std::size_t first) {
    double narrowest = HUGE_VAL;
    double widest = 0;
    std::size_t last = first;
    for (; last + 1 < edges.size(); ++last) {
        const double width = edges[last + 1].position - edges[last].position;
        narrowest = std::min(narrowest, width);
        widest = std::max(widest, width);
        if (widest > most_width_ratio * narrowest) {
            break;
        }
    }
    return last + 1;
}

}  // namespace

void BarFields::note(const Plane& plane, Rotation rotation, int y, int step, const std::vector<Edge>& edges) {
    std::erase_if(open_, [&](const Tracked& tracked) {
        const bool ended = tracked.field.rotation != rotation || y < tracked.field.box.top ||
                           y > tracked.field.box.bottom + step;
        if (ended && is_high_enough(tracked.field)) {
            closed_.push_back(tracked.field);
        }
        return ended;
    });
    for (std::size_t first = 0; first < edges.size(); ++first) {
        if (edges[first].to_light) {
            continue;
        }
        const std::size_t count = (end_of_run(edges, first) - first) / 2 * 2;
        if (count < 2 * fewest_bars) {
            continue;
        }
        const std::span<const Edge> run = std::span(edges).subspan(first, count);
        if (const std::optional<double> module = module_of_bars(plane, y, run)) {
            std::vector<double> positions(count);
            std::transform(run.begin(), run.end(), positions.begin(),
                           [](const Edge& edge) { return edge.position; });
            add(plane, rotation, y, std::move(positions), *module);
        }
        first += count - 1;
    }
}

void BarFields::add(const Plane& plane, Rotation rotation, int y, std::vector<double> edges, double module) {
    const Box row{edges.front(), y + 0.0, edges.back(), y + 1.0};
    const auto known = std::find_if(open_.begin(), open_.end(), [&](const Tracked& tracked) {
        return std::equal(edges.begin(), edges.end(), tracked.edges.begin(), tracked.edges.end(),
                          [](double a, double b) { return std::abs(a - b) <= most_drift_pixels; });
    });
    BarField& field = known != open_.end()
                          ? known->field
                          : open_.emplace_back(Tracked{{rotation, module, row, {}}, std::move(edges)}).field;
    field.box = field.box.joined(row);
    field.as_shown = turned(field.box, rotation, plane.width, plane.height);
}

std::vector<BarField> BarFields::high_enough() const {
    std::vector<BarField> fields = closed_;
    for (const Tracked& tracked : open_) {
        if (is_high_enough(tracked.field)) {
            fields.push_back(tracked.field);
        }
    }
    return fields;
}

}  // namespace barline::detail::inline preflight
