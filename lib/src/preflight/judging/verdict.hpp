#pragma once

#include <barline/preflight.hpp>

#include <map>

#include "preflight/inspecting/inspection.hpp"

namespace barline::detail::inline preflight {

/// The verdict on a file's `pages`, which must have been inspected to Depth::figures at least.
Verification judge(std::string file, const std::map<int, Inspection>& pages, const VerifyOptions& options);

}  // namespace barline::detail::inline preflight
