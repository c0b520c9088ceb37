#pragma once

#include <string>
#include <string_view>
#include <unordered_set>

namespace barline::detail::inline catalogue {

/// Words and phrases, from a list with commas. Every question takes plain words.
class WordList {
public:
    explicit WordList(std::string_view list);

    bool has(std::string_view phrase) const;
    /// Also with the ending of a plural: "stornierte", "annulés", "ritirati", "anuladas".
    bool has_inflected(std::string_view word) const;
    bool occurs_in(std::string_view words) const;
    bool begins_word_of(std::string_view words) const;

private:
    struct Hash : std::hash<std::string_view> {
        using is_transparent = void;
    };
    std::unordered_set<std::string, Hash, std::equal_to<>> phrases_;
    std::size_t longest_ = 0;  // in bytes; most of a catalogue's cells are turned away by it
};

}  // namespace barline::detail::inline catalogue
