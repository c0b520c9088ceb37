#pragma once

#include <barline/artwork.hpp>

#include "layout/fit.hpp"
#include "layout/price.hpp"

namespace barline::detail::inline layout {

/// What a symbol says.
struct Content {
    Number number;
    std::optional<Addon> addon{};
    std::vector<PricedLine> prices{};
};

/// Gives the artwork, which has its title, its size, bars and lettering.
void draw(Artwork& artwork, const Content& content, const Options& options, const Measures& measures);

struct Extent {
    double width = 0;
    double height = 0;
};

/// The size that draw() would give.
Extent extent_of(const Content& content, const Options& options, const Measures& measures);

}  // namespace barline::detail::inline layout
