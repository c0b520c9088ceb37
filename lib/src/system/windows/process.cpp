#include "system/process.hpp"

#include <fcntl.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <mutex>
#include <system_error>

#include "system/windows/api.hpp"

namespace barline::detail::inline system {
namespace {

[[noreturn]] void fail_to_start() {
    throw std::system_error(last_cause(), std::generic_category());
}

/// So that CommandLineToArgvW() and the C library give the word back: backslashes count only before a quote.
std::wstring quoted_word(std::wstring_view word) {
    std::wstring text = L"\"";
    std::size_t backslashes = 0;
    for (const wchar_t c : word) {
        text.append(c == L'"' ? backslashes + 1 : 0, L'\\') += c;
        backslashes = c == L'\\' ? backslashes + 1 : 0;
    }
    return text.append(backslashes, L'\\') + L'"';
}

std::wstring command_line_of(const std::vector<std::string>& words) {
    std::wstring line;
    for (const std::string& word : words) {
        line += quoted_word(widened(word)) + L' ';
    }
    return line;
}

/// On the PATH alone. Windows would look in the user's folder first, and run a batch file through the shell.
std::wstring program_file(const std::string& name) {
    constexpr DWORD longest_path = 32'768;
    const wchar_t* folders = ::_wgetenv(L"PATH");
    std::wstring file(longest_path, L'\0');
    file.resize(::SearchPathW(folders != nullptr ? folders : L";", widened(name).c_str(), L".exe",
                              longest_path, file.data(), nullptr));
    if (file.empty()) {
        fail_to_start();
    }
    return file;
}

std::wstring environment_of(const Launch& launch) {
    std::wstring block;
    wchar_t* inherited = ::GetEnvironmentStringsW();
    for (std::wstring_view variable = inherited; !variable.empty();
         variable = variable.data() + variable.size() + 1) {
        const std::wstring name(variable.substr(0, variable.find(L'=', 1)));
        if (std::none_of(launch.environment.begin(), launch.environment.end(), [&](const auto& change) {
                return ::_wcsicmp(widened(change.first).c_str(), name.c_str()) == 0;
            })) {
            block.append(variable) += L'\0';
        }
    }
    ::FreeEnvironmentStringsW(inherited);
    for (const auto& [name, value] : launch.environment) {
        if (value) {
            block.append(widened(name + '=' + *value)) += L'\0';
        }
    }
    return block + L'\0';
}

HANDLE process_of(std::intptr_t process) {
    return reinterpret_cast<HANDLE>(process);  // NOLINT(performance-no-int-to-ptr)
}

}  // namespace

Child::Child(const Launch& launch) {
    const std::wstring program = program_file(launch.words.front());
    std::wstring line = command_line_of(launch.words);
    std::wstring environment = environment_of(launch);

    // Another thread's child must not inherit this one's pipe.
    static std::mutex starting;
    const std::lock_guard lock(starting);
    SECURITY_ATTRIBUTES inheritable{sizeof inheritable, nullptr, TRUE};
    HANDLE ours = nullptr;
    HANDLE theirs = nullptr;
    if (::CreatePipe(&ours, &theirs, &inheritable, 0) == 0) {
        fail_to_start();
    }
    const WindowsHandle childs_end(theirs);
    ::SetHandleInformation(ours, HANDLE_FLAG_INHERIT, 0);
    output_ = Descriptor(::_open_osfhandle(reinterpret_cast<std::intptr_t>(ours), _O_RDONLY | _O_NOINHERIT));
    const WindowsHandle nothing = owned(::CreateFileW(
        L"NUL", GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE, &inheritable, OPEN_EXISTING, 0, nullptr));
    STARTUPINFOW streams{};
    streams.cb = sizeof streams;
    streams.dwFlags = STARTF_USESTDHANDLES;
    streams.hStdInput = nothing.get();
    streams.hStdOutput = streams.hStdError = theirs;
    PROCESS_INFORMATION started{};
    if (::CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE,
                         CREATE_NO_WINDOW | CREATE_UNICODE_ENVIRONMENT, environment.data(),
                         launch.folder.c_str(), &streams, &started) == 0) {
        fail_to_start();
    }
    ::CloseHandle(started.hThread);
    process_ = reinterpret_cast<std::intptr_t>(started.hProcess);
}

Child::~Child() {
    if (process_ != 0) {
        ::TerminateProcess(process_of(process_), 1);
        succeeded();
    }
}

bool Child::listen() {
    constexpr DWORD moment_ms = 10;
    std::array<char, 4096> block{};
    DWORD count = 0;
    if (::PeekNamedPipe(handle_of(output_.get()), nullptr, 0, nullptr, &count, nullptr) == 0) {
        return false;
    }
    if (count == 0) {
        ::Sleep(moment_ms);
    } else if (::ReadFile(handle_of(output_.get()), block.data(), static_cast<DWORD>(block.size()), &count,
                          nullptr) != 0 &&
               said_.size() < block.size()) {
        said_.append(block.data(), count);
    }
    return true;
}

bool Child::succeeded() {
    const WindowsHandle process(process_of(std::exchange(process_, 0)));
    DWORD status = 1;
    ::WaitForSingleObject(process.get(), INFINITE);
    ::GetExitCodeProcess(process.get(), &status);
    return status == 0;
}

int run_in_place(const std::vector<std::string>& words) {
    std::wstring line = command_line_of(words);
    STARTUPINFOW streams{};
    streams.cb = sizeof streams;
    streams.dwFlags = STARTF_USESTDHANDLES;
    streams.hStdInput = ::GetStdHandle(STD_INPUT_HANDLE);
    streams.hStdOutput = ::GetStdHandle(STD_OUTPUT_HANDLE);
    streams.hStdError = ::GetStdHandle(STD_ERROR_HANDLE);
    PROCESS_INFORMATION started{};
    // Started by a window, this process has no console, and its child would be given one that shows.
    const DWORD window = ::GetConsoleCP() == 0 ? CREATE_NO_WINDOW : 0;
    if (::CreateProcessW(program_file(words.front()).c_str(), line.data(), nullptr, nullptr, TRUE, window,
                         nullptr, nullptr, &streams, &started) == 0) {
        fail_to_start();
    }
    ::CloseHandle(started.hThread);
    const WindowsHandle process(started.hProcess);
    // It ends with this process, but a browser that it starts does not. Ctrl-C reaches it directly.
    const WindowsHandle job(::CreateJobObjectW(nullptr, nullptr));
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION ending{};
    ending.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK;
    ::SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &ending, sizeof ending);
    ::AssignProcessToJobObject(job.get(), process.get());
    ::SetConsoleCtrlHandler(nullptr, TRUE);
    DWORD status = 1;
    ::WaitForSingleObject(process.get(), INFINITE);
    ::GetExitCodeProcess(process.get(), &status);
    return static_cast<int>(status);
}

std::vector<std::string> ghostscript_programs() {
    std::vector<std::string> programs{"gswin64c", "gswin32c", "gs"};
    // Its installer leaves the PATH alone.
    if (const wchar_t* folder = ::_wgetenv(L"ProgramFiles")) {
        std::error_code ignored;
        for (const auto& version :
             std::filesystem::directory_iterator(std::filesystem::path(folder) / "gs", ignored)) {
            programs.push_back(narrowed((version.path() / "bin" / "gswin64c.exe").native()));
        }
    }
    return programs;
}

}  // namespace barline::detail::inline system
