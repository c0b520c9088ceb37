#include "catalogue/meaning/withdrawn_in_words.hpp"

#include <algorithm>

#include "catalogue/meaning/objections.hpp"
#include "catalogue/meaning/sayings.hpp"
#include "number/scan.hpp"
#include "number/search.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

/// `headed` says that the cell's header or row withdraws whatever it holds.
std::vector<std::uint64_t> withdrawn_in(std::string_view cell, bool headed) {
    std::vector<std::uint64_t> numbers;
    if (!headed && objection_in(cell) != Objection::ended) {
        return numbers;
    }
    const std::vector<Mention> found = find_ismns(cell);
    const auto gap_before = [&](std::size_t i) {
        return std::string_view(i == 0 ? cell.data() : found[i - 1].text.data() + found[i - 1].text.size(),
                                i == found.size() ? cell.data() + cell.size() : found[i].text.data());
    };
    for (std::size_t first = 0, end = 1; first < found.size(); first = end++) {
        while (end < found.size() && joins_numbers(gap_before(end))) {
            ++end;
        }
        const bool withdrawn = headed || withdraw_between(gap_before(first), gap_before(end));
        for (std::size_t i = first; withdrawn && i < end; ++i) {
            if (const std::optional<Gtin13>& gtin = found[i].gtin) {
                numbers.push_back(gtin->to_integer());
            }
        }
    }
    return numbers;
}

/// Whether a cell without a number withdraws those in the row's other cells.
bool withdraws_its_row(const Table& table, std::size_t row) {
    for (std::size_t column = 0; column < table.cells_in(row); ++column) {
        const std::string_view cell = table.cell(row, column);
        if (!cell.empty() && objection_in(cell) == Objection::ended && find_ismns(cell).empty()) {
            return true;
        }
    }
    return false;
}

bool has_own_number(const Sheet& sheet, std::size_t row) {
    return std::any_of(sheet.columns.numbers.begin(), sheet.columns.numbers.end(),
                       [&](const NumberColumn& own) {
                           return count_digits(sheet.table.cell(row, own.column)) >= fewest_number_digits;
                       });
}

/// Those that may have a number without being its item. An item's own is the audit's to compare.
std::vector<std::size_t> citing_columns(const Sheet& sheet, std::size_t row) {
    std::vector<std::size_t> citing;
    for (std::size_t column = 0; column < sheet.table.cells_in(row); ++column) {
        const std::string_view cell = sheet.table.cell(row, column);
        const bool own =
            sheet.has_items && sheet.columns.has_numbers_in(column) &&
            (words_around(cell) == std::pair<std::string_view, std::string_view>() || Number::parse(cell));
        if (!own && count_digits(cell) >= fewest_number_digits) {
            citing.push_back(column);
        }
    }
    return citing;
}

void search_sheet(const Source& source, std::size_t index, std::map<std::uint64_t, CellPlace>& places) {
    const Sheet& sheet = source.sheets[index];
    const Columns& columns = sheet.columns;
    std::vector<bool> headed(sheet.table.width());
    for (const Indicator& indicator : columns.indicators) {
        headed[indicator.column] = indicator.alarm == Indicator::Alarm::yes_but_a_number;
    }
    // On a sheet of notes, a withdrawal holds for all that follows.
    bool withdrawing = !sheet.has_items && objection_in(sheet.name) == Objection::ended;
    std::size_t unweighed = 0;
    for (std::size_t row = 0; row < sheet.table.size(); ++row) {
        const std::vector<std::size_t> citing = citing_columns(sheet, row);
        if (citing.empty()) {
            continue;
        }
        if (sheet.has_items) {
            withdrawing = !has_own_number(sheet, row) && withdraws_its_row(sheet.table, row);
        }
        for (; !sheet.has_items && !withdrawing && unweighed <= row; ++unweighed) {
            withdrawing = withdraws_its_row(sheet.table, unweighed);
        }
        for (const std::size_t column : citing) {
            for (const std::uint64_t number :
                 withdrawn_in(sheet.table.cell(row, column), withdrawing || headed[column])) {
                places.emplace(number, CellPlace{index, row, column});
            }
        }
    }
    for (const auto& [cell, comment] : sheet.comments) {
        for (const std::uint64_t number : withdrawn_in(comment, false)) {
            places.emplace(number, CellPlace{index, cell.first, cell.second, true});
        }
    }
}

}  // namespace

std::map<std::uint64_t, CellPlace> find_withdrawn_in_words(const Source& source) {
    std::map<std::uint64_t, CellPlace> places;
    for (std::size_t index = 0; index < source.sheets.size(); ++index) {
        search_sheet(source, index, places);
    }
    return places;
}

}  // namespace barline::detail
