#include "catalogue/reading/source.hpp"

#include <algorithm>

#include "catalogue/reading/delimited.hpp"
#include "catalogue/reading/records.hpp"
#include "catalogue/reading/unicode.hpp"
#include "catalogue/reading/workbook.hpp"
#include "support/refusal.hpp"

namespace barline::detail {
namespace {

std::string sheet_names(const std::vector<Worksheet*>& sheets) {
    std::string names;
    for (const Worksheet* sheet : sheets) {
        names += fmt::format("{}\"{}\"", names.empty() ? "" : ", ", shown(sheet->name, 60));
    }
    return names;
}

Worksheet& sheet_named(const std::vector<Worksheet*>& sheets, std::string_view wanted,
                       std::string_view name) {
    const auto found = std::find_if(sheets.begin(), sheets.end(), [&](const Worksheet* sheet) {
        return case_folded(tidied(sheet->name)) == case_folded(tidied(wanted));
    });
    const auto index = found != sheets.end() ? static_cast<std::size_t>(found - sheets.begin())
                                             : static_cast<std::size_t>(parse_whole(wanted).value_or(0) - 1);
    if (index >= sheets.size()) {
        refuse(Code::usage, "{} has no worksheet \"{}\". It has {}.", shown(name), shown(wanted),
               sheet_names(sheets));
    }
    return *sheets[index];
}

/// One with numbers before one without, then a visible one, then one whose header announces them.
Worksheet& likeliest_sheet(const std::vector<Worksheet*>& sheets, const CatalogueOptions& options,
                           std::string_view name) {
    std::vector<Worksheet*> best;
    int best_rank = 0;
    for (Worksheet* sheet : sheets) {
        const Result<Columns> columns = as_result([&] { return find_columns(sheet->table, options, name); });
        const bool undecided = !columns && columns.error().code == Code::ambiguous;
        const bool numbers = undecided || (columns && columns->holds_numbers);
        // A bare list of several rows is as good as a header; a lone number is more likely a remark.
        const bool announced =
            undecided || (columns && (columns->claim > Claim::none || (numbers && sheet->table.size() > 1)));
        const int rank =
            !numbers && !announced ? 0 : (numbers ? 4 : 0) + (sheet->hidden ? 0 : 2) + (announced ? 1 : 0);
        if (rank > 0 && rank >= best_rank) {
            best.resize(rank > best_rank ? 0 : best.size());
            best.push_back(sheet);
            best_rank = rank;
        }
    }
    if (best.size() > 1) {
        refuse(Code::ambiguous,
               "In {} the numbers could be on the worksheets {}. Choose one with --worksheet.", shown(name),
               sheet_names(best));
    }
    if (best.empty() && sheets.size() != 1) {
        refuse(Code::empty,
               "No worksheet of {} has a column of numbers. It has {}. Give --worksheet and --column.",
               shown(name), sheet_names(sheets));
    }
    return best.empty() ? *sheets.front() : *best.front();
}

Source from_workbook(std::string_view bytes, const std::string& name, const CatalogueOptions& options) {
    std::vector<Worksheet> workbook = read_workbook(bytes, name);
    std::vector<Worksheet*> sheets(workbook.size());
    std::transform(workbook.begin(), workbook.end(), sheets.begin(), [](Worksheet& sheet) { return &sheet; });
    Worksheet& sheet = options.worksheet ? sheet_named(sheets, *options.worksheet, name)
                                         : likeliest_sheet(sheets, options, name);
    return {.table = std::move(sheet.table),
            .description = fmt::format("worksheet \"{}\"", shown(sheet.name))};
}

template <class Read>
void take_records(Source& source, const std::string& name, std::string_view form, Read&& read) {
    source.table = record_table(name);
    std::size_t count = 0;
    read([&](const marc::Record& record) { add_record(source.table, record, ++count); });
    source.records = true;
    source.description = fmt::format("{} library record{} in {}", count, count == 1 ? "" : "s", form);
}

/// The encoding that an XML declaration names, unless the bytes cannot be in it.
std::optional<std::string> declared_encoding(std::string_view bytes) {
    const std::string_view declaration =
        bytes.starts_with("<?xml") ? bytes.substr(0, std::min<std::size_t>(bytes.find('>'), 200)) : "";
    const std::size_t quote = declaration.find_first_of("\"'", declaration.find("encoding"));
    if (quote == std::string_view::npos || is_utf8(bytes)) {
        return std::nullopt;
    }
    return std::string(
        declaration.substr(quote + 1, declaration.find(declaration[quote], quote + 1) - quote - 1));
}

Source from_text(std::string bytes, const std::string& name, const CatalogueOptions& options) {
    Source source{Table(name)};
    const std::optional<std::string> encoding =
        options.encoding ? options.encoding : declared_encoding(bytes);
    DecodedText decoded = decode_text(std::move(bytes), encoding, name, source.warnings);
    std::string& text = decoded.text;
    // DOS ends a file with Ctrl-Z, and some exports pad it with zeros.
    text.erase(text.find_last_not_of(std::string_view("\x1A\0\r\n", 4)) + 1);
    if (const auto zero = std::find(text.begin(), text.end(), '\0'); zero != text.end()) {
        refuse_format(name, fmt::format("binary data (line {} has a zero byte)",
                                        std::count(text.begin(), zero, '\n') + 1));
    }
    if (const std::string_view start = trimmed(text);
        start.size() > 1 && start[0] == '<' && (is_ascii_letter(start[1]) || is_one_of(start[1], "?!"))) {
        take_records(source, name, "MARCXML",
                     [&](const marc::Sink& take) { marc::read_xml(std::move(text), name, take); });
    } else if (marc::is_line_form(text)) {
        take_records(source, name, "line form",
                     [&](const marc::Sink& take) { marc::read_line_form(text, name, take); });
    } else {
        DelimitedText delimited = read_delimited(text, name, options.kind);
        source.table = std::move(delimited.table);
        source.description = fmt::format("{}, {}", shown(decoded.encoding), delimited.description);
    }
    return source;
}

Source by_signature(std::string bytes, const std::string& name, const CatalogueOptions& options) {
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06")) {
        return from_workbook(bytes, name, options);
    }
    for (const auto& [signature, format] :
         {std::pair("\xD0\xCF\x11\xE0", "an old Excel file (.xls) or a workbook with a password"),
          std::pair("%PDF-", "a PDF"), std::pair("{\\rtf", "rich text (.rtf)"),
          std::pair("\x1F\x8B", "compressed with gzip")}) {
        if (bytes.starts_with(signature)) {
            refuse_format(name, format);
        }
    }
    if (options.worksheet) {
        refuse(Code::usage, "{} is not a workbook. Leave out --worksheet.", shown(name));
    }
    if (!marc::is_iso2709(bytes)) {
        return from_text(std::move(bytes), name, options);
    }
    Source source{Table(name)};
    take_records(source, name, "ISO 2709", [&](const marc::Sink& take) {
        marc::read_iso2709(bytes, options.encoding, name, source.warnings, take);
    });
    return source;
}

}  // namespace

Source read_source(std::string bytes, const std::string& name, const CatalogueOptions& options) {
    Source source = by_signature(std::move(bytes), name, options);
    CatalogueOptions choice = options;
    if (source.records) {
        choice.column = "A";
    }
    const Columns& columns = source.columns = find_columns(source.table, choice, name);
    source.rows = data_rows(source.table, columns);
    if (!source.records) {
        source.description += ", numbers in " + columns.describe(columns.number);
        if (columns.header) {
            source.description +=
                fmt::format(" below the header in row {}", source.table.number(*columns.header));
        } else if (!source.rows.empty() && source.rows.front() > 0) {
            source.description += fmt::format(" below the title \"{}\" in row {}",
                                              shown(source.table.cell(source.rows.front() - 1, 0), 60),
                                              source.table.number(source.rows.front() - 1));
        }
    }
    return source;
}

}  // namespace barline::detail
