#pragma once

#include <string>
#include <vector>

namespace barline::detail::inline preflight {

/// Whether a spot colour's name is one for varnish, cutting or other finishing, or is among `more`.
bool is_finishing_plate(std::string_view name, const std::vector<std::string>& more);

}  // namespace barline::detail::inline preflight
