#include "catalogue/outputs/row_template.hpp"

#include <algorithm>

#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {

namespace {

/// Excel stores 19.99 as 19.989999999999998, and shows 15 digits.
std::string as_a_spreadsheet_shows(std::string_view cell) {
    constexpr std::size_t shown_digits = 15;
    const bool stored_fraction =
        count_digits(cell) > shown_digits && cell.find('.') != std::string_view::npos;
    const std::optional<double> value = stored_fraction ? parse_decimal(cell) : std::nullopt;
    return value ? fmt::format("{:.15g}", *value) : std::string(cell);
}

}  // namespace

RowTemplate::RowTemplate(std::string_view option, std::string_view text, const Catalogue& catalogue)
    : catalogue_(&catalogue) {
    for (std::string_view rest = text;;) {
        const std::size_t open = rest.find('{');
        const std::size_t close = rest.find('}');
        if (close < open || (open != close && close == std::string_view::npos)) {
            refuse(Code::usage,
                   "{} \"{}\" has a brace without its partner. Write it as in {{ismn}}_{{title}}.",
                   flag(option), shown(text));
        }
        literals_.emplace_back(rest.substr(0, open));
        if (open == std::string_view::npos) {
            return;
        }
        fields_.push_back(field(option, rest.substr(open + 1, close - open - 1), catalogue));
        rest.remove_prefix(close + 1);
    }
}

RowTemplate::Field RowTemplate::field(std::string_view option, std::string_view name,
                                      const Catalogue& catalogue) {
    const std::string word = ascii_lower(trimmed(name));
    if (word == "ismn" || word == "gtin") {
        return [&catalogue, hyphens = word == "ismn"](const Row& row, std::size_t) {
            if (!row.parsed) {
                return std::string();
            }
            const Number& number = row.parsed->number;
            return (hyphens ? number.hyphenated() : number.gtin().to_string()) +
                   (row.addon && catalogue.is_issue(row) ? '+' + row.addon->digits() : "");
        };
    }
    if (word == "row") {
        return [](const Row& row, std::size_t) { return std::to_string(row.row); };
    }
    if (word == "title" || word == "contributor") {
        return [text = word == "title" ? &Row::title : &Row::contributor](const Row& row, std::size_t) {
            return row.*text;
        };
    }
    if (word == "qualifier") {
        return [](const Row& row, std::size_t) { return row.parsed ? row.parsed->qualifier : ""; };
    }
    const Result<std::size_t> column = catalogue.column_named(name);
    if (!column) {
        refuse(Code::usage, "{}: {} It also knows ismn, gtin, row, title, contributor and qualifier.",
               flag(option), column.error());
    }
    return [&catalogue, at = *column](const Row&, std::size_t index) {
        return as_a_spreadsheet_shows(catalogue.cell(index, at));
    };
}

std::string RowTemplate::filled(const Row& row, std::size_t index) const {
    for (const Field& each : fields_) {
        catalogue_->vouch_for(each(row, index)).value();
    }
    return as_read(row, index);
}

std::string RowTemplate::as_read(const Row& row, std::size_t index) const {
    std::string text = literals_.front();
    for (std::size_t i = 0; i < fields_.size(); ++i) {
        text.append(fields_[i](row, index)).append(literals_[i + 1]);
    }
    return text;
}

bool RowTemplate::is_blank(const Row& row, std::size_t index) const {
    return !fields_.empty() && std::all_of(fields_.begin(), fields_.end(), [&](const Field& each) {
        return trimmed(each(row, index)).empty();
    });
}

}  // namespace barline::detail::inline catalogue
