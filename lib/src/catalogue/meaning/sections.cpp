#include "catalogue/meaning/sections.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "catalogue/meaning/sayings.hpp"
#include "catalogue/reading/unicode.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

std::size_t first_filled(const Table& table, std::size_t row) {
    std::size_t column = 0;
    while (table.cell(row, column).empty()) {
        ++column;
    }
    return column;
}

bool has_own_number(const Table& table, const Columns& columns, std::size_t row) {
    return std::any_of(columns.numbers.begin(), columns.numbers.end(), [&](const NumberColumn& own) {
        const std::string_view cell = table.cell(row, own.column);
        // The first test spares most rows the second, which tells a number from a heading's dates.
        return count_digits(cell) >= fewest_number_digits &&
               (is_digit(cell.front()) || resembles_number(cell));
    });
}

/// The cells of a row without a number that speak of other rows, and not of an item that has no number yet.
std::vector<std::size_t> heading_cells(const Table& table, const Columns& columns, std::size_t row) {
    const bool at_top = columns.header && row < columns.header->first_row;
    const bool alone = filled_cells(table, row) == 1;
    const std::size_t first = first_filled(table, row);
    const std::vector<std::size_t>& titles = columns.of(Role::title);
    const bool untitled = !titles.empty() && table.cell(row, titles.front()).empty();
    const bool leads = columns.has(Role::status, first) ? alone && first == 0 : alone || untitled;
    std::vector<std::size_t> cells;
    for (std::size_t column = first; column < table.cells_in(row); ++column) {
        const std::string_view text = table.cell(row, column);
        const bool header_again =
            !alone && columns.header && text == table.cell(columns.header->last_row, column);
        if (!text.empty() &&
            (at_top || (!header_again && ((leads && column == first) || names_numbers(text))))) {
            cells.push_back(column);
        }
    }
    return cells;
}

/// Whether the rows above the header also speak of numbers in use, as a summary or a list of the statuses
/// does.
bool has_summary(const Table& table, std::size_t top_rows) {
    bool found = false;
    for (std::size_t row = 0; row < top_rows; ++row) {
        for (std::size_t column = 0; column < table.cells_in(row); ++column) {
            found = found || saying_of(table.cell(row, column)) == Saying::in_use;
        }
    }
    return found;
}

/// "Withdrawn: 3", in one cell or two.
bool is_tally(const Table& table, std::size_t row, std::size_t column) {
    const std::string_view text = table.cell(row, column);
    return is_count(trimmed(text.substr(text.rfind(':') + 1))) || is_count(table.cell(row, column + 1));
}

/// The column that has "ISMN" before a number in one row, and "Title" or "Status" in another.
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

}  // namespace

Sections::Sections(const Worksheet& sheet, const Columns& columns) {
    if (saying_of(sheet.name) == Saying::not_in_use) {
        on_all_.push_back(fmt::format("Its worksheet is called \"{}\".", shown(sheet.name, 60)));
    }
    if (const std::optional<std::size_t> column = column_of_headers(sheet.table)) {
        on_all_.push_back(fmt::format(
            "The headers run down column {}, so its title and status are not read: give each item "
            "a row, as Paste Special with Transpose does.",
            column_letters(*column)));
    } else {
        read_headings(sheet.table, columns);
    }
}

// Nothing marks a subheading, so "Piano" or "2025" does not end "Withdrawn numbers".
void Sections::read_headings(const Table& table, const Columns& columns) {
    const bool has_statuses = !columns.of(Role::status).empty() || !columns.of(Role::withdrawn).empty();
    const std::size_t top_rows = columns.header ? columns.header->first_row : 0;
    const bool summary = has_summary(table, top_rows);
    for (std::size_t row = 0; row < table.size(); ++row) {
        if (has_own_number(table, columns, row) ||
            (columns.header && row >= columns.header->first_row && row <= columns.header->last_row)) {
            continue;
        }
        for (const std::size_t column : heading_cells(table, columns, row)) {
            const std::string_view text = table.cell(row, column);
            Saying saying = saying_of(text);
            if (saying == Saying::not_in_use && row < top_rows && (summary || is_tally(table, row, column))) {
                saying = tells_of_an_end(text) ? Saying::mixed : Saying::nothing;
            }
            if (saying == Saying::not_in_use) {
                from_row_[row] = fmt::format("It stands under the heading \"{}\" in row {}.",
                                             shown(tidied(text), 60), table.number(row));
            } else if (saying == Saying::by_looks || (saying == Saying::mixed && !has_statuses)) {
                legend_ = legend_.value_or(Legend{row, column});
            } else if (saying == Saying::in_use) {
                from_row_.emplace(row, "");
            }
        }
    }
}

std::vector<std::string> Sections::doubts_on(std::size_t row) const {
    std::vector<std::string> causes = on_all_;
    if (const auto below = from_row_.upper_bound(row);
        below != from_row_.begin() && !std::prev(below)->second.empty()) {
        causes.push_back(std::prev(below)->second);
    }
    return causes;
}

}  // namespace barline::detail
