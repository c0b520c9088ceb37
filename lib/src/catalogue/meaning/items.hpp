#pragma once

#include "catalogue/meaning/columns.hpp"

namespace barline::detail {

/// Where one publication's number stands, or should.
struct Item {
    std::uint32_t row = 0;  ///< in the table
    std::uint16_t sheet = 0;
    std::uint16_t column = 0;
    std::uint32_t start = 0;  ///< in the cell, which may list several
    std::uint32_t size = 0;
};

/// The words before the first digit or M of a number, and those after its last digit.
std::pair<std::string_view, std::string_view> words_around(std::string_view text);

/// A row is `continuing` where the number above is merged over it.
enum class RowKind { numbered, continuing, header, other };
RowKind kind_of_row(const Table& table, const Columns& columns, std::size_t row, Kind kind);

/// An item for each number in the columns of the items' own, and for each row that should have one.
void add_items(std::vector<Item>& items, const Table& table, const Columns& columns, std::size_t sheet);

}  // namespace barline::detail
