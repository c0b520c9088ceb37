#include "catalogue/meaning/summary.hpp"

#include <algorithm>

#include "catalogue/meaning/objections.hpp"
#include "catalogue/meaning/status.hpp"
#include "catalogue/reading/unicode.hpp"
#include "support/text.hpp"

namespace barline::detail {

Summary::Summary(const Table& table, const Columns& columns, const std::vector<std::size_t>& margin)
    : table_(table), columns_(columns) {
    const std::set<std::string> live = read_statuses(margin);
    for (const std::size_t row : margin) {
        for (std::size_t column = 0; column < table.cells_in(row); ++column) {
            const std::string_view cell = table.cell(row, column);
            tallies_ += count_of(row, column) ? 1 : 0;
            if (live.contains(case_folded(cell))) {
                listing_rows_.insert(row);
                listing_columns_.insert(column);
            }
        }
    }
}

/// Gives those that leave a number in use.
std::set<std::string> Summary::read_statuses(const std::vector<std::size_t>& margin) {
    std::map<std::string_view, std::size_t> seen;
    for (std::size_t row = columns_.first_row(); row < table_.size(); ++row) {
        if (std::binary_search(margin.begin(), margin.end(), row)) {
            continue;
        }
        for (const std::size_t column : columns_.of(Role::status)) {
            ++seen[table_.cell(row, column)];
        }
        for (const std::size_t column : columns_.of(Role::withdrawn)) {
            has_statuses_ = has_statuses_ || !table_.cell(row, column).empty();
            withdrawals_ += says_yes(table_.cell(row, column)) ? 1 : 0;
        }
    }
    seen.erase("");
    std::set<std::string> live;
    for (const auto& [cell, times] : seen) {
        const Status status = status_of(cell);
        has_statuses_ = true;
        withdrawals_ += status == Status::withdrawn ? times : 0;
        if (status == Status::live) {
            live.insert(case_folded(cell));
        }
    }
    return live;
}

/// Of "Withdrawn: 3", in one cell or two.
std::optional<std::string_view> Summary::count_of(std::size_t row, std::size_t column) const {
    const std::string_view text = table_.cell(row, column);
    if (text.empty() || is_digit(text.front())) {
        return std::nullopt;
    }
    const std::string_view own = trimmed(text.substr(text.rfind(':') + 1));
    const std::string_view count = is_count(own) ? own : table_.cell(row, column + 1);
    const Saying label = is_count(count) ? saying_of(text.substr(0, text.rfind(':'))) : Saying::nothing;
    return label == Saying::in_use || label == Saying::heading ? std::optional(count) : std::nullopt;
}

/// Whether it is a bare status among others that the rows have. Over tables side by side, those are headings.
bool Summary::is_listed(std::size_t row, std::size_t column) const {
    const std::string_view text = table_.cell(row, column);
    if (names_numbers(text) || count_digits(text) > 0) {
        return false;
    }
    const auto is_status = [&](std::size_t beside) {
        return !table_.cell(row, beside).empty() && status_of(table_.cell(row, beside)) != Status::unknown;
    };
    return listing_columns_.contains(column) ||
           (columns_.numbers.size() == 1 && listing_rows_.contains(row) &&
            ((column > 0 && is_status(column - 1)) || is_status(column + 1)));
}

Saying Summary::weigh(std::size_t row, std::size_t column, Saying saying) const {
    if (saying == Saying::mixed) {
        return has_statuses_ ? Saying::nothing : saying;
    }
    if (saying == Saying::heading && is_listed(row, column)) {
        return Saying::nothing;
    }
    const std::optional<std::string_view> count = count_of(row, column);
    if (!count) {
        return saying;
    }
    // Free numbers need no rows, but withdrawn ones that are counted must be marked somewhere.
    const bool ended = objection_in(table_.cell(row, column)) == Objection::ended;
    const std::optional<int> counted = parse_whole(*count);
    if ((counted && static_cast<std::size_t>(*counted) <= (ended ? withdrawals_ : 0)) ||
        (!ended && (has_statuses_ || tallies_ > 1))) {
        return Saying::nothing;
    }
    return tallies_ > 1 || withdrawals_ > 0 ? Saying::mixed : saying;
}

}  // namespace barline::detail
