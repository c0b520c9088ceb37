#include "catalogue/tables/open_document.hpp"

#include <barline/limits.hpp>

#include <algorithm>

#include "catalogue/tables/foreign.hpp"
#include "catalogue/tables/number_format.hpp"
#include "catalogue/tables/sheet_builder.hpp"
#include "catalogue/tables/xml.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {
namespace {

std::size_t count_in(pugi::xml_node node, std::string_view name) {
    return static_cast<std::size_t>(std::max(parse_whole(attribute(node, name)).value_or(1), 1));
}

class Styles {
public:
    void add(pugi::xml_node list) {
        for_children(list, "style", [&](pugi::xml_node style) {
            const std::string_view line =
                attribute(child(style, "text-properties"), "text-line-through-style");
            all_[std::string(attribute(style, "name"))] = {
                std::string(attribute(style, "parent-style-name")),
                line.empty() ? std::nullopt : std::optional(line != "none"),
                attribute(child(style, "table-properties"), "display") == "false"};
        });
    }

    bool strikes(std::string_view name) const {
        auto style = all_.find(name);
        for (int depth = 0; style != all_.end() && depth < limits::nesting_depth; ++depth) {
            if (const std::optional<bool> struck = style->second.struck) {
                return *struck;
            }
            style = all_.find(style->second.parent);
        }
        return false;
    }

    bool hides(std::string_view name) const {
        const auto style = all_.find(name);
        return style != all_.end() && style->second.hidden;
    }

private:
    struct Style {
        std::string parent;
        std::optional<bool> struck;
        bool hidden;
    };
    std::map<std::string, Style, std::less<>> all_;
};

class TableReader {
public:
    TableReader(const Styles& styles, const std::string& name) : styles_(styles), sheet_(name) {}

    Worksheet read(pugi::xml_node table) {
        read_group(table);
        return {std::string(attribute(table, "name")), styles_.hides(attribute(table, "style-name")),
                sheet_.take(), std::move(comments_)};
    }

private:
    struct Cell {
        std::string text{};
        Mark mark = Mark::none;
        std::size_t column = 0;
        std::size_t repeats = 1;
        std::size_t height = 1;
    };

    /// Rows and columns may stand in groups, and in the ranges that repeat in print.
    void read_group(pugi::xml_node group) {
        for (const pugi::xml_node node : group.children()) {
            if (is_named(node.name(), "table-row")) {
                read_row(node);
            } else if (is_named(node.name(), "table-column")) {
                struck_columns_.resize(
                    std::min(struck_columns_.size() + count_in(node, "number-columns-repeated"),
                             limits::columns),
                    styles_.strikes(attribute(node, "default-cell-style-name")));
            } else if (!is_named(node.name(), "shapes")) {
                read_group(node);
            }
        }
    }

    void read_row(pugi::xml_node row) {
        std::vector<Cell> cells;
        std::size_t column = 0;
        for (const pugi::xml_node node : row.children()) {
            if (is_named(node.name(), "table-cell") || is_named(node.name(), "covered-table-cell")) {
                Cell cell = cell_at(node, column, attribute(row, "default-cell-style-name"));
                if (const pugi::xml_node comment = child(node, "annotation")) {
                    Cell said;
                    append_paragraphs(said, comment);
                    comments_[{number_ + 1, column}] = std::move(said.text);
                }
                column += cell.repeats;
                if (!trimmed(cell.text).empty()) {
                    cells.push_back(std::move(cell));
                }
            }
        }
        // A blank row may repeat a million times. The table's limits stop any other.
        const std::size_t repeats = count_in(row, "number-rows-repeated");
        for (std::size_t i = 1; i <= repeats && !cells.empty(); ++i) {
            sheet_.start_row(number_ + i);
            for (const Cell& cell : cells) {
                for (std::size_t offset = 0; offset < cell.repeats; ++offset) {
                    sheet_.add(cell.column + offset, cell.text, cell.mark, cell.height);
                }
            }
            sheet_.end_row();
        }
        number_ += repeats;
    }

