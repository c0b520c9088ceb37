#include "catalogue/doubts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "catalogue/item_row.hpp"
#include "catalogue/meaning/objections.hpp"
#include "catalogue/reading/unicode.hpp"
#include "number/search.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

bool are_doubtful(std::string_view before, std::string_view after) {
    constexpr std::ptrdiff_t most_spaces = 4;  // of a qualifier without brackets
    const bool sentence = std::count(after.begin(), after.end(), ' ') > most_spaces &&
                          !trimmed(after).starts_with('(') && !names_music_format(after);
    return (!before.empty() && (casts_doubt(before) || !(is_label(before) || names_music_format(before)))) ||
           (!after.empty() && (casts_doubt(after) || sentence));
}

bool raises(Indicator::Alarm alarm, std::string_view cell) {
    using enum Indicator::Alarm;
    if (alarm == yes || alarm == yes_but_a_number) {
        return says_yes(cell) &&
               (alarm == yes || (find_ismns(cell).empty() && !Number::parse(cell, Kind::isbn)));
    }
    return cell.empty() ? alarm == no_or_blank : !surely_says_yes(cell) || casts_doubt(cell);
}

class Doubter {
public:
    Doubter(const Source& source, const Item& item)
        : source_(source),
          item_(item),
          sheet_(source.sheets[item.sheet]),
          columns_(sheet_.columns),
          causes_(sheet_.sections.doubts_on(item.row)) {}

    std::vector<std::string> find(Status status, const Gtin13& gtin) {
        if (status != Status::live) {
            weigh_statuses();
        }
        weigh_marks();
        weigh_own_cell();
        if (source_.shape == Shape::records) {
            weigh_description();
        } else {
            weigh_indicators();
            weigh_other_cells();
            weigh_other_rows(gtin);
        }
        return std::move(causes_);
    }

private:
    std::string_view cell(std::size_t column) const { return sheet_.table.cell(item_.row, column); }

    template <class... Values>
    void doubt(fmt::format_string<Values...> cause, Values&&... values) {
        causes_.push_back(fmt::format(cause, std::forward<Values>(values)...));
    }

    void weigh_statuses() {
        for (const std::size_t column : columns_.of(Role::status, item_.column)) {
            const Status status = status_of(cell(column));
            if (status == Status::unknown) {
                doubt("The status \"{}\" is not one that Barline knows.", shown(cell(column), 60));
            } else if (status == Status::free && !is_bare(source_, item_)) {
                doubt("The row is filled in, but its status is \"{}\".", shown(cell(column), 60));
            }
        }
    }

    void weigh_marks() {
        const std::size_t number = sheet_.table.number(item_.row);
        for (auto comment = sheet_.comments.lower_bound({number, 0});
             comment != sheet_.comments.end() && comment->first.first == number; ++comment) {
            if (objection_in(comment->second) != Objection::none) {
                doubt("A comment on the row says \"{}\".", shown(tidied(comment->second), 60));
            }
        }
        const std::vector<std::size_t>& titles = columns_.of(Role::title, item_.column);
        if (sheet_.table.mark(item_.row, item_.column) == Mark::struck ||
            (!titles.empty() && sheet_.table.mark(item_.row, titles.front()) == Mark::struck)) {
            doubt("The number or its title is struck through.");
        }
    }

    void weigh_own_cell() {
        const std::string_view text = source_.text(item_);
        if (const auto [before, after] = words_around(text); are_doubtful(before, after)) {
            doubt("The words in \"{}\" may change its meaning.", shown(text, 100));
        }
        if (columns_.number_in(item_.column).doubtful) {
            doubt("Its column is headed \"{}\".", shown(columns_.names[item_.column], 60));
        }
    }

    /// Statuses are weighed by themselves, and another edition's number has its own words.
    bool objects(std::size_t column) const {
        if (columns_.has_numbers_in(column) || columns_.tells_status(column)) {
            return false;
        }
        const Objection objection = columns_.objection(column, cell(column));
        if (objection != Objection::free || columns_.has(Role::remark, column)) {
            return objection != Objection::none;
        }
        // In a row that describes an item, "Free" is its price or its title.
        const auto described = [&](Role role) {
            return !columns_.has(role, column) && !source_.cell(item_, role).empty();
        };
        return !described(Role::title) && !described(Role::contributor) && !described(Role::status);
    }

    /// A record's other fields speak of other numbers.
    void weigh_description() {
        for (const Role role : {Role::title, Role::qualifier}) {
            for (const std::size_t column : columns_.of(role)) {
                if (columns_.objection(column, cell(column)) > Objection::free) {
                    doubt("The record says \"{}\".", shown(cell(column), 60));
                }
            }
        }
    }

    void weigh_indicators() {
        for (const auto [column, alarm] : columns_.indicators) {
            if (raises(alarm, cell(column))) {
                const std::string said =
                    cell(column).empty() ? "nothing" : '"' + shown(cell(column), 60) + '"';
                doubt("The row says {} under \"{}\".", said, shown(columns_.names[column], 60));
            }
        }
    }

    void weigh_other_rows(const Gtin13& gtin) {
        if (const auto found = source_.withdrawn_in_words.find(gtin.to_integer());
            found != source_.withdrawn_in_words.end()) {
            doubt("It is called withdrawn in {}.", source_.place(found->second));
        }
    }

    void weigh_other_cells() {
        const std::size_t width = sheet_.table.cells_in(item_.row);
        if (columns_.header &&
            width > std::max(columns_.header->headings.size(), columns_.numbers.back().column + 1)) {
            doubt("The row has more cells than the header, so they may have slipped.");
        }
        for (std::size_t column = 0; column < width; ++column) {
            if (column == item_.column || cell(column).empty()) {
                continue;
            }
            const bool remark = columns_.has(Role::remark, column) || columns_.names[column].size() <= 2;
            if (objects(column)) {
                doubt("The row says \"{}\".", shown(cell(column), 60));
            } else if (source_.shape == Shape::text && !remark &&
                       cell(column).find('\n') != std::string_view::npos &&
                       !find_ismns(cell(column)).empty()) {
                doubt("A stray quote seems to have joined several rows into this one.");
            }
        }
    }

    const Source& source_;
    const Item& item_;
    const Sheet& sheet_;
    const Columns& columns_;
    std::vector<std::string> causes_;
};

}  // namespace

std::vector<std::string> doubts_on(const Source& source, const Item& item, Status status,
                                   const Gtin13& gtin) {
    return Doubter(source, item).find(status, gtin);
}

}  // namespace barline::detail
