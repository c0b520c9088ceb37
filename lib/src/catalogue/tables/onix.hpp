#pragma once

#include "catalogue/tables/records.hpp"
#include "catalogue/tables/xml.hpp"

// ONIX for Books 2.1 and 3.x, with reference or short tags.
namespace barline::detail::inline catalogue {

bool is_onix(pugi::xml_node root);
void read_onix(pugi::xml_node root, Kind kind, RecordTable& records);

}  // namespace barline::detail::inline catalogue
