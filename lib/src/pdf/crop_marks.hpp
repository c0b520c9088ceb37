#pragma once

#include <optional>
#include <vector>

#include "pdf/content.hpp"
#include "support/box.hpp"

namespace barline::detail::inline pdf {

/// The rectangle that crop marks among the `rules` of a page point to, all in millimetres. A crop mark is a
/// short hairline that points away from a corner and ends in the open, and each of the four corners has two.
std::optional<Box> marked_trim(const std::vector<Box>& rules, const Box& page, const Heed& heed);

}  // namespace barline::detail::inline pdf
