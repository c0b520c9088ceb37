#pragma once

#include "cover/mending/precinct.hpp"

namespace barline::detail::inline cover {

/// A new symbol in the room of an old one. Boxes are in millimetres, as those of the old one's site are.
struct Refit {
    Options options;            ///< upright, and without a background
    Box frame;                  ///< of the artwork
    std::vector<Box> needed{};  ///< for its bars, its quiet zones and its lettering
};

/// As near to the old symbol's place, size and height as the precinct allows. A size or a height in `options`
/// is kept. With `whole`, the artwork's whole frame must be free. Refuses with `does-not-fit`.
Refit refit(const Number& number, const Options& options, const InspectedSymbol& old,
            const Precinct& precinct, bool whole);

}  // namespace barline::detail::inline cover
