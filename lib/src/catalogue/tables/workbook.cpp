#include "catalogue/tables/workbook.hpp"

#include <charconv>
#include <filesystem>

#include "catalogue/tables/foreign.hpp"
#include "catalogue/tables/number_format.hpp"
#include "catalogue/tables/sheet_builder.hpp"
#include "catalogue/tables/xml.hpp"
#include "support/path.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {
namespace {

struct Relation {
    std::string type;  ///< the last word of its URI
    std::string part;
};

std::string relations_part(const std::filesystem::path& part) {
    return (part.parent_path() / "_rels" / path_of(part.filename().string() + ".rels")).generic_string();
}

/// By id, for `part`, or for the package if that is empty.
std::map<std::string, Relation, std::less<>> relations_of(Archive& archive,
                                                          const std::filesystem::path& part) {
    const std::filesystem::path folder = part.parent_path();
    const Xml xml(archive.read(relations_part(part)), archive.name());
    std::map<std::string, Relation, std::less<>> found;
    for_children(xml.root(), "Relationship", [&](pugi::xml_node node) {
        const std::string_view type = attribute(node, "Type");
        const std::filesystem::path target = folder / path_of(replaced(attribute(node, "Target"), "\\", "/"));
        found[std::string(attribute(node, "Id"))] = {
            std::string(type.substr(type.rfind('/') + 1)),
            target.lexically_normal().relative_path().generic_string()};
    });
    return found;
}

/// ECMA-376 writes a unit of UTF-16 that XML cannot hold as _xHHHH_.
std::optional<char32_t> escaped_unit(std::string_view text) {
    std::uint32_t unit = 0;
    const bool is_escape = text.size() >= 7 && text.starts_with("_x") && text[6] == '_' &&
                           std::from_chars(text.data() + 2, text.data() + 6, unit, 16).ptr == text.data() + 6;
    return is_escape ? std::optional<char32_t>(unit) : std::nullopt;
}

void append_unescaped(std::string& text, std::string_view escaped) {
    for (std::size_t at = 0; (at = escaped.find("_x")) != std::string_view::npos;) {
        const std::optional<char32_t> unit = escaped_unit(escaped.substr(at));
        text += escaped.substr(0, unit ? at : at + 2);
        escaped.remove_prefix(at + (unit ? 7 : 2));
        if (!unit) {
            continue;
        }
        const char32_t low = escaped_unit(escaped).value_or(0);
        if (*unit >> 10U == 0xD800 >> 10U && low >> 10U == 0xDC00 >> 10U) {
            append_utf8(text, 0x10000 + ((*unit & 0x3FFU) << 10U) + (low & 0x3FFU));
            escaped.remove_prefix(7);
        } else {
            append_utf8(text, *unit >> 11U == 0xD800 >> 11U ? U'\uFFFD' : *unit);
        }
    }
    text += escaped;
}

bool strikes(pugi::xml_node font) {
    const pugi::xml_node strike = child(font, "strike");
    return !strike.empty() && attribute(strike, "val") != "0" && attribute(strike, "val") != "false";
}

struct CellText {
    std::string text;
    Mark mark = Mark::none;
};

/// Plain or in formatted runs, but without the phonetic guides beside them.
CellText string_item(pugi::xml_node item) {
    CellText cell;
    append_unescaped(cell.text, text_of(child(item, "t")));
    for_children(item, "r", [&](pugi::xml_node run) {
        append_unescaped(cell.text, text_of(child(run, "t")));
        cell.mark = strikes(child(run, "rPr")) ? Mark::struck : cell.mark;
    });
    return cell;
}

/// The row's number and the column's index of "B7". The row is 0 and the column empty if they are missing.
std::pair<std::size_t, std::optional<std::size_t>> cell_address(std::string_view reference) {
    const std::size_t digits = std::min(reference.find_first_of("0123456789"), reference.size());
    return {parse_whole(reference.substr(digits)).value_or(0), column_at(reference.substr(0, digits))};
}

/// Excel also keeps a plain copy of each threaded comment here.
Comments comments_of(Archive& archive, const std::filesystem::path& sheet) {
    Comments comments;
    if (!archive.has(relations_part(sheet))) {
        return comments;
    }
    for (const auto& [id, relation] : relations_of(archive, sheet)) {
        if (relation.type == "comments" && archive.has(relation.part)) {
            const Xml xml(archive.read(relation.part), archive.name());
            for_children(child(xml.root(), "commentList"), "comment", [&](pugi::xml_node comment) {
                const auto [row, column] = cell_address(attribute(comment, "ref"));
                comments[{row, column.value_or(0)}] += string_item(child(comment, "text")).text + '\n';
            });
        }
    }
    return comments;
}

class SheetReader {
public:
    explicit SheetReader(Archive& archive) : archive_(archive) {}

    void read_shared_strings(const std::string& part) {
        const XmlList xml(archive_.read(part), fmt::format("{} (its part {})", archive_.name(), part), "sst",
                          "si");
        xml.for_each([&](pugi::xml_node item) { shared_.push_back(string_item(item)); });
    }

