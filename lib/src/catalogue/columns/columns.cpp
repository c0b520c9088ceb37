#include "catalogue/columns/columns.hpp"

#include <algorithm>
#include <numeric>

#include "catalogue/words/unicode.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {

const std::vector<std::size_t>& Columns::of(Role role, std::size_t number_column) const {
    const auto own = own_roles.find({role, number_column});
    return own == own_roles.end() ? of(role) : own->second;
}

bool Columns::has_numbers_in(std::size_t column) const {
    return !numbers.empty() && column <= numbers.back().column && number_in(column).column == column;
}

const NumberColumn& Columns::number_in(std::size_t column) const {
    return *std::lower_bound(numbers.begin(), numbers.end(), column,
                             [](const NumberColumn& own, std::size_t wanted) { return own.column < wanted; });
}

bool Columns::has(Role role, std::size_t column) const {
    return column < role_by_column.size() && role_by_column[column] == role;
}

bool Columns::is_twin(std::size_t column) const {
    return std::any_of(twins.begin(), twins.end(), [&](const Twin& twin) { return twin.column == column; });
}

std::string Columns::describe(std::size_t column) const {
    const std::string letters = column_letters(column);
    return names[column] == letters ? "column " + letters
                                    : fmt::format("column \"{}\" ({})", shown(names[column], 60), letters);
}

std::string Columns::describe(const std::vector<std::size_t>& columns) const {
    constexpr std::size_t most = 30;
    std::string text;
    for (std::size_t i = 0; i < std::min(columns.size(), most); ++i) {
        text += (i == 0 ? "" : ", ") + describe(columns[i]);
    }
    return columns.size() > most ? text + " and more" : text;
}

std::vector<std::size_t> Columns::all() const {
    std::vector<std::size_t> each(names.size());
    std::iota(each.begin(), each.end(), 0);
    return each;
}

std::size_t Columns::named(std::string_view name) const {
    const std::string wanted = case_folded(tidied(name));
    std::vector<std::size_t> fitting = all();
    std::erase_if(fitting, [&](std::size_t column) { return case_folded(names[column]) != wanted; });
    if (fitting.empty() && header) {  // either row of two will do
        for (std::size_t column = 0; column < header->headings.size() && !wanted.empty(); ++column) {
            const Heading& heading = header->headings[column];
            if (case_folded(heading.lower) == wanted ||
                (case_folded(heading.upper) == wanted && fitting.empty())) {
                fitting.push_back(column);
            }
        }
    }
    if (fitting.size() > 1) {
        refuse(Code::ambiguous, "\"{}\" could be {}. Give the letter.", shown(name), describe(fitting));
    }
    const std::optional<int> position = parse_whole(name);
    const std::optional<std::size_t> column = !fitting.empty() ? fitting.front()
                                              : position       ? static_cast<std::size_t>(*position - 1)
                                                               : column_at(trimmed(name));
    if (!column || *column >= names.size()) {
        refuse(Code::usage, "No column is called \"{}\". There are {}.", shown(name), describe(all()));
    }
    return *column;
}

}  // namespace barline::detail::inline catalogue
