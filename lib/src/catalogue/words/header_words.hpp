#pragma once

#include <barline/number.hpp>

#include <optional>
#include <string>
#include <string_view>

#include "catalogue/words/word_list.hpp"

// What the headers of a catalogue mean, in the main European languages.
namespace barline::detail::inline catalogue {

enum class Role {
    title,
    contributor,
    qualifier,
    addon,
    copies,
    status,
    withdrawn,
    active,
    volume,
    remark,
    prose,
    file
};
inline constexpr std::size_t role_count = 12;

/// In bytes; no more of one is read.
inline constexpr std::size_t longest_header = 200;

struct HeaderMeaning {
    Role role;
    std::size_t rank;   ///< of two columns with one role, the lower wins
    bool exact = true;  ///< or else the header only has a known name among its words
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

}  // namespace barline::detail::inline catalogue
