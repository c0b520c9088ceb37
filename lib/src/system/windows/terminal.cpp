#include "system/terminal.hpp"

#include <fcntl.h>

#include <cstdlib>

#include "system/windows/api.hpp"

#include <shellapi.h>

namespace barline::detail::inline system {

void prepare_standard_streams() {
    // Text mode would add a CR to each LF of a PDF, and end input at Ctrl-Z.
    for (std::FILE* stream : {stdin, stdout, stderr}) {
        ::_setmode(::_fileno(stream), _O_BINARY);
    }
    // The code page belongs to the console, which outlives this program.
    static const UINT earlier_code_page = ::GetConsoleOutputCP();
    if (earlier_code_page != 0 && ::SetConsoleOutputCP(CP_UTF8) != 0) {
        std::atexit([] { ::SetConsoleOutputCP(earlier_code_page); });
    }
}

std::vector<std::string> program_arguments(int /*argc*/, char** /*argv*/) {
    // main() gets them in a code page that lacks most letters.
    int count = 0;
    wchar_t** wide = ::CommandLineToArgvW(::GetCommandLineW(), &count);
    std::vector<std::string> words;
    for (int index = 1; wide != nullptr && index < count; ++index) {
        words.push_back(narrowed(wide[index]));
    }
    ::LocalFree(static_cast<void*>(wide));
    return words;
}

bool is_terminal(std::FILE* stream) {
    DWORD mode = 0;
    return ::GetConsoleMode(handle_of(::_fileno(stream)), &mode) != 0;  // _isatty() is true of NUL too
}

}  // namespace barline::detail::inline system
