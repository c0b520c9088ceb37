#include "system/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <mutex>
#include <system_error>
#include <utility>

extern char** environ;  // NOLINT(readability-redundant-declaration): POSIX has it in no header

namespace barline::detail::inline system {
namespace {

std::vector<char*> pointers_to(std::vector<std::string>& words) {
    std::vector<char*> pointers;
    pointers.reserve(words.size() + 1);
    for (std::string& word : words) {
        pointers.push_back(word.data());
    }
    pointers.push_back(nullptr);
    return pointers;
}

std::vector<std::string> environment_of(const Launch& launch) {
    std::vector<std::string> variables;
    for (char** variable = environ; *variable != nullptr; ++variable) {
        if (const std::string text = *variable;
            !launch.environment.contains(text.substr(0, text.find('=')))) {
            variables.push_back(text);
        }
    }
    for (const auto& [name, value] : launch.environment) {
        if (value) {
            variables.push_back(name + '=' + *value);
        }
    }
    return variables;
}

pid_t spawn(const Launch& launch, const Descriptor& output) {
    std::vector<std::string> words = launch.words;
    std::vector<std::string> environment = environment_of(launch);
    const std::vector<char*> arguments = pointers_to(words);
    const std::vector<char*> variables = pointers_to(environment);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, output.get(), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output.get(), STDERR_FILENO);
    posix_spawn_file_actions_addchdir_np(&actions, launch.folder.c_str());
    pid_t id = 0;
    const int cause = posix_spawnp(&id, arguments[0], &actions, nullptr, arguments.data(), variables.data());
    posix_spawn_file_actions_destroy(&actions);
    if (cause != 0) {
        throw std::system_error(cause, std::generic_category());
    }
    return id;
}

/// Empty if the system, or another part of the program, has already cleared the child away.
std::optional<int> wait_for(std::intptr_t process) {
    int status = 0;
    while (::waitpid(static_cast<pid_t>(process), &status, 0) < 0) {
        if (errno != EINTR) {
            return std::nullopt;
        }
    }
    return status;
}

}  // namespace

Child::Child(const Launch& launch) {
    // macOS has no pipe2(), so another thread's child must not start before the ends are marked.
    static std::mutex starting;
    const std::lock_guard lock(starting);
    std::array<int, 2> ends{};
    if (::pipe(ends.data()) != 0) {
        throw std::system_error(errno, std::generic_category());
    }
    for (const int end : ends) {
        ::fcntl(end, F_SETFD, FD_CLOEXEC);
    }
    output_ = Descriptor(ends[0]);
    process_ = spawn(launch, Descriptor(ends[1]));
}

Child::~Child() {
    if (process_ != 0) {
        ::kill(static_cast<pid_t>(process_), SIGKILL);
        wait_for(process_);
    }
}

bool Child::listen() {
    constexpr int moment_ms = 50;
    pollfd waiting{output_.get(), POLLIN, 0};
    if (::poll(&waiting, 1, moment_ms) <= 0) {
        return true;
    }
    std::array<char, 4096> block{};
    const ssize_t count = ::read(output_.get(), block.data(), block.size());
    if (count > 0 && said_.size() < block.size()) {
        said_.append(block.data(), static_cast<std::size_t>(count));
    }
    return count != 0;
}

bool Child::succeeded() {
    const std::optional<int> status = wait_for(std::exchange(process_, 0));
    if (!status) {
        throw std::system_error(ECHILD, std::generic_category());
    }
    return WIFEXITED(*status) && WEXITSTATUS(*status) == 0;
}

int run_in_place(const std::vector<std::string>& words) {
    std::vector<std::string> copy = words;
    ::execvp(words.front().c_str(), pointers_to(copy).data());
    throw std::system_error(errno, std::generic_category());
}

std::vector<std::string> ghostscript_programs() {
    return {"gs"};
}

}  // namespace barline::detail::inline system
