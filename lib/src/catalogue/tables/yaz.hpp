#pragma once

#include "catalogue/tables/marc.hpp"

// All calls into YAZ.
// NOLINTNEXTLINE(modernize-concat-nested-namespaces): clang-tidy 14 misreads the inline one
namespace barline::detail::inline catalogue::marc {

/// One record of ISO 2709 as MARCXML in UTF-8, or empty if YAZ cannot read it. `encoding` is empty for UTF-8.
std::string iso2709_as_xml(std::string_view record, const std::string& encoding);

/// The record as YAZ's lines, with a blank one after them.
std::string yaz_lines(const Record& record, const char* leader);

}  // namespace barline::detail::inline catalogue::marc
