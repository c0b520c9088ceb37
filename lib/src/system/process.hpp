#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "system/files.hpp"

namespace barline::detail::inline system {

/// A program to run. No shell sees any of it.
struct Launch {
    std::vector<std::string> words;  ///< the program, which is looked for on the PATH, and its arguments
    std::filesystem::path folder;
    /// Changes to this process's environment; an empty value takes the variable out.
    std::map<std::string, std::optional<std::string>> environment{};
};

/// A running program without input, which is killed unless it is waited for.
class Child {
public:
    /// Throws std::system_error if it cannot be started.
    explicit Child(const Launch& launch);
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child();

    /// Waits a moment for output and keeps the start of it. False once there can be no more.
    bool listen();
    /// Waits for its end. Throws std::system_error if its exit status is lost.
    bool succeeded();
    /// From both stdout and stderr.
    const std::string& said() const { return said_; }

private:
    std::intptr_t process_ = 0;
    Descriptor output_;
    std::string said_;
};

/// Runs a program on this one's streams, as if in its place, and returns its exit status. Throws
/// std::system_error if it cannot be started.
int run_in_place(const std::vector<std::string>& words);

/// The names that Ghostscript's program has on this system, the likeliest first.
std::vector<std::string> ghostscript_programs();

}  // namespace barline::detail::inline system
