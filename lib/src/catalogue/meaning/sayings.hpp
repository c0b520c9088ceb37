#pragma once

#include <string_view>

// What words say of numbers that stand elsewhere: under them, or beside them in a note.
namespace barline::detail {

/// What a heading or a sheet's name says. One with an objection is a `sentence` unless it is clearly more.
enum class Saying {
    nothing,
    in_use,         ///< "Current titles"
    heading,        ///< "Withdrawn numbers", "Unused", "Reserved"
    sentence,       ///< "Withdrawn: Blue Series", "The Mass was withdrawn"
    of_rows_above,  ///< "All of the above are withdrawn"
    mixed,          ///< "Active and withdrawn"
    by_looks        ///< "Grey = withdrawn"
};
Saying saying_of(std::string_view heading);
/// Whether a heading has a word for numbers or titles in the plural, or "ISMN".
bool names_numbers(std::string_view heading);

/// Whether a header is "Cancelled ISMN" or the like, and not "Replaced by ISMN".
bool heads_withdrawn_numbers(std::string_view header);
/// Whether the words on either side of a number withdraw that very number. "Withdrawn, see" does not.
bool withdraw_between(std::string_view before, std::string_view after);
/// Whether what stands between two numbers only lists them, so that the same words speak of both.
bool joins_numbers(std::string_view between);

/// Whether a header is "Active", "Valid" or the like.
bool asks_if_in_use(std::string_view header);

}  // namespace barline::detail
