#pragma once

#include <variant>

#include "cover/addition.hpp"

namespace barline::detail::inline cover {

/// An old symbol, and what is to stand for it.
struct Change {
    const InspectedSymbol& old;  ///< inspected to Depth::surroundings
    const Symbol& judged;
    Number number;  ///< with the add-on that it is to have
    Options options;
    bool retypes = false;  ///< lettering goes that says another number, or cannot be read
};

/// Takes the old symbol out, and draws the new one in its room. With `boxed`, that has a white box on any
/// other ground. Returns a piece instead if the new one is to be added: where the placement says, or as
/// Barline's earlier artwork was. Refuses with `does-not-fit`.
std::variant<PlacedCover, Piece> redraw(OpenCover& cover, const Change& change, const Placement& placement,
                                        bool boxed);

/// Whether the placement says where a symbol is to go.
bool is_moved(OpenCover& cover, const InspectedSymbol& symbol, int page, const Placement& placement);

/// What Barline has placed for a symbol, which is nothing if another producer made it.
std::vector<Placed> own_artwork_of(OpenCover& cover, const InspectedSymbol& symbol, int page);

}  // namespace barline::detail::inline cover
