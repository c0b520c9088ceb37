#pragma once

#include <barline/catalogue.hpp>

#include <string_view>
#include <utility>
#include <vector>

#include "number/search.hpp"

// How numbers stand in cells.
namespace barline::detail::inline catalogue {

/// Of "9.79E+12", or of an ISSN that has lost its zeros.
inline constexpr std::size_t fewest_cell_digits = 5;

/// Number::parse(), which also gives an ISBN-10 or an ISSN back the zeros that a spreadsheet took. That adds
/// a doubt to its warnings.
Result<Parsed<Number>> read_number(std::string_view cell, const CatalogueOptions& options);

/// Whether a cell has no digit in any script, as "-" and "none" have, and is no formula that has failed.
bool says_no_number(std::string_view cell);
/// Whether a cell holds a number of this kind, be it mistyped or rounded.
bool holds_number(std::string_view cell, Kind kind);
/// Whether a cell was meant as any number, and so is not a title or a header.
bool resembles_number(std::string_view cell);
/// Whether a cell is a good UPC-A or EAN-13, and no publication's number.
bool is_product_code(std::string_view cell);
/// Whether `ean` has the ISSN that `issn` has in eight characters, and a variant of its own.
bool adds_variant(std::string_view ean, std::string_view issn);
/// Whether the digits that a spreadsheet has left in a cell such as "9.7902600004E+12" fit `gtin`.
bool may_be_rounded_from(std::string_view cell, const Gtin13& gtin);
/// "0019" of " to 0019", " bis -0019-3" or "..19": the end of a range, in the words `after` its first number.
std::optional<std::string_view> range_end(std::string_view after);
/// Whether a word is an address, a DOI or a UUID, which may contain a number and is no form of it.
bool is_link(std::string_view word);
/// find_numbers(), less those in links.
std::vector<Mention> mentions_in(std::string_view cell, Kind kind);

/// "A (score); B (parts)" is two. "A to B" and "A (replaces B)" stay whole, and are refused.
std::vector<std::string_view> listed_numbers(std::string_view cell, Kind kind);
/// The words before a number, and those after it.
std::pair<std::string_view, std::string_view> words_around(std::string_view text, Kind kind);

}  // namespace barline::detail::inline catalogue
