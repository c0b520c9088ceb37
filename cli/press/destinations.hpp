#pragma once

#include "press/tickets.hpp"

// Where the results and the proof of a run go. Both are chosen and checked before any work.
namespace barline::cli {

/// Sets each job's output, or the error that keeps it from having one.
void choose_outputs(std::vector<Job>& jobs, const Arguments& arguments, const Tickets& tickets, bool many,
                    const Console& console);

/// The path that --report gives. Requires the outputs to be chosen.
std::string choose_proof(const std::vector<Job>& jobs, const Arguments& arguments, bool many,
                         const Console& console);

/// "." for a bare name.
std::filesystem::path folder_of(const std::string& file);

}  // namespace barline::cli
