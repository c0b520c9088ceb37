#include <algorithm>
#include <map>

#include "catalogue/items/source.hpp"
#include "catalogue/words/number_cells.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {
namespace {

/// The numbers that one column, or one comment, leaves out.
struct Remainder {
    CellPlace at;
    std::string_view first;
    Phrase way_out;
    std::size_t count = 0;
};

Phrase way_to_take(const Source& source, const Sheet& sheet, bool sheet_taken) {
    if (source.shape == Shape::records) {
        return phrase("Only a record's own number is taken.");
    }
    if (sheet_taken || source.sheets.size() == 1) {
        return advice("column", "To take them, give --column.");
    }
    return advice("worksheet", "{}To take them, give --worksheet.",
                  sheet.hidden ? "The worksheet is hidden. " : "");
}

std::vector<Diagnostic> warnings_of(const Source& source,
                                    const std::map<std::array<std::size_t, 3>, Remainder>& all) {
    constexpr std::size_t most_warnings = 50;
    std::vector<Diagnostic> warnings;
    std::size_t unnamed = 0;
    for (const auto& [order, each] : all) {
        if (warnings.size() == most_warnings) {
            unnamed += each.count;
        } else {
            const std::string more =
                each.count == 1 ? "" : fmt::format(", with {} more after it,", each.count - 1);
            warnings.push_back(diagnostic(Code::left_out, "{} in {}{} is left out. {}", shown(each.first),
                                          source.place(each.at), more, each.way_out));
        }
    }
    if (unnamed > 0) {
        warnings.push_back(diagnostic(
            Code::left_out, "Beyond those {} places, {} more {} left out. To take them, give each a row.",
            most_warnings, unnamed, unnamed == 1 ? "number is" : "numbers are"));
    }
    return warnings;
}

}  // namespace

std::vector<Diagnostic> left_out_warnings(const Source& source, const std::vector<std::uint32_t>& taken,
                                          const std::vector<std::uint64_t>& numbers) {
    std::map<std::array<std::size_t, 3>, Remainder> remainders;  // by sheet, a comment's row, and column
    const auto search = [&](std::string_view text, const CellPlace& at, const Phrase& way_out) {
        for (const Mention& found : mentions_in(text, source.options.kind)) {
            if (found.distinctive && (!found.gtin || !std::binary_search(numbers.begin(), numbers.end(),
                                                                         found.gtin->to_integer()))) {
                const std::array order{at.sheet, at.in_comment ? at.row + 1 : 0, at.column};
                ++remainders.try_emplace(order, Remainder{at, found.text, way_out}).first->second.count;
            }
        }
    };
    auto next = taken.begin();
    for (std::size_t index = 0; index < source.sheets.size(); ++index) {
        const Sheet& sheet = source.sheets[index];
        const auto next_is_here = [&] { return next != taken.end() && source.items[*next].sheet == index; };
        const Phrase way_out = way_to_take(source, sheet, next_is_here());
        std::vector<bool> reported;  // with the row itself
        for (std::size_t row = 0; row < sheet.table.size(); ++row) {
            reported.assign(sheet.table.width(), false);
            for (; next_is_here() && source.items[*next].row == row; ++next) {
                reported[source.items[*next].column] = true;
                for (const Twin& twin : sheet.columns.twins) {
                    reported[twin.column] = source.items[*next].size > 0;
                }
            }
            for (std::size_t column = 0; column < sheet.table.cells_in(row); ++column) {
                search(reported[column] ? "" : sheet.table.cell(row, column), {index, row, column}, way_out);
            }
        }
        for (const auto& [cell, comment] : sheet.comments) {
            search(comment, {index, cell.first, cell.second, true},
                   phrase("To take a number, give it a row."));
        }
    }
    return warnings_of(source, remainders);
}

}  // namespace barline::detail::inline catalogue
