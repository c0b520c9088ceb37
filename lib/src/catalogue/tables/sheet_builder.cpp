#include "catalogue/tables/sheet_builder.hpp"

#include <barline/limits.hpp>
#include <barline/number.hpp>

#include <cmath>

#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {

void SheetBuilder::add(std::size_t column, std::string_view text, Mark mark, std::size_t rows_spanned) {
    if (trimmed(text).empty()) {
        return;
    }
    fill_before(column);
    table_.skip_to(column);
    table_.add_cell(text, mark);
    next_column_ = std::max(next_column_, column) + 1;
    if (rows_spanned > 1) {
        spans_[column] = {std::string(text), number_ + rows_spanned - 1};
    }
}

void SheetBuilder::end_row() {
    if (next_column_ > 0) {  // a row with nothing of its own stays blank
        fill_before(limits::columns);
    }
    table_.end_row(number_);
    next_column_ = 0;
}

void SheetBuilder::fill_before(std::size_t column) {
    for (auto span = spans_.lower_bound(next_column_); span != spans_.end() && span->first < column;) {
        if (span->second.last_row < number_) {
            span = spans_.erase(span);
        } else {
            table_.skip_to(span->first);
            table_.add_cell(span->second.text, Mark::merged);
            ++span;
        }
    }
}

std::string stored_number_text(const std::string& stored) {
    const std::size_t mantissa = stored.find_first_of("eE");
    const std::optional<double> factor = parse_decimal(stored.substr(0, mantissa));
    const std::optional<double> exponent =
        mantissa == std::string::npos ? 0 : parse_decimal(stored.substr(mantissa + 1));
    if (all_digits(stored) || !factor || !exponent) {
        return stored;
    }
    // A spreadsheet shows 15 digits, and the error of the product is in the 17th.
    std::string digits = fmt::format("{:.15g}", *factor * std::pow(10, *exponent));
    // Java drops a mantissa's last zeros, so a short one is exact if it checks. But six digits are what
    // Excel rounds to, and one such number in ten checks by chance.
    const bool exact = mantissa >= std::string_view("9.790260000438").size() ||
                       (mantissa > std::string_view("9.79026").size() && Gtin13::from_digits(digits));
    return exact ? digits : stored;
}

}  // namespace barline::detail::inline catalogue
