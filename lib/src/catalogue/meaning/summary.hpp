#pragma once

#include <set>

#include "catalogue/meaning/columns.hpp"
#include "catalogue/meaning/sayings.hpp"

namespace barline::detail {

/// Tells a register's tallies and its list of statuses, above or below its numbers, from a heading.
class Summary {
public:
    /// `margin` has the rows before the first number and after the last.
    Summary(const Table& table, const Columns& columns, const std::vector<std::size_t>& margin);

    /// For a cell of the margin: `nothing` where the status columns bear it out, or else what it says.
    Saying weigh(std::size_t row, std::size_t column, Saying saying) const;
    /// Whether any row has a status, so that a withdrawn one can be told.
    bool has_statuses() const { return has_statuses_; }

private:
    std::set<std::string> read_statuses(const std::vector<std::size_t>& margin);
    std::optional<std::string_view> count_of(std::size_t row, std::size_t column) const;
    bool is_listed(std::size_t row, std::size_t column) const;

    const Table& table_;
    const Columns& columns_;
    bool has_statuses_ = false;
    std::size_t withdrawals_ = 0;  // that the statuses mark
    // Where the margin names a status that the rows have.
    std::set<std::size_t> listing_rows_;
    std::set<std::size_t> listing_columns_;
    std::size_t tallies_ = 0;
};

}  // namespace barline::detail
