#pragma once

#include <barline/number.hpp>

namespace barline::detail::inline number {

/// ISMN, ISBN or ISSN: what the text's prefix, label or shape says, whether or not the number then checks.
/// Refuses a text that could be two of them, and one that asks for a check digit.
Kind kind_written(std::string_view text);

}  // namespace barline::detail::inline number
