#include "catalogue/item_row.hpp"

#include <algorithm>

#include "catalogue/doubts.hpp"
#include "catalogue/reading/records.hpp"
#include "catalogue/reading/unicode.hpp"
#include "number/scan.hpp"
#include "number/search.hpp"
#include "support/refusal.hpp"

namespace barline::detail {
namespace {

/// "(score)" as "score", but "(1) and (2)" as it is.
std::string unbracketed(std::string text) {
    const bool enclosed = text.starts_with('(') && text.find(')') == text.size() - 1;
    return enclosed ? std::string(trimmed(std::string_view(text).substr(1, text.size() - 2)))
                    : std::move(text);
}

class RowMaker {
public:
    RowMaker(const Source& source, const Item& item)
        : source_(source), item_(item), sheet_(source.sheets[item.sheet]), status_(status_of(source, item)) {}

    Row make() {
        row_ = {.row = sheet_.table.number(item_.row),
                .input = std::string(source_.text(item_)),
                .title = tidied(source_.cell(item_, Role::title)),
                .contributor = tidied(source_.cell(item_, Role::contributor)),
                .copies = std::string(source_.cell(item_, Role::copies))};
        if (Result<Parsed<Number>> parsed = number_of(source_, item_)) {
            Parsed<Number>& number = row_.parsed.emplace(std::move(parsed).value());
            number.qualifier = qualifier(number.qualifier);
            take_addon(number.number.addon());
            compare_twins(number);
            for (const std::string& cause : doubts_on(source_, item_, status_, number.number.gtin())) {
                number.warnings.push_back(diagnostic(Code::doubtful,
                                                     "{} Make sure that {} is this item's, and in use.",
                                                     cause, number.number.hyphenated()));
            }
        } else {
            row_.error = parsed.error();
        }
        if (status_ == Status::withdrawn) {
            row_.withdrawn = true;
            row_.error = diagnostic(Code::withdrawn, "{} is marked as {}, and gets no artwork.",
                                    row_.input.empty() ? "The item" : shown(row_.input),
                                    source_.shape == Shape::records ? "wrong or cancelled" : "withdrawn");
        }
        return std::move(row_);
    }

private:
    std::string_view cell(std::size_t column) const { return sheet_.table.cell(item_.row, column); }

    std::string qualifier(const std::string& beside) const {
        const std::string& heading = sheet_.columns.number_in(item_.column).qualifier;
        if (!heading.empty()) {
            return beside.empty() ? heading : heading + "; " + tidied(beside);
        }
        const std::string_view own_cell = source_.cell(item_, Role::qualifier);
        const bool listed = item_.size < cell(item_.column).size() && !beside.empty();
        return own_cell.empty() || listed ? tidied(beside) : unbracketed(tidied(own_cell));
    }

    void take_addon(const std::optional<Addon>& own) {
        if (const std::string_view digits = source_.cell(item_, Role::addon); !digits.empty()) {
            if (const Result<Addon> addon = Addon::parse(digits)) {
                row_.addon = *addon;
            } else {
                row_.error =
                    diagnostic(Code::length, "{} A spreadsheet keeps them in a column formatted as Text.",
                               addon.error().message);
            }
        }
        if (own && row_.addon && row_.addon->digits() != own->digits()) {
            row_.error = diagnostic(Code::several,
                                    "{} has one add-on, and its column another, {}. Keep the right one.",
                                    shown(row_.input), row_.addon->digits());
        }
        row_.addon = own ? own : row_.addon;
    }

    bool row_has(const Gtin13& gtin) const {
        return std::any_of(sheet_.columns.numbers.begin(), sheet_.columns.numbers.end(),
                           [&](const NumberColumn& own) {
                               const std::vector<Mention> found = find_ismns(cell(own.column));
                               return std::any_of(found.begin(), found.end(),
                                                  [&](const Mention& other) { return other.gtin == gtin; });
                           });
    }

