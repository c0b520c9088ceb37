#include "catalogue/item_row.hpp"

#include <algorithm>

#include "catalogue/reading/records.hpp"
#include "catalogue/reading/unicode.hpp"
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

/// The words before the first digit or M of a number, and those after its last digit.
std::pair<std::string_view, std::string_view> words_around(std::string_view text) {
    if (text.find_first_not_of("0123456789-M ") == std::string_view::npos) {
        return {};
    }
    const std::vector<Mention> found = find_ismns(text);
    if (found.empty()) {
        return {"", text.substr(text.find_last_of("0123456789") + 1)};
    }
    const auto start = static_cast<std::size_t>(found.front().text.data() - text.data());
    return {text.substr(0, start), text.substr(start + found.front().text.size())};
}

bool are_doubtful(std::string_view before, std::string_view after) {
    constexpr std::ptrdiff_t most_spaces = 4;  // of a qualifier without brackets
    const bool sentence = std::count(after.begin(), after.end(), ' ') > most_spaces &&
                          !trimmed(after).starts_with('(') && !names_music_format(after);
    return (!before.empty() && (casts_doubt(before) || !(is_label(before) || names_music_format(before)))) ||
           (!after.empty() && (casts_doubt(after) || sentence));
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
            add_doubts(number.warnings);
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

    const NumberColumn& own_column() const {
        const std::vector<NumberColumn>& all = sheet_.columns.numbers;
        return *std::lower_bound(
            all.begin(), all.end(), item_.column,
            [](const NumberColumn& number, std::size_t column) { return number.column < column; });
    }

    std::string qualifier(const std::string& beside) const {
        const std::string& heading = own_column().qualifier;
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
            if (count_digits(text) < 9 || text == row_.input ||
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

    void add_doubts(std::vector<Diagnostic>& warnings) const {
        const auto doubt = [&](const std::string& cause) {
            warnings.push_back(diagnostic(Code::doubtful, "{} Make sure that {} is this item's, and in use.",
                                          cause, shown(row_.parsed ? row_.parsed->number.hyphenated() : "")));
        };
        const Columns& columns = sheet_.columns;
        for (const std::size_t column :
             status_ == Status::live ? std::vector<std::size_t>() : columns.of(Role::status)) {
            const Status status = status_of(cell(column));
            if (status == Status::unknown) {
                doubt(
                    fmt::format("The status \"{}\" is not one that Barline knows.", shown(cell(column), 60)));
            } else if (status == Status::free && !is_bare(source_, item_)) {
                doubt(
                    fmt::format("The row is filled in, but its status is \"{}\".", shown(cell(column), 60)));
            }
        }
        if (const auto below = sheet_.withdrawing_headings.upper_bound(item_.row);
            below != sheet_.withdrawing_headings.begin() && !std::prev(below)->second.empty()) {
            doubt(fmt::format("It stands under the heading \"{}\".", shown(std::prev(below)->second)));
        }
        for (auto comment = sheet_.comments.lower_bound({row_.row, 0});
             comment != sheet_.comments.end() && comment->first.first == row_.row; ++comment) {
            if (status_of(comment->second) == Status::withdrawn) {
                doubt(fmt::format("A comment on the row says \"{}\".", shown(tidied(comment->second), 60)));
            }
        }
        const std::vector<std::size_t>& titles = columns.of(Role::title);
        if (sheet_.table.mark(item_.row, item_.column) == Mark::struck ||
            (!titles.empty() && sheet_.table.mark(item_.row, titles.front()) == Mark::struck)) {
            doubt("The number or its title is struck through.");
        }
        if (const auto [before, after] = words_around(row_.input); are_doubtful(before, after)) {
            doubt(fmt::format("The words in \"{}\" may change its meaning.", shown(row_.input, 100)));
        }
        // "Alt" is German for the alto, and for old.
        if (const std::string& heading = own_column().qualifier;
            !heading.empty() && (casts_doubt(heading) || plain_words(heading) == "alt")) {
            doubt(fmt::format("Its column is headed \"{}\".", shown(columns.names[item_.column], 60)));
        }
        const std::size_t width = sheet_.table.cells_in(item_.row);
        if (columns.header &&
            width > std::max(columns.header->headings.size(), columns.numbers.back().column + 1)) {
            doubt("The row has more cells than the header, so they may have slipped.");
        }
        for (std::size_t column = 0; column < width && source_.shape != Shape::records; ++column) {
            const std::vector<std::size_t>& remarks = columns.of(Role::remark);
            const bool remark = std::find(remarks.begin(), remarks.end(), column) != remarks.end() ||
                                (column != item_.column && columns.names[column].size() <= 2);
            if (remark && status_of(cell(column)) == Status::withdrawn) {
                doubt(fmt::format("The row says \"{}\".", shown(cell(column), 60)));
            } else if (source_.shape == Shape::text && column != item_.column && !remark &&
                       cell(column).find('\n') != std::string_view::npos &&
                       !find_ismns(cell(column)).empty()) {
                doubt("A stray quote seems to have joined several rows into this one.");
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
    for (const std::size_t column : sheet.columns.of(Role::withdrawn)) {
        withdrawn = withdrawn || says_yes(sheet.table.cell(item.row, column));
    }
    Status status = withdrawn ? Status::withdrawn : Status::live;
    for (const std::size_t column : sheet.columns.of(Role::status)) {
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
