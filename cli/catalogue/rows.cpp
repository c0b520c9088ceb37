#include "catalogue/rows.hpp"

#include <barline/limits.hpp>

#include "support/path.hpp"
#include "support/refusal.hpp"
#include "system/input.hpp"

namespace barline::cli {
namespace {

bool is_about_options(const Diagnostic& warning) {
    return warning.code != Code::hyphenation && warning.code != Code::duplicate &&
           warning.code != Code::title_shortened && warning.code != Code::doubtful &&
           warning.code != Code::conflict && warning.code != Code::withdrawn;
}

std::string input_name(const std::string& path) {
    return path == "-" ? "standard input" : path;
}

}  // namespace

Catalogue read_catalogue(const std::string& path, const Arguments& arguments, const Options& options) {
    const CatalogueOptions choices{arguments.value("column"), arguments.value("worksheet"),
                                   arguments.value("encoding"), options.kind, options.add_check_digit};
    const std::string name = input_name(path);
    return (path == "-"
                ? Catalogue::parse(detail::read_all(stdin, name, limits::catalogue_bytes, "a catalogue"),
                                   name, choices)
                : Catalogue::read(detail::path_of(path), choices))
        .value();
}

Catalogue announced(const Catalogue& catalogue, const std::string& path, const Console& console) {
    console.note(fmt::format("{}: {}", detail::shown(input_name(path)), catalogue.description()));
    for (const Diagnostic& warning : catalogue.warnings()) {
        console.warn(warning);
    }
    return catalogue;
}

Answer answer_for(const Row& row) {
    return {row.input, row.parsed, row.error};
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
        console_.fail(*answer.error, place());
    } else {
        for (const Diagnostic& warning : answer.parsed.value().warnings) {
            if (!is_about_options(warning)) {
                console_.warn(warning, place());
            } else if (said_.insert(warning.message).second) {
                console_.warn(warning);
            }
        }
    }
    if (console_.wants_json()) {
        Json object = json_of(answer, {{"row", row.row}, {"title", row.title}});
        const RowAddress where = catalogue_.address(index);
        object["sheet"] = where.sheet.empty() ? Json() : Json(where.sheet);
        object["column"] = where.column.empty() ? Json() : Json(where.column);
        if (row.withdrawn) {
            object["skipped"] = true;
        }
        object.update(more);
        console_.write_json(object);
    }
}

void RowReport::summarise(std::string_view good_word) {
    const std::size_t rows = good_ + bad_ + withdrawn_ + free_;
    if (rows == 0) {
        detail::refuse(
            Code::empty,
            "The catalogue has no rows of items. Check that it is the right file, or give --column.");
    }
    console_.note(fmt::format("{} row{}: {} {}, {} refused, {} withdrawn{}", rows, rows == 1 ? "" : "s",
                              good_, good_word, bad_, withdrawn_,
                              free_ == 0 ? "" : fmt::format(", {} free", free_)));
}

}  // namespace barline::cli
