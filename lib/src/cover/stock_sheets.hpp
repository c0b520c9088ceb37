#pragma once

#include <array>
#include <string_view>

namespace barline::detail::inline cover {

/// A sheet of labels that office shops sell, as the options of a custom one. An empty origin centres the
/// grid, and an empty pitch is the label's size.
struct StockSheet {
    std::string_view name;
    std::string_view paper;
    std::string_view grid;
    std::string_view label;
    std::string_view origin{};
    std::string_view pitch{};
};

// Avery's and Avery Zweckform's figures, with the page's default first. A test holds them against Debian's
// glabels-data.
inline constexpr std::array<StockSheet, 15> stock_sheets{{
    {"L7160", "A4", "3x7", "63.5 x 38.1 mm", "7.2mm,15.15mm", "66.04 x 38.1 mm"},
    {"L7159", "A4", "3x8", "63.5 x 33.9 mm", "", "66.04 x 33.9 mm"},
    {"L7161", "A4", "3x6", "63.5 x 46.6 mm", "", "66.04 x 46.6 mm"},
    {"L7162", "A4", "2x8", "99.1 x 33.9 mm", "", "101.6 x 33.9 mm"},
    {"L7163", "A4", "2x7", "99.1 x 38.1 mm", "", "101.6 x 38.1 mm"},
    {"L7165", "A4", "2x4", "99.1 x 67.7 mm", "", "101.6 x 67.7 mm"},
    {"3474", "A4", "3x8", "70 x 37 mm"},
    {"3475", "A4", "3x8", "70 x 36 mm"},
    {"3477", "A4", "2x7", "105 x 41 mm"},
    {"3659", "A4", "2x6", "97 x 42.3 mm"},
    {"5160", "Letter", "3x10", "2.625 x 1 in", "", "2.75 x 1 in"},
    {"5161", "Letter", "2x10", "4 x 1 in", "", "4.1875 x 1 in"},
    {"5162", "Letter", "2x7", "4 x 1.333 in", "", "4.1875 x 1.333 in"},
    {"5163", "Letter", "2x5", "4 x 2 in", "0.156in,0.5in", "4.1875 x 2 in"},
    {"5164", "Letter", "2x3", "4 x 3.333 in", "", "4.1875 x 3.333 in"},
}};

}  // namespace barline::detail::inline cover
