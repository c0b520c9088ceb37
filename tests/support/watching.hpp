#pragma once

#include <string>

namespace test {

/// Runs `command`, which watches the folder "incoming" with the list "tickets.csv" and writes into "press",
/// through a slow copy, a late ticket, a revision that fails and a restart. Needs a Scratch.
void check_watched_folder(const std::string& command, const std::string& signal = "INT");

/// For a script: `watch COMMAND` starts one, `await TEXT` waits for the next line that has it, and `stop` is
/// Ctrl-C.
std::string watching_functions();

}  // namespace test
