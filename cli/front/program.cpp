#include "front/program.hpp"

#include <algorithm>

#include "front/arguments.hpp"
#include "front/console.hpp"
#include "front/modules.hpp"
#include "support/refusal.hpp"
#include "system/signals.hpp"
#include "system/terminal.hpp"

namespace barline::cli {
namespace {

void run_command(const std::vector<std::string>& words, Console& console) {
    const Invocation invocation = parse_command_line(words);
    if (invocation.command == nullptr) {
        Console::write(invocation.text);
    } else {
        console = Console(invocation.arguments.is_on("json"));
        invocation.command->run(invocation.arguments, console);
    }
    Console::flush();
}

}  // namespace

int run_program(int argc, char** argv) {
    detail::prepare_standard_streams();
    detail::take_over_signals();
    const std::vector<std::string> words = detail::program_arguments(argc, argv);
    // Wrong usage is reported as JSON too, so this cannot wait for the parser.
    Console console(std::find(words.begin(), words.end(), "--json") != words.end());
    const Result<int> status = detail::as_result([&] {
        try {
            run_command(words, console);
            return console.exit_status();
        } catch (const HandOver& other) {
            return other.run(words);
        }
    });
    if (!status) {
        console.abort(status.error());
    }
    detail::yield_to_interrupt();
    return status ? *status : console.exit_status();
}

}  // namespace barline::cli
