#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace barline::detail {

inline constexpr char32_t not_utf8 = 0xFFFFFFFF;

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
constexpr bool is_ascii_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
constexpr bool is_control(char32_t c) {
    return c < 0x20 || (c >= 0x7F && c < 0xA0);
}
constexpr bool is_one_of(char c, std::string_view set) {
    // Unlike find(), this unrolls into a few comparisons.
    return std::any_of(set.begin(), set.end(), [c](char member) { return member == c; });
}

/// Emscripten's library has no such constructor.
constexpr std::string_view text_between(const char* start, const char* end) {
    return {start, static_cast<std::size_t>(end - start)};
}

/// Whether an option's value names a catalogue's column, and so differs from row to row.
constexpr bool is_template(std::string_view text) {
    return text.find('{') != std::string_view::npos;
}

bool is_ascii(std::string_view text);
bool all_digits(std::string_view text);
std::size_t count_digits(std::string_view text);

/// Reads the character at `position` and moves past it. A stray byte gives not_utf8.
char32_t next_character(std::string_view text, std::size_t& position);
void append_utf8(std::string& text, char32_t character);
std::size_t count_characters(std::string_view text);
bool is_utf8(std::string_view text);
/// The longest start of `text` within `bytes` that ends between two characters.
std::string_view utf8_prefix(std::string_view text, std::size_t bytes);

/// Users' text for a message: controls and stray bytes become visible escapes, and a long text is cut.
std::string shown(std::string_view text, std::size_t most_bytes = 240);
/// Line breaks, controls and runs of spaces become one space; the ends are trimmed.
std::string on_one_line(std::string_view text);

/// Without surrounding white space, no-break spaces included.
std::string_view trimmed(std::string_view text);
std::string ascii_lower(std::string_view text);
std::string replaced(std::string_view text, std::string_view from, std::string_view to);
std::vector<std::string_view> split(std::string_view text, char separator);

/// "1 file", "2 files"
std::string counted(std::size_t count, std::string_view noun);

/// A finite number in plain notation, with a decimal point or comma, in any locale.
std::optional<double> parse_decimal(std::string_view text);
std::optional<int> parse_whole(std::string_view text);
/// Rounds to `places` decimals and drops trailing zeros, in any locale.
void append_decimal(std::string& text, double value, int places);
std::string decimal(double value, int places);
/// The numbers with a space after each, as PDF and PostScript take them.
void append_operands(std::string& text, std::initializer_list<double> numbers, int places);
std::string operands(std::initializer_list<double> numbers, int places = 6);
/// "#rrggbb"
std::string hex_colour(const std::array<std::uint8_t, 3>& rgb);
/// Rounds away the noise of binary fractions.
double rounded(double value, int places);

}  // namespace barline::detail
