#pragma once

#include "front/command.hpp"

namespace barline::cli {

/// Either a command to run or, for --help and --version, a text to print.
struct Invocation {
    const Command* command = nullptr;
    Arguments arguments{};
    std::string text{};
};

/// Refuses wrong usage with `usage`.
Invocation parse_command_line(const std::vector<std::string>& words);

}  // namespace barline::cli
