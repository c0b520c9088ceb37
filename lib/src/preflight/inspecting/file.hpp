#pragma once

#include <barline/preflight.hpp>

#include <map>

#include "preflight/imaging/any_file.hpp"
#include "preflight/inspecting/inspection.hpp"

namespace barline::detail::inline preflight {

/// By page, from 1, of the pages that the options ask for. A page without anything like bars may be missing.
std::map<int, Inspection> inspect_file(const std::filesystem::path& file, const VerifyOptions& options,
                                       Depth depth);

/// The same of an open PDF, with its Ghostscript's options.
std::map<int, Inspection> inspect_pdf(const OpenPdf& pdf, const std::filesystem::path& name, Depth depth);

}  // namespace barline::detail::inline preflight
