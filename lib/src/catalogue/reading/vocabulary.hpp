#pragma once

#include <barline/number.hpp>

#include <optional>
#include <string_view>

// What the cells of a catalogue mean, in the main European languages.
namespace barline::detail {

enum class Role { title, contributor, qualifier, addon, copies, status, withdrawn };
inline constexpr std::size_t role_count = 7;

struct HeaderMeaning {
    Role role;
    std::size_t rank;  ///< of two columns with one role, the lower wins
};
std::optional<HeaderMeaning> meaning_of(std::string_view header);

/// How strongly a header claims to hold the item's own number.
enum class Claim { another_item, none, barcode, mentions_kind, is_kind };
Claim claim_of(std::string_view header, Kind kind);

/// Whether a cell of the status column says that the number is withdrawn.
bool says_withdrawn(std::string_view status);
/// Whether a cell of a column of ticks says yes.
bool says_yes(std::string_view cell);

/// Whether a cell holds a number of this kind, be it mistyped or rounded.
bool holds_number(std::string_view cell, Kind kind);
/// Whether a cell was meant as any number, and so is not a title or a header.
bool resembles_number(std::string_view cell);

}  // namespace barline::detail
