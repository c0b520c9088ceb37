#include "catalogue/outputs/file_names.hpp"

#include <barline/render.hpp>

#include <algorithm>

#include "catalogue/words/unicode.hpp"
#include "support/path.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {
namespace {

/// Windows keeps these for devices, whatever follows a dot.
bool is_reserved(std::string_view name) {
    if (name.empty() || !is_ascii_letter(name.front())) {
        return false;
    }
    const std::string stem = ascii_lower(trimmed(name.substr(0, name.find('.'))));
    const bool port = stem.starts_with("com") || stem.starts_with("lpt");
    const std::string_view digit = std::string_view(stem).substr(port ? 3 : 0);
    return stem == "con" || stem == "prn" || stem == "aux" || stem == "nul" || stem == "conin$" ||
           stem == "conout$" ||
           (port && ((digit.size() == 1 && is_digit(digit[0])) || digit == "\u00B9" || digit == "\u00B2" ||
                     digit == "\u00B3"));
}

/// Without the extension, since the format brings its own.
std::string_view stem_template(std::string_view option, std::string_view text) {
    bool in_field = false;
    for (const char c : text) {
        in_field = c == '{' || (in_field && c != '}');
        if (!in_field && is_one_of(c, "/\\")) {
            refuse(Code::usage, "{} \"{}\" names a folder. Give only the file's name.", flag(option),
                   shown(text));
        }
    }
    return format_of(path_of(std::string(text))) ? text.substr(0, text.rfind('.')) : text;
}

}  // namespace

std::string safe_name(std::string_view text) {
    constexpr std::size_t most_bytes = 200;  // of the usual 255, so that an extension and "copy" fit
    std::string name = tidied(text);
    name.resize(utf8_prefix(name, most_bytes).size());
    std::replace_if(
        name.begin(), name.end(), [](char c) { return is_one_of(c, R"(<>:"/\|?*)"); }, '_');
    // Windows drops dots and spaces at the end.
    name.erase(name.find_last_not_of(". ") + 1);
    // A leading dot hides a file, and a leading hyphen makes it an option.
    if (name.starts_with('.') || name.starts_with('-')) {
        name.front() = '_';
    }
    if (is_reserved(name)) {
        name.insert(0, 1, '_');
    }
    return name;
}

NameTemplate::NameTemplate(std::string_view option, std::string_view text, const Catalogue& catalogue)
    : stem_(option, stem_template(option, text), catalogue) {}

std::string NameTemplate::name(const Row& row, std::size_t index) const {
    return safe_name(without_ending(stem_.filled(row, index)));
}

}  // namespace barline::detail::inline catalogue
