#pragma once

#include "cover/mending/room.hpp"

namespace barline::detail::inline cover {

/// A new symbol in the room of an old one. Boxes are in millimetres, as those of the old one's site are.
struct Refit {
    Options options;            ///< upright, and without a background
    Box frame;                  ///< of the artwork
    std::vector<Box> needed{};  ///< for its bars, its quiet zones and its lettering
};

/// The size of an old symbol within the standard's range, and its height at another size.
double module_kept(const InspectedSymbol& old);
double height_kept(const InspectedSymbol& old, double module);

/// That of a caption which is so wide.
Length caption_size_for(double width_mm, const Number& number);

/// As near to the old symbol's place, size and height as the room allows, and to the width of its caption if
/// that is given. A size or a height in `options` is kept. With `whole`, the artwork's whole frame must be
/// free. Refuses with `does-not-fit`.
Refit refit(const Number& number, const Options& options, const InspectedSymbol& old,
            std::optional<double> caption_modules, const Room& room, bool whole);

}  // namespace barline::detail::inline cover
