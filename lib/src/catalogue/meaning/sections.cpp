#include "catalogue/meaning/sections.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "catalogue/meaning/dittos.hpp"
#include "catalogue/meaning/items.hpp"
#include "catalogue/meaning/objections.hpp"
#include "catalogue/meaning/stray_headers.hpp"
#include "catalogue/meaning/summary.hpp"
#include "catalogue/reading/unicode.hpp"
#include "number/scan.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

/// Every objection outside an item's own row ends as a doubt on rows, as a note, or as both. Only a summary
/// that the rows bear out, and an item that has no number, are excused.
class SectionFinder {
public:
    SectionFinder(const Worksheet& sheet, const Columns& columns, Kind kind)
        : sheet_(sheet), table_(sheet.table), columns_(columns) {
        for (std::size_t row = 0; row < table_.size(); ++row) {
            kinds_.push_back(kind_of_row(table_, columns, row, kind));
            if (kinds_.back() == RowKind::numbered) {
                first_numbered_ = std::min(first_numbered_, row);
                last_numbered_ = row;
            }
        }
    }

    Sections find() {
        read_name();
        if (const std::optional<std::size_t> column = column_of_headers(table_)) {
            found_.on_all.push_back(fmt::format(
                "The headers run down column {}, so its title and status are not read: give each item "
                "a row, as Paste Special with Transpose does.",
                column_letters(*column)));
            return std::move(found_);
        }
        found_.shared = find_repeated_objections(table_, columns_);
        for (row_ = 0; row_ < table_.size(); ++row_) {
            switch (kinds_[row_]) {
            case RowKind::numbered:
                item_above_ = row_;
                unanswered_.clear();
                read_tables_beside();
                break;
            case RowKind::continuing:
                read_continuation();
                break;
            case RowKind::header:
                read_header();
                break;
            case RowKind::other:
                read_other_row();
                break;
            }
        }
        read_comments();
        note_unanswered();
        return std::move(found_);
    }

private:
    std::string_view cell(std::size_t column) const { return table_.cell(row_, column); }
    std::string quoted_cell(std::size_t column) const { return shown(tidied(cell(column)), 60); }
    bool in_margin(std::size_t row) const { return row < first_numbered_ || row > last_numbered_; }
    bool above_header() const { return columns_.header && row_ < columns_.header->first_row; }

    /// It reads every row's status, and most sheets never need it.
    const Summary& summary() {
        if (!summary_) {
            std::vector<std::size_t> margin;
            for (std::size_t row = 0; row < table_.size(); ++row) {
                if (in_margin(row) && kinds_[row] == RowKind::other) {
                    margin.push_back(row);
                }
            }
            summary_.emplace(table_, columns_, margin);
        }
        return *summary_;
    }

    void note(std::size_t row_number, std::string_view text) {
        constexpr std::size_t most_notes = 50;
        std::string line = shown(tidied(text), 100);
        if (found_.notes.size() < most_notes &&
            std::none_of(found_.notes.begin(), found_.notes.end(),
                         [&](const Sections::Note& earlier) { return earlier.text == line; })) {
            found_.notes.push_back({row_number, std::move(line)});
        }
    }
    void note_cell(std::size_t column) { note(table_.number(row_), cell(column)); }

    /// A heading with no number under it was a footnote.
    void note_unanswered() {
        for (const auto& [row, column] : unanswered_) {
            note(table_.number(row), table_.cell(row, column));
        }
        unanswered_.clear();
    }

    void read_name() {
        const Saying saying = saying_of(sheet_.name);
        if (saying > Saying::in_use && !(saying == Saying::mixed && summary().has_statuses())) {
            found_.on_all.push_back(fmt::format("Its worksheet is called \"{}\".", shown(sheet_.name, 60)));
        }
    }

    /// Those on an item's row are that item's to weigh.
    void read_comments() {
        std::size_t row = 0;
        for (const auto& [place, comment] : sheet_.comments) {
            const auto [number, column] = place;
            while (row + 1 < table_.size() && table_.number(row) < number) {
                ++row;
            }
            const bool on_item = table_.number(row) == number && kinds_[row] == RowKind::numbered;
            if (!on_item && objection_in(comment) != Objection::none &&
                !(columns_.tells_status(column) && summary().has_statuses())) {
                note(number, comment);
            }
        }
    }

    bool is_blank_below(std::size_t column) const {
        std::size_t row = columns_.first_row();
        while (row < table_.size() && table_.cell(row, column).empty()) {
            ++row;
        }
        return row == table_.size();
    }

    /// Columns of ticks and of numbers answer for their own headers, unless the header is really a title row.
    void read_header() {
        const Header& header = *columns_.header;
        const bool certain =
            std::any_of(header.headings.begin(), header.headings.end(), [](const Heading& heading) {
                return is_label(heading.text) ? heading.claim(Kind::ismn) > Claim::none
                                              : heading.meaning() && heading.meaning()->role == Role::title;
            });
        found_.under_headers[row_].clear();
        for (std::size_t column = 0; column < table_.cells_in(row_); ++column) {
            const Saying saying = saying_of(cell(column));
            if (saying <= Saying::in_use || (saying == Saying::mixed && columns_.tells_status(column))) {
                continue;
            }
            const bool describes = header.heading(column).meaning() && !columns_.tells_status(column);
            if (saying == Saying::by_looks || columns_.has(Role::remark, column)) {
                note_cell(column);
            } else if (describes ||
                       ((!certain || columns_.has(Role::status, column)) && is_blank_below(column))) {
                begin_section(column);
            }
        }
    }

    void add_to_item_above(std::size_t column) {
        if (item_above_) {
            found_.shared.emplace(*item_above_, fmt::format("Row {} below it says \"{}\".",
                                                            table_.number(row_), quoted_cell(column)));
        }
    }

