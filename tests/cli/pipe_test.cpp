#include "support/judges.hpp"

using namespace test;

TEST_SUITE_BEGIN("pipe");

TEST_CASE_FIXTURE(Scratch, "a request checks, writes a file or returns data") {
    const Run run = test::barline({"pipe"}, "\uFEFF"
                                            R"({"id":"a","number":9790260000438})"
                                            "\r\n\n"
                                            R"(
{"id":1,"number":"9790260000438","options":{"size":"SC1","dpi":2400,"overprint":true},"output":"back.pdf"}
{"id":[2],"number":"9790260000438","format":"png"}
{"id":3,"number":"9790260000438","format":"svg"}
{"number":"9790260000438","format":"geometry"})");
    CHECK(run.status == 0);
    const std::vector<Json> answers = run.objects();
    REQUIRE(answers.size() == 5);
    CHECK(answers[0].at("id") == "a");
    CHECK(answers[0].at("ismn") == ismn);
    CHECK_FALSE(answers[0].contains("files"));
    const Words render{"render", ismn, "-o", "-", "--format"};
    CHECK(answers[1].at("files").at(0).at("path") == "back.pdf");
    CHECK(read("back.pdf") ==
          must_barline(render + Words{"pdf", "--size", "SC1", "--dpi", "2400", "--overprint"}));
    CHECK(answers[2].at("id") == Json::array({2}));
    CHECK(shell("base64 -d", answers[2].at("data")).out == must_barline(render + Words{"png"}));
    CHECK(answers[3].at("data") == must_barline(render + Words{"svg"}));
    CHECK(answers[4].at("data").at("bars").size() == 30);
    CHECK(answers[4].at("data").at("bars").at(0).at("x") == 4.63);
    CHECK(answers[4].at("data").at("caption").at(0).at("character") == "I");
}

TEST_CASE_FIXTURE(Scratch, "a broken line gets an error and the next is served") {
    const std::vector<std::pair<std::string, std::string>> broken{
        {"{\"id\":", "usage"},
        {"[]", "usage"},
        {"\xFF", "usage"},
        {R"({"number":1e999})", "usage"},
        {std::string(3'000'000, 'x'), "limit"},
        {std::string(100'000, '['), "limit"},
        {R"({"id":7})", "empty"},
        {R"({"id":7,"number":"979-0-2600-0055-5"})", "check-digit"},
        {R"({"id":7,"number":"9790260000438","ouput":"a.pdf"})", "usage"},
        {R"({"id":7,"number":"9790260000438","options":{"size":["SC1","SC2"]}})", "usage"},
        {R"({"id":7,"number":"9790260000438","output":"/dev/stdout","format":"svg"})", "usage"},
        {R"({"id":7,"number":"9790260000438","output":"a\u0000.pdf"})", "write"}};
    for (const auto& [line, code] : broken) {
        CASE_INFO("{}", line.substr(0, 80));
        const Run run = test::barline({"pipe"}, line + "\n{\"id\":8,\"number\":\"M260000438\"}\n");
        const std::vector<Json> answers = run.objects();
        REQUIRE(answers.size() == 2);
        CHECK(answers[0].at("error").at("code") == code);
        CHECK(answers[0].at("id") == (line.starts_with("{\"id\":7") ? Json(7) : Json()));
        CHECK(answers[1].at("ok") == true);
        CHECK(run.status == 1);
        CHECK(run.err.empty());
    }
    CHECK(listing().empty());
}

TEST_CASE_FIXTURE(Scratch, "each answer comes before the next request is sent") {
    CHECK(must_shell(R"(coproc "$BARLINE" pipe
        for id in 1 2; do
            echo "{\"id\":$id,\"number\":\"M260000438\"}" >&"${COPROC[1]}"
            read -r -t 60 answer <&"${COPROC[0]}"
            echo "${answer:0:7}"
        done)") == "{\"id\":1\n{\"id\":2\n");
}

// The sanitizers hold freed memory back.
TEST_CASE_FIXTURE(Scratch, "memory stays flat over 100,000 requests" * doctest::skip(sanitized)) {
    const auto peak_kb = [](int requests) {
        std::string lines;
        for (int i = 0; i < requests; ++i) {
            const char* format = i % 100 == 0   ? "pdf"
                                 : i % 100 == 1 ? "png"
                                 : i % 10 == 2  ? "svg"
                                 : i % 10 == 3  ? "eps"
                                                : nullptr;
            lines += Json{{"number", fmt::format("9790000{:05}?", i)},
                          {"format", format != nullptr ? Json(format) : Json()},
                          {"options", {{"size", fmt::format("{}%", 90 + i / 10000.0)}}}}
                         .dump() +
                     '\n';
        }
        const Run run = shell(R"(/usr/bin/time -f %M "$BARLINE" pipe | grep -c '"ok":true')", lines);
        CHECK(std::stoi(run.out) == requests);
        return std::stoi(run.err);
    };
    const int few = peak_kb(2'000);
    CHECK(peak_kb(100'000) < few + 3'000);
}

TEST_SUITE_END();
