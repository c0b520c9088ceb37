#pragma once

#include <barline/cover.hpp>
#include <barline/preflight.hpp>

// Redrawing any producer's barcode where it stands on a PDF. Link barline::cover.
namespace barline {

struct MendedSymbol {
    Symbol before;
    Symbol after;  ///< which has no error
    /// The new artwork's figures and warnings, without bytes. Empty if the symbol needed nothing.
    std::optional<Rendering> artwork{};
    Offset at{};  ///< of that artwork, as Placement::at counts
};

struct MendedCover {
    std::string bytes{};  ///< the whole PDF; the cover's own if no symbol needed anything
    std::vector<MendedSymbol> symbols{};
    std::vector<Diagnostic> warnings{};  ///< about the file
};

/// Judges the cover as verify() does with `checks`, and with `options` as their preset. Redraws each symbol
/// that has a fault which that cures, with its own number, add-on and place.
///
/// Refuses a result that would still fail. Reads `cover` and leaves it as it is.
BARLINE_API Result<MendedCover> mend(const std::filesystem::path& cover, const VerifyOptions& checks = {},
                                     const Options& options = {});

}  // namespace barline
