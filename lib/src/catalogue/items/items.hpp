#pragma once

#include "catalogue/columns/columns.hpp"

namespace barline::detail::inline catalogue {

/// Where one publication's number stands, or should.
struct Item {
    std::uint32_t row = 0;  ///< in the table
    std::uint16_t sheet = 0;
    std::uint16_t column = 0;  ///< of numbers
    std::uint16_t cell = 0;    ///< the same, or its twin where only that has the number
    bool first = false;        ///< in its row
    std::uint32_t start = 0;   ///< in the cell, which may list several
    std::uint32_t size = 0;
};

/// By row, each heading that calls the numbers below it withdrawn or free. An empty one ends its reach.
using Headings = std::map<std::size_t, std::string>;

/// Adds an item for each number in the columns of the items' own, and for each row that should have one.
Headings add_items(std::vector<Item>& items, const Table& table, const Columns& columns, std::size_t sheet,
                   const CatalogueOptions& options);

}  // namespace barline::detail::inline catalogue
