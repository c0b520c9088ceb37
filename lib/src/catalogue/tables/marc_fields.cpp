#include "catalogue/tables/marc_fields.hpp"

#include <barline/number.hpp>

#include <algorithm>
#include <unordered_map>

#include "catalogue/words/unicode.hpp"
#include "support/text.hpp"

namespace barline::detail::inline catalogue {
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

/// The fields of the ISBN and the ISSN are 020 and 022 in MARC 21, whose 013 is for patents, and 010 and 011
/// in UNIMARC.
bool is_number_of(Kind kind, const Field& field, std::string_view text, bool marc21) {
    if (kind == Kind::isbn || kind == Kind::issn) {
        return field.tag == (kind == Kind::isbn ? (marc21 ? "020" : "010") : (marc21 ? "022" : "011"));
    }
    return (field.tag == "024" || (field.tag == "013" && !marc21)) && is_ismn(field, text);
}

using Entry = Publication::Entry;

/// One number may stand in several fields: in both forms, or as an EAN too.
class Entries {
public:
    void add(Entry entry, Kind kind, bool linked) {
        const Result<Parsed<Number>> parsed = Number::parse(entry.number, kind);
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

/// Catalogues bracket a leading article, so that it does not count in sorting.
std::string without_sorting_marks(std::string text) {
    for (const std::string_view mark : {"\xC2\x88", "\xC2\x89", "\xC2\x98", "\xC2\x9C", "<<", ">>", "\u00AC",
                                        "\u2260NSB\u2260", "\u2260NSE\u2260", "{NSB}", "{NSE}"}) {
        text = text.find(mark) == std::string::npos ? std::move(text) : replaced(text, mark, "");
    }
    return text;
}

/// The subfields that name a part, a scoring, a key or an edition.
std::string_view volume_codes(std::string_view tag, bool marc21) {
    if (marc21) {
        return tag == "245"                                   ? "bnp"
               : tag == "240"                                 ? "mnopr"
               : tag == "250" || tag == "254" || tag == "382" ? "a"
                                                              : "";
    }
    return tag == "200" ? "ehi" : tag == "205" || tag == "208" ? "a" : tag == "500" ? "hiruw" : "";
}

}  // namespace

Publication publication_of(const Record& record, Kind kind) {
    const bool marc21 = find_field(record, "245") != nullptr;
    Publication publication;
    Entries entries;
    for (const Field& field : record) {
        if (field.tag == marc::damaged.front().tag) {
            entries.list.push_back({.status = damaged_record});
        }
        for (const auto& [code, text] : field.subfields) {
            if (is_one_of(code, "az") && is_number_of(kind, field, text, marc21)) {
                entries.add({text, joined(field, field.tag < "020" ? "b" : "q", "; "),
                             code == 'z' ? wrong_or_cancelled : ""},
                            kind, !joined(field, "6", "").empty());
            } else {
                publication.note_numbers_in(text);
            }
        }
        if (const std::string words = joined(field, volume_codes(field.tag, marc21), " "); !words.empty()) {
            publication.volume.append(publication.volume.empty() ? "" : " ").append(words);
        }
    }
    publication.entries = std::move(entries.list);
    if (const Field* title = find_field(record, marc21 ? "245" : "200")) {
        publication.title = without_sorting_marks(joined(*title, "a", "; "));
    }
    if (const Field* name = find_field(record, marc21 ? "100" : "700")) {
        publication.contributor = without_sorting_marks(joined(*name, marc21 ? "a" : "ab", ", "));
    }
    return publication;
}

}  // namespace barline::detail::inline catalogue
