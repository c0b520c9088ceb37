#include <barline/listing.hpp>

#include "catalogue/tables/marc.hpp"
#include "support/refusal.hpp"

namespace barline {

using namespace detail;

namespace {

using Watcher = std::function<void(const Row&)>;

std::string lilypond_string(std::string_view text) {
    return '"' + replaced(replaced(text, "\\", "\\\\"), "\"", "\\\"") + '"';
}

/// With an error if what is listed of it depends on a guessed encoding.
Row listed_row(const Catalogue& catalogue, std::size_t index, bool with_title) {
    Row row = catalogue.row(index);
    for (const std::string& text : {row.parsed ? row.parsed->qualifier : "", with_title ? row.title : ""}) {
        if (const Result<> sure = catalogue.vouch_for(text);
            !sure && (!row.error || (with_title && row.withdrawn && row.error->code == Code::withdrawn))) {
            row.error = sure.error();
            row.withdrawn = false;
        }
    }
    return row;
}

std::string lines(const Catalogue& catalogue, bool lilypond, const Watcher& see) {
    std::string text;
    for (std::size_t index = 0; index < catalogue.size(); ++index) {
        const Row row = listed_row(catalogue, index, false);
        see(row);
        if (!row.error) {
            const std::string line = imprint_line(row.parsed.value());
            text += (lilypond ? "  " + lilypond_string(line) : line) + '\n';
        }
    }
    // LilyPond's point is 1/72.27 in, so 9 pt of 1/72 in is a little more of them.
    return lilypond ? "\\markup \\abs-fontsize #9.04 \\column {\n" + text + "}\n" : text;
}

/// ISO 2709 ends a field at 9,999 bytes, and a $ may grow eightfold.
constexpr std::size_t longest_text = 1'000;

marc::Field number_field(const Row& row, bool unimarc) {
    const auto& [number, qualifier, warnings] = row.parsed.value();
    if (number.kind() != Kind::ismn) {
        refuse(Code::usage, "Fields 013 and 024 are for ISMNs. Leave out --kind.");
    }
    marc::Field field{unimarc ? "013" : "024", unimarc ? ' ' : '2'};
    field.subfields.push_back(
        {row.withdrawn ? 'z' : 'a', unimarc ? number.hyphenated() : number.gtin().to_string()});
    if (const std::string text = shown(qualifier, longest_text); !text.empty()) {
        field.subfields.push_back({unimarc ? 'b' : 'q', unimarc ? '(' + text + ')' : text});
    }
    return field;
}

std::string records(const Catalogue& catalogue, bool unimarc, const Watcher& see) {
    constexpr std::size_t most_bytes = 80'000;  // ISO 2709 ends a record at 99,999
    std::string text;
    std::string title;
    marc::Record record;
    std::size_t bytes = 0;
    const auto end_record = [&] {
        if (record.empty()) {
            return;
        }
        if (!title.empty()) {
            record.push_back({unimarc ? "200" : "245",
                              unimarc ? '1' : '0',
                              unimarc ? ' ' : '0',
                              {{'a', shown(title, longest_text)}}});
        }
        // New, printed music, a monograph; MARC 21 also says Unicode.
        text += marc::to_line_form(std::exchange(record, {}),
                                   unimarc ? "00000ncm  2200000   450 " : "00000ncm a2200000   4500");
        bytes = 0;
    };
    for (std::size_t index = 0; index < catalogue.size(); ++index) {
        const Row row = listed_row(catalogue, index, true);
        see(row);
        if (row.parsed && (!row.error || (row.withdrawn && row.error->code == Code::withdrawn))) {
            if (row.title != title || bytes > most_bytes) {
                end_record();
            }
            title = row.title;
            record.push_back(number_field(row, unimarc));
            bytes += 50 + 8 * row.parsed->qualifier.size();
        }
    }
    end_record();
    return text;
}

}  // namespace

std::string imprint_line(const Parsed<Number>& number) {
    return number.number.labelled() + (number.qualifier.empty() ? "" : " (" + number.qualifier + ')');
}

Result<std::string> listing(const Catalogue& catalogue, ListStyle style) {
    return listing(catalogue, style, [](const Row&) {});
}

Result<std::string> listing(const Catalogue& catalogue, ListStyle style, const Watcher& see) {
    return as_result([&] {
        return style == ListStyle::text || style == ListStyle::lilypond
                   ? lines(catalogue, style == ListStyle::lilypond, see)
                   : records(catalogue, style == ListStyle::unimarc, see);
    });
}

}  // namespace barline
