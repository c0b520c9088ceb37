#pragma once

#include "catalogue/tables/table.hpp"

namespace barline::detail::inline catalogue {

/// Reads columns that were lined up by eye: any tab, or two spaces, ends a cell.
Table read_aligned(std::string_view text, const std::string& name, std::size_t most_rows);

}  // namespace barline::detail::inline catalogue
