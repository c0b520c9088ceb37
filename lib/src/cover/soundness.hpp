#pragma once

#include <barline/options.hpp>

#include "pdf/objects.hpp"

// Whether a cover can be changed, and what it loses by that.
namespace barline::detail::inline cover {

/// Refuses a cover whose owner allows no changes.
void require_changeable(QPDF& document, std::string_view name);

/// Refuses a file of which qpdf, in what it has read so far, may have lost something. Returns a warning where
/// it mended one.
std::optional<Diagnostic> require_whole(QPDF& document, std::string_view name);

/// Takes out what an editor has kept of a page that is changed, and would open in its place.
void forget_editors_copy(QPDF& document, Object page);

/// Warns of a signature that a change breaks, and of a standard that the options cannot give a cover.
void warn_of_claims(QPDF& document, const Options& options, std::vector<Diagnostic>& warnings);

}  // namespace barline::detail::inline cover
