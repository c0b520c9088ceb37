#include "catalogue/rows.hpp"

#include <barline/limits.hpp>

#include <fmt/ranges.h>

#include "support/doubts.hpp"
#include "support/path.hpp"
#include "system/input.hpp"

namespace barline::cli {
namespace {

bool is_about_options(const Diagnostic& warning) {
    return warning.code != Code::hyphenation && warning.code != Code::duplicate &&
           warning.code != Code::title_shortened && warning.code != Code::doubtful &&
           warning.code != Code::conflict && warning.code != Code::withdrawn &&
           warning.code != Code::ambiguous;
}

/// The kind of which the text is a good number, if any.
std::optional<Kind> kind_taking(const std::string& text) {
    for (const Kind kind : {Kind::ismn, Kind::isbn, Kind::issn, Kind::ean13}) {
        if (Number::parse(text, kind)) {
            return kind;
        }
    }
    return std::nullopt;
}

/// The same for the faults that one remedy serves. Empty where a row needs its own, as a mistyped number
/// does.
std::string cause_key(const Diagnostic& fault, bool fails, const Row& row) {
    const std::string_view option = fault.option;
    if (fault.code == Code::empty || fault.code == Code::doubtful || fault.code == Code::does_not_fit ||
        (fault.code == Code::ambiguous && !option.empty() && !fails)) {
        return fault.message;  // which does not quote the number
    }
    if ((fault.code == Code::ambiguous && option == "price") ||
        (fault.code == Code::price && option == "addon")) {
        return std::string(option);
    }
    if (fault.code == Code::spreadsheet_rounded || fault.code == Code::encoding) {
        return name(fault.code);
    }
    if (fault.code == Code::hyphenation) {
        const Number& number = row.parsed.value().number;
        const bool in_known_range = Number::parse(number.gtin().digits(), number.kind())->warnings.empty();
        return fmt::format("{} {} {}", name(fault.code), option, in_known_range);
    }
    const std::optional<Kind> other = fails && option == "kind" ? kind_taking(row.input) : std::nullopt;
    return other ? fmt::format("{} {}", name(fault.code), static_cast<int>(*other)) : "";
}

std::string input_name(const std::string& path) {
    return path == "-" ? "standard input" : path;
}

}  // namespace

std::vector<Code> accepted_in(const Arguments& arguments) {
    std::vector<Code> accepted;
    for (const std::string& codes : arguments.values("accept")) {
        detail::for_option("accept", [&] { detail::accept_codes(accepted, codes); });
    }
    return accepted;
}

Catalogue read_catalogue(const std::string& path, const Arguments& arguments, const Options& options) {
    const CatalogueOptions choices{arguments.value("column"),   arguments.value("worksheet"),
                                   arguments.value("encoding"), options.kind,
                                   options.add_check_digit,     accepted_in(arguments)};
    const std::string name = input_name(path);
    return (path == "-"
                ? Catalogue::parse(detail::read_all(stdin, name, limits::catalogue_bytes, "a catalogue"),
                                   name, choices)
                : Catalogue::read(detail::path_of(path), choices))
        .value();
}

Catalogue announced(const Catalogue& catalogue, const std::string& path, Console& console) {
    console.note(fmt::format("{}: {}", detail::shown(input_name(path)), catalogue.description()));
    for (const Diagnostic& warning : catalogue.warnings()) {
        console.warn_of_file(warning);
    }
    console.offer_readings(catalogue.readings());
    return catalogue;
}

Catalogue chosen_rows(const Catalogue& catalogue, const Arguments& arguments, const Console& console) {
    const Remote* page = console.remote();
    return (page != nullptr && page->rows ? catalogue.only(*page->rows)
                                          : catalogue.where(arguments.values("where")))
        .value();
}

Catalogue rows_to_do(const std::string& path, const Arguments& arguments, const Options& options,
                     Console& console) {
    return announced(chosen_rows(read_catalogue(path, arguments, options), arguments, console), path,
                     console);
}

Answer answer_for(const Row& row) {
    return {row.input, row.parsed, row.error};
}

void RowReport::require_titles(const detail::Phrase& option) {
    if (!catalogue_.has_titles()) {
        untitled_ = detail::diagnostic(
            Code::empty, "{} needs a column of titles, and the columns are {}. Head one of them Title.",
            option, detail::shown(fmt::format("\"{}\"", fmt::join(catalogue_.columns(), "\", \"")), 1'000));
        console_.warn(*untitled_);
    }
}

bool RowReport::held_back(const Diagnostic& diagnostic, bool fails, const Row& row, std::size_t index) {
    constexpr std::size_t most_places = 5;
    std::string key = cause_key(diagnostic, fails, row);
    if (key.empty()) {
        return false;
    }
    const auto [known, is_new] = causes_by_key_.try_emplace(std::move(key), causes_.size());
    Cause& cause = is_new ? causes_.emplace_back(Cause{diagnostic, fails}) : causes_[known->second];
    if (is_new || cause.last_row != row.row) {
        cause.last_row = row.row;
        if (++cause.rows <= most_places) {
            cause.places += (is_new ? "" : "; ") + catalogue_.address(index).words;
        } else if (cause.rows == most_places + 1) {
            cause.places += " and more";
        }
    }
    return true;
}

void RowReport::say_causes() {
    for (const Cause& cause : std::exchange(causes_, {})) {
        const std::string place =
            cause.rows == 1 ? cause.places + ": " : fmt::format("{} rows ({}): ", cause.rows, cause.places);
        if (cause.fails) {
            console_.fail(cause.first, place);
        } else {
            console_.warn(cause.first, place);
        }
    }
    causes_by_key_.clear();
}

void RowReport::add(const Row& row, const Answer& answer, const Json& more) {
    const std::size_t index = good_ + bad_ + withdrawn_ + free_;
    const auto place = [&] { return catalogue_.address(index).words + ": "; };
    const bool is_free = row.error && row.error->code == Code::unassigned;
    ++(is_free ? free_ : row.withdrawn ? withdrawn_ : answer.error ? bad_ : good_);
    if (row.withdrawn) {
        if (!is_free) {  // a new register has thousands
            console_.note(answer.error.value().message, place());
        }
    } else if (answer.error) {
        if (!held_back(*answer.error, true, row, index)) {
            console_.fail(*answer.error, place());
        }
    } else {
        for (const Diagnostic& warning : answer.parsed.value().warnings) {
            if (held_back(warning, false, row, index)) {
                continue;
            }
            if (!is_about_options(warning)) {
                console_.warn(warning, place());
            } else if (said_.insert(warning.message).second) {
                console_.warn(warning);
            }
        }
    }
    if (console_.wants_json()) {
        Json object = json_of(answer, {{"row", row.row}, {"title", row.title}}, console_.names());
        const RowAddress where = catalogue_.address(index);
        object["sheet"] = where.sheet.empty() ? Json() : Json(where.sheet);
        object["column"] = where.column.empty() ? Json() : Json(where.column);
        if (row.withdrawn) {
            object["skipped"] = true;
        }
        if (untitled_ && !answer.error) {
            object["warnings"].push_back(json_of(*untitled_, console_.names()));
            untitled_.reset();
        }
        object.update(more);
        console_.write_json(object);
    }
}

void RowReport::summarise(std::string_view good_word) {
    say_causes();
    const std::size_t rows = good_ + bad_ + withdrawn_ + free_;
    if (rows == 0) {
        detail::refuse(
            {Code::empty, "column"},
            "The catalogue has no rows of items. Check that it is the right file, or give --column.");
    }
    console_.note(fmt::format("{} row{}: {} {}, {} refused, {} withdrawn{}", rows, rows == 1 ? "" : "s",
                              good_, good_word, bad_, withdrawn_,
                              free_ == 0 ? "" : fmt::format(", {} free", free_)));
}

}  // namespace barline::cli
