#include "preflight/finding/profile.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace barline::detail::inline preflight {
namespace {

int pixel_at(double position, int least, int most) {
    return static_cast<int>(std::clamp<double>(std::floor(position), least, most));
}

Edge edge_between(const Profile& profile, std::size_t from, std::size_t to) {
    const std::vector<double>& samples = profile.samples;
    const double middle = (samples[from] + samples[to]) / 2;
    const bool to_light = samples[to] > samples[from];
    std::size_t past = from + 1;
    while (past < to && (samples[past] < middle) == to_light) {
        ++past;
    }
    const double overshoot = (samples[past] - middle) / (samples[past] - samples[past - 1]);
    return {profile.first + static_cast<double>(past) + 0.5 - overshoot, to_light};
}

}  // namespace

Profile Profile::of(const Plane& plane, int y, double from, double to, double aperture) {
    Profile profile{pixel_at(from, 0, plane.width - 1)};
    const int last = pixel_at(to, profile.first, plane.width - 1);
    const int radius = pixel_at((aperture - 0.5) / 2, 0, plane.width);
    const std::uint8_t* row = plane.address(0, y);
    const std::ptrdiff_t step = plane.step_x;
    const int mask = plane.mask();
    const int rightmost = plane.width - 1;
    profile.samples.resize(static_cast<std::size_t>(last - profile.first) + 1);
    double* mean = profile.samples.data();
    if (radius == 0) {
        for (int x = profile.first; x <= last; ++x) {
            *mean++ = row[x * step] ^ mask;
        }
        return profile;
    }
    std::int64_t sum = 0;
    for (int x = profile.first - radius; x < profile.first + radius; ++x) {
        sum += row[std::clamp(x, 0, rightmost) * step] ^ mask;
    }
    const double weight = 1.0 / (2 * radius + 1);
    for (int x = profile.first; x <= last; ++x) {
        sum += row[std::min(x + radius, rightmost) * step] ^ mask;
        *mean++ = static_cast<double>(sum) * weight;
        sum -= row[std::max(x - radius, 0) * step] ^ mask;
    }
    return profile;
}

double Profile::at(double position) const {
    return samples[static_cast<std::size_t>(pixel_at(position, first, end() - 1) - first)];
}

std::vector<Edge> find_edges(const Profile& profile, double least_step) {
    std::vector<Edge> edges;
    const std::span<const double> samples = profile.samples;
    if (samples.empty()) {
        return edges;
    }
    std::size_t lightest = 0;  // since the last turn
    std::size_t darkest = 0;
    double light = samples[0];
    double dark = light;
    std::optional<std::size_t> turn;  // the last peak or valley that the profile has left behind
    bool rising = false;
    for (std::size_t i = 1; i < samples.size(); ++i) {
        const double sample = samples[i];
        if (sample >= light) {
            light = sample;
            lightest = i;
        }
        if (sample <= dark) {
            dark = sample;
            darkest = i;
        }
        const bool fell = light - sample >= least_step && (!turn || rising);
        const bool rose = sample - dark >= least_step && (!turn || !rising);
        if (fell || rose) {
            const std::size_t next_turn = fell ? lightest : darkest;
            if (turn) {
                edges.push_back(edge_between(profile, *turn, next_turn));
            }
            turn = next_turn;
            rising = !fell;
            lightest = darkest = i;
            light = dark = sample;
        }
    }
    if (turn) {
        edges.push_back(edge_between(profile, *turn, rising ? lightest : darkest));
    }
    return edges;
}

}  // namespace barline::detail::inline preflight
