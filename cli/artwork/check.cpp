#include "front/console.hpp"
#include "front/modules.hpp"
#include "support/refusal.hpp"

namespace barline::cli {
namespace {

void run_check(const Arguments& arguments, Console& console) {
    const Options options = arguments.artwork_options();
    const std::vector<std::string> inputs = arguments.values("input");
    if (inputs.size() != (arguments.operands.empty() ? 1 : 0)) {
        detail::refuse(
            {Code::usage, "input"},
            "Give either numbers or one --input. Usage: barline check NUMBER... | --input CATALOGUE.");
    }
    if (inputs.empty() && arguments.value("where")) {
        detail::refuse({Code::usage, "where"}, "--where needs a list. Give one with --input.");
    }
    for (const std::string& path : inputs) {
        load_module("catalogue", "Reading a catalogue").audit(path, arguments, console);
    }
    for (const std::string& text : arguments.operands) {
        const Answer answer = Answer::reading(text, options);
        if (answer.parsed) {
            const Number& number = answer.parsed->number;
            console.result(options.kind == Kind::automatic ? labelled_with_addon(number)
                                                           : with_addon(number));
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
                   row_flags(),
                   number_flags()},
        .examples = {"barline check \"M-345-24680-5 (score)\" --json", "barline check --input register.xlsx"},
        .run = run_check};
}

}  // namespace barline::cli
