#pragma once

#include "catalogue/tables/marc.hpp"
#include "catalogue/tables/records.hpp"

namespace barline::detail::inline catalogue {

/// Its entries are the numbers in UNIMARC's or COMARC's field 013, or in MARC 21's field 024.
Publication publication_of(const marc::Record& record, Kind kind);

}  // namespace barline::detail::inline catalogue