    void read_styles(const std::string& part) {
        const Xml xml(archive_.read(part), archive_.name());
        std::vector<bool> fonts;
        for_children(child(xml.root(), "fonts"), "font",
                     [&](pugi::xml_node font) { fonts.push_back(strikes(font)); });
        std::map<std::string_view, std::string_view> codes;
        for_children(child(xml.root(), "numFmts"), "numFmt", [&](pugi::xml_node format) {
            codes[attribute(format, "numFmtId")] = attribute(format, "formatCode");
        });
        for_children(child(xml.root(), "cellXfs"), "xf", [&](pugi::xml_node style) {
            const std::string_view id = attribute(style, "numFmtId");
            formats_.push_back(codes.contains(id) ? NumberFormat::parse(codes[id])
                                                  : NumberFormat::built_in(parse_whole(id).value_or(0)));
            struck_styles_.push_back(is_set(fonts, attribute(style, "fontId")));
        });
    }

    Table read(const std::string& part) {
        const XmlList xml(archive_.read(part), fmt::format("{} (its part {})", archive_.name(), part),
                          "sheetData", "row");
        std::map<std::pair<std::size_t, std::optional<std::size_t>>, std::size_t> heights;  // of merged cells
        for_children(child(xml.root(), "mergeCells"), "mergeCell", [&](pugi::xml_node merge) {
            const std::string_view range = attribute(merge, "ref");
            const auto first = cell_address(range.substr(0, range.find(':')));
            heights[first] = std::max(cell_address(range.substr(range.find(':') + 1)).first, first.first) -
                             first.first + 1;
        });
        SheetBuilder sheet(archive_.name());
        std::size_t number = 0;
        xml.for_each([&](pugi::xml_node row) {
            const std::optional<int> stated = parse_whole(attribute(row, "r"));
            number = stated ? static_cast<std::size_t>(*stated) : number + 1;
            sheet.start_row(number);
            std::size_t column = 0;
            for_children(row, "c", [&](pugi::xml_node cell) {
                column = std::max(column, cell_address(attribute(cell, "r")).second.value_or(0));
                const CellText value = value_of(cell);
                const bool struck = value.mark == Mark::none && is_set(struck_styles_, attribute(cell, "s"));
                const auto merged = heights.find({number, column});
                sheet.add(column++, value.text, struck ? Mark::struck : value.mark,
                          merged == heights.end() ? 1 : merged->second);
            });
            sheet.end_row();
        });
        return sheet.take();
    }

private:
    static bool is_set(const std::vector<bool>& flags, std::string_view index) {
        const auto at = static_cast<std::size_t>(parse_whole(index).value_or(0));
        return at < flags.size() && flags[at];
    }

    CellText value_of(pugi::xml_node cell) const {
        const std::string_view type = attribute(cell, "t");
        if (type == "inlineStr") {
            return string_item(child(cell, "is"));
        }
        const pugi::xml_node value = child(cell, "v");
        const std::string stored = text_of(value);
        if (stored.empty()) {  // a formula that was never calculated must not pass for a blank
            const pugi::xml_node formula = child(cell, "f");
            const bool blank = formula.empty() || (type == "str" && !value.empty());
            return blank ? CellText{} : CellText{'=' + text_of(formula), Mark::uncalculated};
        }
        if (type == "s") {
            const auto index = static_cast<std::size_t>(parse_whole(stored).value_or(-1));
            if (index >= shared_.size()) {
                archive_.refuse_damaged("a cell's text is missing");
            }
            return shared_[index];
        }
        if (!type.empty() && type != "n") {
            return {stored};
        }
        const std::string digits = stored_number_text(stored);
        const auto style = static_cast<std::size_t>(parse_whole(attribute(cell, "s")).value_or(0));
        if (style >= formats_.size()) {
            return {digits};
        }
        const std::optional<NumberFormat>& format = formats_[style];
        return {format ? format->shown(parse_decimal(digits).value_or(-1)).value_or(digits) : digits};
    }

    Archive& archive_;
    std::vector<CellText> shared_;
    std::vector<bool> struck_styles_;
    std::vector<std::optional<NumberFormat>> formats_;
};

std::string main_part(Archive& archive) {
    if (archive.has("_rels/.rels")) {
        for (const auto& [id, relation] : relations_of(archive, "")) {
            if (relation.type == "officeDocument" && relation.part.ends_with(".bin")) {
                refuse_format(archive.name(), "a binary Excel workbook (.xlsb)");
            }
            if (relation.type == "officeDocument" && !relation.part.starts_with("word/")) {
                return relation.part;
            }
        }
    }
    refuse_format(archive.name(), "a ZIP archive, a .numbers file or a document without worksheets");
}

}  // namespace

std::vector<Worksheet> read_workbook(Archive& archive) {
    const std::string main = main_part(archive);
    const auto relations = relations_of(archive, path_of(main));
    SheetReader reader(archive);
    for (const auto& [id, relation] : relations) {
        if (relation.type == "sharedStrings") {
            reader.read_shared_strings(relation.part);
        } else if (relation.type == "styles" && archive.has(relation.part)) {
            reader.read_styles(relation.part);
        }
    }
    const Xml workbook(archive.read(main), archive.name());
    std::vector<Worksheet> sheets;
    for_children(child(workbook.root(), "sheets"), "sheet", [&](pugi::xml_node sheet) {
        const auto relation = relations.find(attribute(sheet, "id"));
        if (relation == relations.end()) {
            archive.refuse_damaged("a worksheet is missing");
        }
        const std::string_view state = attribute(sheet, "state");
        add_worksheet(sheets,
                      {std::string(attribute(sheet, "name")), !state.empty() && state != "visible",
                       relation->second.type == "worksheet" ? reader.read(relation->second.part)
                                                            : Table(archive.name()),
                       comments_of(archive, path_of(relation->second.part))},
                      archive.name());
    });
    return sheets;
}

}  // namespace barline::detail::inline catalogue
