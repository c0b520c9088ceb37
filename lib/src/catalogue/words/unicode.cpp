#include "catalogue/words/unicode.hpp"

#include <iconv.h>
#include <uchardet.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdlib>
#include <type_traits>

#include "support/encoding.hpp"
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

/// A few stray bytes in UTF-8 are damage to report, not a code page to guess.
bool is_mostly_utf8(std::string_view bytes) {
    std::ptrdiff_t balance = 0;
    for (std::size_t position = 0; position < bytes.size();) {
        const char32_t character = next_character(bytes, position);
        balance += character == not_utf8 ? -1 : character >= 0x80 ? 1 : 0;
    }
    return balance > 0;
}

std::string guessed_encoding(std::string_view bytes) {
    // The detector counts letters, so it gets the lines that have any beyond ASCII.
    constexpr std::size_t enough = 200'000;
    std::string sample;
    while (!bytes.empty() && sample.size() < enough) {
        const std::string_view line = bytes.substr(0, std::min(bytes.find_first_of("\r\n"), enough) + 1);
        sample += is_ascii(line) ? "" : line;
        bytes.remove_prefix(line.size());
    }
    const Handle<std::remove_pointer_t<uchardet_t>, uchardet_delete> detector(uchardet_new());
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    const std::string guess = ascii_lower(uchardet_get_charset(detector.get()));
    // Where the detector cannot tell the two apart, the one that spreadsheets write is the likelier.
    if (guess.empty() || guess == "iso-8859-1" || guess == "ascii" || guess == "utf-8") {
        return "windows-1252";
    }
    return guess == "iso-8859-9" ? "windows-1254" : guess;
}

/// Converts through iconv and drops a byte-order mark. A few bytes that are not in `encoding` become U+FFFD,
/// which no number can hold, and more are refused.
std::string to_utf8(std::string_view bytes, const std::string& encoding, std::string_view name,
                    std::vector<Diagnostic>& warnings) {
    // Beyond one in a thousand it is the wrong encoding. A lost byte shifts all that follows in a wide one.
    const std::size_t most_strays = bytes.find('\0') < 100 ? 0 : 1 + bytes.size() / 1'000;
    std::size_t strays = 0;
    std::size_t first_stray = 0;
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        refuse(Code::usage,
               "--encoding \"{}\" is unknown. Give a name such as UTF-8, UTF-16 or windows-1250.",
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
            first_stray = strays == 0 ? text.size() : first_stray;
            if (++strays > most_strays) {
                refuse_encoding(std::string_view(text).substr(0, first_stray), name, encoding);
            }
            text += "\uFFFD";
            ++input;
            --left;
        }
    }
    if (strays > 0) {
        const std::string_view before = std::string_view(text).substr(0, first_stray);
        warnings.push_back(diagnostic(Code::encoding,
                                      "Line {} of {} has a byte that is not {} text{}, which is read as "
                                      "\uFFFD. Correct it, if a title has it.",
                                      std::count(before.begin(), before.end(), '\n') + 1, shown(name),
                                      shown(encoding),
                                      strays == 1 ? "" : fmt::format(" (the first of {})", strays)));
    }
    while (text.starts_with("\uFEFF")) {
        text.erase(0, 3);
    }
    return text;
}

}  // namespace

DecodedText decode_text(std::string bytes, const std::optional<std::string>& encoding, std::string_view name,
                        std::vector<Diagnostic>& warnings) {
    if (const std::optional<std::string> known = encoding ? encoding : marked_encoding(bytes)) {
        return {to_utf8(bytes, *known, name, warnings), *known};
    }
    if (is_utf8(bytes)) {
        return {std::move(bytes), "UTF-8"};
    }
    if (is_mostly_utf8(bytes)) {
        return {to_utf8(bytes, "UTF-8", name, warnings), "UTF-8"};
    }
    const std::string guess = guessed_encoding(bytes);
    Result<std::string> text = as_result([&] { return to_utf8(bytes, guess, name, warnings); });
    if (!text) {
        refuse(Code::encoding,
               "{} is neither UTF-8 nor {}, which it resembles. Give --encoding, or save it as UTF-8.",
               shown(name), guess);
    }
    warnings.push_back(diagnostic(
        Code::encoding,
        "{} does not say how it is encoded, and was read as {}. If its titles look wrong, give --encoding.",
        shown(name), guess));
    return {std::move(text).value(), guess};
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
