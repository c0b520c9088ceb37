#include "cases.hpp"

#include <algorithm>

namespace test {
namespace {

bool matches(const std::string& text, const std::string& pattern) {
    const int status = shell(command_line({"grep", "-Pq", "-e", pattern}), text).status;
    REQUIRE(status <= 1);
    return status == 0;
}

}  // namespace

void check_cases(const std::string& folder) {
    fs::copy(source("tests/data/" + folder), ".");
    const Words lines = split(read("cases.tsv"));
    REQUIRE(lines.size() > 1);
    for (std::size_t i = 1; i < lines.size(); ++i) {
        Words cells = split(lines[i], '\t');
        cells.resize(5);
        const Run run = shell("rm -rf out; \"$BARLINE\" " + cells[0] + " --json");
        CASE_INFO("{}\n{}{}", lines[i], run.out, run.err);
        const std::vector<Json> answers = run.objects();
        const auto good = std::count_if(answers.begin(), answers.end(),
                                        [](const Json& answer) { return answer.at("ok") == true; });
        CHECK((cells[1].empty() ? run.status <= 1 : std::to_string(run.status) == cells[1]));
        CHECK((cells[2].empty() || std::to_string(good) == cells[2]));
        CHECK((cells[3].empty() || matches(run.out + run.err, cells[3])));
        CHECK((cells[4].empty() || !matches(run.out + run.err, cells[4])));
    }
}

}  // namespace test
