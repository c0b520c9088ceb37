#pragma once

namespace barline::cli {

/// Returns the exit status.
int run_program(int argc, char** argv);

}  // namespace barline::cli
