#pragma once

#include <cstdint>
#include <string_view>

#include "preflight/reading/shape.hpp"

// Telling a character by its shape, with a network of one hidden layer.
namespace barline::detail::inline preflight {

/// The digits, the letters of a caption, and '?' for anything else.
inline constexpr std::string_view known_characters = "0123456789BIMNSX?";
inline constexpr std::size_t hidden_units = 96;

/// Each unit's weights are followed by its bias. The hidden units come first, and then the characters.
inline constexpr std::size_t hidden_weights = hidden_units * (shape_figures + 1);
inline constexpr std::size_t all_weights = hidden_weights + known_characters.size() * (hidden_units + 1);
inline constexpr float weight_step = 1.0F / 128;
/// scripts/update-recogniser trains them.
extern const std::array<std::int8_t, all_weights> trained_weights;

/// What a network with these weights makes of a shape.
struct Response {
    Response(const std::array<float, all_weights>& weights, const Shape& shape);

    std::array<float, hidden_units> hidden{};
    std::array<float, known_characters.size()> odds{};  ///< they add up to 1
};

}  // namespace barline::detail::inline preflight
