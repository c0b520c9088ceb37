#pragma once

#include "shell.hpp"

namespace test {

/// Runs each command of `cases.tsv` in a copy of this folder of tests/data, whose README has the columns.
void check_cases(const std::string& folder);

}  // namespace test
