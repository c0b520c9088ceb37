#pragma once

#include "cover/mending/ground.hpp"

namespace barline::detail::inline cover {

/// What is an old symbol's own in the picture of its page. Boxes are in millimetres, as those of its site
/// are.
struct Parts {
    Box bars{};
    std::optional<Box> digits{};  ///< with the ends of the guards, and the marker
    std::optional<Box> addon{};   ///< with its digits
    std::vector<Box> captions{};
    std::vector<Box> prices{};
    std::vector<Box> specks{};  ///< which compression has left around the dark marks of an image
    std::vector<Box> rest{};    ///< each other mark in its field
    bool has_marker = false;
    /// Some of its lettering runs into the design, so that a patch cannot hide it alone.
    bool overflows = false;
    /// A line stays above the bars that is long enough for a number.
    bool has_line_above = false;
};

/// The symbol has been inspected to Depth::surroundings. Of its lines with a number, `captions` are its own.
/// A price counts if it stands over the symbol, or near it in one of the `currencies`.
Parts parts_of(const InspectedSymbol& symbol, const Ground& ground, const std::vector<Reading>& captions,
               const std::vector<std::string>& currencies);

}  // namespace barline::detail::inline cover
