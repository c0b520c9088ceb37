#pragma once

#include <barline/catalogue.hpp>

#include <array>

#include "catalogue/reading/table.hpp"
#include "catalogue/reading/vocabulary.hpp"

// Telling which rows and columns of a table mean what.
namespace barline::detail {

struct Columns {
    std::optional<std::size_t> header{};  ///< its row in the table
    std::vector<std::string> names{};     ///< a header, or else a letter, for each column
    std::size_t number = 0;
    std::array<std::optional<std::size_t>, role_count> roles{};
    bool holds_numbers = false;  ///< whether the number column has any
    Claim claim = Claim::none;   ///< of its header

    std::optional<std::size_t> of(Role role) const { return roles.at(static_cast<std::size_t>(role)); }
    /// `column "ISMN" (C)`
    std::string describe(std::size_t column) const;
    /// Refuses with `ambiguous` a name that fits no column or several.
    std::size_t named(std::string_view name) const;
};

/// Refuses with `ambiguous`, naming the candidates, or with `empty` if there are none.
Columns find_columns(const Table& table, const CatalogueOptions& options, std::string_view name);

/// The rows that are not the header, a repeat of it, or a title above it.
std::vector<std::uint32_t> data_rows(const Table& table, const Columns& columns);

}  // namespace barline::detail
