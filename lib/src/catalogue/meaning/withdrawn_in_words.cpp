#include "catalogue/meaning/withdrawn_in_words.hpp"

#include "catalogue/meaning/sayings.hpp"
#include "catalogue/meaning/status.hpp"
#include "number/search.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

/// `headed` says that the cell's header withdraws whatever it holds.
std::vector<std::uint64_t> withdrawn_in(std::string_view cell, bool headed) {
    std::vector<std::uint64_t> numbers;
    if (count_digits(cell) < fewest_number_digits || !(headed || status_of(cell) == Status::withdrawn)) {
        return numbers;
    }
    const std::vector<Mention> found = find_ismns(cell);
    const char* start = cell.data();
    for (std::size_t i = 0; i < found.size(); ++i) {
        const std::string_view text = found[i].text;
        const std::string_view before(start, text.data());
        start = text.data() + text.size();
        const std::string_view after(
            start, i + 1 < found.size() ? found[i + 1].text.data() : cell.data() + cell.size());
        if (const std::optional<Gtin13>& gtin = found[i].gtin;
            gtin && (headed || withdraw_between(before, after))) {
            numbers.push_back(gtin->to_integer());
        }
    }
    return numbers;
}

}  // namespace

std::map<std::uint64_t, CellPlace> find_withdrawn_in_words(const std::vector<Sheet>& sheets) {
    std::map<std::uint64_t, CellPlace> places;
    for (std::size_t index = 0; index < sheets.size(); ++index) {
        const Sheet& sheet = sheets[index];
        const Columns& columns = sheet.columns;
        std::vector<bool> headed(sheet.table.width());
        for (std::size_t column = 0; column < columns.names.size(); ++column) {
            headed[column] =
                !columns.has_numbers_in(column) && heads_withdrawn_numbers(columns.names[column]);
        }
        for (std::size_t row = 0; row < sheet.table.size(); ++row) {
            for (std::size_t column = 0; column < sheet.table.cells_in(row); ++column) {
                const std::string_view cell = sheet.table.cell(row, column);
                // An item that withdraws its own number is the audit's to compare.
                if (columns.has_numbers_in(column) &&
                    (words_around(cell) == std::pair<std::string_view, std::string_view>() ||
                     Number::parse(cell))) {
                    continue;
                }
                for (const std::uint64_t number : withdrawn_in(cell, headed[column])) {
                    places.emplace(number, CellPlace{index, row, column});
                }
            }
        }
    }
    return places;
}

}  // namespace barline::detail
