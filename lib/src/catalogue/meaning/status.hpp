#pragma once

#include "catalogue/meaning/word_list.hpp"

// Words that settle a number's status. Those that only put it in doubt are objections.
namespace barline::detail {

/// `free` is a number without an item. Out of print is still `live`.
enum class Status { live, unknown, free, withdrawn };

/// Of a word or a phrase. A blank is live.
Status status_of(std::string_view text);
/// Whether a cell of a column of ticks is anything but a no.
bool says_yes(std::string_view cell);
/// Whether it is a known yes, a date or a status in use.
bool surely_says_yes(std::string_view cell);
/// Whether it has a question mark, a cross, a dagger or the like.
bool is_flagged(std::string_view text);

/// "Active" and "assigned", which speak of the number, as "new" and "in stock" do not.
const WordList& in_use_phrases();
/// "Do not use"
const WordList& forbidding_phrases();
bool is_negation(std::string_view word);
/// Whether a plain word may be part of a date that follows a status.
bool tells_when(std::string_view word);

}  // namespace barline::detail
