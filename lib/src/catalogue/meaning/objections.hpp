#pragma once

#include "catalogue/meaning/word_list.hpp"

// Words that speak against a number's use, wherever they stand. They bring a warning, so the net is wide.
namespace barline::detail {

/// In bytes; no more of a cell is heard.
inline constexpr std::size_t longest_saying = 10'000;

enum class Objection {
    none,
    free,    ///< "free" or "spare", which may be said of a price or a copy too
    unused,  ///< "unassigned", "reserved", "not in use"
    ended    ///< "withdrawn", "cancellation", "superseded", "do not use"
};

/// The strongest.
Objection objection_in(std::string_view text);
/// Deaf to the title's own words: "Into the Void" and "Cancelled Concert", but not "Sonata withdrawn".
Objection objection_in_title(std::string_view title);
/// Whether words beside a number may make it another item's, or a mere plan.
bool casts_doubt(std::string_view text);

struct Objecting {
    Objection objection = Objection::none;
    std::size_t size = 0;  ///< in words
};
/// The objection that starts with this word, whatever clause it is in.
Objecting objecting_at(WordSpan words, std::size_t first);

/// Whether a plain word is one for numbers or titles in the plural, or "ISMN".
bool is_word_for_numbers(std::string_view word);

}  // namespace barline::detail
