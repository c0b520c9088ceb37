#pragma once

#include "cover/mending/parts.hpp"
#include "cover/open_cover.hpp"

namespace barline::detail::inline cover {

/// A page once an old symbol is out of it. Boxes are in millimetres, as those of its site are.
struct Cleared {
    Vicinity bare;
    Plates plates;
    std::vector<Box> left{};  ///< the parts that are in a larger picture, and can only be painted over
    bool had_text = false;
};

/// Takes the bars and the `lettering` out of the page's content, as far as every plate then stays as it was
/// outside them.
Cleared take_out(OpenCover& cover, int page, const InspectedSymbol& old, const Ground& ground,
                 const Box& bars, const std::vector<Box>& lettering);

/// A box of a site, as the page's content counts.
Object::Rectangle in_user_space(const Box& upright, const Site& site, const PageFrame& frame);

/// The bottom left corner of a box of a site, as Placement::at counts.
Offset corner_of(const Box& upright, const Site& site);

}  // namespace barline::detail::inline cover
