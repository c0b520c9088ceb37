#pragma once

#include <string>

namespace barline::detail::inline catalogue {

/// Spells out HTML's names for letters and punctuation, which ONIX 2.1's DTD declares. No DTD is ever read.
std::string with_named_entities_resolved(std::string xml);

}  // namespace barline::detail::inline catalogue
