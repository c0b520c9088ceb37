#pragma once

#include "catalogue/meaning/source.hpp"
#include "catalogue/meaning/status.hpp"

// One item by itself, whatever the others hold.
namespace barline::detail {

Result<Parsed<Number>> number_of(const Source& source, const Item& item);
/// By its status columns, its sheet's name and the words beside its number.
Status status_of(const Source& source, const Item& item);
/// Whether it is a record's $z, which may only mean that the number was misprinted there.
bool is_cited_as_wrong(const Source& source, const Item& item);
/// Whether its row has nothing but numbers and a status.
bool is_bare(const Source& source, const Item& item);

Row row_of(const Source& source, const Item& item);

}  // namespace barline::detail
