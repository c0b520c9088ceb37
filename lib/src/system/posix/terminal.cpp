#include "system/terminal.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>

namespace barline::detail::inline system {

void prepare_standard_streams() {
    // If the caller closed one, the next file opened would take its number and receive the reports. Each is
    // filled with a descriptor that fails as a closed one does.
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (::fcntl(stream, F_GETFD) < 0) {
            ::open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

std::vector<std::string> program_arguments(int argc, char** argv) {
    return {argv + std::min(argc, 1), argv + argc};
}

bool is_terminal(std::FILE* stream) {
    return ::isatty(::fileno(stream)) != 0;
}

}  // namespace barline::detail::inline system
