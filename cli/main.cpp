#include <fcntl.h>
#include <unistd.h>

#include <algorithm>

#include "arguments.hpp"
#include "console.hpp"
#include "interrupt.hpp"
#include "support/refusal.hpp"

namespace {

/// If the caller closed a standard stream, the next file opened would take its number and receive the
/// reports. Each is filled with a descriptor that fails as a closed one does.
void occupy_closed_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (::fcntl(stream, F_GETFD) < 0) {
            ::open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): only if reporting an error fails too
    using namespace barline::cli;
    occupy_closed_streams();
    take_over_signals();
    const std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
    // Wrong usage is reported as JSON too, so this cannot wait for the parser.
    Console console(std::find(words.begin(), words.end(), "--json") != words.end());
    const auto outcome = barline::detail::as_result([&] {
        const Invocation invocation = parse_command_line(words);
        if (invocation.command == nullptr) {
            Console::write(invocation.text);
        } else {
            console = Console(invocation.arguments.is_on("json"));
            invocation.command->run(invocation.arguments, console);
        }
        Console::flush();
        return true;
    });
    if (!outcome) {
        console.abort(outcome.error());
    }
    yield_to_interrupt();
    return console.exit_status();
}