    void compare_twins(Parsed<Number>& number) {
        const Columns& columns = sheet_.columns;
        const bool first =
            item_.start == 0 &&
            std::none_of(columns.numbers.begin(), columns.numbers.end(), [&](const NumberColumn& own) {
                return own.column < item_.column && count_digits(cell(own.column)) > 0;
            });
        for (const std::size_t column : columns.twins) {
            // An EAN beside several editions is of the one that its header names, or else of any.
            const std::string edition =
                columns.numbers.size() > 1 ? header_qualifier(columns.names[column]) : "";
            const bool named = names_music_format(edition);
            const std::string_view text = cell(column);
            if (count_digits(text) < fewest_number_digits || text == row_.input ||
                (named ? case_folded(edition) != case_folded(header_qualifier(columns.names[item_.column]))
                       : !first)) {
                continue;
            }
            const Result<Parsed<Number>> own_kind = Number::parse(
                text, source_.options.kind, {.add_check_digit = source_.options.add_check_digit});
            const Result<Parsed<Number>> twin = own_kind ? own_kind : Number::parse(text, Kind::ean13);
            if (twin ? twin->number.gtin() == number.number.gtin() || (!named && row_has(twin->number.gtin()))
                     : twin.error().code == Code::spreadsheet_rounded) {
                continue;
            }
            const Diagnostic conflict = diagnostic(
                Code::conflict, "{} is not the {} that {} gives the same item. Find out which is right.",
                shown(row_.input), shown(text),
                source_.shape == Shape::records ? "the record also" : columns.describe(column));
            if (source_.options.column) {  // the user has said which counts
                number.warnings.push_back(conflict);
            } else {
                row_.error = conflict;
            }
        }
    }

    const Source& source_;
    const Item& item_;
    const Sheet& sheet_;
    Status status_;
    Row row_;
};

}  // namespace

Result<Parsed<Number>> number_of(const Source& source, const Item& item) {
    const std::string_view text = source.text(item);
    const bool record = source.shape == Shape::records;
    if (source.sheets[item.sheet].table.mark(item.row, item.column) == Mark::uncalculated) {
        return diagnostic(Code::character,
                          "{} is a formula without a stored result. Open the workbook in a spreadsheet "
                          "program and save it.",
                          shown(text, 60));
    }
    if (!text.empty()) {
        return Number::parse(text, source.options.kind, {.add_check_digit = source.options.add_check_digit});
    }
    if (record && source.cell(item, Role::status) == damaged_record) {
        return Diagnostic{Code::file_format, "This record, or a field of it, is damaged. Export it again."};
    }
    return Diagnostic{Code::empty,
                      record ? "This record has no ISMN of its own. Add one, or leave the record out."
                             : "This row has no number. Fill one in, or remove the row."};
}

Status status_of(const Source& source, const Item& item) {
    const Sheet& sheet = source.sheets[item.sheet];
    const auto [before, after] = words_around(source.text(item));
    bool withdrawn =
        sheet.withdrawn || status_of(before) == Status::withdrawn || status_of(after) == Status::withdrawn;
    for (const std::size_t column : sheet.columns.of(Role::withdrawn, item.column)) {
        withdrawn = withdrawn || says_yes(sheet.table.cell(item.row, column));
    }
    Status status = withdrawn ? Status::withdrawn : Status::live;
    for (const std::size_t column : sheet.columns.of(Role::status, item.column)) {
        status = std::max(status, status_of(sheet.table.cell(item.row, column)));
    }
    return status == Status::free && !is_bare(source, item) ? Status::unknown : status;
}

bool is_cited_as_wrong(const Source& source, const Item& item) {
    return source.shape == Shape::records && source.cell(item, Role::status) == wrong_or_cancelled;
}

bool is_bare(const Source& source, const Item& item) {
    const Sheet& sheet = source.sheets[item.sheet];
    const auto filled = [&](std::size_t column) { return !sheet.table.cell(item.row, column).empty(); };
    const std::vector<std::size_t>& statuses = sheet.columns.of(Role::status);
    const auto others = std::count_if(statuses.begin(), statuses.end(), filled) +
                        std::count_if(sheet.columns.twins.begin(), sheet.columns.twins.end(), filled);
    return filled_cells(sheet.table, item.row) <= 1 + static_cast<std::size_t>(others);
}

Row row_of(const Source& source, const Item& item) {
    return RowMaker(source, item).make();
}

}  // namespace barline::detail
