#pragma once

#include <array>
#include <string_view>

// The figures of EAN-13, from ISO/IEC 15420 as quoted in the GS1 General Specifications, section 5.2.
// NOLINTNEXTLINE(modernize-concat-nested-namespaces): clang-tidy 14 misreads the inline one
namespace barline::detail::inline symbology::ean {

inline constexpr double nominal_module_mm = 0.33;
inline constexpr double min_module_mm = 0.264;
inline constexpr double max_module_mm = 0.66;
/// Thermal and laser printing on demand may go down to this, if the height and the whole width stay those of
/// the usual least (a footnote to the first symbol table).
inline constexpr double min_on_demand_module_mm = 0.249;

/// From the trim and the spine, as print-on-demand services ask.
inline constexpr double trim_clearance_mm = 6.35;

/// Of the number as a line of text, as the ISMN Users' Manual asks.
inline constexpr int least_number_pt = 9;

// In modules.
inline constexpr int symbol_width = 95;
inline constexpr int character_width = 7;
inline constexpr int left_quiet_zone = 11;
inline constexpr int right_quiet_zone = 7;
inline constexpr int whole_width = left_quiet_zone + symbol_width + right_quiet_zone;
inline constexpr int upc_quiet_zone = 9;  // on both sides
inline constexpr int guard_extension = 5;
inline constexpr int addon_gap = 9;       // 7 to 12 are allowed; the middle survives ink spread and trimming
inline constexpr int upc_addon_gap = 10;  // of 9 to 12
inline constexpr int addon_quiet_zone = 5;
inline constexpr double bar_height = 22.85 / nominal_module_mm;
inline constexpr double addon_bar_height = 21.9 / nominal_module_mm;
/// A till reads each half by itself, and misses it at some angles once its six characters are wider than
/// high. At 80 % this is also a retailer's least height: see docs/covers.md.
inline constexpr double tolerated_bar_height = 6 * character_width;
inline constexpr double least_bar_height = 15;  // lower bars are hard to hit with a scanner at all
inline constexpr double digit_height = 2.75 / nominal_module_mm;

/// Number set A for 0 to 9: space, bar, space, bar. Set B is A reversed; set C is A starting with a bar.
inline constexpr std::array<std::string_view, 10> set_a_widths{"3211", "2221", "2122", "1411", "1132",
                                                               "1231", "1114", "1312", "1213", "3112"};
/// The sets of the left half, by the first digit.
inline constexpr std::array<std::string_view, 10> left_half_sets{
    "AAAAAA", "AABABB", "AABBAB", "AABBBA", "ABAABB", "ABBAAB", "ABBBAA", "ABABAB", "ABABBA", "ABBABA"};
/// By the add-on's value modulo 4.
inline constexpr std::array<std::string_view, 4> addon2_sets{"AA", "AB", "BA", "BB"};
/// By the add-on's sum, weighted 3, 9, 3, 9, 3, modulo 10.
inline constexpr std::array<std::string_view, 10> addon5_sets{"BBAAA", "BABAA", "BAABA", "BAAAB", "ABBAA",
                                                              "AABBA", "AAABB", "ABABA", "ABAAB", "AABAB"};

/// The first module of the character for digit `index` (1 to 12; digit 0 has no character).
constexpr int character_start(int index) {
    return 3 + (index - 1) * character_width + (index > 6 ? 5 : 0);
}

/// The first module of an add-on's character, from the add-on's first bar.
constexpr int addon_character_start(int index) {
    return 4 + index * (character_width + 2);
}

constexpr int addon_width(int digits) {
    return addon_character_start(digits) - 2;
}

}  // namespace barline::detail::inline symbology::ean
