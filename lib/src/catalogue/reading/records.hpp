#pragma once

#include "catalogue/reading/marc.hpp"
#include "catalogue/reading/table.hpp"

namespace barline::detail {

/// A table with a header and no rows yet, for add_record().
Table record_table(const std::string& name);

/// The statuses that only a record's rows have.
inline constexpr std::string_view wrong_or_cancelled = "withdrawn ($z)";
inline constexpr std::string_view damaged_record = "damaged";

/// Adds a row for each number in UNIMARC's or COMARC's field 013 or MARC 21's field 024, or one row without
/// a number if there is none.
void add_record(Table& table, const marc::Record& record, std::size_t number);

}  // namespace barline::detail
