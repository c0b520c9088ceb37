#include <barline/listing.hpp>

#include "catalogue/rows.hpp"
#include "support/setting.hpp"

namespace barline::cli {
namespace {

ListStyle style_of(std::string_view name) {
    using enum ListStyle;
    return detail::one_of<ListStyle>(
        name, {{"text", text}, {"lilypond", lilypond}, {"unimarc", unimarc}, {"marc21", marc21}},
        "--as text, lilypond, unimarc or marc21");
}

void run_list(const Arguments& arguments, Console& console) {
    const ListStyle style = style_of(arguments.value("as").value_or("text"));
    if (console.wants_json() && style != ListStyle::text) {
        detail::refuse({Code::usage, "json"},
                       "--json and --as would both go to standard output. Leave out one.");
    }
    const std::string& path = arguments.operands.front();
    const Catalogue catalogue = rows_to_do(path, arguments, arguments.artwork_options(), console);
    RowReport report(catalogue, console);
    const std::string text =
        listing(catalogue, style, [&](const Row& row) {
            const bool has_line = console.wants_json() && !row.error;
            report.add(row, answer_for(row),
                       has_line ? Json{{"line", imprint_line(row.parsed.value())}} : Json::object());
        }).value();
    if (!console.wants_json()) {
        Console::write(text);
    }
    report.summarise("listed");
}

}  // namespace

Command list_command() {
    return {
        .name = "list",
        .summary = "Print the imprint's list of numbers, or fields for a library record",
        .operands = "CATALOGUE",
        .least_operands = 1,
        .most_operands = 1,
        .groups = {{"Output", {{"as", "STYLE", "text (default), lilypond, unimarc or marc21"}, json_flag}},
                   row_flags(),
                   number_flags()},
        .examples = {"barline list parts.csv --as lilypond", "barline list parts.csv --as marc21"},
        .run = run_list};
}

}  // namespace barline::cli
