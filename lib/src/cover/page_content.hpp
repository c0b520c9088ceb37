#pragma once

#include <barline/result.hpp>

#include <optional>
#include <string>
#include <vector>

#include "pdf/qpdf.hpp"

// Editing what a page draws. Whatever Barline adds carries a /Barline dictionary, by which later releases
// know it again: docs/covers.md describes the format.
namespace barline::detail::inline cover {

/// The one page of `pdf`, which is Barline's own, as a form in `document`.
QPDFObjectHandle import_artwork(QPDF& document, const std::string& pdf);

/// The 13 digits of each artwork that Barline placed on the page.
std::vector<std::string> placed_numbers(const QPDFObjectHandle& page);

/// Takes Barline's earlier artwork off the page, or only that for `gtin`, and isolates the page's own drawing
/// from what will follow it. Returns the digits of each that it took off.
std::vector<std::string> make_room(QPDF& document, QPDFObjectHandle page,
                                   const std::optional<std::string>& gtin, std::vector<Diagnostic>& warnings);

/// Draws `form` over all else on a page that has room, through `matrix` from default user space.
void overlay(QPDF& document, QPDFObjectHandle page, const QPDFObjectHandle& form, const std::string& gtin,
             const QPDFMatrix& matrix);

}  // namespace barline::detail::inline cover
