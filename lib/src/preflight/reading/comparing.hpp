#pragma once

#include <span>
#include <string>

#include "preflight/reading/letters.hpp"

// Comparing characters of a picture with those that are due.
namespace barline::detail::inline preflight {

using Letters = std::span<const Letter>;

struct Reading {
    /// From the weakest to the strongest.
    enum Verdict { absent, unsure, differs, agrees };

    Verdict verdict = absent;
    std::string text{};  ///< what it says, if it is read
    Box box{};           ///< in modules from the left corner of the bars' end at which it stands

    bool is_read() const { return verdict == differs || verdict == agrees; }
};

/// The strongest of several readings of one place.
inline void keep_stronger(Reading& known, const Reading& other) {
    known = other.verdict > known.verdict ? other : known;
}

/// Around letters, of which there is one at least.
Box box_of(Letters letters);

/// The likeliest digits, with X for a check character.
std::string spelling(Letters letters);

/// They differ only if every character is likely, and one is surely not what is due.
Reading compared(Letters letters, std::string_view due);

}  // namespace barline::detail::inline preflight
