#include "catalogue/rows/row.hpp"

#include <algorithm>

#include "catalogue/tables/records.hpp"
#include "catalogue/words/number_cells.hpp"
#include "catalogue/words/unicode.hpp"
#include "number/kinds.hpp"
#include "support/doubts.hpp"

namespace barline::detail::inline catalogue {
namespace {

constexpr const char* no_number = "This row has no number. Fill one in, or remove the row.";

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
            refuse_range(number.number);
            if (!number.warnings.empty() && is_confirmed(number.number.gtin())) {
                std::erase_if(number.warnings,
                              [](const Diagnostic& each) { return each.code == Code::doubtful; });
            }
            for (const std::string& cause : doubts_on(source_, item_, status_)) {
                number.warnings.push_back(
                    doubt(Code::doubtful, "{} Make sure that the number is in use.", cause));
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
        std::string_view own_cell;
        for (const std::size_t column : sheet_.columns.of(Role::qualifier, item_.column)) {
            own_cell = own_cell.empty() ? cell(column) : own_cell;
        }
        const bool listed = item_.size < cell(item_.cell).size() && !beside.empty();
        return own_cell.empty() || listed ? tidied(beside) : unbracketed(tidied(own_cell));
    }

    void take_addon(const std::optional<Addon>& own) {
        if (const std::string_view digits = source_.cell(item_, Role::addon); !digits.empty()) {
            if (const Result<Addon> addon = Addon::parse(digits)) {
                row_.addon = *addon;
            } else {
                row_.error =
                    diagnostic(Code::length, "{} A spreadsheet keeps them in a column formatted as Text.",
                               addon.error());
            }
        }
        if (own && row_.addon && row_.addon->digits() != own->digits()) {
            row_.error = diagnostic(Code::several,
                                    "{} has one add-on, and its column another, {}. Keep the right one.",
                                    shown(row_.input), row_.addon->digits());
        }
        row_.addon = own ? own : row_.addon;
    }

    /// Whether another cell of the row has the number in full, or most of its digits after rounding.
    bool is_confirmed(const Gtin13& gtin) const {
        constexpr std::size_t fewest_rounded = 10;
        for (std::size_t column = 0; column < sheet_.table.cells_in(item_.row); ++column) {
            const std::string_view text = column == item_.cell ? "" : cell(column);
            if (count_digits(text) < issn_digits) {
                continue;
            }
            const Result<Parsed<Number>> other = Number::parse(text, kind_of(gtin.digits()));
            if (other ? is_same_title(other->number.gtin(), gtin)
                      : other.error().code == Code::spreadsheet_rounded &&
                            count_digits(text.substr(0, text.find_first_of("eE"))) >= fewest_rounded &&
                            may_be_rounded_from(text, gtin)) {
                return true;
            }
        }
        return false;
    }

    void refuse_range(const Number& number) {
        if (range_end(words_around(row_.input, number.kind()).second)) {
            row_.error =
                diagnostic(Code::several, "{} is a range of numbers. Give each item a row of its own.",
                           shown(row_.input));
        }
    }

    bool has_in(std::size_t column, const Gtin13& gtin, const CatalogueOptions& reading) const {
        const std::vector<std::string_view> pieces = listed_numbers(cell(column), reading.kind);
        return std::any_of(pieces.begin(), pieces.end(), [&](std::string_view piece) {
            const Result<Parsed<Number>> parsed = read_number(piece, reading);
            return parsed && is_same_title(parsed->number.gtin(), gtin);
        });
    }

