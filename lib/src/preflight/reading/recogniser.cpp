#include "preflight/reading/recogniser.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace barline::detail::inline preflight {
namespace {

/// In eight sums side by side, which a compiler may keep in one register.
template <std::size_t size>
float stimulus(const float* weights, const std::array<float, size>& inputs) {
    constexpr std::size_t lanes = 8;
    std::array<float, lanes> sums{};
    for (std::size_t first = 0; first + lanes <= size; first += lanes) {
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            sums[lane] += weights[first + lane] * inputs[first + lane];
        }
    }
    constexpr std::size_t done = size - size % lanes;
    return std::inner_product(inputs.begin() + done, inputs.end(), weights + done,
                              std::accumulate(sums.begin(), sums.end(), weights[size]));
}

}  // namespace

Response::Response(const std::array<float, all_weights>& weights, const Shape& shape) {
    for (std::size_t unit = 0; unit < hidden.size(); ++unit) {
        hidden[unit] = std::max(0.0F, stimulus(&weights[unit * (shape.size() + 1)], shape));
    }
    for (std::size_t index = 0; index < odds.size(); ++index) {
        odds[index] = stimulus(&weights[hidden_weights + index * (hidden.size() + 1)], hidden);
    }
    const float highest = *std::max_element(odds.begin(), odds.end());
    float sum = 0;
    for (float& each : odds) {
        each = std::exp(each - highest);
        sum += each;
    }
    for (float& each : odds) {
        each /= sum;
    }
}

}  // namespace barline::detail::inline preflight
