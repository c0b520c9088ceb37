#pragma once

#include <barline/catalogue.hpp>

#include <array>
#include <map>

#include "catalogue/columns/header.hpp"

namespace barline::detail::inline catalogue {

struct NumberColumn {
    std::size_t column = 0;
    std::string qualifier{};     ///< from its header, if there are several such columns
    bool doubtful = false;       ///< its header says "Withdrawn ISMN", "old" or the like
    std::optional<Kind> kind{};  ///< if it is not the one that the other columns were found by
};

/// A column that gives an item's number again in another form, as an EAN or an M form does.
struct Twin {
    std::size_t column = 0;
    /// The column of numbers. Empty for an EAN beside several editions, which may be that of any.
    std::optional<std::size_t> of{};
};

/// Which columns of a table mean what.
struct Columns {
    std::optional<Header> header{};
    std::vector<std::string> names{};     ///< a header, or else a letter, for each column
    std::vector<NumberColumn> numbers{};  ///< those of the items' own numbers; there may be none
    std::vector<Twin> twins{};
    std::array<std::vector<std::size_t>, role_count> roles{};  ///< the likeliest first
    std::vector<std::optional<Role>> role_by_column{};
    /// By role and column of numbers, where those do not share all the role's columns.
    std::map<std::pair<Role, std::size_t>, std::vector<std::size_t>> own_roles{};
    bool hold_numbers = false;  ///< whether `numbers` have any yet
    Claim claim = Claim::none;  ///< the strongest of their headers'

    bool announced() const { return claim > Claim::none; }
    const std::vector<std::size_t>& of(Role role) const { return roles.at(static_cast<std::size_t>(role)); }
    /// Those that speak of the numbers in this column.
    const std::vector<std::size_t>& of(Role role, std::size_t number_column) const;
    /// Requires one of `numbers`.
    const NumberColumn& number_in(std::size_t column) const;
    bool has_numbers_in(std::size_t column) const;
    /// For reading one of `numbers`, where `options` are the file's.
    CatalogueOptions reading(std::size_t column, const CatalogueOptions& options) const {
        return {.kind = number_in(column).kind.value_or(options.kind),
                .add_check_digit = options.add_check_digit};
    }
    bool has(Role role, std::size_t column) const;
    bool is_twin(std::size_t column) const;
    /// The first below the header.
    std::size_t first_row() const { return header ? header->last_row + 1 : 0; }
    /// `column "ISMN" (C)`
    std::string describe(std::size_t column) const;
    std::string describe(const std::vector<std::size_t>& columns) const;
    std::vector<std::size_t> all() const;
    /// Refuses a name that fits no column or several.
    std::size_t named(std::string_view name) const;
};

/// By the headers and the cells. Refuses a --column that fits no column or several.
Columns find_columns(const Table& table, const CatalogueOptions& options);
/// Adds those that are headed with another kind and hold it, as a songbook's ISBN does beside its ISMN.
void add_columns_of_kind(Columns& columns, const Table& table, Kind kind);
/// Fills `own_roles` where tables stand side by side, or a header such as "Status parts" names an edition.
void divide_roles(Columns& columns);

}  // namespace barline::detail::inline catalogue
