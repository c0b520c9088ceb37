#include "catalogue/reading/records.hpp"

#include <barline/number.hpp>

#include <algorithm>
#include <unordered_map>

#include "catalogue/reading/unicode.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

using marc::Field;
using marc::Record;

/// Without the punctuation that ISBD puts before the next subfield.
std::string_view bare(std::string_view text) {
    for (text = trimmed(text); !text.empty() && is_one_of(text.back(), "/:;,=");) {
        text = trimmed(text.substr(0, text.size() - 1));
    }
    return text;
}

std::string joined(const Field& field, std::string_view codes, std::string_view separator) {
    std::string text;
    for (const marc::Subfield& subfield : field.subfields) {
        if (is_one_of(subfield.code, codes)) {
            text.append(text.empty() ? "" : separator).append(bare(subfield.text));
        }
    }
    return text;
}

const Field* find_field(const Record& record, std::string_view tag) {
    const auto found =
        std::find_if(record.begin(), record.end(), [&](const Field& field) { return field.tag == tag; });
    return found == record.end() ? nullptr : &*found;
}

/// Field 024 also holds UPCs, ISRCs and the EANs of other goods.
bool is_ismn(const Field& field, std::string_view text) {
    if (field.tag == "013" || field.first_indicator == '2' || joined(field, "2", "") == "ismn") {
        return true;
    }
    std::string start = plain_words(text.substr(0, 40));
    std::erase(start, ' ');
    return is_one_of(field.first_indicator, "38 ") &&
           (start.starts_with("9790") || start.starts_with("ismn") ||
            (start.size() > 1 && start[0] == 'm' && is_digit(start[1])));
}

struct Entry {
    std::string number;
    std::string qualifier;
    std::string_view status;
};

/// One number may stand in several fields: in both forms, or as an EAN too.
class Entries {
public:
    void add(Entry entry, bool linked) {
        const Result<Parsed<Number>> parsed = Number::parse(entry.number);
        if (parsed && entry.status.empty()) {
            const auto [known, is_new] = by_number_.emplace(parsed->number.gtin().to_integer(), list.size());
            if (!is_new) {
                std::string& qualifier = list[known->second].qualifier;
                if (linked || qualifier.empty() || entry.qualifier.empty() ||
                    plain_words(qualifier) == plain_words(entry.qualifier)) {
                    qualifier = qualifier.empty() ? entry.qualifier : qualifier;
                    return;
                }
            }
        }
        list.push_back(std::move(entry));
    }

    std::vector<Entry> list;

private:
    std::unordered_map<std::uint64_t, std::size_t> by_number_;
};

}  // namespace

Table record_table(const std::string& name) {
    Table table(name);
    for (const std::string_view header : {"ISMN", "Title", "Contributor", "Qualifier", "Status"}) {
        table.add_cell(header);
    }
    table.end_row(0);
    return table;
}

void add_record(Table& table, const Record& record, std::size_t number) {
    const bool marc21 = find_field(record, "245") != nullptr;  // whose field 013 is for patents
    Entries entries;
    for (const Field& field : record) {
        if (field.tag == marc::damaged.front().tag) {
            entries.list.push_back({"", "", damaged_record});
        } else if (field.tag == "024" || (field.tag == "013" && !marc21)) {
            const std::string qualifier = joined(field, field.tag == "013" ? "b" : "q", "; ");
            const bool linked = !joined(field, "6", "").empty();
            for (const auto& [code, text] : field.subfields) {
                if (is_one_of(code, "az") && is_ismn(field, text)) {
                    entries.add({text, qualifier, code == 'z' ? wrong_or_cancelled : ""}, linked);
                }
            }
        }
    }
    if (entries.list.empty()) {
        entries.list.push_back({"", "", "no ISMN"});
    }
    const Field* title_field = find_field(record, marc21 ? "245" : "200");
    const Field* name_field = find_field(record, marc21 ? "100" : "700");
    const std::string title = title_field != nullptr ? joined(*title_field, "a", "; ") : "";
    const std::string contributor =
        name_field != nullptr ? joined(*name_field, marc21 ? "a" : "ab", ", ") : "";
    for (const Entry& entry : entries.list) {
        for (const std::string_view cell : std::initializer_list<std::string_view>{
                 entry.number, title, contributor, entry.qualifier, entry.status}) {
            table.add_cell(cell);
        }
        table.end_row(number);
    }
}

}  // namespace barline::detail
