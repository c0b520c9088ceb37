#include "rows.hpp"
#include "support/refusal.hpp"

namespace barline::cli {
namespace {

void check_catalogue(const Catalogue& catalogue, Console& console) {
    RowReport report(console);
    for (std::size_t index = 0; index < catalogue.size(); ++index) {
        const Row row = catalogue.row(index);
        if (!row.error) {
            console.result(row.parsed.value().number.hyphenated());
        }
        report.add(row, answer_for(row));
    }
    report.summarise("good");
}

void run(const Arguments& arguments, Console& console) {
    const Options options = arguments.artwork_options();
    const std::vector<std::string> inputs = arguments.values("input");
    if (inputs.size() != (arguments.operands.empty() ? 1 : 0)) {
        detail::refuse(
            Code::usage,
            "Give either numbers or one --input. Usage: barline check NUMBER... | --input CATALOGUE.");
    }
    for (const std::string& path : inputs) {
        check_catalogue(open_catalogue(path, arguments, options), console);
    }
    for (const std::string& text : arguments.operands) {
        const Answer answer = Answer::reading(text, options);
        if (answer.parsed) {
            console.result(answer.parsed->number.hyphenated());
        }
        console.report(answer);
    }
}

}  // namespace

Command check_command() {
    return {
        .name = "check",
        .summary = "Check and hyphenate numbers, or audit a register",
        .operands = "NUMBER... | --input CATALOGUE",
        .most_operands = any_number,
        .groups = {{"Input and output",
                    {{"input", "CATALOGUE", "A list, spreadsheet or file of records, or - for stdin"},
                     json_flag}},
                   catalogue_flags(),
                   number_flags()},
        .examples = {"barline check \"M-345-24680-5 (score)\" --json", "barline check --input register.xlsx"},
        .run = run};
}

}  // namespace barline::cli
