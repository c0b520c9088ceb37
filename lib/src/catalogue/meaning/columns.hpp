#pragma once

#include <barline/catalogue.hpp>

#include <array>
#include <map>

#include "catalogue/meaning/header.hpp"
#include "catalogue/meaning/objections.hpp"

// Telling which columns of a table mean what.
namespace barline::detail {

struct NumberColumn {
    std::size_t column = 0;
    std::string qualifier{};  ///< from its header, if there are several such columns
    bool doubtful = false;    ///< its header says "Withdrawn ISMN", "old" or the like
};

/// A column whose header makes its cells tell whether the row's number is in use.
struct Indicator {
    enum class Alarm {
        yes,               ///< under "Date withdrawn" or "Reserved"
        yes_but_a_number,  ///< under "Cancelled ISMN", where the item's earlier number stands
        no,                ///< under "Active"
        no_or_blank        ///< the same, where the column has only ticks
    };
    std::size_t column = 0;
    Alarm alarm = Alarm::yes;
};

struct Columns {
    std::optional<Header> header{};
    std::vector<std::string> names{};     ///< a header, or else a letter, for each column
    std::vector<NumberColumn> numbers{};  ///< those of the items' own numbers; there may be none
    std::vector<std::size_t> twins{};     ///< those that repeat them, as an EAN or an M form does
    std::array<std::vector<std::size_t>, role_count> roles{};  ///< the likeliest first
    std::vector<std::optional<Role>> role_by_column{};
    /// By role and column of numbers, where those do not share all the role's columns.
    std::map<std::pair<Role, std::size_t>, std::vector<std::size_t>> own_roles{};
    std::vector<Indicator> indicators{};
    bool hold_numbers = false;  ///< whether `numbers` have any yet
    bool announced = false;     ///< by their header

    const std::vector<std::size_t>& of(Role role) const { return roles.at(static_cast<std::size_t>(role)); }
    /// Those that speak of the numbers in this column.
    const std::vector<std::size_t>& of(Role role, std::size_t number_column) const;
    /// Requires one of `numbers`.
    const NumberColumn& number_in(std::size_t column) const;
    bool has_numbers_in(std::size_t column) const;
    bool has(Role role, std::size_t column) const;
    /// Whether it is a column of statuses, or of ticks under "Withdrawn".
    bool tells_status(std::size_t column) const {
        return has(Role::status, column) || has(Role::withdrawn, column);
    }
    /// The first below the header.
    std::size_t first_row() const { return header ? header->last_row + 1 : 0; }
    /// What a cell of this column says against its row, where a title may have such a word by chance.
    Objection objection(std::size_t column, std::string_view cell) const;
    /// `column "ISMN" (C)`
    std::string describe(std::size_t column) const;
    std::string describe(const std::vector<std::size_t>& columns) const;
    std::vector<std::size_t> all() const;
    /// Refuses a name that fits no column or several.
    std::size_t named(std::string_view name) const;
};

Columns find_columns(const Table& table, const CatalogueOptions& options);

}  // namespace barline::detail
