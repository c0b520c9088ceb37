#include <fmt/format.h>

#include <algorithm>

#include "catalogue/rows/row.hpp"
#include "catalogue/tables/records.hpp"
#include "catalogue/words/number_cells.hpp"
#include "catalogue/words/unicode.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {
namespace {

bool are_doubtful(std::string_view before, std::string_view after) {
    return (!before.empty() && (casts_doubt(before) || !(is_label(before) || names_music_format(before)))) ||
           (!after.empty() && (casts_doubt(after) || status_in_note(after) != Status::live));
}

class Doubter {
public:
    Doubter(const Source& source, const Item& item)
        : source_(source), item_(item), sheet_(source.sheets[item.sheet]), columns_(sheet_.columns) {}

    std::vector<std::string> find(Status status) {
        if (status == Status::unknown) {
            weigh_statuses();
        }
        weigh_headings();
        weigh_notes();
        weigh_number(status);
        return std::move(causes_);
    }

private:
    std::string_view cell(std::size_t column) const { return sheet_.table.cell(item_.row, column); }
    static std::string in_quotes(std::string_view text) { return '"' + shown(tidied(text), 100) + '"'; }

    void weigh_statuses() {
        for (const std::size_t column : columns_.of(Role::status, item_.column)) {
            const Status status = status_of(cell(column));
            if (source_.shape == Shape::records && cell(column) == off_sale) {
                causes_.emplace_back("The product is withdrawn from sale, or recalled.");
            } else if (status == Status::free) {
                causes_.push_back("The row is filled in, but its status is " + in_quotes(cell(column)) + '.');
            }
        }
        if (sheet_.status != Status::live) {
            causes_.push_back("Its worksheet is called " + in_quotes(sheet_.name) + '.');
        }
    }

    void weigh_headings() {
        if (const auto below = sheet_.headings.upper_bound(item_.row);
            below != sheet_.headings.begin() && !std::prev(below)->second.empty()) {
            causes_.push_back(fmt::format("It stands under the heading {} in row {}.",
                                          in_quotes(std::prev(below)->second),
                                          sheet_.table.number(std::prev(below)->first)));
        }
        if (columns_.number_in(item_.column).doubtful) {
            causes_.push_back("Its column is headed " + in_quotes(columns_.names[item_.column]) + '.');
        }
        for (const std::size_t column : columns_.of(Role::active, item_.column)) {
            if (!cell(column).empty() && !says_yes(cell(column))) {
                causes_.push_back("The row says " + in_quotes(cell(column)) + " under " +
                                  in_quotes(columns_.names[column]) + '.');
            }
        }
    }

    /// Outside a column of remarks, "free" is more likely a price.
    void weigh_notes() {
        const std::vector<std::size_t>& remarks = columns_.of(Role::remark, item_.column);
        for (std::size_t column = 0; column < sheet_.table.cells_in(item_.row); ++column) {
            const bool remark = std::find(remarks.begin(), remarks.end(), column) != remarks.end();
            const bool unnamed = column >= columns_.role_by_column.size() || !columns_.role_by_column[column];
            if ((remark || unnamed || columns_.has(Role::qualifier, column)) &&
                !columns_.has_numbers_in(column) && column != item_.cell &&
                status_in_note(cell(column)) >= (remark ? Status::unknown : Status::withdrawn)) {
                causes_.push_back("The row says " + in_quotes(cell(column)) + '.');
            }
        }
        const std::size_t number = sheet_.table.number(item_.row);
        for (auto comment = sheet_.comments.lower_bound({number, 0});
             comment != sheet_.comments.end() && comment->first.first == number; ++comment) {
            if (status_in_note(comment->second) != Status::live) {
                causes_.push_back("A comment on the row says " + in_quotes(comment->second) + '.');
            }
        }
    }

    void weigh_number(Status status) {
        const std::vector<std::size_t>& titles = columns_.of(Role::title, item_.column);
        if (sheet_.table.mark(item_.row, item_.cell) == Mark::struck ||
            (!titles.empty() && sheet_.table.mark(item_.row, titles.front()) == Mark::struck)) {
            causes_.emplace_back("The number or its title is struck through.");
        }
        const std::string_view text = source_.text(item_);
        if (const auto [before, after] = words_around(text, source_.reading(item_).kind);
            status != Status::free && are_doubtful(before, after)) {
            causes_.push_back("The words " + in_quotes(std::string(before).append(" ").append(after)) +
                              " beside the number may change its meaning.");
        }
    }

    const Source& source_;
    const Item& item_;
    const Sheet& sheet_;
    const Columns& columns_;
    std::vector<std::string> causes_;
};

}  // namespace

std::vector<std::string> doubts_on(const Source& source, const Item& item, Status status) {
    return Doubter(source, item).find(status);
}

}  // namespace barline::detail::inline catalogue
