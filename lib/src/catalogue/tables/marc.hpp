#pragma once

#include <barline/result.hpp>

#include <pugixml.hpp>

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The three ways of writing library records down. What their fields mean is in marc_fields.hpp.
// YAZ reads ISO 2709 for its character sets. pugixml reads MARCXML, within the limits of a workbook. The line
// form is read here, since YAZ does not take the manuals' spellings.
#include "catalogue/words/unicode.hpp"

// NOLINTNEXTLINE(modernize-concat-nested-namespaces): clang-tidy 14 misreads the inline one
namespace barline::detail::inline catalogue::marc {

struct Subfield {
    char code = 'a';
    std::string text{};
};

struct Field {
    std::string tag{};
    char first_indicator = ' ';
    char second_indicator = ' ';
    std::vector<Subfield> subfields{};
};

/// A control field has one subfield, whose code is a space.
using Record = std::vector<Field>;
/// Stands for a record, or holds what stands for a field, that cannot be read.
inline const Record damaged{{"damaged"}};
using Sink = std::function<void(const Record&)>;

bool is_iso2709(std::string_view bytes);
/// Text that is not UTF-8 is taken as `encoding`, or else as MARC-8 or UNIMARC's ISO 5426, which is a guess.
std::optional<Guess> read_iso2709(std::string_view bytes, const std::optional<std::string>& encoding,
                                  const std::string& name, const Sink& take);

/// Finds the records wherever they stand, so that an SRU or OAI-PMH response is read too. Counts them.
std::size_t read_xml(pugi::xml_node node, const Sink& take);

bool is_line_form(std::string_view text);
/// Takes YAZ's "013    $a 979...", the manuals' "013 ## $a979..." and MARCMaker's "=024  2\$a979...".
void read_line_form(std::string_view text, const std::string& name, const Sink& take);
/// With a blank line after it.
std::string to_line_form(Record record, const char* leader);

}  // namespace barline::detail::inline catalogue::marc
