#pragma once

#include <string_view>

// Words that say whether a number is in use.
// The rule is that of docs/catalogues.md. On real lists, wider guesses were false nine times in ten.
namespace barline::detail::inline catalogue {

/// `free` is a number without an item. Out of print is still `live`.
enum class Status { live, unknown, free, withdrawn };

/// Of a cell in a status column. A blank is live, and so is "WI (USA)/AC (GBR)", which one market sells.
Status status_of(std::string_view text);
/// Live unless the text says just that numbers are withdrawn, free or reserved, and perhaps since when.
Status status_in_heading(std::string_view text);
/// The same of any clause in a short text, which may go on to say by whom or why.
Status status_in_note(std::string_view text);

/// Whether a cell of a column of ticks is anything but a no.
bool says_yes(std::string_view cell);
/// Whether words beside a number may make it another item's, or a mere plan.
bool casts_doubt(std::string_view text);

}  // namespace barline::detail::inline catalogue
