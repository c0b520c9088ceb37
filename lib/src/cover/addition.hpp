#pragma once

#include <barline/cover.hpp>

#include "cover/open_cover.hpp"

namespace barline::detail::inline cover {

/// New artwork for one number.
struct Piece {
    Number number;
    Options options;
    /// The frame of Barline's earlier artwork, whose place it takes. As shown, from the trim's top left
    /// corner.
    std::optional<Box> earlier{};
    std::optional<Gtin13> hides{};  ///< an old barcode that could not be taken out
    bool is_searchable = false;
};

/// The last page, unless the placement names one. Adds a doubt if that may not be the back.
int page_for(OpenCover& cover, const Placement& placement, const Options& options);

/// Puts the pieces on a page together, where the placement says or beside what must stay. `known` is the page
/// as it is now, or null. There is a result for each piece, without bytes.
std::vector<PlacedCover> add_artwork(OpenCover& cover, int page, std::vector<Piece> pieces,
                                     const Placement& placement, const Inspection* known);

/// The doubt for a file that Ghostscript could not image.
Diagnostic unchecked_for(const Diagnostic& cause);

/// Its figures and warnings, without bytes.
PlacedCover placed_as(const Artwork& artwork, int page, Offset at, TrimSource trim_from);

}  // namespace barline::detail::inline cover
