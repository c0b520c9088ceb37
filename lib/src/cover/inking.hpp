#pragma once

#include <barline/preflight.hpp>

#include <map>

#include "pdf/objects.hpp"

// Artwork in the colour spaces that a cover has, and that its claims allow.
namespace barline::detail::inline cover {

/// By the name of a spot ink, from 0 to 1.
using Tints = std::map<std::string, double>;

/// The spot inks that a page defines, finishing apart.
std::vector<std::string> spot_inks_of(const Object& page, const VerifyOptions& options);

/// A spot ink that the document has in any letter case, by the document's name for it. Its figures then only
/// say that it is dark, since it is drawn and judged by the document's own. Refuses a name alone that it
/// lacks.
Ink as_the_cover_has(QPDF& document, const Ink& ink, const std::string& file);

/// False for a PDF/A without an output intent.
bool allows_device_grey(QPDF& document);

struct Inking {
    /// Makes the artwork overprint, once it has cleared the plates of the process inks and of these.
    std::optional<std::vector<std::string>> spots_to_clear{};
    Tints tints{};  ///< are printed over its own ink
};

/// The artwork as a form in `document`, with that document's own definition of a spot ink. Adds the doubt
/// `conformance` if it breaks a standard that the document claims.
Object form_of(QPDF& document, const Artwork& artwork, const Inking& inking,
               std::vector<Diagnostic>& warnings);

}  // namespace barline::detail::inline cover
