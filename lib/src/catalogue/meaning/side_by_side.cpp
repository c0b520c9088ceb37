#include "catalogue/meaning/side_by_side.hpp"

#include <algorithm>

#include "catalogue/reading/unicode.hpp"

namespace barline::detail {
namespace {

/// Whether each of `others`, which are sorted, stands on the same side of its own column of numbers.
bool alternate(const std::vector<NumberColumn>& numbers, const std::vector<std::size_t>& others) {
    bool alternating = others.size() == numbers.size();
    for (std::size_t i = 1; alternating && i < others.size(); ++i) {
        alternating =
            std::max(numbers[i - 1].column, others[i - 1]) < std::min(numbers[i].column, others[i]) &&
            (others[i] < numbers[i].column) == (others[0] < numbers[0].column);
    }
    return alternating;
}

/// The column of numbers whose qualifier the header has: "Status vocal score" is not the score's.
std::optional<std::size_t> edition_named(const Columns& columns, std::string_view header) {
    const std::string words = ' ' + plain_words(header) + ' ';
    const NumberColumn* best = nullptr;
    for (const NumberColumn& own : columns.numbers) {
        if (names_music_format(own.qualifier) &&
            words.find(' ' + plain_words(own.qualifier) + ' ') != std::string::npos &&
            (best == nullptr || own.qualifier.size() > best->qualifier.size())) {
            best = &own;
        }
    }
    return best == nullptr ? std::nullopt : std::optional(best->column);
}

}  // namespace

void divide_roles(Columns& columns) {
    constexpr std::size_t most_tables = 20;
    const std::vector<NumberColumn>& numbers = columns.numbers;
    for (std::size_t index = 0; index < role_count && numbers.size() > 1 && numbers.size() <= most_tables;
         ++index) {
        const auto role = static_cast<Role>(index);
        std::vector<std::size_t> sorted = columns.of(role);
        std::sort(sorted.begin(), sorted.end());
        // Different headers, such as "Status" and "Availability", may both speak of the whole row.
        const bool repeated =
            alternate(numbers, sorted) && std::all_of(sorted.begin(), sorted.end(), [&](std::size_t column) {
                return case_folded(columns.names[column]) == case_folded(columns.names[sorted.front()]);
            });
        for (std::size_t i = 0; i < numbers.size(); ++i) {
            std::vector<std::size_t> own = repeated ? std::vector{sorted[i]} : columns.of(role);
            std::erase_if(own, [&](std::size_t column) {
                return edition_named(columns, columns.names[column]).value_or(numbers[i].column) !=
                       numbers[i].column;
            });
            if (own != columns.of(role)) {
                columns.own_roles[{role, numbers[i].column}] = std::move(own);
            }
        }
    }
}

}  // namespace barline::detail
