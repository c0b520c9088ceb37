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

/// Number::parse(), which also gives an ISBN-10 or an ISSN back the zeros that a spreadsheet took.
Result<Parsed<Number>> read_number(std::string_view cell, const CatalogueOptions& options);

/// Whether a cell holds a number of this kind, be it mistyped or rounded.
bool holds_number(std::string_view cell, Kind kind);
/// Whether a cell was meant as any number, and so is not a title or a header.
bool resembles_number(std::string_view cell);
/// Whether a word is an address or a DOI, which may contain a number and is no form of it.
bool is_link(std::string_view word);
/// find_numbers(), less those in links.
std::vector<Mention> mentions_in(std::string_view cell, Kind kind);

/// "A (score); B (parts)" is two. "A to B" and "A (replaces B)" stay whole, and are refused.
std::vector<std::string_view> listed_numbers(std::string_view cell, Kind kind);
/// The words before a number, and those after it.
std::pair<std::string_view, std::string_view> words_around(std::string_view text, Kind kind);

}  // namespace barline::detail::inline catalogue
