#pragma once

#include <barline/cover.hpp>

#include "preflight/inspecting/inspection.hpp"

namespace barline::detail::inline cover {

/// All that goes onto a page for one old symbol.
struct Redrawing {
    Rendering patch{};  ///< a PDF that hides the old marks
    Offset patch_at{};
    Rendering artwork{};  ///< a PDF of the new symbol
    Offset at{};
};

/// `old` has been inspected to Depth::surroundings. Its caption goes only if it has been read, unless the
/// number is `replaced`. Refuses with `does-not-fit`.
Redrawing redrawing_of(const InspectedSymbol& old, const Number& number, Options options, bool replaced);

}  // namespace barline::detail::inline cover
