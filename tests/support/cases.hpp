#pragma once

#include "shell.hpp"

namespace test {

/// The rows of `cases.tsv` in this folder of tests/data, each with its line's number and its cells.
/// BARLINE_ROW chooses one by that number.
struct Row {
    std::size_t line;
    Words cells;
};
std::vector<Row> rows_of(const std::string& folder);

/// Runs each command of `cases.tsv` in a copy of this folder of tests/data, whose README has the columns.
void check_cases(const std::string& folder);

}  // namespace test
