#pragma once

#include <barline/preflight.hpp>

// Which findings `mend` can cure.
namespace barline::detail::inline preflight {

/// The bars disagree with their lettering or with the order.
bool questions_the_number(const Finding& finding);
/// The symbol is cut, hidden, flipped or slanted, so that its own marks cannot be told from the design's.
bool prevents_redrawing(const Finding& finding);
bool is_cured_by_redrawing(const Finding& finding, const Symbol& symbol);

/// Adds the way out to each finding of a symbol on a PDF that `mend` or `place --replace` would cure.
void add_remedies(Symbol& symbol);

}  // namespace barline::detail::inline preflight
