#pragma once

#include <string_view>

// What words say of numbers that stand elsewhere: under them, or beside them in a note.
namespace barline::detail {

/// What a heading, a header or a sheet's name says of the numbers under it.
enum class Saying {
    nothing,
    in_use,      ///< "Current titles"
    not_in_use,  ///< "Withdrawn numbers", "Unused", "Reserved"
    mixed,       ///< "Active and withdrawn"
    by_looks     ///< "Grey = withdrawn"
};
Saying saying_of(std::string_view heading);
/// Whether a heading has a word for numbers or titles in the plural, or "ISMN".
bool names_numbers(std::string_view heading);

/// Whether a header is "Cancelled ISMN" or the like.
bool heads_withdrawn_numbers(std::string_view header);
/// Whether a header or a remark is "Date withdrawn", "Replaced by" or the like.
bool tells_of_an_end(std::string_view text);
/// Whether the words on either side of a number withdraw that very number. "Withdrawn, see" does not.
bool withdraw_between(std::string_view before, std::string_view after);

/// Whether a header is "Active", "Valid" or the like.
bool asks_if_in_use(std::string_view header);

}  // namespace barline::detail
