#pragma once

#include <barline/number.hpp>

#include <optional>
#include <string>
#include <string_view>

#include "catalogue/meaning/word_list.hpp"

// What the cells of a catalogue mean, in the main European languages.
namespace barline::detail {

enum class Role { title, contributor, qualifier, addon, copies, status, withdrawn, volume, remark };
inline constexpr std::size_t role_count = 9;

/// In bytes; no more of one is read.
inline constexpr std::size_t longest_header = 200;

struct HeaderMeaning {
    Role role;
    std::size_t rank;  ///< of two columns with one role, the lower wins
};
std::optional<HeaderMeaning> meaning_of(std::string_view header);

/// How strongly a header claims to hold the item's own number.
enum class Claim { another_item, none, barcode, mentions_kind, is_kind };
Claim claim_of(std::string_view header, Kind kind);

/// A header without the words for a number and its spelling: "parts" of "ISMN (parts)".
std::string header_qualifier(std::string_view header);
/// Whether one of the words is a score, a part or the like.
bool names_music_format(std::string_view text);
/// Whether the words only announce a number, as "ISMN-13:" does.
bool is_label(std::string_view text);

/// Digits alone, but not four, which are a year.
bool is_count(std::string_view text);

/// The words that withdraw a number, which also head a column of ticks.
const WordList& withdrawing_words();

/// Whether a cell holds a number of this kind, be it mistyped or rounded.
bool holds_number(std::string_view cell, Kind kind);
/// Whether a cell was meant as any number, and so is not a title or a header.
bool resembles_number(std::string_view cell);

}  // namespace barline::detail
