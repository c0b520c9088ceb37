#pragma once

#include <bitset>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

namespace barline::detail {

/// Words that follow each other in one text from plain_words(), as split() gives them.
using WordSpan = std::span<const std::string_view>;

/// Words and phrases, from a list with commas. Every question takes plain words.
class WordList {
public:
    explicit WordList(std::string_view list);

    bool has(std::string_view phrase) const;
    /// Also with the ending of a plural: "stornierte", "annulés", "ritirati", "anuladas".
    bool has_inflected(std::string_view word) const;
    /// The number of words in the longest entry that these begin with, or 0.
    std::size_t leading(WordSpan words) const;
    bool occurs_in(std::string_view words) const;
    bool begins_word_of(std::string_view words) const;

private:
    enum class Match { none, start, whole };
    Match match(std::string_view phrase) const;

    struct Hash : std::hash<std::string_view> {
        using is_transparent = void;
    };
    /// Each entry, and each run of words that starts one.
    std::unordered_map<std::string, Match, Hash, std::equal_to<>> phrases_;
    /// Every word of a catalogue meets several lists, and this turns most away before they are hashed.
    std::bitset<4096> outlines_;
};

}  // namespace barline::detail
