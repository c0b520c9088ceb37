#include "support/text.hpp"

#include <fast_float/fast_float.h>
#include <fmt/compile.h>
#include <utf8cpp/utf8.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <iterator>

namespace barline::detail {
namespace {

constexpr std::array<double, 13> powers_of_ten{1,   1e1, 1e2, 1e3,  1e4,  1e5, 1e6,
                                               1e7, 1e8, 1e9, 1e10, 1e11, 1e12};

constexpr bool is_continuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
}

/// Line separators and direction overrides, which would rearrange the message around them.
constexpr bool rearranges_text(char32_t c) {
    return (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
}

}  // namespace

bool is_ascii(std::string_view text) {
    return std::all_of(text.begin(), text.end(), [](unsigned char c) { return c < 0x80; });
}

bool all_digits(std::string_view text) {
    return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

std::size_t count_digits(std::string_view text) {
    return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_digit));
}

char32_t next_character(std::string_view text, std::size_t& position) {
    constexpr std::size_t longest = 4;
    const std::string_view bytes = text.substr(position, longest);
    auto next = bytes.begin();
    const bool is_stray = utf8::find_invalid(next, bytes.end()) == next;
    const char32_t character = is_stray ? not_utf8 : utf8::unchecked::next(next);
    position += is_stray ? 1 : static_cast<std::size_t>(next - bytes.begin());
    return character;
}

void append_utf8(std::string& text, char32_t character) {
    utf8::unchecked::append(character, std::back_inserter(text));
}

std::size_t count_characters(std::string_view text) {
    return text.size() - static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_continuation));
}

bool is_utf8(std::string_view text) {
    return utf8::is_valid(text.begin(), text.end());
}

std::string_view utf8_prefix(std::string_view text, std::size_t bytes) {
    while (bytes > 0 && bytes < text.size() && is_continuation(text[bytes])) {
        --bytes;
    }
    return text.substr(0, bytes);
}

std::string shown(std::string_view text, std::size_t most_bytes) {
    const std::string_view start = utf8_prefix(text, most_bytes);
    std::string result;
    for (std::size_t position = 0; position < start.size();) {
        const char32_t character = next_character(start, position);
        if (character == not_utf8) {
            result += fmt::format("\\x{:02X}", static_cast<unsigned char>(start[position - 1]));
        } else if (is_control(character) || rearranges_text(character)) {
            result += fmt::format("\\u{:04X}", static_cast<unsigned>(character));
        } else {
            append_utf8(result, character);
        }
    }
    return start.size() < text.size() ? result + "..." : result;
}

std::string on_one_line(std::string_view text) {
    const auto is_plain = [](char c) { return c >= ' ' && c <= '~'; };
    if (std::all_of(text.begin(), text.end(), is_plain) && text.find("  ") == std::string_view::npos) {
        return std::string(trimmed(text));
    }
    std::string result;
    bool after_space = false;
    for (std::size_t position = 0; position < text.size();) {
        const char32_t character = next_character(text, position);
        if (is_control(character) || character == ' ' || character == 0xA0 || character == 0x2028) {
            after_space = true;
        } else if (!rearranges_text(character)) {
            if (after_space && !result.empty()) {
                result += ' ';
            }
            after_space = false;
            append_utf8(result, character == not_utf8 ? U'\uFFFD' : character);
        }
    }
    return result;
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view spaces = " \t\r\n";
    constexpr std::string_view no_break_space = "\u00A0";
    while (!text.empty() && (is_one_of(text.front(), spaces) || text.starts_with(no_break_space))) {
        text.remove_prefix(is_one_of(text.front(), spaces) ? 1 : no_break_space.size());
    }
    while (!text.empty() && (is_one_of(text.back(), spaces) || text.ends_with(no_break_space))) {
        text.remove_suffix(is_one_of(text.back(), spaces) ? 1 : no_break_space.size());
    }
    return text;
}

std::string ascii_lower(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        if (c >= 'A' && c <= 'Z') {
            c = static_cast<char>(c - 'A' + 'a');
        }
    }
    return result;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos;) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
    std::string result;
    for (std::size_t at = 0; (at = text.find(from)) != std::string_view::npos;
         text.remove_prefix(at + from.size())) {
        result.append(text.substr(0, at)).append(to);
    }
    return result.append(text);
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::optional<double> parse_decimal(std::string_view text) {
    std::string plain(trimmed(text));
    std::replace(plain.begin(), plain.end(), ',', '.');
    if (plain.starts_with("\u2212")) {  // the typographic minus
        plain.replace(0, 3, "-");
    } else if (plain.starts_with('+') && !plain.starts_with("+-")) {
        plain.erase(0, 1);
    }
    double value = 0;
    const char* end = plain.data() + plain.size();
    const auto [stop, fault] =
        fast_float::from_chars(plain.data(), end, value, fast_float::chars_format::fixed);
    return fault == std::errc() && stop == end && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<int> parse_whole(std::string_view text) {
    text = trimmed(text);
    int value = 0;
    if (!all_digits(text) ||
        std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc()) {
        return std::nullopt;
    }
    return value;
}

void append_decimal(std::string& text, double value, int places) {
    // Rounded first, so that a half goes away from zero whichever way binary has stored it.
    const std::string fixed = fmt::format("{:#.{}f}", rounded(value, places), places);
    const std::size_t last = fixed.find_last_not_of('0');
    text.append(fixed, 0, fixed[last] == '.' ? last : last + 1);
}

void append_operands(std::string& text, std::initializer_list<double> numbers, int places) {
    for (const double number : numbers) {
        append_decimal(text, number, places);
        text += ' ';
    }
}

std::string operands(std::initializer_list<double> numbers, int places) {
    std::string text;
    append_operands(text, numbers, places);
    return text;
}

std::string hex_colour(const std::array<std::uint8_t, 3>& rgb) {
    return fmt::format(FMT_COMPILE("#{:02x}{:02x}{:02x}"), rgb[0], rgb[1], rgb[2]);
}

double rounded(double value, int places) {
    const double scale = powers_of_ten.at(static_cast<std::size_t>(places));
    return std::round(value * scale) / scale + 0.0;  // adding zero turns -0 into 0
}

std::string decimal(double value, int places) {
    std::string text;
    append_decimal(text, value, places);
    return text;
}

}  // namespace barline::detail