    void read_continuation() {
        for (std::size_t column = 0; column < table_.cells_in(row_); ++column) {
            if (table_.mark(row_, column) != Mark::merged &&
                columns_.objection(column, cell(column)) != Objection::none) {
                add_to_item_above(column);
            }
        }
    }

    /// Where tables stand side by side, one may have a heading in a row that has another's number.
    void read_tables_beside() {
        for (const NumberColumn& own : columns_.numbers) {
            if (count_digits(cell(own.column)) >= fewest_number_digits) {
                continue;
            }
            const std::vector<std::size_t>& titles = columns_.of(Role::title, own.column);
            const bool own_title = !titles.empty() && titles != columns_.of(Role::title);
            const std::size_t column = cell(own.column).empty() && own_title ? titles.front() : own.column;
            // Under "Parts", a plain "withdrawn" is that edition's.
            if (!cell(column).empty() && (own.qualifier.empty() || names_numbers(cell(column))) &&
                objection_in(cell(column)) != Objection::none) {
                begin_section(column);
            }
        }
    }

    /// Whether the row has a title or a contributor other than this cell, which may be merged across them.
    bool describes_item_beside(std::size_t own) const {
        const auto filled = [&](Role role) {
            const std::vector<std::size_t>& all = columns_.of(role);
            return std::any_of(all.begin(), all.end(), [&](std::size_t column) {
                return !cell(column).empty() && cell(column) != cell(own);
            });
        };
        return !above_header() && (filled(Role::title) || filled(Role::contributor));
    }

    void read_other_row() {
        const Repeat repeat = repeat_of_header(table_, columns_, row_);
        if (repeat != Repeat::none) {
            found_.under_headers[row_] =
                repeat == Repeat::same
                    ? ""
                    : fmt::format("Its header in row {} differs from the one in row {}, by which it is read.",
                                  table_.number(row_), table_.number(columns_.header->last_row));
        }
        for (std::size_t column = 0; column < table_.cells_in(row_); ++column) {
            const std::string_view text = cell(column);
            if (text.empty() || (repeat != Repeat::none && text == columns_.header->heading(column).lower)) {
                continue;
            }
            Saying saying = saying_of(text);
            if (saying > Saying::in_use && in_margin(row_)) {
                saying = summary().weigh(row_, column, saying);
            }
            if (saying != Saying::nothing) {
                weigh_cell(column, saying);
            }
        }
    }

    /// A row with a title may be an item that has no number, or a heading in two cells.
    void weigh_cell(std::size_t column, Saying saying) {
        const bool leads = columns_.has(Role::title, column) ||
                           (column == first_filled(table_, row_) && !columns_.tells_status(column));
        if (!describes_item_beside(column) || names_numbers(cell(column)) || saying == Saying::by_looks ||
            (leads && saying == Saying::heading && !columns_.has_numbers_in(column))) {
            hear(column, saying);
        } else if (saying > Saying::in_use && (leads || columns_.has_numbers_in(column))) {
            note_cell(column);
        }
    }

    void hear(std::size_t column, Saying saying) {
        if (saying == Saying::in_use) {
            end_section(column);
        } else if ((saying == Saying::by_looks || saying == Saying::mixed) && in_margin(row_)) {
            note_cell(column);
        } else {
            begin_section(column);
            if (saying != Saying::heading && item_above_) {
                note_cell(column);
            }
            if (saying == Saying::of_rows_above) {
                found_.over_notes = {
                    {0, fmt::format("Row {} says \"{}\".", table_.number(row_), quoted_cell(column))},
                    {row_, ""}};
            }
            if (column > 0 && !above_header() &&
                (columns_.tells_status(column) || columns_.has(Role::remark, column))) {
                add_to_item_above(column);
            }
        }
    }

    void begin_section(std::size_t column) {
        found_.under_headings[row_] = fmt::format("It stands under the heading \"{}\" in row {}.",
                                                  quoted_cell(column), table_.number(row_));
        heading_column_ = std::min(heading_column_, column);
        unanswered_[row_] = column;
    }

    /// Nothing marks a subheading, so only words for numbers in use end a section: not "Piano" or "2025",
    /// not what is indented, and nothing above the first number.
    void end_section(std::size_t column) {
        if (item_above_ && column <= heading_column_ && found_.under_headings.emplace(row_, "").second) {
            heading_column_ = nowhere;
            note_unanswered();
        }
    }

    static constexpr std::size_t nowhere = ~std::size_t{0};

    const Worksheet& sheet_;
    const Table& table_;
    const Columns& columns_;
    std::vector<RowKind> kinds_;
    std::size_t first_numbered_ = nowhere;
    std::size_t last_numbered_ = 0;
    std::optional<Summary> summary_;
    std::size_t row_ = 0;
    std::optional<std::size_t> item_above_;
    std::size_t heading_column_ = nowhere;
    std::map<std::size_t, std::size_t> unanswered_;  // the columns of headings, by row
    Sections found_;
};

}  // namespace

std::vector<std::string> Sections::doubts_on(std::size_t row) const {
    std::vector<std::string> causes = on_all;
    for (const Stretches* stretches : {&under_headings, &under_headers, &over_notes}) {
        if (const auto below = stretches->upper_bound(row);
            below != stretches->begin() && !std::prev(below)->second.empty()) {
            causes.push_back(std::prev(below)->second);
        }
    }
    if (const auto found = shared.find(row); found != shared.end()) {
        causes.push_back(found->second);
    }
    return causes;
}

Sections find_sections(const Worksheet& sheet, const Columns& columns, Kind kind) {
    return columns.numbers.empty() ? Sections() : SectionFinder(sheet, columns, kind).find();
}

}  // namespace barline::detail
