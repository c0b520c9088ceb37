#include "catalogue/tables/file.hpp"

#include <algorithm>

#include "catalogue/tables/delimited.hpp"
#include "catalogue/tables/entities.hpp"
#include "catalogue/tables/foreign.hpp"
#include "catalogue/tables/marc_fields.hpp"
#include "catalogue/tables/onix.hpp"
#include "catalogue/tables/open_document.hpp"
#include "catalogue/tables/workbook.hpp"
#include "catalogue/words/unicode.hpp"
#include "number/kinds.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {
namespace {

void take_records(CatalogueFile& file, RecordTable& records, std::string_view kind, std::string_view form) {
    file.shape = Shape::records;
    file.description =
        fmt::format("{} {}{} in {}", records.count(), kind, records.count() == 1 ? "" : "s", form);
    file.sheets.push_back({"", false, records.take()});
}

template <class Read>
void take_marc(CatalogueFile& file, const std::string& name, Kind kind, std::string_view form, Read&& read) {
    RecordTable records(name, kind);
    read([&](const marc::Record& record) { records.add(publication_of(record, kind_read_by(kind))); });
    take_records(file, records, "library record", form);
}

/// The code page that an XML declaration names. Feeds keep a declaration when they are converted to UTF-8,
/// and declare UTF-8 without being it.
std::optional<std::string> declared_encoding(std::string_view bytes) {
    pugi::xml_document head;
    head.load_buffer(bytes.data(), std::min<std::size_t>(bytes.size(), 200), pugi::parse_declaration,
                     pugi::encoding_utf8);
    const std::string declared = head.first_child().attribute("encoding").value();
    return declared.empty() || ascii_lower(declared) == "utf-8" || is_utf8(bytes) ? std::nullopt
                                                                                  : std::optional(declared);
}

void read_markup(CatalogueFile& file, std::string text, const std::string& name, Kind kind) {
    const Xml xml(with_named_entities_resolved(std::move(text)), name, pugi::encoding_utf8);
    if (is_onix(xml.root())) {
        RecordTable records(name, kind);
        read_onix(xml.root(), kind_read_by(kind), records);
        take_records(file, records, "product", "ONIX");
        return;
    }
    take_marc(file, name, kind, "MARCXML", [&](const marc::Sink& take) {
        if (marc::read_xml(xml.root(), take) == 0) {
            refuse_foreign_xml(local_name(xml.root().name()), name);
        }
    });
}

void read_text(CatalogueFile& file, std::string bytes, const std::string& name,
               const CatalogueOptions& options) {
    const std::optional<std::string> encoding =
        options.encoding ? options.encoding : declared_encoding(bytes);
    DecodedText decoded = decode_text(std::move(bytes), encoding, name);
    file.guess = decoded.guess;
    std::string& text = decoded.text;
    while (text.starts_with("\uFEFF")) {
        text.erase(0, 3);
    }
    // DOS ends a file with Ctrl-Z, and some exports pad it with zeros.
    text.erase(text.find_last_not_of(std::string_view("\x1A\0\r\n", 4)) + 1);
    if (const auto zero = std::find(text.begin(), text.end(), '\0'); zero != text.end()) {
        refuse({Code::file_format, "encoding"},
               "{} is binary data: line {} has a zero byte. Save it as .xlsx, or as CSV in UTF-8. If it is "
               "UTF-16 text, give "
               "--encoding UTF-16LE or UTF-16BE.",
               shown(name), std::count(text.begin(), zero, '\n') + 1);
    }
    refuse_foreign_text(text, name);
    if (const std::string_view start = trimmed(text);
        start.size() > 1 && start[0] == '<' && (is_ascii_letter(start[1]) || is_one_of(start[1], "?!"))) {
        read_markup(file, std::move(text), name, options.kind);
    } else if (marc::is_line_form(text)) {
        take_marc(file, name, options.kind, "line form",
                  [&](const marc::Sink& take) { marc::read_line_form(text, name, take); });
    } else {
        DelimitedText delimited = read_delimited(text, name, options.kind);
        file.sheets.push_back({"", false, std::move(delimited.table)});
        file.description = fmt::format("{}, {}", shown(decoded.encoding), delimited.description);
    }
}

}  // namespace

CatalogueFile read_catalogue_file(std::string bytes, const std::string& name,
                                  const CatalogueOptions& options) {
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06")) {
        Archive archive(bytes, name);
        return {Shape::workbook,
                archive.has("content.xml") ? read_open_document(archive) : read_workbook(archive)};
    }
    refuse_foreign_binary(bytes, name);
    if (options.worksheet) {
        refuse({Code::usage, "worksheet"}, "{} is not a workbook. Leave out --worksheet.", shown(name));
    }
    CatalogueFile file;
    if (marc::is_iso2709(bytes)) {
        take_marc(file, name, options.kind, "ISO 2709", [&](const marc::Sink& take) {
            file.guess = marc::read_iso2709(bytes, options.encoding, name, take);
        });
    } else {
        read_text(file, std::move(bytes), name, options);
    }
    return file;
}

}  // namespace barline::detail::inline catalogue
