#include "catalogue/meaning/dittos.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "catalogue/reading/unicode.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

bool is_ditto(std::string_view cell) {
    static const WordList words("ditto,dito,dto,do,dgl,desgl,idem,id,same,as above,see above,wie oben,s.o.");
    constexpr std::array<std::string_view, 8> marks{"\"", "''", ",,", "“", "”", "„", "»", "〃"};
    constexpr std::size_t longest = 10;
    if (cell.empty() || cell.size() > longest || is_digit(cell.front())) {
        return false;
    }
    const std::string_view core = cell.substr(0, cell.find_last_not_of("- ") + 1);
    return words.has(plain_words(cell)) ||
           std::any_of(marks.begin(), marks.end(), [&](std::string_view mark) {
               return core.ends_with(mark) && core.find_first_not_of("- ") == core.size() - mark.size();
           });
}

}  // namespace

std::map<std::size_t, std::string> find_repeated_objections(const Table& table, const Columns& columns) {
    struct Original {
        std::size_t row = 0;
        std::optional<bool> objects{};  ///< asked once, and only if it is repeated
    };
    const std::size_t first_row = columns.first_row();
    // Labels start with the first row. Marks that stand only where something is wrong do not.
    const bool labelled = first_row < table.size() && !columns.has_numbers_in(0) &&
                          !table.cell(first_row, 0).empty() &&
                          !(columns.header && columns.header->heading(0).meaning());
    std::vector<Original> originals(table.width(), Original{0, false});
    std::map<std::size_t, std::string> causes;
    for (std::size_t row = first_row; row < table.size(); ++row) {
        for (std::size_t column = 0; column < table.cells_in(row); ++column) {
            const std::string_view cell = table.cell(row, column);
            Original& original = originals[column];
            if (!(cell.empty() ? labelled && column == 0 : is_ditto(cell))) {
                original = cell.empty() ? original : Original{row};
                continue;
            }
            const std::string_view meant = table.cell(original.row, column);
            if (!original.objects) {
                original.objects = columns.objection(column, meant) != Objection::none;
            }
            if (*original.objects) {
                causes.emplace(row, fmt::format("It seems to share \"{}\" with row {}.",
                                                shown(tidied(meant), 60), table.number(original.row)));
            }
        }
    }
    return causes;
}

}  // namespace barline::detail
