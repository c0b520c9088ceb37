#include "catalogue/meaning/stray_headers.hpp"

#include <algorithm>

#include "catalogue/meaning/objections.hpp"
#include "catalogue/meaning/sayings.hpp"

namespace barline::detail {
namespace {

std::optional<Role> role_of(const std::optional<HeaderMeaning>& meaning) {
    return meaning ? std::optional(meaning->role) : std::nullopt;
}

}  // namespace

std::optional<std::size_t> column_of_headers(const Table& table) {
    constexpr std::size_t rows_searched = 100;
    std::optional<std::size_t> of_numbers;
    std::vector<std::size_t> of_others;
    for (std::size_t row = 0; row < std::min(table.size(), rows_searched); ++row) {
        const std::size_t column = first_filled(table, row);
        const std::string_view label = table.cell(row, column);
        bool numbered = false;
        bool announced = false;
        for (std::size_t next = column + 1; next < table.cells_in(row) && !numbered; ++next) {
            const std::string_view cell = table.cell(row, next);
            numbered = resembles_number(cell);
            announced =
                announced || claim_of(cell, Kind::ismn) > Claim::none || (!cell.empty() && is_label(cell));
        }
        if (numbered && !resembles_number(label) &&
            (claim_of(label, Kind::ismn) > Claim::none || is_label(label))) {
            of_numbers = column;
        } else if (!numbered && !announced && column + 1 < table.cells_in(row) && meaning_of(label)) {
            of_others.push_back(column);
        }
    }
    return std::find(of_others.begin(), of_others.end(), of_numbers) != of_others.end() ? of_numbers
                                                                                        : std::nullopt;
}

Repeat repeat_of_header(const Table& table, const Columns& columns, std::size_t row) {
    if (!columns.header || filled_cells(table, row) < 2) {
        return Repeat::none;
    }
    const Header& header = *columns.header;
    const auto as_before = [&](std::size_t column) {
        const std::string_view cell = table.cell(row, column);
        return cell == table.cell(header.first_row, column) || cell == table.cell(header.last_row, column);
    };
    if (std::none_of(columns.numbers.begin(), columns.numbers.end(), [&](const NumberColumn& own) {
            const std::string_view cell = table.cell(row, own.column);
            return !cell.empty() && (as_before(own.column) || claim_of(cell, Kind::ismn) > Claim::none);
        })) {
        return Repeat::none;
    }
    for (std::size_t column = 0; column < table.cells_in(row); ++column) {
        const std::string_view cell = table.cell(row, column);
        if (cell.empty() || as_before(column) || columns.has_numbers_in(column)) {
            continue;
        }
        const std::optional<Role> role = role_of(meaning_of(cell));
        if (role != role_of(header.heading(column).meaning()) ||
            (!role && (asks_if_in_use(cell) || objection_in(cell) != Objection::none))) {
            return Repeat::different;
        }
    }
    return Repeat::same;
}

}  // namespace barline::detail
