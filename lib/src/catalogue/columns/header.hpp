#pragma once

#include "catalogue/tables/table.hpp"
#include "catalogue/words/header_words.hpp"

namespace barline::detail::inline catalogue {

/// What heads a column, in one row or two.
struct Heading {
    std::string text{};   ///< both rows joined
    std::string upper{};  ///< empty if there is one row
    std::string lower{};

    std::optional<HeaderMeaning> meaning() const;
    Claim claim(Kind kind) const;
};

struct Header {
    std::size_t first_row = 0;  ///< in the table
    std::size_t last_row = 0;
    std::vector<Heading> headings{};  ///< to the last that is not blank

    /// Blank past the last.
    const Heading& heading(std::size_t column) const;
};

std::optional<Header> find_header(const Table& table, Kind kind);

std::size_t filled_cells(const Table& table, std::size_t row);

}  // namespace barline::detail::inline catalogue
