#include "support/encoding.hpp"

#include <algorithm>
#include <array>

#include "support/refusal.hpp"

namespace barline::detail {
namespace {

using namespace std::string_view_literals;

/// Reads UTF-16 or UTF-32 as next_character() reads UTF-8 (Unicode 15, section 3.9).
char32_t next_wide_character(std::string_view bytes, std::size_t& position, std::size_t width,
                             bool big_endian) {
    const auto next_unit = [&] {
        if (position + width > bytes.size()) {
            return not_utf8;
        }
        char32_t unit = 0;
        for (std::size_t i = 0; i < width; ++i) {
            unit =
                unit << 8U | static_cast<unsigned char>(bytes[position + (big_endian ? i : width - 1 - i)]);
        }
        position += width;
        return unit;
    };
    const char32_t first = next_unit();
    if (width == 2 && first >= 0xD800 && first < 0xDC00) {
        const char32_t second = next_unit();
        return second >= 0xDC00 && second < 0xE000 ? 0x10000 + ((first - 0xD800) << 10U) + (second - 0xDC00)
                                                   : not_utf8;
    }
    return first > 0x10FFFF || (first >= 0xD800 && first < 0xE000) ? not_utf8 : first;
}

}  // namespace

std::optional<std::string> marked_encoding(std::string_view bytes) {
    constexpr std::array<std::pair<std::string_view, const char*>, 5> marks{{{"\xEF\xBB\xBF", "UTF-8"},
                                                                             {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                             {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                             {"\xFF\xFE", "UTF-16LE"},
                                                                             {"\xFE\xFF", "UTF-16BE"}}};
    for (const auto& [mark, encoding] : marks) {
        if (bytes.starts_with(mark)) {
            return encoding;
        }
    }
    const std::string_view sample = bytes.substr(0, 4096);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < sample.size(); ++i) {
        zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
    }
    const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
    if (more * 16 > sample.size() && fewer * 8 < more) {
        return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
    }
    return std::nullopt;
}

void refuse_encoding(std::string_view decoded, std::string_view name, std::string_view encoding) {
    refuse(Code::encoding, "Line {} of {} is not {} text. Save the file as UTF-8.",
           std::count(decoded.begin(), decoded.end(), '\n') + 1, shown(name), shown(encoding));
}

std::string unicode_text(std::string_view bytes, std::string_view name) {
    const std::string encoding = marked_encoding(bytes).value_or("UTF-8");
    const std::size_t width = encoding.starts_with("UTF-32") ? 4 : 2;
    std::string text;
    for (std::size_t position = 0; position < bytes.size();) {
        const char32_t character =
            encoding == "UTF-8" ? next_character(bytes, position)
                                : next_wide_character(bytes, position, width, encoding.ends_with("BE"));
        if (character == not_utf8) {
            refuse_encoding(text, name, encoding);
        }
        if (character != 0xFEFF || !text.empty()) {
            append_utf8(text, character);
        }
    }
    return text;
}

}  // namespace barline::detail
