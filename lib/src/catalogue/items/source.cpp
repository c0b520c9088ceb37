#include "catalogue/items/source.hpp"

#include <algorithm>

#include "catalogue/words/unicode.hpp"
#include "number/kinds.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {
namespace {

std::string sheet_names(const std::vector<Sheet>& sheets) {
    std::string names;
    for (const Sheet& sheet : sheets) {
        names += fmt::format("{}\"{}\"", names.empty() ? "" : ", ", shown(sheet.name, 60));
    }
    return names;
}

Sheet& sheet_named(std::vector<Sheet>& sheets, std::string_view wanted, std::string_view name) {
    const auto found = std::find_if(sheets.begin(), sheets.end(), [&](const Sheet& sheet) {
        return case_folded(tidied(sheet.name)) == case_folded(tidied(wanted));
    });
    const auto index = found != sheets.end() ? static_cast<std::size_t>(found - sheets.begin())
                                             : static_cast<std::size_t>(parse_whole(wanted).value_or(0) - 1);
    if (index >= sheets.size()) {
        refuse(Code::usage, "{} has no worksheet \"{}\". It has {}.", shown(name), shown(wanted),
               sheet_names(sheets));
    }
    return sheets[index];
}

/// A bare list of several rows is as good as a header. A lone number is more likely a remark.
int likelihood(const Sheet& sheet) {
    const Columns& columns = sheet.columns;
    if (columns.hold_numbers) {
        return columns.announced() || sheet.table.size() > 1 ? 3 : 2;
    }
    return columns.announced() ? 1 : 0;
}

void take_likeliest(std::vector<Sheet>& sheets) {
    // Hidden sheets get artwork only if no other has numbers.
    const auto rank = [](const Sheet& sheet) {
        return std::tuple(sheet.columns.hold_numbers, likelihood(sheet) > 0 && !sheet.hidden,
                          likelihood(sheet));
    };
    const auto best = std::max_element(sheets.begin(), sheets.end(),
                                       [&](const Sheet& a, const Sheet& b) { return rank(a) < rank(b); });
    for (Sheet& sheet : sheets) {
        if (sheets.size() == 1 || (likelihood(sheet) > 0 && rank(sheet) == rank(*best))) {
            sheet.taken = Taken::always;
        } else if (likelihood(sheet) == 3) {
            sheet.taken = Taken::in_audit;
        }
    }
}

void find_sheets_columns(Source& source, const Sheet* chosen) {
    CatalogueOptions options = source.options;
    if (source.shape == Shape::records) {
        options.column = "A";
    }
    std::optional<Diagnostic> refusal;
    bool found = false;
    for (Sheet& sheet : source.sheets) {
        CatalogueOptions own = options;
        if (chosen != nullptr && chosen != &sheet) {
            own.column.reset();
        }
        const Result<Columns> columns = as_result([&] { return find_columns(sheet.table, own); });
        if (columns) {
            sheet.columns = *columns;
            found = found || chosen == nullptr || chosen == &sheet;
        } else if (!refusal) {
            refusal = columns.error();
        }
    }
    if (!found && refusal) {
        throw Error(*refusal);
    }
}

/// A list of ISBNs is told so once, and not on each row.
void require_kind(const Source& source, std::string_view name) {
    const bool expected = std::any_of(source.sheets.begin(), source.sheets.end(), [](const Sheet& sheet) {
        return sheet.columns.hold_numbers || sheet.columns.claim == Claim::is_kind;
    });
    if (expected || source.shape == Shape::records || !left_out_warnings(source, {}, {}).empty()) {
        return;
    }
    for (const Kind kind : {Kind::ismn, Kind::isbn, Kind::issn}) {
        for (const Sheet& sheet : source.sheets) {
            if (const Columns columns = find_columns(sheet.table, {.kind = kind});
                columns.hold_numbers && kind != kind_read_by(source.options.kind)) {
                refuse({Code::prefix, "kind"}, "{} has no {}, but {}s in {}. To take them, use --kind {}.",
                       shown(name), label_of(source.options.kind), label_of(kind),
                       columns.describe(columns.numbers.front().column), name_of(kind));
            }
        }
    }
}

[[noreturn]] void refuse_numberless(const Source& source, std::string_view name) {
    if (source.sheets.size() != 1) {
        refuse({Code::empty, "worksheet"},
               "No worksheet of {} has a column of numbers. It has {}. Give --worksheet and --column.",
               shown(name), sheet_names(source.sheets));
    }
    const Columns& columns = source.sheets.front().columns;
    refuse({Code::empty, "column"},
           "{} has no column that holds its items' numbers. It has {}. Name one with --column.", shown(name),
           columns.describe(columns.all()));
}

}  // namespace

