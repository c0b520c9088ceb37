#pragma once

#include <barline/trim.hpp>

#include "support/setting.hpp"

namespace barline::detail {

inline constexpr OptionInfo trim_option{
    "trim",
    "SIZE",
    "The trimmed page: 148mm,210mm in the middle, 148mm,210mm@10mm,15mm "
    "from the bottom left, or 3mm off each side",
    Lifetime::file,
    "Trimmed size",
    "Only if the file tells it wrongly. Such as 148mm,210mm, or 3mm off each side."};

inline Trim trim_in(std::string_view value) {
    if (Length::parse(value)) {
        return {.margin = extent(value)};
    }
    const std::size_t sign = value.find('@');
    const auto [width, height] = length_pair(value.substr(0, sign));
    Trim trim{.size = Size{width, height}};
    if (sign != std::string_view::npos) {
        const auto [x, y] = length_pair(value.substr(sign + 1));
        trim.at = {x, y};
    }
    return trim;
}

}  // namespace barline::detail
