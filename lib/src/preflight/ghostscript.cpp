#include "preflight/ghostscript.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>

#include "support/output.hpp"
#include "support/refusal.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): POSIX has it in no header

namespace barline::detail {
namespace {

namespace fs = std::filesystem;

std::vector<char*> pointers_to(std::vector<std::string>& words) {
    std::vector<char*> pointers;
    pointers.reserve(words.size() + 1);
    for (std::string& word : words) {
        pointers.push_back(word.data());
    }
    pointers.push_back(nullptr);
    return pointers;
}

/// GS_OPTIONS could undo -dSAFER, which in turn lets a program write wherever TMPDIR points.
std::vector<std::string> environment_for(const fs::path& folder) {
    std::vector<std::string> variables{"TMPDIR=" + folder.string()};
    for (char** variable = environ; *variable != nullptr; ++variable) {
        const std::string_view text = *variable;
        if (!text.starts_with("GS_OPTIONS=") && !text.starts_with("TMPDIR=") && !text.starts_with("TEMP=")) {
            variables.emplace_back(text);
        }
    }
    return variables;
}

/// A running program, which is killed unless it is waited for.
class Child {
public:
    Child(std::vector<std::string> words, const fs::path& folder, std::string_view name) {
        std::array<int, 2> ends{};
        if (::pipe2(ends.data(), O_CLOEXEC) != 0) {
            refuse_writing("A pipe to Ghostscript", errno);
        }
        output_ = Descriptor(ends[0]);
        const Descriptor childs_end(ends[1]);
        std::vector<std::string> environment = environment_for(folder);
        const std::vector<char*> arguments = pointers_to(words);
        const std::vector<char*> variables = pointers_to(environment);
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
        posix_spawn_file_actions_adddup2(&actions, childs_end.get(), STDOUT_FILENO);
        posix_spawn_file_actions_adddup2(&actions, childs_end.get(), STDERR_FILENO);
        posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
        const int cause =
            posix_spawnp(&id_, arguments[0], &actions, nullptr, arguments.data(), variables.data());
        posix_spawn_file_actions_destroy(&actions);
        if (cause != 0) {
            refuse(
                Code::ghostscript,
                "{} needs Ghostscript, and the program gs cannot be run: {}. Install it with \"apt install "
                "ghostscript\", \"brew install ghostscript\" or from ghostscript.com.",
                shown(name), std::generic_category().message(cause));
        }
    }
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child() {
        if (id_ != 0) {
            ::kill(id_, SIGKILL);
            succeeded();
        }
    }

    /// Waits a moment for output and keeps the start of it. False once there can be no more.
    bool listen() {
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

    bool succeeded() {
        int status = 0;
        while (::waitpid(id_, &status, 0) < 0 && errno == EINTR) {
        }
        id_ = 0;
        return WIFEXITED(status) && WEXITSTATUS(status) == 0;
    }

    const std::string& said() const { return said_; }

private:
    pid_t id_ = 0;
    Descriptor output_;
    std::string said_;
};

}  // namespace

void require_not_stopped(const VerifyOptions& options) {
    if (options.stop != nullptr && *options.stop) {
        refuse(Code::interrupted, "Verifying was interrupted. Run it again.");
    }
}

Ghostscript::Ghostscript(std::string name, const VerifyOptions& options)
    : name_(std::move(name)), options_(options) {
    std::error_code unusable;
    const fs::path temporary = fs::temp_directory_path(unusable);
    std::string folder = (fs::absolute(unusable ? "/tmp" : temporary) / "barline-XXXXXX").string();
    if (::mkdtemp(folder.data()) == nullptr) {
        refuse_writing(folder, errno);
    }
    folder_ = folder;
}

Ghostscript::~Ghostscript() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
}

void Ghostscript::run(std::string_view input, const std::vector<std::string>& arguments) {
    for (const fs::directory_entry& earlier : fs::directory_iterator(folder_)) {
        fs::remove_all(earlier);
    }
    const Folder folder(folder_, folder_);
    StagedFile(folder, "input", input).commit();
    std::vector<std::string> words{"gs", "-q", "-dSAFER", "-dBATCH", "-dNOPAUSE"};
    words.insert(words.end(), arguments.begin(), arguments.end());
    words.insert(words.end(), {"-f", "./input"});

    Child child(std::move(words), folder_, name_);
    const auto deadline =
        std::chrono::steady_clock::now() + std::chrono::seconds(options_.ghostscript_seconds);
    while (child.listen()) {
        require_not_stopped(options_);
        if (std::chrono::steady_clock::now() > deadline) {
            refuse(Code::limit,
                   "Ghostscript did not finish {} within the limit of {} s. Flatten the page, or raise "
                   "--time-limit.",
                   shown(name_), options_.ghostscript_seconds);
        }
    }
    // It goes on past a page that it could not draw, and says so only in words.
    if (!child.succeeded() || child.said().find("Page drawing error") != std::string::npos) {
        require_not_stopped(options_);
        refuse(Code::ghostscript,
               "Ghostscript could not image {}: \"{}\". Export it again; a RIP may fail on it too.",
               shown(name_), shown(on_one_line(child.said()), 160));
    }
}

}  // namespace barline::detail
