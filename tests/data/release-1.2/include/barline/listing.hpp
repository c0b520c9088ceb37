#pragma once

#include <barline/catalogue.hpp>

#include <functional>

// A catalogue's numbers as text for an imprint or a library record. Link barline::catalogue.
namespace barline {

enum class ListStyle { text, lilypond, unimarc, marc21 };

/// "ISMN 979-0-3217-6543-6 (score)"
BARLINE_API std::string imprint_line(const Parsed<Number>& number);

/// Leaves out the rows that have an error, except that records keep a withdrawn number in $z.
/// Records are in YAZ's line form, one for each run of rows with the same title.
BARLINE_API Result<std::string> listing(const Catalogue& catalogue, ListStyle style);
/// Also shows `see` each row, in order.
BARLINE_API Result<std::string> listing(const Catalogue& catalogue, ListStyle style,
                                        const std::function<void(const Row&)>& see);

}  // namespace barline
