#pragma once

#include <barline/catalogue.hpp>

#include <barline/result.hpp>

#include <optional>
#include <string>
#include <string_view>

#include "support/phrase.hpp"

namespace barline::detail::inline catalogue {

/// An encoding that the file does not state.
struct Guess {
    std::string encoding;
    std::vector<Reading> readings;
};

struct DecodedText {
    std::string text;  ///< UTF-8
    std::string encoding;
    std::optional<Guess> guess{};
};

/// By `encoding`, as UTF-8 if it is that, or as uchardet says.
DecodedText decode_text(std::string bytes, const std::optional<std::string>& encoding, std::string_view name);

/// On one line, and composed (NFC), since macOS and MARC-8 write accents apart from their letters.
std::string tidied(std::string_view text);

/// Equal for texts that differ in case or composition alone, as file names do on Windows and macOS.
std::string case_folded(std::string_view text);

/// Lower-case words without accents or punctuation, one space apart. A symbol beyond ASCII is a word.
std::string plain_words(std::string_view text);

}  // namespace barline::detail::inline catalogue
