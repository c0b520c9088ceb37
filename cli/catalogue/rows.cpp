#include "catalogue/rows.hpp"

#include <barline/limits.hpp>

#include "support/refusal.hpp"
#include "system/input.hpp"

namespace barline::cli {
namespace {

bool is_about_options(const Diagnostic& warning) {
    return warning.code != Code::hyphenation && warning.code != Code::duplicate &&
           warning.code != Code::title_shortened;
}

}  // namespace

Catalogue open_catalogue(const std::string& path, const Arguments& arguments, const Options& options,
                         const Console& console) {
    const CatalogueOptions choices{arguments.value("column"), arguments.value("worksheet"),
                                   arguments.value("encoding"), options.kind, options.add_check_digit};
    const std::string name = path == "-" ? "standard input" : path;
    Catalogue catalogue =
        (path == "-" ? Catalogue::parse(detail::read_all(stdin, name, limits::catalogue_bytes, "a catalogue"),
                                        name, choices)
                     : Catalogue::read(path, choices))
            .value();
    console.note(fmt::format("{}: {}", detail::shown(name), catalogue.description()));
    for (const Diagnostic& warning : catalogue.warnings()) {
        console.warn(warning);
    }
    return catalogue;
}

Answer answer_for(const Row& row) {
    return {row.input, row.parsed, row.error};
}

void RowReport::add(const Row& row, const Answer& answer, const Json& more) {
    const auto place = [&] { return fmt::format("row {}: ", row.row); };
    ++(row.withdrawn ? withdrawn_ : answer.error ? bad_ : good_);
    if (row.withdrawn) {
        console_.note(answer.error.value().message, place());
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
        if (row.withdrawn) {
            object["skipped"] = true;
        }
        object.update(more);
        console_.write_json(object);
    }
}

void RowReport::summarise(std::string_view good_word) {
    const std::size_t rows = good_ + bad_ + withdrawn_;
    if (rows == 0) {
        detail::refuse(Code::empty,
                       "The catalogue has a header and no rows. Check that it is the right file.");
    }
    console_.note(fmt::format("{} row{}: {} {}, {} refused, {} withdrawn", rows, rows == 1 ? "" : "s", good_,
                              good_word, bad_, withdrawn_));
}

}  // namespace barline::cli