std::string_view Source::text(const Item& item) const {
    return sheets[item.sheet].table.cell(item.row, item.cell).substr(item.start, item.size);
}

std::string_view Source::cell(const Item& item, Role role) const {
    const Sheet& sheet = sheets[item.sheet];
    const std::vector<std::size_t>& columns = sheet.columns.of(role, item.column);
    return columns.empty() ? "" : sheet.table.cell(item.row, columns.front());
}

std::string Source::place(const CellPlace& at) const {
    const auto [sheet, row, column, in_comment] = at;
    const Sheet& in = sheets[sheet];
    if (in_comment) {
        return fmt::format("the comment on {}{} of \"{}\"", column_letters(column), row, shown(in.name, 60));
    }
    const std::vector<NumberColumn>& own = in.columns.numbers;
    std::string words =
        fmt::format("{} {}", shape == Shape::records ? "record" : "row", in.table.number(row));
    if (sheets.size() > 1) {
        words += fmt::format(" of \"{}\"", shown(in.name, 60));
    }
    if (shape != Shape::records && (own.size() != 1 || own.front().column != column)) {
        words += ", " + (column < in.columns.names.size() ? in.columns.describe(column)
                                                          : "column " + column_letters(column));
    }
    return words;
}

namespace {

Source source_by_kind(std::string bytes, const std::string& name, CatalogueOptions options, Kind of_columns) {
    const Kind of_cells = std::exchange(options.kind, of_columns);
    CatalogueFile file = read_catalogue_file(std::move(bytes), name, options);
    Source source{options, of_cells, file.shape, {}, {}, std::move(file.description), std::move(file.guess)};
    if (source.guess) {
        source.warnings.push_back(
            diagnostic({Code::encoding, "encoding"},
                       "{} does not say how it is encoded, and was read as {}. If its titles "
                       "look wrong, give --encoding.",
                       shown(name), source.guess->encoding));
    }
    for (Worksheet& sheet : file.sheets) {
        const Status status = status_in_heading(sheet.name);
        source.sheets.push_back({std::move(sheet), {}, Taken::never, status});
    }
    if (std::all_of(source.sheets.begin(), source.sheets.end(),
                    [](const Sheet& sheet) { return sheet.table.size() == 0; })) {
        refuse(Code::empty, "{} has no rows. Check that it is the right file.", shown(name));
    }
    Sheet* const chosen = options.worksheet ? &sheet_named(source.sheets, *options.worksheet, name) : nullptr;
    find_sheets_columns(source, chosen);
    if (of_cells == Kind::automatic && !options.column && source.shape != Shape::records) {
        for (Sheet& sheet : source.sheets) {
            for (const Kind kind : {Kind::isbn, Kind::issn}) {
                if (kind != of_columns && sheet.columns.hold_numbers) {
                    add_columns_of_kind(sheet.columns, sheet.table, kind);
                }
            }
        }
    }
    require_kind(source, name);
    if (chosen != nullptr) {
        chosen->taken = Taken::always;
    } else {
        take_likeliest(source.sheets);
    }
    bool has_numbers = false;
    for (std::size_t index = 0; index < source.sheets.size(); ++index) {
        Sheet& sheet = source.sheets[index];
        if (!sheet.columns.numbers.empty() &&
            (sheet.taken != Taken::never || sheet.columns.announced() || likelihood(sheet) == 3)) {
            sheet.headings = add_items(source.items, sheet.table, sheet.columns, index, options);
        }
        has_numbers = has_numbers || (sheet.taken != Taken::never && !sheet.columns.numbers.empty());
    }
    if (!has_numbers && left_out_warnings(source, {}, {}).empty()) {
        refuse_numberless(source, name);
    }
    return source;
}

bool has_good_number(const Source& source) {
    return std::any_of(source.items.begin(), source.items.end(), [&](const Item& item) {
        return Number::parse(source.text(item), source.options.kind).ok();
    });
}

}  // namespace

Source read_source(std::string bytes, const std::string& name, const CatalogueOptions& options) {
    if (options.kind != Kind::automatic) {
        return source_by_kind(std::move(bytes), name, options,
                              options.kind == Kind::upc ? Kind::ean13 : options.kind);
    }
    // The first kind that the file has says where its header is. Each cell may be of any.
    for (const Kind kind : {Kind::ismn, Kind::isbn, Kind::issn}) {
        if (Result<Source> source = as_result([&] { return source_by_kind(bytes, name, options, kind); });
            source && has_good_number(*source)) {
            return std::move(source).value();
        }
    }
    return source_by_kind(std::move(bytes), name, options, Kind::ismn);
}

}  // namespace barline::detail::inline catalogue
