#include "cases.hpp"

#include <algorithm>
#include <cstdlib>

namespace test {
namespace {

bool matches(const std::string& text, const std::string& pattern) {
    const int status = shell(command_line({"grep", "-Pq", "-e", pattern}), text).status;
    REQUIRE(status <= 1);
    return status == 0;
}

}  // namespace

std::vector<Row> rows_of(const std::string& folder) {
    const Words lines = split(read(source("tests/data/" + folder + "/cases.tsv")));
    const char* chosen = std::getenv("BARLINE_ROW");
    std::vector<Row> rows;
    for (std::size_t line = 2; line <= lines.size(); ++line) {
        if (chosen == nullptr || std::to_string(line) == chosen) {
            rows.push_back({line, split(lines[line - 1], '\t')});
            rows.back().cells.resize(6);
        }
    }
    REQUIRE_MESSAGE(!rows.empty(), "There is no such row in ", folder, "/cases.tsv. The header is line 1.");
    return rows;
}

void check_cases(const std::string& folder) {
    fs::copy(source("tests/data/" + folder), ".", fs::copy_options::recursive);
    for (const auto& [line, cells] : rows_of(folder)) {
        const Run run = shell("rm -rf out; \"$BARLINE\" " + cells[0] + " --json");
        CASE_INFO("BARLINE_ROW={}: {}\n{}{}", line, cells[0], run.out, run.err);
        const std::vector<Json> answers = run.objects();
        const auto good = std::count_if(answers.begin(), answers.end(),
                                        [](const Json& answer) { return answer.at("ok") == true; });
        CHECK((cells[1].empty() ? run.status <= 1 : has(cells[1], std::to_string(run.status))));
        CHECK((cells[2].empty() || std::to_string(good) == cells[2]));
        std::string on_one_line = run.out + run.err;  // what is due may span several answers
        std::replace(on_one_line.begin(), on_one_line.end(), '\n', ' ');
        CHECK((cells[3].empty() || matches(on_one_line, cells[3])));
        CHECK((cells[4].empty() || !matches(run.out + run.err, cells[4])));
    }
}

}  // namespace test
