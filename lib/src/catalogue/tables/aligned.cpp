#include "catalogue/tables/aligned.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace barline::detail::inline catalogue {
namespace {

struct AlignedCell {
    std::string_view text;
    std::size_t start;  ///< in characters, with a tab stop at every eighth
};

std::vector<AlignedCell> aligned_cells(std::string_view line) {
    std::vector<AlignedCell> cells;
    for (std::size_t at = 0, position = 0; at < line.size();) {
        if (is_one_of(line[at], " \t")) {
            position = line[at++] == '\t' ? position / 8 * 8 + 8 : position + 1;
            continue;
        }
        std::size_t end = at;
        while (end < line.size() && line[end] != '\t' && line.substr(end, 2) != "  " &&
               line.substr(end, 2) != " \t") {
            ++end;
        }
        cells.push_back({line.substr(at, end - at), position});
        position += count_characters(cells.back().text);
        at = end;
    }
    return cells;
}

}  // namespace

Table read_aligned(std::string_view text, const std::string& name, std::size_t most_rows) {
    Table table(name);
    std::vector<std::size_t> starts;  // of the cells in the widest row so far
    for (std::size_t number = 1; !text.empty() && table.size() < most_rows; ++number) {
        const std::string line = replaced(take_line(text), "\u00A0", " ");
        const std::vector<AlignedCell> cells = aligned_cells(line);
        if (line.find_first_not_of("-=_ \t") == std::string_view::npos) {
            continue;  // blank, or a rule under the header
        }
        if (cells.size() > starts.size()) {
            starts.resize(cells.size());
            std::transform(cells.begin(), cells.end(), starts.begin(),
                           [](const AlignedCell& cell) { return cell.start; });
        }
        // A row with gaps has each cell in the column that starts nearest.
        for (std::size_t i = 0, column = 0; i < cells.size(); ++i, ++column) {
            while (starts.size() - column > cells.size() - i &&
                   2 * cells[i].start > starts[column] + starts[column + 1]) {
                ++column;
            }
            table.skip_to(column);
            table.add_cell(cells[i].text);
        }
        table.end_row(number);
    }
    return table;
}

}  // namespace barline::detail::inline catalogue
