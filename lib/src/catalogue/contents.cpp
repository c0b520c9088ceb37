#include "catalogue/contents.hpp"

#include <algorithm>
#include <tuple>

#include "catalogue/reading/records.hpp"
#include "catalogue/reading/unicode.hpp"
#include "support/refusal.hpp"

namespace barline {

using namespace detail;

namespace {

/// "(score)" as "score", but "(1) and (2)" as it is.
std::string unbracketed(std::string text) {
    const bool enclosed = text.starts_with('(') && text.find(')') == text.size() - 1;
    return enclosed ? std::string(trimmed(std::string_view(text).substr(1, text.size() - 2)))
                    : std::move(text);
}

/// Rows without a title might be anything.
bool is_same_item(const Row& a, const Row& b) {
    const auto identity = [](const Row& row) {
        return std::tuple(case_folded(row.title), case_folded(row.contributor),
                          case_folded(row.parsed->qualifier));
    };
    return !a.title.empty() && identity(a) == identity(b);
}

}  // namespace

Catalogue::Contents::Contents(Source read, CatalogueOptions read_options)
    : source(std::move(read)), options(std::move(read_options)), rivals_(source.rows.size(), none) {
    std::vector<std::tuple<std::uint64_t, bool, std::uint32_t>> uses;  // number, live, row
    for (std::uint32_t index = 0; index < source.rows.size(); ++index) {
        if (const Result<Parsed<Number>> parsed = number(index)) {
            uses.emplace_back(parsed->number.gtin().to_integer(), !is_withdrawn(index), index);
        }
    }
    std::sort(uses.begin(), uses.end());
    for (std::size_t first = 0, next = 1; next < uses.size(); ++next) {
        if (std::get<0>(uses[next]) == std::get<0>(uses[first])) {
            rivals_[std::get<2>(uses[next])] = std::get<2>(uses[first]);
        } else {
            first = next;
        }
    }
}

std::string_view Catalogue::Contents::cell(std::size_t index, Role role) const {
    const std::optional<std::size_t> column = source.columns.of(role);
    return column ? source.table.cell(source.rows[index], *column) : "";
}

bool Catalogue::Contents::is_withdrawn(std::size_t index) const {
    const std::string_view status = cell(index, Role::status);
    return (!status.empty() && says_withdrawn(status)) || says_yes(cell(index, Role::withdrawn));
}

Result<Parsed<Number>> Catalogue::Contents::number(std::size_t index) const {
    const std::string_view text = source.table.cell(source.rows[index], source.columns.number);
    if (!text.empty()) {
        return Number::parse(text, options.kind, {.add_check_digit = options.add_check_digit});
    }
    if (source.records && cell(index, Role::status) == damaged_record) {
        return Diagnostic{Code::file_format, "This record, or a field of it, is damaged. Export it again."};
    }
    return Diagnostic{Code::empty,
                      source.records
                          ? "This record has no ISMN in field 013 or 024. Add one, or leave the record out."
                          : "This row has no number. Fill one in, or remove the row."};
}

std::string Catalogue::Contents::place(std::size_t index) const {
    return fmt::format("{} {}", source.records ? "record" : "row", source.table.number(source.rows[index]));
}

Row Catalogue::Contents::unaudited(std::size_t index) const {
    Row row{.row = source.table.number(source.rows.at(index)),
            .input = std::string(source.table.cell(source.rows[index], source.columns.number)),
            .withdrawn = is_withdrawn(index),
            .title = tidied(cell(index, Role::title)),
            .contributor = tidied(cell(index, Role::contributor)),
            .copies = std::string(cell(index, Role::copies))};
    if (Result<Parsed<Number>> parsed = number(index)) {
        std::string& qualifier = row.parsed.emplace(std::move(parsed).value()).qualifier;
        const std::string_view own_cell = cell(index, Role::qualifier);
        qualifier = own_cell.empty() ? tidied(qualifier) : unbracketed(tidied(own_cell));
    } else {
        row.error = parsed.error();
    }
    if (const std::string_view digits = cell(index, Role::addon); !digits.empty() && !row.error) {
        if (const Result<Addon> addon = Addon::parse(digits)) {
            row.addon = *addon;
        } else {
            row.error = diagnostic(Code::length, "{} A spreadsheet keeps them in a column formatted as Text.",
                                   addon.error().message);
        }
    }
    if (const std::optional<Addon> own = row.parsed ? row.parsed->number.addon() : std::nullopt) {
        if (row.addon && row.addon->digits() != own->digits()) {
            row.error = diagnostic(Code::several,
                                   "{} has one add-on, and its column another, {}. Keep the right one.",
                                   shown(row.input), row.addon->digits());
        }
        row.addon = own;
    }
    if (row.withdrawn) {
        row.error = diagnostic(Code::withdrawn, "{} is marked as {}, and gets no artwork.",
                               row.input.empty() ? "The item" : shown(row.input),
                               source.records ? "wrong or cancelled" : "withdrawn");
    }
    return row;
}

Row Catalogue::Contents::audited(std::size_t index) const {
    Row row = unaudited(index);
    if (row.error || rivals_[index] == none) {
        return row;
    }
    const Row rival = unaudited(rivals_[index]);
    const std::string number_and_place = fmt::format(
        "{} is {} in {}{}", row.parsed->number.hyphenated(), rival.withdrawn ? "withdrawn" : "already",
        place(rivals_[index]), rival.title.empty() ? "" : " (" + shown(rival.title, 60) + ')');
    if (rival.withdrawn) {
        row.error =
            diagnostic(Code::withdrawn, "{}, and a number is never used again. Give this item a new one.",
                       number_and_place);
    } else if (is_same_item(row, rival)) {
        row.parsed->warnings.push_back(
            diagnostic(Code::duplicate, "{}, for the same item. Remove one of the two.", number_and_place));
    } else {
        row.error = diagnostic(Code::duplicate,
                               "{}, and each item needs its own number. Ask the publisher which one has it.",
                               number_and_place);
    }
    return row;
}

}  // namespace barline
