#include "catalogue/meaning/left_out.hpp"

#include <algorithm>
#include <map>

#include "number/search.hpp"
#include "support/refusal.hpp"

namespace barline::detail {
namespace {

struct Remainder {
    std::size_t count = 0;
    std::size_t first_row = 0;
    std::string_view first{};
};

std::string_view way_to_take(const Source& source, const Sheet& sheet, bool sheet_taken) {
    if (source.shape == Shape::records) {
        return "Only a record's own ISMN field is taken.";
    }
    if (sheet_taken || source.sheets.size() == 1) {
        return "To take them, give --column.";
    }
    return sheet.hidden ? "The worksheet is hidden. To take them, give --worksheet."
                        : "To take them, give --worksheet.";
}

}  // namespace

std::vector<Diagnostic> left_out_warnings(const Source& source, const std::vector<std::uint32_t>& taken,
                                          const std::vector<std::uint64_t>& numbers) {
    constexpr std::size_t most_warnings = 50;
    std::vector<Diagnostic> warnings;
    std::size_t unnamed = 0;
    const auto is_left_out = [&](const Mention& mention) {
        return !mention.gtin ||
               !std::binary_search(numbers.begin(), numbers.end(), mention.gtin->to_integer());
    };
    auto next = taken.begin();
    for (std::size_t index = 0; index < source.sheets.size() && source.options.kind == Kind::ismn; ++index) {
        const Sheet& sheet = source.sheets[index];
        const bool sheet_taken = next != taken.end() && source.items[*next].sheet == index;
        std::map<std::size_t, Remainder> remainders;  // by column
        std::vector<bool> reported;                   // with the row itself
        for (std::size_t row = 0; row < sheet.table.size(); ++row) {
            reported.assign(sheet.table.width(), false);
            for (;
                 next != taken.end() && source.items[*next].sheet == index && source.items[*next].row == row;
                 ++next) {
                const Item& item = source.items[*next];
                reported[item.column] = true;
                for (const std::size_t column : sheet.columns.twins) {
                    reported[column] = item.size > 0;
                }
            }
            for (std::size_t column = 0; column < sheet.table.cells_in(row); ++column) {
                for (const Mention& mention :
                     find_ismns(reported[column] ? "" : sheet.table.cell(row, column))) {
                    if (is_left_out(mention)) {
                        ++remainders.emplace(column, Remainder{0, row, mention.text}).first->second.count;
                    }
                }
            }
        }
        for (const auto& [column, remainder] : remainders) {
            if (warnings.size() < most_warnings) {
                warnings.push_back(diagnostic(
                    Code::left_out, "{} in {}{} is left out. {}", shown(remainder.first),
                    source.place(CellPlace{index, remainder.first_row, column}),
                    remainder.count == 1 ? "" : fmt::format(", with {} more after it,", remainder.count - 1),
                    way_to_take(source, sheet, sheet_taken)));
            } else {
                unnamed += remainder.count;
            }
        }
        for (const auto& [cell, comment] : sheet.comments) {
            for (const Mention& mention : find_ismns(comment)) {
                if (is_left_out(mention) && warnings.size() < most_warnings) {
                    warnings.push_back(diagnostic(
                        Code::left_out, "{} in {} is left out. To take it, give it a row.",
                        shown(mention.text), source.place(CellPlace{index, cell.first, cell.second, true})));
                } else if (is_left_out(mention)) {
                    ++unnamed;
                }
            }
        }
    }
    if (unnamed > 0) {
        warnings.push_back(diagnostic(
            Code::left_out, "Beyond those {} places, {} more {} left out. To take them, give each a row.",
            most_warnings, unnamed, unnamed == 1 ? "number is" : "numbers are"));
    }
    return warnings;
}

}  // namespace barline::detail
