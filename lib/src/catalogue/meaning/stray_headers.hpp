#pragma once

#include "catalogue/meaning/columns.hpp"

// Headers that Barline does not read by, so that a status under them would go unheard.
namespace barline::detail {

/// The column that has "ISMN" before a number in one row, and "Title" or "Status" in another.
std::optional<std::size_t> column_of_headers(const Table& table);

enum class Repeat { none, same, different };
/// Whether a row without a number is the header again, and whether its columns then mean what they did.
Repeat repeat_of_header(const Table& table, const Columns& columns, std::size_t row);

}  // namespace barline::detail
