#include "catalogue/words/unicode.hpp"

#include <iconv.h>
#include <uchardet.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdlib>
#include <set>
#include <type_traits>

#include "support/handle.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {
namespace {

void free_text(utf8proc_uint8_t* text) {
    std::free(text);
}

std::string mapped(std::string_view text, int options) {
    utf8proc_uint8_t* result = nullptr;
    const utf8proc_ssize_t size = utf8proc_map(
        reinterpret_cast<const utf8proc_uint8_t*>(text.data()), static_cast<utf8proc_ssize_t>(text.size()),
        &result, static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE | UTF8PROC_COMPOSE));
    const Handle<utf8proc_uint8_t, free_text> owned(result);
    return size < 0 ? std::string(text)
                    : std::string(reinterpret_cast<const char*>(result), static_cast<std::size_t>(size));
}

std::string with_signs_apart(std::string_view text) {
    std::string spaced;
    for (std::size_t position = 0; position < text.size();) {
        const std::size_t start = position;
        const char32_t character = next_character(text, position);
        const char category =
            character == not_utf8 ? 'C' : *utf8proc_category_string(static_cast<utf8proc_int32_t>(character));
        const std::string_view gap = category == 'P' || category == 'S' ? " " : "";
        spaced.append(gap).append(category == 'P' ? "" : text.substr(start, position - start)).append(gap);
    }
    return spaced;
}

std::string detected_encoding(std::string_view bytes) {
    const Handle<std::remove_pointer_t<uchardet_t>, uchardet_delete> detector(uchardet_new());
    uchardet_handle_data(detector.get(), bytes.data(), bytes.size());
    uchardet_data_end(detector.get());
    return replaced(uchardet_get_charset(detector.get()), "WINDOWS", "windows");
}

std::string converted(std::string_view bytes, const std::string& encoding, std::string_view name) {
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        refuse({Code::usage, "encoding"},
               "The encoding \"{}\" is unknown. Give --encoding with a name such as UTF-8, UTF-16 or "
               "windows-1250.",
               shown(encoding));
    }
    const Handle<std::remove_pointer_t<iconv_t>, iconv_close> converter(opened);
    std::string text;
    std::array<char, 65536> block{};
    char* input = const_cast<char*>(bytes.data());  // iconv only reads it
    for (std::size_t left = bytes.size(); left > 0;) {
        char* output = block.data();
        std::size_t room = block.size();
        const bool failed =
            iconv(opened, &input, &left, &output, &room) == static_cast<std::size_t>(-1) && errno != E2BIG;
        text.append(block.data(), block.size() - room);
        if (failed) {
            refuse(
                {Code::encoding, "encoding"},
                "Line {} of {} is not {} text. Correct that line, or give the right --encoding. To read only "
                "the numbers, --encoding ISO-8859-1 will do.",
                std::count(text.begin(), text.end(), '\n') + 1, shown(name), shown(encoding));
        }
    }
    return text;
}

/// No list has these, so they stand for letters that a wrong guess has lost. Spaces would hide that.
std::string with_controls_marked(std::string text) {
    std::string marked;
    std::size_t done = 0;
    for (std::size_t at = 0; (at = text.find('\xC2', at)) != std::string::npos; ++at) {
        if (static_cast<unsigned char>(text[at + 1]) < 0xA0) {
            marked.append(text, done, at - done).append("\uFFFD");
            done = at + 2;
        }
    }
    return done == 0 ? std::move(text) : marked.append(text, done);
}

/// The short cell near the start that tells most about the encoding.
std::string_view telling_cell(std::string_view bytes) {
    constexpr std::size_t longest = 60;
    std::pair<std::size_t, std::string_view> best;
    for (bytes = bytes.substr(0, 100'000); !bytes.empty();) {
        const std::string_view cell = bytes.substr(0, bytes.find_first_of(",;\t\r\n\"<>"));
        bytes.remove_prefix(std::min(cell.size() + 1, bytes.size()));
        std::set<char> beyond_ascii;
        std::copy_if(cell.begin(), cell.end(), std::inserter(beyond_ascii, beyond_ascii.end()),
                     [](char c) { return static_cast<unsigned char>(c) >= 0x80; });
        best = cell.size() <= longest && beyond_ascii.size() > best.first
                   ? std::pair(beyond_ascii.size(), cell)
                   : best;
    }
    return best.second;
}

std::vector<Reading> readings_of(std::string_view bytes, const std::string& guessed) {
    const std::string_view cell = telling_cell(bytes);
    std::set<std::string> seen{""};
    std::vector<Reading> readings;
    for (const std::string& encoding : {guessed, std::string("windows-1252"), std::string("windows-1250"),
                                        std::string("windows-1251"), std::string("macintosh")}) {
        const Result<std::string> text = as_result([&] { return converted(cell, encoding, ""); });
        if (text && with_controls_marked(*text) == *text && seen.insert(*text).second) {
            readings.push_back({encoding, *text});
        }
    }
    return readings;
}

}  // namespace

DecodedText decode_text(std::string bytes, const std::optional<std::string>& encoding,
                        std::string_view name) {
    // Valid UTF-8 is not put to the detector, which takes one short list in eleven for a code page.
    if (!encoding && is_utf8(bytes)) {
        return {std::move(bytes), "UTF-8"};
    }
    const std::string taken = encoding ? *encoding : detected_encoding(bytes);
    if (taken.empty()) {
        refuse(
            {Code::encoding, "encoding"},
            "The encoding of {} cannot be told. Give --encoding, such as windows-1252, or save it as UTF-8.",
            shown(name));
    }
    if (encoding || taken.starts_with("UTF")) {
        return {converted(bytes, taken, name), taken};
    }
    return {with_controls_marked(converted(bytes, taken, name)), taken,
            Guess{taken, readings_of(bytes, taken)}};
}

std::string tidied(std::string_view text) {
    std::string line = on_one_line(text);
    if (is_ascii(line)) {
        return line;
    }
    // Hints for line breaking, which a font would show.
    for (const std::string_view invisible : {"\u00AD", "\u200B", "\uFEFF"}) {
        line = replaced(line, invisible, "");
    }
    return mapped(line, 0);
}

std::string case_folded(std::string_view text) {
    return is_ascii(text) ? ascii_lower(text) : mapped(text, UTF8PROC_CASEFOLD);
}

std::string plain_words(std::string_view text) {
    std::string words =
        is_ascii(text)
            ? ascii_lower(text)
            : with_signs_apart(mapped(text, UTF8PROC_CASEFOLD | UTF8PROC_COMPAT | UTF8PROC_STRIPMARK |
                                                UTF8PROC_IGNORE | UTF8PROC_LUMP));
    std::replace_if(
        words.begin(), words.end(),
        [](char c) { return static_cast<unsigned char>(c) < 0x80 && !is_digit(c) && !is_ascii_letter(c); },
        ' ');
    return on_one_line(words);
}

}  // namespace barline::detail::inline catalogue
