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

}  // namespace

NameTemplate::NameTemplate(std::string_view text, const Catalogue& catalogue) {
    const std::string whole(text);
    if (format_of(path_of(whole))) {  // the format brings its own extension
        text = text.substr(0, text.rfind('.'));
    }
    while (!text.empty()) {
        const std::string_view literal = text.substr(0, text.find('{'));
        const std::size_t close = text.find('}');
        if (literal.find_first_of("/\\") != std::string_view::npos) {
            refuse(Code::usage, "--name \"{}\" names a folder. Give the folder with --out-dir.",
                   shown(whole));
        }
        if (literal.empty() ? close == std::string_view::npos : close < literal.size()) {
            refuse(Code::usage,
                   "--name \"{}\" has a brace without its partner. Write it as in {{ismn}}_{{title}}.",
                   shown(whole));
        }
        if (literal.empty()) {
            pieces_.push_back(field(text.substr(1, close - 1), catalogue));
            text.remove_prefix(close + 1);
        } else {
            pieces_.emplace_back([fixed = std::string(literal)](const Row&, std::size_t) { return fixed; });
            text.remove_prefix(literal.size());
        }
    }
}

NameTemplate::Piece NameTemplate::field(std::string_view name, const Catalogue& catalogue) {
    const std::string word = ascii_lower(trimmed(name));
    if (word == "ismn") {
        return [](const Row& row, std::size_t) { return row.parsed->number.hyphenated(); };
    }
    if (word == "gtin") {
        return [](const Row& row, std::size_t) { return row.parsed->number.gtin().to_string(); };
    }
    if (word == "row") {
        return [](const Row& row, std::size_t) { return std::to_string(row.row); };
    }
    if (word == "title" || word == "contributor") {
        return [text = word == "title" ? &Row::title : &Row::contributor](const Row& row, std::size_t) {
            return row.*text;
        };
    }
    if (word == "qualifier") {
        return [](const Row& row, std::size_t) { return row.parsed->qualifier; };
    }
    const Result<std::size_t> column = catalogue.column_named(name);
    if (!column) {
        refuse(Code::usage, "--name: {} It also knows ismn, gtin, row, title, contributor and qualifier.",
               column.error().message);
    }
    return [&catalogue, at = *column](const Row&, std::size_t index) {
        return std::string(catalogue.cell(index, at));
    };
}

std::string NameTemplate::name(const Row& row, std::size_t index) const {
    std::string text;
    for (const Piece& piece : pieces_) {
        text += piece(row, index);
    }
    return safe_name(text);
}

}  // namespace barline::detail::inline catalogue