    Cell cell_at(pugi::xml_node node, std::size_t column, std::string_view row_style) const {
        Cell cell{.column = column,
                  .repeats = count_in(node, "number-columns-repeated"),
                  .height = count_in(node, "number-rows-spanned")};
        const std::string_view own_style = attribute(node, "style-name");
        const std::string_view style = own_style.empty() ? row_style : own_style;
        if (style.empty() ? column < struck_columns_.size() && struck_columns_[column]
                          : styles_.strikes(style)) {
            cell.mark = Mark::struck;
        }
        append_paragraphs(cell, node);
        const std::string_view type = attribute(node, "value-type");
        const std::string_view formula = attribute(node, "formula");
        const std::string_view value = attribute(node, "value");
        // What shows counts, but for an identifier, which it may round, and a count with its thousands
        // marked.
        const bool is_obscured = cell.text.empty() ||
                                 parse_decimal(value).value_or(least_identifier) >= least_identifier ||
                                 (all_digits(value) && count_digits(cell.text) == value.size() &&
                                  cell.text.size() == value.size() + 1);
        if (type == "float" && !all_digits(cell.text) && !value.empty() && !cell.text.starts_with('#') &&
            is_obscured) {
            cell.text = stored_number_text(std::string(value));
        } else if (cell.text.empty() && type.empty() && !formula.empty() && child(node, "p").empty()) {
            cell.text = formula.substr(std::min(formula.find('='), formula.size() - 1));
            cell.mark = Mark::uncalculated;
        } else if (cell.text.empty()) {
            cell.text = attribute(node, "string-value");
        }
        return cell;
    }

    void append_paragraphs(Cell& cell, pugi::xml_node parent) const {
        for_children(parent, "p", [&](pugi::xml_node paragraph) {
            cell.text += cell.text.empty() ? "" : "\n";
            append_text(cell, paragraph);
        });
    }

    void append_text(Cell& cell, pugi::xml_node parent) const {
        for (const pugi::xml_node node : parent.children()) {
            if (node.type() != pugi::node_element) {
                cell.text += node.value();
            } else if (is_named(node.name(), "s") || is_named(node.name(), "tab")) {
                cell.text += ' ';
            } else if (is_named(node.name(), "line-break")) {
                cell.text += '\n';
            } else {
                cell.mark = styles_.strikes(attribute(node, "style-name")) ? Mark::struck : cell.mark;
                append_text(cell, node);
            }
        }
    }

    const Styles& styles_;
    SheetBuilder sheet_;
    Comments comments_;
    std::vector<bool> struck_columns_;
    std::size_t number_ = 0;
};

}  // namespace

std::vector<Worksheet> read_open_document(Archive& archive) {
    const std::string& name = archive.name();
    if (archive.has("META-INF/manifest.xml") &&
        archive.read("META-INF/manifest.xml").find("encryption-data") != std::string::npos) {
        refuse_format(name, "an OpenDocument file with a password");
    }
    Styles styles;
    if (archive.has("styles.xml")) {
        styles.add(child(Xml(archive.read("styles.xml"), name).root(), "styles"));
    }
    const Xml content(archive.read("content.xml"), name, pugi::encoding_auto, pugi::parse_ws_pcdata);
    styles.add(child(content.root(), "automatic-styles"));
    const pugi::xml_node spreadsheet = child(child(content.root(), "body"), "spreadsheet");
    if (spreadsheet.empty()) {
        refuse_format(name, "an OpenDocument text, drawing or presentation");
    }
    std::vector<Worksheet> sheets;
    for_children(spreadsheet, "table", [&](pugi::xml_node table) {
        add_worksheet(sheets, TableReader(styles, name).read(table), name);
    });
    return sheets;
}

}  // namespace barline::detail::inline catalogue
