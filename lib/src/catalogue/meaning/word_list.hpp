#pragma once

#include <set>
#include <span>
#include <string>
#include <string_view>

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
    std::set<std::string, std::less<>> all_;
};

}  // namespace barline::detail
