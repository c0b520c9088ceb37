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
