#pragma once

#include <cstdio>
#include <string>
#include <vector>

namespace barline::detail::inline system {

/// Makes the three standard streams safe to use: open, and carrying bytes as they are.
void prepare_standard_streams();

/// The program's arguments in UTF-8, without its name.
std::vector<std::string> program_arguments(int argc, char** argv);

bool is_terminal(std::FILE* stream);

}  // namespace barline::detail::inline system
