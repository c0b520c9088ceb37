#include "catalogue/tables/foreign.hpp"

#include <algorithm>

#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {
namespace {

/// "@book{key," at the start of a line.
bool is_bibtex(std::string_view text) {
    const std::vector<std::string_view> lines = split(text, '\n');
    return std::any_of(lines.begin(), lines.end(), [](std::string_view line) {
        line = trimmed(line);
        const std::string_view type = trimmed(line.substr(0, line.find('{')));
        return type.size() > 3 && type.size() < line.size() && type[0] == '@' &&
               std::all_of(type.begin() + 1, type.end(), is_ascii_letter);
    });
}

bool is_json(std::string_view text) {
    const std::string_view inner = text.empty() ? text : trimmed(text.substr(1));
    return (text.starts_with('{') || text.starts_with('[')) &&
           (inner.empty() || is_one_of(inner.front(), "\"{[]}") ||
            (is_digit(inner.front()) && text.starts_with('[') &&
             is_one_of(inner[std::min(inner.find_first_not_of("0123456789"), inner.size() - 1)], ",")));
}

}  // namespace

void refuse_format(std::string_view name, std::string_view format) {
    refuse(Code::file_format, "{} is {}, which Barline does not read. Save it as .xlsx or as CSV in UTF-8.",
           shown(name), format);
}

void refuse_foreign_binary(std::string_view bytes, std::string_view name) {
    for (const auto& [signature, format] :
         {std::pair("\xD0\xCF\x11\xE0", "an old Excel file (.xls) or a workbook with a password"),
          std::pair("%PDF-", "a PDF"), std::pair("{\\rtf", "rich text (.rtf)"),
          std::pair("\x1F\x8B", "compressed with gzip"), std::pair("SQLite format", "an SQLite database"),
          std::pair("\x89PNG", "a picture"), std::pair("\xFF\xD8\xFF", "a picture")}) {
        if (bytes.starts_with(signature)) {
            refuse_format(name, format);
        }
    }
}

void refuse_foreign_text(std::string_view utf8, std::string_view name) {
    const std::string start = ascii_lower(trimmed(utf8.substr(0, 4000)));
    const bool markup = start.starts_with('<');
    for (const auto& [sign, format] :
         {std::pair("<html", "a web page (HTML)"), std::pair("<!doctype html", "a web page (HTML)"),
          std::pair("<table", "a web page (HTML)"),
          std::pair("mime-version:", "a web archive (MHTML) or an e-mail"),
          std::pair("ty  - ", "a bibliography in RIS"), std::pair("id;p", "a SYLK file (.slk)"),
          std::pair("table\r\n0,1", "a DIF file"), std::pair("table\n0,1", "a DIF file"),
          std::pair("---\n", "YAML")}) {
        // "ID;Price" is a header, and SYLK's second line begins with a letter and a semicolon.
        const bool header = start.starts_with("id;p") && start.find("\nc;") == std::string::npos;
        if (start.starts_with(sign) && !header) {
            refuse_format(name, format);
        }
    }
    const auto has = [&](const char* text) { return start.find(text) != std::string::npos; };
    if (markup && !has("onix") && !has("marc") && (has("<html") || has("<tr") || has("<meta "))) {
        refuse_format(name, "a web page (HTML)");
    }
    if (is_json(start)) {
        refuse_format(name, has("\"leader\"") ? "MARC in JSON" : "JSON");
    }
    if (is_bibtex(start)) {
        refuse_format(name, "a bibliography in BibTeX");
    }
}

void refuse_foreign_xml(std::string_view root, std::string_view name) {
    refuse_format(name, root == "Workbook"   ? "an XML spreadsheet of Excel 2003"
                        : root == "document" ? "a flat OpenDocument file (.fods)"
                                             : fmt::format("XML (<{}>) without ONIX products or MARC records",
                                                           shown(root, 60)));
}

}  // namespace barline::detail::inline catalogue
