#pragma once

#include "catalogue/items/source.hpp"

// One item by itself, whatever the others hold.
namespace barline::detail::inline catalogue {

Result<Parsed<Number>> number_of(const Source& source, const Item& item);
/// By its status columns, its sheet's name and the words beside its number.
Status status_of(const Source& source, const Item& item);
/// Whether it is a record's $z, which may only mean that the number was misprinted there.
bool is_cited_as_wrong(const Source& source, const Item& item);
/// Whether its row has nothing but numbers and a status.
bool is_bare(const Source& source, const Item& item);
/// Why its number may not be in use, as sentences. Each is the same for all the rows that it holds for.
std::vector<std::string> doubts_on(const Source& source, const Item& item, Status status);
/// One warning for the statuses of these items that Barline does not know, with their counts.
std::optional<Diagnostic> unknown_statuses(const Source& source, const std::vector<std::uint32_t>& items);

/// Its doubts are among its warnings, and still open.
Row row_of(const Source& source, const Item& item);

}  // namespace barline::detail::inline catalogue
