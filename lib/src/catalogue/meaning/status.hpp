#pragma once

#include <string_view>

// What a register's words say of a number.
namespace barline::detail {

/// `free` is a number without an item. Out of print is still `live`.
enum class Status { live, unknown, free, withdrawn };

/// Of a word or a phrase. A blank is live.
Status status_of(std::string_view text);
/// These take plain words, in any form: "stornierte" and "cancellation" too, where a status needs the very
/// word.
bool speaks_of_withdrawal(std::string_view plain);
bool speaks_of_use(std::string_view plain);
/// Whether a title or a name has a withdrawal set apart in it, as "Sonata (withdrawn)" does.
bool carries_withdrawal(std::string_view text);

/// Whether a cell of a column of ticks says yes.
bool says_yes(std::string_view cell);
/// Whether words beside a number may make it another item's, or a mere plan.
bool casts_doubt(std::string_view text);

}  // namespace barline::detail
