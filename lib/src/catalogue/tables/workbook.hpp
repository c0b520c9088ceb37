#pragma once

#include "catalogue/tables/archive.hpp"
#include "catalogue/tables/table.hpp"

namespace barline::detail::inline catalogue {

/// Reads an .xlsx file (ECMA-376). Names any other kind of ZIP file in its refusal.
std::vector<Worksheet> read_workbook(Archive& archive);

}  // namespace barline::detail::inline catalogue
