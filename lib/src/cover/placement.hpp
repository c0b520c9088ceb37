#pragma once

#include <barline/cover.hpp>

#include "pdf/page.hpp"

namespace barline::detail::inline cover {

/// Where the artwork's bottom left corner goes. Refuses what does not fit, and warns of a near trim.
Offset position(const Placement& placement, const PageFrame& page, Rendering& artwork, std::string_view name);

}  // namespace barline::detail::inline cover
