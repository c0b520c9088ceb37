#include "catalogue/reading/workbook.hpp"

#include <barline/limits.hpp>

#include <zip.h>

#include <charconv>
#include <cmath>
#include <filesystem>
#include <map>

#include "catalogue/reading/xml.hpp"
#include "support/handle.hpp"
#include "support/refusal.hpp"

namespace barline::detail {
namespace {

class Package {
public:
    Package(std::string_view bytes, const std::string& name) : name_(name) {
        zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
        zip_.reset(source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, nullptr));
        if (!zip_) {
            zip_source_free(source);
            refuse_damaged("it is cut short, or not a workbook");
        }
    }

    bool has(const std::string& part) const {
        return zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
    }

    std::string read(const std::string& part) {
        zip_stat_t status{};
        if (zip_stat(zip_.get(), part.c_str(), ZIP_FL_NOCASE, &status) != 0) {
            refuse_damaged("it lacks " + part);
        }
        if (status.size > limits::workbook_unpacked_bytes - unpacked_) {
            refuse(
                Code::limit,
                "{} unpacks past the limit of {} MB. Save the sheet with the numbers by itself, or as CSV.",
                shown(name_), limits::workbook_unpacked_bytes / limits::megabyte);
        }
        unpacked_ += status.size;
        const Handle<zip_file_t, zip_fclose> file(zip_fopen_index(zip_.get(), status.index, 0));
        std::string bytes(status.size, '\0');
        char beyond = 0;  // reading to the end makes libzip compare the checksum
        if (!file ||
            zip_fread(file.get(), bytes.data(), bytes.size()) != static_cast<zip_int64_t>(bytes.size()) ||
            zip_fread(file.get(), &beyond, 1) != 0) {
            refuse_damaged(part + " cannot be unpacked");
        }
        return bytes;
    }

    struct Relation {
        std::string type;  ///< the last word of its URI
        std::string part;
    };

    /// By id, for `part`, or for the package if that is empty.
    std::map<std::string, Relation, std::less<>> relations(const std::filesystem::path& part) {
        const std::filesystem::path folder = part.parent_path();
        const Xml xml(read((folder / "_rels" / (part.filename().string() + ".rels")).generic_string()),
                      name_);
        std::map<std::string, Relation, std::less<>> found;
        for_children(xml.root(), "Relationship", [&](pugi::xml_node node) {
            const std::string_view type = attribute(node, "Type");
            found[std::string(attribute(node, "Id"))] = {
                std::string(type.substr(type.rfind('/') + 1)),
                (folder / attribute(node, "Target")).lexically_normal().relative_path().generic_string()};
        });
        return found;
    }

    [[noreturn]] void refuse_damaged(std::string_view cause) const {
        refuse(Code::file_format, "{} is a damaged workbook: {}. Open it and save it again as .xlsx or CSV.",
               shown(name_), shown(cause));
    }

private:
    const std::string& name_;
    Handle<zip_t, zip_discard> zip_;
    std::size_t unpacked_ = 0;
};

/// ECMA-376 writes a character that XML cannot hold as _xHHHH_.
void append_unescaped(std::string& text, std::string_view escaped) {
    for (std::size_t at = 0; (at = escaped.find("_x")) != std::string_view::npos;) {
        const char* digits = escaped.data() + at + 2;
        unsigned code = 0;
        const bool is_escape = at + 6 < escaped.size() && escaped[at + 6] == '_' &&
                               std::from_chars(digits, digits + 4, code, 16).ptr == digits + 4;
        text += escaped.substr(0, is_escape ? at : at + 2);
        if (is_escape) {
            append_utf8(text, code);
        }
        escaped.remove_prefix(at + (is_escape ? 7 : 2));
    }
    text += escaped;
}

/// Plain or in formatted runs, but without the phonetic guides beside them.
std::string string_item(pugi::xml_node item) {
    std::string text;
    append_unescaped(text, text_of(child(item, "t")));
    for_children(item, "r", [&](pugi::xml_node run) { append_unescaped(text, text_of(child(run, "t"))); });
    return text;
}

/// A number is stored with 17 digits, as in 9.7902600004379999E+12.
std::string number_text(const std::string& stored) {
    double value = 0;
    const char* end = stored.data() + stored.size();
    if (all_digits(stored) || stored.empty() || std::from_chars(stored.data(), end, value).ptr != end) {
        return stored;
    }
    // A mantissa as short as 9.79026E+12 is the mark of lost digits, and stays as it is.
    const bool rounded = stored.find_first_of("eE") < std::string_view("9.790260000438").size();
    return rounded ? stored : fmt::format("{:.15g}", value);
}

class SheetReader {
public:
    SheetReader(Package& package, const std::string& name) : package_(package), name_(name) {}

