#pragma once

#include "press/tickets.hpp"

// Where the results and the proof of a run go. Both are chosen and checked before any work.
namespace barline::cli {

/// Sets each job's output, or the error that keeps it from having one.
void choose_outputs(std::vector<Job>& jobs, const Arguments& arguments, const Tickets& tickets,
                    const Console& console);

/// Sets each job's proof. Requires the outputs to be chosen. Refuses to replace a file that is no proof.
void choose_proofs(std::vector<Job>& jobs, const Arguments& arguments, const Tickets& tickets, bool many,
                   const Console& console);

/// Refuses a result or a proof that would replace any file that the run reads. One cover may be its own
/// result.
void protect_inputs(const std::vector<Job>& jobs, const Arguments& arguments, bool many);

/// `proofs` has one for each job. Those that go into one file are joined.
void write_proofs(const std::vector<Job>& jobs, std::vector<std::string> proofs, const Arguments& arguments);

/// "." for a bare name.
std::filesystem::path folder_of(const std::string& file);
void make_folder(const std::filesystem::path& folder);

/// Where that goes which may not be printed.
std::filesystem::path failed_folder_of(const std::string& result);
/// Moves an earlier result there if it may. Returns a sentence that says what became of it, if there is one.
std::string set_aside(const std::string& result, bool may_move);
/// Refuses a folder for results in which they could replace the originals.
void require_apart(const std::filesystem::path& results, const std::filesystem::path& originals);

}  // namespace barline::cli
