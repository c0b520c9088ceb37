#include "command.hpp"
#include "console.hpp"

namespace barline::cli {
namespace {

void run(const Arguments& arguments, Console& console) {
    const Options options = arguments.artwork_options();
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
    return {.name = "check",
            .summary = "Check and hyphenate numbers",
            .operands = "NUMBER...",
            .least_operands = 1,
            .most_operands = any_number,
            .required_flags = {},
            .groups = {{"Output", {json_flag}}, number_flags()},
            .examples = {"barline check \"M-345-24680-5 (score)\" --json"},
            .run = run};
}

}  // namespace barline::cli
