#pragma once

#include "layout/price.hpp"

#include <barline/artwork.hpp>

namespace barline::detail::inline layout {

/// Gives the artwork, which has its title, the number as a line of text and no bars.
void draw_number_line(Artwork& artwork, const Options& options, const std::vector<PricedLine>& prices);

}  // namespace barline::detail::inline layout
