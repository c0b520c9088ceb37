#include "catalogue/meaning/items.hpp"

#include <algorithm>

#include "number/scan.hpp"
#include "number/search.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

/// "A (score); B (parts)" is two items. "A to B" and "A (replaces B)" stay whole, and are refused.
std::vector<std::string_view> listed_numbers(std::string_view cell) {
    const std::vector<Mention> found = find_ismns(cell);
    std::vector<std::string_view> pieces;
    const char* start = cell.data();
    for (std::size_t i = 1; i < found.size(); ++i) {
        const std::string_view gap(found[i - 1].text.data() + found[i - 1].text.size(), found[i].text.data());
        const std::size_t closed = gap.find_last_of(")]") + 1;
        const std::size_t strong = gap.find_first_of(";\n|", closed);
        const std::size_t mark = strong != std::string_view::npos ? strong : gap.find_first_of(",/", closed);
        const bool open = gap.find_first_of("([", closed) < mark;
        if (open || gap.empty() ||
            (mark == std::string_view::npos &&
             (!trimmed(gap.substr(closed)).empty() || closed == gap.size()))) {
            return {cell};
        }
        const char* end = gap.data() + (mark == std::string_view::npos ? closed : mark);
        pieces.push_back(trimmed({start, end}));
        start = end + (mark == std::string_view::npos ? 0 : 1);
    }
    pieces.push_back(trimmed({start, cell.data() + cell.size()}));
    return pieces;
}

/// Not a heading's dates, a publisher's prefix or a range of numbers.
bool is_items_number(std::string_view cell, Kind kind) {
    const std::size_t digits = count_digits(cell);
    if (digits == 13 && cell.starts_with("97")) {
        return true;  // which spares most rows the parser
    }
    return holds_number(cell, kind) ||
           (digits >= 2 * fewest_number_digits && listed_numbers(cell).size() > 1);
}

/// The header, a repeat of it, or a title above it.
bool is_heading_row(const Table& table, const Columns& columns, std::size_t row, bool first) {
    const auto any_own = [&](auto&& test) {
        return std::any_of(columns.numbers.begin(), columns.numbers.end(), [&](const NumberColumn& own) {
            return test(table.cell(row, own.column), own.column);
        });
    };
    if (!columns.header) {
        return first && columns.hold_numbers && filled_cells(table, row) == 1 &&
               !any_own([](std::string_view cell, std::size_t) { return resembles_number(cell); });
    }
    if (row <= columns.header->last_row) {
        return !any_own([](std::string_view cell, std::size_t) { return holds_number(cell, Kind::ean13); });
    }
    return any_own([&](std::string_view cell, std::size_t column) {
               return !cell.empty() && (cell == table.cell(columns.header->last_row, column) ||
                                        cell == table.cell(columns.header->first_row, column));
           }) &&
           !any_own([](std::string_view cell, std::size_t) { return resembles_number(cell); });
}

}  // namespace

std::pair<std::string_view, std::string_view> words_around(std::string_view text) {
    if (std::all_of(text.begin(), text.end(), [](char c) { return is_digit(c) || is_one_of(c, "-M "); })) {
        return {};
    }
    const std::vector<Mention> found = find_ismns(text);
    if (found.empty()) {
        return {"", text.substr(text.find_last_of("0123456789") + 1)};
    }
    const auto start = static_cast<std::size_t>(found.front().text.data() - text.data());
    return {text.substr(0, start), text.substr(start + found.front().text.size())};
}

RowKind kind_of_row(const Table& table, const Columns& columns, std::size_t row, Kind kind) {
    if (columns.header && row >= columns.header->first_row && row <= columns.header->last_row) {
        return RowKind::header;
    }
    RowKind found = RowKind::other;
    for (const NumberColumn& own : columns.numbers) {
        if (is_items_number(table.cell(row, own.column), kind)) {
            if (table.mark(row, own.column) != Mark::merged) {
                return RowKind::numbered;
            }
            found = RowKind::continuing;
        }
    }
    return found;
}

void add_items(std::vector<Item>& items, const Table& table, const Columns& columns, std::size_t sheet) {
    const std::size_t before_sheet = items.size();
    for (std::size_t row = 0; row < table.size() && !columns.numbers.empty(); ++row) {
        if (is_heading_row(table, columns, row, items.size() == before_sheet)) {
            continue;
        }
        const std::size_t before_row = items.size();
        const auto add = [&](std::size_t column, std::string_view piece) {
            const auto start = piece.empty() ? 0 : piece.data() - table.cell(row, column).data();
            items.push_back({static_cast<std::uint32_t>(row), static_cast<std::uint16_t>(sheet),
                             static_cast<std::uint16_t>(column), static_cast<std::uint32_t>(start),
                             static_cast<std::uint32_t>(piece.size())});
            require_within_limits(items.size(), 0, 0, "The catalogue");
        };
        bool continued = false;  // the row is more about the item above, whose number is merged over it
        for (const NumberColumn& own : columns.numbers) {
            const std::string_view cell = table.cell(row, own.column);
            const bool merged = table.mark(row, own.column) == Mark::merged;
            continued = continued || merged;
            // Beside other numbers, a dash or "n/a" says that there is no such edition.
            if (cell.empty() || merged ||
                (columns.numbers.size() > 1 && count_digits(cell) == 0 && !is_one_of(cell.front(), "=#"))) {
                continue;
            }
            if (!columns.header || count_digits(cell) < 2 * fewest_number_digits) {
                add(own.column, cell);
                continue;
            }
            for (const std::string_view piece : listed_numbers(cell)) {
                add(own.column, piece);
            }
        }
        if (items.size() == before_row && !continued) {
            add(columns.numbers.front().column, table.cell(row, columns.numbers.front().column));
        }
    }
}

}  // namespace barline::detail
