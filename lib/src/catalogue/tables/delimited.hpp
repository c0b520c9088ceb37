#pragma once

#include <barline/number.hpp>

#include "catalogue/tables/table.hpp"

namespace barline::detail::inline catalogue {

struct DelimitedText {
    Table table;
    std::string description;  ///< "a list", "separated by semicolons"
};

/// Reads UTF-8 as CSV, TSV, aligned columns or a plain list, whichever makes most sense of it.
DelimitedText read_delimited(std::string_view text, const std::string& name, Kind kind);

}  // namespace barline::detail::inline catalogue
