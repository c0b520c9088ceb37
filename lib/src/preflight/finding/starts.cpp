#include "preflight/finding/starts.hpp"

#include <algorithm>
#include <cmath>

#include "preflight/finding/decode.hpp"

namespace barline::detail::inline preflight {

void Starts::note(const Plane& plane, Rotation rotation, int y, int step, const std::vector<Edge>& edges) {
    constexpr double least_quiet_modules = 5;  // wider than any space within a symbol
    constexpr double modules_read = 24;        // the guard and three characters
    constexpr int most_steps_apart = 2;        // so that one damaged row does not end a start
    for (std::size_t first = 0; first < edges.size(); ++first) {
        const double left = edges[first].position;
        const std::optional<double> module =
            edges[first].to_light ? std::nullopt : module_of_start(std::span(edges).subspan(first));
        if (!module || left - (first == 0 ? 0 : edges[first - 1].position) < least_quiet_modules * *module) {
            continue;
        }
        Start start{rotation, *module, {left, y + 0.0, left + modules_read * *module, y + 1.0}, {}};
        const auto known = std::find_if(starts_.rbegin(), starts_.rend(), [&](const Start& other) {
            return other.rotation == rotation && std::abs(other.box.left - left) < *module &&
                   y >= other.box.top && y < other.box.bottom + most_steps_apart * step;
        });
        Start& kept = known == starts_.rend() ? starts_.emplace_back(start) : *known;
        kept.box = kept.box.joined(start.box);
        kept.as_shown = turned(kept.box, rotation, plane.width, plane.height);
    }
}

std::vector<Start> Starts::high_enough() const {
    constexpr double higher_than_text_modules = 12;
    std::vector<Start> high;
    std::copy_if(starts_.begin(), starts_.end(), std::back_inserter(high), [](const Start& start) {
        return start.box.height() >= higher_than_text_modules * start.module;
    });
    return high;
}

}  // namespace barline::detail::inline preflight
