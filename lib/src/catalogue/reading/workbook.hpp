#pragma once

#include "catalogue/reading/table.hpp"

namespace barline::detail {

/// Reads an .xlsx file (ECMA-376). Names any other kind of ZIP file in its refusal.
std::vector<Worksheet> read_workbook(std::string_view bytes, const std::string& name);

/// `format` completes "is ...".
[[noreturn]] void refuse_format(std::string_view name, std::string_view format);

}  // namespace barline::detail
