#include "catalogue/tables/marc.hpp"

#include <barline/limits.hpp>

#include <algorithm>

#include "catalogue/tables/table.hpp"
#include "catalogue/tables/xml.hpp"
#include "catalogue/tables/yaz.hpp"
#include "number/search.hpp"
#include "support/refusal.hpp"

// NOLINTNEXTLINE(modernize-concat-nested-namespaces): clang-tidy 14 misreads the inline one
namespace barline::detail::inline catalogue::marc {
namespace {

constexpr std::size_t leader_size = 24;
constexpr std::size_t length_digits = 5;
constexpr char field_end = '\x1E';
constexpr char record_end = '\x1D';
constexpr std::string_view dollar = "{dollar}";  // MARCMaker's spelling of a $ that is text

char first_of(std::string_view text) {
    return text.empty() ? ' ' : text.front();
}

Field unstructured(std::string text) {
    return {"000", ' ', ' ', {{' ', std::move(text)}}};
}

/// Tapes and DOS pad their files, and editors add a byte-order mark.
std::string_view past_padding(std::string_view bytes) {
    bytes.remove_prefix(std::min(
        bytes.find_first_not_of(std::string_view("\0\x1A\x1D \t\r\n\xEF\xBB\xBF", 10)), bytes.size()));
    return bytes;
}

/// Where a leader has no digit for a length, YAZ assumes the usual one.
std::string with_usual_leader(std::string record) {
    for (const auto& [at, usual] : {std::pair(10U, '2'), std::pair(11U, '2'), std::pair(20U, '4'),
                                    std::pair(21U, '5'), std::pair(22U, '0')}) {
        if (at < record.size() && (!is_digit(record[at]) || record[at] == '0')) {
            record[at] = usual;
        }
    }
    return record;
}

Record record_of(pugi::xml_node node) {
    Record record;
    for_children(node, "controlfield",
                 [&](pugi::xml_node control) { record.push_back(unstructured(text_of(control))); });
    for_children(node, "datafield", [&](pugi::xml_node data) {
        Field field{std::string(attribute(data, "tag")), first_of(attribute(data, "ind1")),
                    first_of(attribute(data, "ind2"))};
        for_children(data, "subfield", [&](pugi::xml_node subfield) {
            field.subfields.push_back({first_of(attribute(subfield, "code")), text_of(subfield)});
        });
        record.push_back(std::move(field));
    });
    return record;
}

/// The directory's entries have 12 bytes and begin with their tag.
bool has_tag(std::string_view record, std::string_view tag) {
    const std::string_view directory = record.substr(0, record.find(field_end));
    for (std::size_t at = leader_size; at < directory.size(); at += 12) {
        if (directory.substr(at, 3) == tag) {
            return true;
        }
    }
    return false;
}

/// YAZ trusts the lengths in a record, so they are checked first.
bool is_sound(std::string_view record) {
    const auto number = [&](std::size_t at, std::size_t digits) {
        return all_digits(record.substr(at, digits))
                   ? static_cast<std::size_t>(*parse_whole(record.substr(at, digits)))
                   : record.size();
    };
    const std::size_t directory_end = record.find(field_end);
    if (record.size() <= leader_size || number(0, length_digits) != record.size() ||
        !record.ends_with(record_end) || directory_end < leader_size ||
        directory_end == std::string_view::npos || (directory_end - leader_size) % 12 != 0 ||
        number(12, length_digits) != directory_end + 1 || record.substr(10, 2) != "22" ||
        record.substr(20, 2) != "45" || !is_one_of(record[22], "0 ")) {
        return false;
    }
    std::size_t total = 0;
    for (std::size_t at = leader_size; at < directory_end; at += 12) {
        const std::size_t size = number(at + 3, 4);
        const std::size_t end = directory_end + 1 + number(at + 7, 5) + size;
        total += size;
        if (size == 0 || total > record.size() || end >= record.size() || record[end - 1] != field_end) {
            return false;
        }
    }
    return true;
}

/// Empty unless the line is a data field.
std::optional<Field> field_of(std::string_view line) {
    const bool marc_maker = line.starts_with('=');
    line.remove_prefix(marc_maker ? 1 : 0);
    const std::size_t first = line.find('$');
    if (first < 4 || first > 9 || first + 1 >= line.size() || !all_digits(line.substr(0, 3)) ||
        !is_one_of(line[3], " \t") || !(is_ascii_letter(line[first + 1]) || is_digit(line[first + 1]))) {
        return std::nullopt;
    }
    const char indicator = line[std::min<std::size_t>(marc_maker ? 5 : 4, first)];
    Field field{std::string(line.substr(0, 3)), is_digit(indicator) ? indicator : ' '};
    // Where spaces surround the codes, a $ within a word is text.
    const bool spaced = line.substr(first + 2, 1) == " " && line[first - 1] == ' ';
    for (std::size_t start = first, end = 0; start + 1 < line.size(); start = end) {
        end = start + 1;
        do {
            end = std::min(line.find('$', end + 1), line.size());
        } while (spaced && end < line.size() && line[end - 1] != ' ' && !is_digit(line[end - 1]));
        field.subfields.push_back(
            {line[start + 1], replaced(trimmed(line.substr(start + 2, end - start - 2)), dollar, "$")});
    }
    return field;
}

}  // namespace

bool is_iso2709(std::string_view bytes) {
    bytes = past_padding(bytes);
    return bytes.size() > leader_size && all_digits(bytes.substr(0, length_digits)) &&
           !is_digit(bytes[length_digits]) &&
           bytes.substr(0, 100'000).find(field_end) != std::string_view::npos;
}

std::optional<Guess> read_iso2709(std::string_view bytes, const std::optional<std::string>& encoding,
                                  const std::string& name, const Sink& take) {
    std::optional<Guess> guess;
    while (!(bytes = past_padding(bytes)).empty()) {
        const std::string record = with_usual_leader(
            std::string(bytes.substr(0, std::min(bytes.find(record_end), bytes.size() - 1) + 1)));
        bytes.remove_prefix(record.size());
        std::string from = encoding.value_or("");
        if (!encoding && (!is_utf8(record) || record.find('\x1B') != std::string_view::npos)) {
            from = has_tag(record, "200") ? "ISO5426" : "MARC8";
            guess = guess.value_or(Guess{from, {}});
        }
        const std::string xml = is_sound(record) ? iso2709_as_xml(record, from) : "";
        const Result<Record> fields =
            as_result([&] { return record_of(Xml(xml, name, pugi::encoding_utf8).root()); });
        take(fields ? *fields : damaged);
    }
    return guess;
}

std::size_t read_xml(pugi::xml_node node, const Sink& take) {
    if (is_named(node.name(), "record") &&
        !(child(node, "leader").empty() && child(node, "datafield").empty())) {
        take(record_of(node));
        return 1;
    }
    std::size_t count = 0;
    for (const pugi::xml_node inner : node.children()) {
        count += read_xml(inner, take);
    }
    return count;
}

bool is_line_form(std::string_view text) {
    for (text = text.substr(0, 10'000); !text.empty();) {
        if (const std::optional<Field> field = field_of(trimmed(take_line(text)));
            field &&
            (field->tag == "013" || field->tag == "024" || field->tag == "200" || field->tag == "245")) {
            return true;
        }
    }
    return false;
}

void read_line_form(std::string_view text, const std::string& name, const Sink& take) {
    Record record;
    std::size_t record_bytes = 0;
    const auto end_record = [&] {
        if (!record.empty()) {
            take(std::exchange(record, {}));
        }
        record_bytes = 0;
    };
    while (!text.empty()) {
        const std::string_view line = trimmed(take_line(text));
        if ((record_bytes += line.size()) > limits::record_bytes || line.size() > limits::line_bytes) {
            refuse(Code::limit,
                   "{} is over the limit of {} MB for a line or {} MB for a record. Put a blank line after "
                   "each record.",
                   shown(name), limits::line_bytes / limits::megabyte,
                   limits::record_bytes / limits::megabyte);
        }
        const std::string_view tag = line.substr(line.starts_with('=') ? 1 : 0).substr(0, 3);
        if (std::optional<Field> field = field_of(line)) {
            record.push_back(std::move(*field));
        } else if (line.empty() || tag == "LDR" ||
                   (line.size() > 20 && all_digits(line.substr(0, length_digits)) &&
                    is_ascii_letter(line[length_digits]))) {
            end_record();
        } else if (tag == "013" || tag == "024" || tag == "979") {
            // A number's field that has lost its subfield code is reported, not passed over.
            record.push_back(damaged.front());
        } else if (!find_ismns(line).empty()) {
            record.push_back(unstructured(std::string(line)));
        }
    }
    end_record();
}

std::string to_line_form(Record record, const char* leader) {
    for (Field& field : record) {
        for (Subfield& subfield : field.subfields) {
            subfield.text = replaced(subfield.text, "$", dollar);
        }
    }
    return yaz_lines(record, leader);
}

}  // namespace barline::detail::inline catalogue::marc
