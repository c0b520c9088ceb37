#pragma once

#include <barline/result.hpp>

#include <string>
#include <vector>

#include "pdf/qpdf.hpp"

// Editing what a page draws. Whatever Barline adds carries a /Barline dictionary, by which later releases
// know it again: docs/covers.md describes the format.
namespace barline::detail {

/// The one page of `pdf`, which is Barline's own, as a form in `document`.
QPDFObjectHandle import_artwork(QPDF& document, const std::string& pdf);

/// The 13 digits of each artwork that Barline placed on the page.
std::vector<std::string> placed_numbers(const QPDFObjectHandle& page);

/// Draws `form` over all else, through `matrix` from default user space, in place of earlier artwork.
void overlay(QPDF& document, QPDFObjectHandle page, const QPDFObjectHandle& form, const std::string& gtin,
             const QPDFMatrix& matrix, std::vector<Diagnostic>& warnings);

}  // namespace barline::detail
