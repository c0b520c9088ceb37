#pragma once

#include "catalogue/tables/archive.hpp"
#include "catalogue/tables/table.hpp"

namespace barline::detail::inline catalogue {

/// Reads an .ods file (OpenDocument 1.3, part 3, section 9). Refuses any other document of that family.
std::vector<Worksheet> read_open_document(Archive& archive);

}  // namespace barline::detail::inline catalogue
