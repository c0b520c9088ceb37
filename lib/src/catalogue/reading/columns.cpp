#include "catalogue/reading/columns.hpp"

#include <algorithm>

#include "catalogue/reading/unicode.hpp"
#include "support/refusal.hpp"

namespace barline::detail {
namespace {

constexpr std::size_t header_search_rows = 100;
constexpr std::size_t sample_cells = 20'000;

template <class Test>
std::size_t count_cells(const Table& table, std::size_t row, Test&& test) {
    std::size_t count = 0;
    for (std::size_t column = 0; column < table.cells_in(row); ++column) {
        const std::string_view cell = table.cell(row, column);
        count += !cell.empty() && test(cell) ? 1 : 0;
    }
    return count;
}

std::size_t filled_cells(const Table& table, std::size_t row) {
    return count_cells(table, row, [](std::string_view) { return true; });
}

/// The row that has most known names and no number. Below a number, only one that says "ISMN" will do.
std::optional<std::size_t> find_header(const Table& table, Kind kind) {
    std::optional<std::size_t> best;
    std::pair<std::size_t, std::size_t> best_rank{0, 1};
    bool below_number = false;
    for (std::size_t row = 0; row < std::min(table.size(), header_search_rows); ++row) {
        if (count_cells(table, row, resembles_number) > 0) {
            below_number = true;
            continue;
        }
        const std::size_t exact = count_cells(
            table, row, [&](std::string_view cell) { return claim_of(cell, kind) == Claim::is_kind; });
        const std::size_t known = count_cells(table, row, [&](std::string_view cell) {
            return meaning_of(cell) || claim_of(cell, kind) > Claim::none;
        });
        const std::size_t filled = filled_cells(table, row);
        const std::pair rank(2 * exact + known + (filled > 1 ? 1 : 0), filled);
        if (rank > best_rank && (exact > 0 || !below_number)) {
            best = row;
            best_rank = rank;
        }
    }
    return best;
}

std::vector<bool> columns_with_numbers(const Table& table, std::size_t first_row, Kind kind) {
    std::vector<bool> holds(table.width());
    std::size_t parsed = 0;
    for (std::size_t row = first_row; row < table.size() && parsed < sample_cells; ++row) {
        for (std::size_t column = 0; column < table.cells_in(row); ++column) {
            const std::string_view cell = table.cell(row, column);
            if (!holds[column] && count_digits(cell) >= 5) {
                ++parsed;
                holds[column] = holds_number(cell, kind);
            }
        }
    }
    return holds;
}

/// As a column for each form of the number does.
bool say_the_same(const Table& table, std::size_t first_row, const std::vector<std::size_t>& columns,
                  Kind kind) {
    for (std::size_t row = first_row; row < table.size(); ++row) {
        const std::string_view first = table.cell(row, columns.front());
        for (auto column = columns.begin() + 1; column != columns.end(); ++column) {
            if (const std::string_view other = table.cell(row, *column); !other.empty() && other != first) {
                const Result<Parsed<Number>> a = Number::parse(first, kind);
                const Result<Parsed<Number>> b = Number::parse(other, kind);
                if (!a || !b || a->number.gtin() != b->number.gtin()) {
                    return false;
                }
            }
        }
    }
    return true;
}

std::string listed(const Columns& columns, const std::vector<std::size_t>& which) {
    constexpr std::size_t most = 30;
    std::string text;
    for (std::size_t i = 0; i < std::min(which.size(), most); ++i) {
        text += (i == 0 ? "" : ", ") + columns.describe(which[i]);
    }
    return which.size() > most ? text + " and more" : text;
}

std::vector<std::size_t> every_column(const Columns& columns) {
    std::vector<std::size_t> all(columns.names.size());
    std::generate(all.begin(), all.end(), [column = std::size_t{0}]() mutable { return column++; });
    return all;
}

std::size_t number_column(const Table& table, const Columns& columns, const std::vector<bool>& holds,
                          Kind kind, std::string_view name) {
    // Content counts first, then the header. A column without numbers needs a header that claims them.
    std::vector<std::size_t> best;
    std::vector<std::size_t> claiming;
    std::pair best_rank(false, Claim::barcode);
    for (std::size_t column = 0; column < table.width(); ++column) {
        const Claim claim =
            columns.header ? claim_of(table.cell(*columns.header, column), kind) : Claim::none;
        const std::pair<bool, Claim> rank(holds[column], claim);
        if (claim == Claim::is_kind && !holds[column]) {
            claiming.push_back(column);
        }
        if (claim != Claim::another_item && rank >= best_rank) {
            if (rank > best_rank) {
                best.clear();
            }
            best.push_back(column);
            best_rank = rank;
        }
    }
    if (best.empty() && table.width() == 1) {
        return 0;
    }
    if (best.empty()) {
        refuse(Code::empty,
               "{} has no column that holds its items' numbers. It has {}. Name one with --column.",
               shown(name), listed(columns, every_column(columns)));
    }
    // A remark that cites a number does not outvote a column "ISMN" that has none yet.
    const bool contested = best_rank.second == Claim::none && !claiming.empty();
    if (contested) {
        std::copy(claiming.begin(), claiming.end(), std::back_inserter(best));
    }
    if (contested ||
        (best.size() > 1 && !say_the_same(table, columns.header ? *columns.header + 1 : 0, best, kind))) {
        refuse(Code::ambiguous, "In {} the numbers could be in {}. Choose one with --column.", shown(name),
               listed(columns, best));
    }
    return best.front();
}

void assign_roles(Columns& columns, const Table& table) {
    std::array<std::size_t, role_count> ranks{};
    for (std::size_t column = 0; columns.header && column < table.width(); ++column) {
        if (const std::optional<HeaderMeaning> meaning = meaning_of(table.cell(*columns.header, column));
            meaning && column != columns.number) {
            const auto role = static_cast<std::size_t>(meaning->role);
            if (!columns.roles[role] || meaning->rank < ranks[role]) {
                columns.roles[role] = column;
                ranks[role] = meaning->rank;
            }
        }
    }
}

Columns named_columns(const Table& table, std::optional<std::size_t> header) {
    Columns columns{header};
    for (std::size_t column = 0; column < table.width(); ++column) {
        const std::string text = header ? tidied(table.cell(*header, column)) : "";
        columns.names.push_back(text.empty() ? column_letters(column) : text);
    }
    return columns;
}

}  // namespace

std::string Columns::describe(std::size_t column) const {
    const std::string letters = column_letters(column);
    return names[column] == letters ? "column " + letters
                                    : fmt::format("column \"{}\" ({})", shown(names[column], 60), letters);
}

std::size_t Columns::named(std::string_view name) const {
    const std::string wanted = case_folded(tidied(name));
    std::vector<std::size_t> fitting = every_column(*this);
    std::erase_if(fitting, [&](std::size_t column) { return case_folded(names[column]) != wanted; });
    if (fitting.size() > 1) {
        refuse(Code::ambiguous, "\"{}\" could be {}. Give the letter.", shown(name), listed(*this, fitting));
    }
    const std::optional<int> position = parse_whole(name);
    const std::optional<std::size_t> column = !fitting.empty() ? fitting.front()
                                              : position       ? static_cast<std::size_t>(*position - 1)
                                                               : column_at(trimmed(name));
    if (!column || *column >= names.size()) {
        refuse(Code::usage, "No column is called \"{}\". There are {}.", shown(name),
               listed(*this, every_column(*this)));
    }
    return *column;
}

Columns find_columns(const Table& table, const CatalogueOptions& options, std::string_view name) {
    if (table.size() == 0) {
        refuse(Code::empty, "{} has no rows. Check that it is the right file.", shown(name));
    }
    Columns columns = named_columns(table, find_header(table, options.kind));
    const std::vector<bool> holds =
        columns_with_numbers(table, columns.header ? *columns.header + 1 : 0, options.kind);
    columns.number = options.column ? columns.named(*options.column)
                                    : number_column(table, columns, holds, options.kind, name);
    columns.holds_numbers = holds[columns.number];
    assign_roles(columns, table);
    if (columns.header) {
        const std::string_view heading = table.cell(*columns.header, columns.number);
        columns.claim = claim_of(heading, options.kind);
        if (heading.empty() && std::none_of(columns.roles.begin(), columns.roles.end(),
                                            [](auto role) { return role.has_value(); })) {
            // It was an item that has no number yet.
            columns.names = named_columns(table, std::nullopt).names;
            columns.header.reset();
        }
    }
    return columns;
}

std::vector<std::uint32_t> data_rows(const Table& table, const Columns& columns) {
    const std::string_view heading = columns.header ? table.cell(*columns.header, columns.number) : "";
    std::vector<std::uint32_t> rows;
    for (std::uint32_t row = 0; row < table.size(); ++row) {
        const std::string_view cell = table.cell(row, columns.number);
        const bool is_title = columns.header ? row <= *columns.header && !holds_number(cell, Kind::ean13)
                                             : rows.empty() && columns.holds_numbers &&
                                                   filled_cells(table, row) == 1 && !resembles_number(cell);
        if (!is_title && (heading.empty() || cell != heading)) {
            rows.push_back(row);
        }
    }
    return rows;
}

}  // namespace barline::detail