    /// A twin whose header names an edition must have that edition's number, and any other one of the row's.
    bool is_contradicted_by(const Twin& twin, const Gtin13& gtin) const {
        const CatalogueOptions reading = source_.reading(item_);
        const std::string_view text = listed_numbers(cell(twin.column), reading.kind).front();
        const Result<Parsed<Number>> own_kind = read_number(text, reading);
        const Result<Parsed<Number>> other = own_kind ? own_kind : Number::parse(text, Kind::ean13);
        if (!other && other.error().code == Code::spreadsheet_rounded) {
            // An ISSN's variant and a product's code may both differ from the row's number.
            return twin.of && text.starts_with('9') && kind_of(gtin.digits()) != Kind::issn &&
                   !may_be_rounded_from(text, gtin);
        }
        if (!other) {
            // With fewer digits it is another code, such as a shop's.
            return count_digits(text) >= isbn10_digits && !is_link(text);
        }
        const std::vector<NumberColumn>& numbers = sheet_.columns.numbers;
        const bool named = twin.of && !sheet_.columns.number_in(*twin.of).qualifier.empty();
        return !is_same_title(other->number.gtin(), gtin) && !has_in(twin.column, gtin, reading) &&
               std::none_of(numbers.begin(), numbers.end(), [&](const NumberColumn& own) {
                   return (!named || own.column == item_.column) &&
                          has_in(own.column, other->number.gtin(),
                                 sheet_.columns.reading(own.column, source_.options));
               });
    }

    void compare_twins(Parsed<Number>& number) {
        const Columns& columns = sheet_.columns;
        for (Twin twin : columns.twins) {
            // Where the twin was read, it is the column's own cell that is compared.
            twin.column = twin.column == item_.cell ? item_.column : twin.column;
            const std::size_t column = twin.column;
            const std::string_view text = cell(column);
            if (text.empty() || text == row_.input ||
                !(twin.of ? twin.of == item_.column && item_.start == 0 : item_.first) ||
                !is_contradicted_by(twin, number.number.gtin())) {
                continue;
            }
            if (kind_of(number.number.gtin().digits()) != Kind::ean13 && is_product_code(text)) {
                number.warnings.push_back(
                    diagnostic(Code::conflict,
                               "The product's code {} in {} is left out. Make sure that {} is to be printed.",
                               shown(text), columns.describe(column), number.number.labelled()));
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
    if (source.sheets[item.sheet].table.mark(item.row, item.cell) == Mark::uncalculated) {
        return diagnostic(Code::character,
                          "{} is a formula without a stored result. Open the workbook in a spreadsheet "
                          "program and save it.",
                          shown(text, 60));
    }
    if (!text.empty() && says_no_number(text)) {
        return Diagnostic{Code::empty, no_number};
    }
    if (!text.empty() && source.kind_of_cells == Kind::automatic) {
        // The header tells the kind of what is too short to show it, such as an ISBN without its zeros.
        const Kind headed = source.reading(item).kind;
        if (headed != Kind::ismn && text.find('?') == std::string_view::npos) {
            if (Result<Parsed<Number>> own = read_number(text, {.kind = headed});
                own || !Number::parse(text, Kind::automatic)) {
                return own;
            }
        }
    }
    if (!text.empty() && source.kind_of_cells != source.options.kind) {
        return Number::parse(text, source.kind_of_cells, {.add_check_digit = source.options.add_check_digit});
    }
    if (!text.empty()) {
        return read_number(text, source.options);
    }
    if (record && source.cell(item, Role::status) == damaged_record) {
        return Diagnostic{Code::file_format, "This record, or a field of it, is damaged. Export it again."};
    }
    if (record) {
        return diagnostic(
            Code::empty, "This record has no {} of its own. Add one, or leave the record out.{}",
            label_of(source.options.kind),
            source.options.kind == Kind::ismn ? advice("kind", " For a book, use --kind isbn.") : Phrase());
    }
    return Diagnostic{Code::empty, no_number};
}

Status status_of(const Source& source, const Item& item) {
    const Sheet& sheet = source.sheets[item.sheet];
    const auto [before, after] = words_around(source.text(item), source.reading(item).kind);
    Status status = std::max({sheet.status, status_in_note(before), status_in_note(after)});
    for (const std::size_t column : sheet.columns.of(Role::withdrawn, item.column)) {
        status = says_yes(sheet.table.cell(item.row, column)) ? Status::withdrawn : status;
    }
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
    const auto others =
        std::count_if(statuses.begin(), statuses.end(), filled) +
        std::count_if(sheet.columns.twins.begin(), sheet.columns.twins.end(),
                      [&](const Twin& twin) { return twin.column != item.cell && filled(twin.column); });
    return filled_cells(sheet.table, item.row) <= 1 + static_cast<std::size_t>(others);
}

Row row_of(const Source& source, const Item& item) {
    return RowMaker(source, item).make();
}

}  // namespace barline::detail::inline catalogue
