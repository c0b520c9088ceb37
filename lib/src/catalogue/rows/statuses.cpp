#include <fmt/ranges.h>

#include <map>

#include "catalogue/rows/row.hpp"
#include "catalogue/words/unicode.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {

std::optional<Diagnostic> unknown_statuses(const Source& source, const std::vector<std::uint32_t>& items) {
    constexpr std::size_t most_named = 30;
    struct Count {
        std::string_view text;
        std::size_t rows = 0;
    };
    std::map<std::string_view, std::size_t> rows_by_text;
    for (const std::uint32_t index : source.shape == Shape::records ? std::vector<std::uint32_t>() : items) {
        const Item& item = source.items[index];
        const Sheet& sheet = source.sheets[item.sheet];
        for (const std::size_t column :
             item.first ? sheet.columns.of(Role::status) : std::vector<std::size_t>()) {
            ++rows_by_text[sheet.table.cell(item.row, column)];
        }
    }
    std::map<std::string, Count> unknown;
    for (const auto& [text, rows] : rows_by_text) {
        if (status_of(text) == Status::unknown) {
            unknown.try_emplace(case_folded(tidied(text)), Count{text}).first->second.rows += rows;
        }
    }
    std::vector<std::string> named;
    for (const auto& [key, count] : unknown) {
        if (named.size() < most_named) {
            named.push_back(
                fmt::format("\"{}\" ({})", shown(tidied(count.text), 60), counted(count.rows, "row")));
        }
    }
    if (named.empty()) {
        return std::nullopt;
    }
    return diagnostic(
        Code::status,
        "Barline does not know the status {}{}, and takes such rows as in use. To withdraw a row, write "
        "\"withdrawn\".",
        fmt::to_string(fmt::join(named, ", ")),
        unknown.size() > named.size() ? fmt::format(" and {} more", unknown.size() - named.size()) : "");
}

}  // namespace barline::detail::inline catalogue