    void read_shared_strings(const std::string& part) {
        const Xml xml(package_.read(part), name_);
        for_children(xml.root(), "si", [&](pugi::xml_node item) { shared_.push_back(string_item(item)); });
    }

    Table read(const std::string& part) {
        const Xml xml(package_.read(part), name_);
        Table table(name_);
        std::size_t number = 0;
        for_children(child(xml.root(), "sheetData"), "row", [&](pugi::xml_node row) {
            const std::optional<int> stated = parse_whole(attribute(row, "r"));
            number = stated ? static_cast<std::size_t>(*stated) : number + 1;
            for_children(row, "c", [&](pugi::xml_node cell) {
                table.skip_to(column_at(attribute(cell, "r").substr(
                                            0, attribute(cell, "r").find_first_of("0123456789")))
                                  .value_or(0));
                table.add_cell(value_of(cell));
            });
            table.end_row(number);
        });
        return table;
    }

private:
    std::string value_of(pugi::xml_node cell) const {
        const std::string_view type = attribute(cell, "t");
        const std::string stored = text_of(child(cell, "v"));
        if (type == "inlineStr") {
            return string_item(child(cell, "is"));
        }
        if (stored.empty()) {  // a formula that was never calculated must not pass for a blank
            const pugi::xml_node formula = child(cell, "f");
            return formula.empty() || type == "str" ? "" : '=' + text_of(formula);
        }
        if (type == "s") {
            const auto index = static_cast<std::size_t>(parse_whole(stored).value_or(-1));
            if (index >= shared_.size()) {
                package_.refuse_damaged("a cell's text is missing");
            }
            return shared_[index];
        }
        return type.empty() || type == "n" ? number_text(stored) : stored;
    }

    Package& package_;
    const std::string& name_;
    std::vector<std::string> shared_;
};

std::string main_part(Package& package, const std::string& name) {
    if (package.has("mimetype") && package.has("content.xml")) {
        refuse_format(name, "an OpenDocument file (.ods)");
    }
    if (package.has("_rels/.rels")) {
        for (const auto& [id, relation] : package.relations("")) {
            if (relation.type == "officeDocument" && relation.part.ends_with(".bin")) {
                refuse_format(name, "a binary Excel workbook (.xlsb)");
            }
            if (relation.type == "officeDocument" && !relation.part.starts_with("word/")) {
                return relation.part;
            }
        }
    }
    refuse_format(name, "a ZIP archive, a .numbers file or a document without worksheets");
}

}  // namespace

void refuse_format(std::string_view name, std::string_view format) {
    refuse(Code::file_format, "{} is {}, which Barline does not read. Save it as .xlsx or as CSV in UTF-8.",
           shown(name), format);
}

std::vector<Worksheet> read_workbook(std::string_view bytes, const std::string& name) {
    Package package(bytes, name);
    const std::string main = main_part(package, name);
    const auto relations = package.relations(main);
    SheetReader reader(package, name);
    for (const auto& [id, relation] : relations) {
        if (relation.type == "sharedStrings") {
            reader.read_shared_strings(relation.part);
            break;
        }
    }
    const Xml workbook(package.read(main), name);
    std::vector<Worksheet> sheets;
    std::size_t cells = 0;
    std::size_t text = 0;
    for_children(child(workbook.root(), "sheets"), "sheet", [&](pugi::xml_node sheet) {
        const auto relation = relations.find(attribute(sheet, "id"));
        if (relation == relations.end()) {
            package.refuse_damaged("a worksheet is missing");
        }
        if (sheets.size() == limits::worksheets) {
            refuse(Code::limit,
                   "{} is over the limit of {} worksheets. Save the one with the numbers by itself.",
                   shown(name), limits::worksheets);
        }
        const std::string_view state = attribute(sheet, "state");
        sheets.push_back(
            {std::string(attribute(sheet, "name")), !state.empty() && state != "visible",
             relation->second.type == "worksheet" ? reader.read(relation->second.part) : Table(name)});
        require_within_limits(0, cells += sheets.back().table.cell_count(),
                              text += sheets.back().table.text_size(), name);
    });
    return sheets;
}

}  // namespace barline::detail
