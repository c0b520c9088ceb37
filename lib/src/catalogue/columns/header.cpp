#include "catalogue/columns/header.hpp"

#include <algorithm>

#include "catalogue/words/number_cells.hpp"
#include "catalogue/words/unicode.hpp"

namespace barline::detail::inline catalogue {
namespace {

constexpr std::size_t header_search_rows = 100;

template <class Test>
std::size_t count_cells(const Table& table, std::size_t row, Test&& test) {
    std::size_t count = 0;
    for (std::size_t column = 0; column < table.cells_in(row); ++column) {
        const std::string_view cell = table.cell(row, column);
        count += !cell.empty() && test(cell) ? 1 : 0;
    }
    return count;
}

bool is_known_header(std::string_view cell, Kind kind) {
    return meaning_of(cell) || claim_of(cell, kind) > Claim::none;
}

/// The row that has most known names and no number. Below a number, only one that says "ISMN" will do.
std::optional<std::size_t> likeliest_header_row(const Table& table, Kind kind) {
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
        const std::size_t known =
            count_cells(table, row, [&](std::string_view cell) { return is_known_header(cell, kind); });
        const std::size_t filled = filled_cells(table, row);
        const std::pair rank(2 * exact + known + (filled > 1 ? 1 : 0), filled);
        if (rank > best_rank && (exact > 0 || !below_number)) {
            best = row;
            best_rank = rank;
        }
    }
    return best;
}

/// Whether `upper` and the row below it are one header: the lower divides a column, and says nothing new
/// under a title's or a status's heading, as an item would.
bool are_one_header(const Table& table, std::size_t upper, Kind kind) {
    const std::size_t lower = upper + 1;
    const auto known = [&](std::string_view cell) { return is_known_header(cell, kind); };
    if (lower >= table.size() || table.number(lower) != table.number(upper) + 1 ||
        filled_cells(table, upper) < 2 || filled_cells(table, lower) < 2 ||
        count_cells(table, upper, is_count) > 0 ||
        count_cells(table, upper, resembles_number) + count_cells(table, lower, resembles_number) > 0) {
        return false;
    }
    bool divides = false;
    for (std::size_t column = 0; column < table.cells_in(lower); ++column) {
        const std::string_view above = table.cell(upper, column);
        const std::string_view below = table.cell(lower, column);
        if (!below.empty() && below != above && meaning_of(above) && !known(below)) {
            return false;
        }
        divides = divides || (!below.empty() && above.empty()) || table.mark(lower, column) == Mark::merged ||
                  (below.empty() && known(above) && count_cells(table, lower, known) > 0);
    }
    // "Updated: May 2026" above a header is no part of it.
    const std::size_t groups =
        count_cells(table, upper, known) + count_cells(table, upper, names_music_format);
    return divides && groups > 0;
}

}  // namespace

std::optional<HeaderMeaning> Heading::meaning() const {
    const std::optional<HeaderMeaning> own = meaning_of(lower);
    return own || upper.empty() ? own : meaning_of(lower.empty() ? upper : text);
}

Claim Heading::claim(Kind kind) const {
    const Claim joined = claim_of(text, kind);
    return joined == Claim::another_item ? joined : std::max(joined, claim_of(lower, kind));
}

const Heading& Header::heading(std::size_t column) const {
    static const Heading blank;
    return column < headings.size() ? headings[column] : blank;
}

std::optional<Header> find_header(const Table& table, Kind kind) {
    const std::optional<std::size_t> row = likeliest_header_row(table, kind);
    if (!row) {
        return std::nullopt;
    }
    Header header{*row, *row};
    if (*row > 0 && are_one_header(table, *row - 1, kind)) {
        --header.first_row;
    } else if (are_one_header(table, *row, kind)) {
        ++header.last_row;
    }
    std::string group;  // a merged heading stands over the blanks to its right
    for (std::size_t column = 0;
         column < std::max(table.cells_in(header.first_row), table.cells_in(header.last_row)); ++column) {
        Heading heading{.lower = tidied(table.cell(header.last_row, column))};
        if (header.first_row != header.last_row) {
            const std::string above = tidied(table.cell(header.first_row, column));
            heading.upper = above == heading.lower                    ? ""
                            : above.empty() && !heading.lower.empty() ? group
                                                                      : above;
            group = heading.lower.empty() ? "" : heading.upper;
        }
        heading.text =
            heading.upper + (heading.upper.empty() || heading.lower.empty() ? "" : " ") + heading.lower;
        header.headings.push_back(std::move(heading));
    }
    return header;
}

std::size_t filled_cells(const Table& table, std::size_t row) {
    return count_cells(table, row, [](std::string_view) { return true; });
}

}  // namespace barline::detail::inline catalogue
