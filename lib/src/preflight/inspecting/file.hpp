#pragma once

#include <barline/preflight.hpp>

#include <map>

#include "preflight/inspecting/inspection.hpp"

namespace barline::detail::inline preflight {

/// By page, from 1, of the pages that the options ask for. A page without anything like bars may be missing.
std::map<int, Inspection> inspect_file(const std::filesystem::path& file, const VerifyOptions& options,
                                       Depth depth);

}  // namespace barline::detail::inline preflight
