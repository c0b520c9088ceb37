#include <barline/result.hpp>

#include "support/shell.hpp"

using namespace test;

TEST_SUITE_BEGIN("command");

TEST_CASE_FIXTURE(Scratch, "check prints the contract's JSON") {
    Json answer = test::barline({"check", "M-345-24680-5 (score)", "--json"}).object();
    answer.at("warnings").at(0).erase("message");
    CHECK(answer ==
          R"json({"input":"M-345-24680-5 (score)","ok":true,"ismn":"979-0-3452-4680-5","gtin":"9790345246805",
        "ismn10":"M-3452-4680-5","publisher":"3452","item":"4680","qualifier":"score","warnings":[{"code":"hyphenation"}]})json"_json);
}

TEST_CASE_FIXTURE(Scratch, "results go to stdout and errors to stderr") {
    const Run run = test::barline({"check", "979-0-2600-0055-5", "M260000438"});
    CHECK(run.status == 1);
    CHECK(run.out == ismn + '\n');
    CHECK(run.err.starts_with("error: 979-0-2600-0055-5 does not check"));
}

TEST_CASE_FIXTURE(Scratch, "render reports the figures that it used") {
    const Words render{"render", ismn, "-o", "a.pdf", "-o", "a.PNG", "--bwr", "20um"};
    const Words lines = split(must_barline(render));
    REQUIRE(lines.size() == 2);
    CHECK(has(lines[0], "39.29 x 30.17 mm, X 0.33 mm (100 %), bars 22.85 mm high, reduction 20 um"));
    CHECK(has(lines[1], "X 0.3387 mm (102.6 %), bars 23.45 mm high, reduction 21.2 um, 1200 dpi"));
    const Json file = test::barline(render + Words{"--json"}).object().at("files").at(0);
    CHECK(file ==
          R"({"path":"a.pdf","width_mm":39.29,"height_mm":30.17094,"module_mm":0.33,"magnification":100,
        "bar_height_mm":22.85,"bwr_mm":0.02,"dpi":null})"_json);
}

TEST_CASE_FIXTURE(Scratch, "a refusal writes no file and exits with 1") {
    for (const Words& arguments :
         {Words{"979-0-3452-468-5"}, Words{ismn, "--size", "70%"}, Words{ismn, "-o", "missing/b.svg"}}) {
        const Run run = test::barline(Words{"render", "-o", "a.pdf", "--json"} + arguments);
        CHECK(run.status == 1);
        CHECK(run.object().at("ok") == false);
        CHECK(listing().empty());
    }
}

TEST_CASE_FIXTURE(Scratch, "wrong usage exits with 2, as JSON too") {
    for (const Words& arguments : std::vector<Words>{{"draw"},
                                                     {"check"},
                                                     {"render", ismn},
                                                     {"render", ismn, "-o", "a.gif"},
                                                     {"render", ismn, "-o", "-"},
                                                     {"render", "ISMN", ismn, "-o", "a.pdf"},
                                                     {"render", ismn, "-o", "a.pdf", "--format", "svg"},
                                                     {"render", ismn, "-o", "a.pdf", "--bwr", "20"},
                                                     {"render", ismn, "-o", "a.pdf", "--colour", "red"}}) {
        INFO(command_line(arguments));
        CHECK(test::barline(arguments).status == 2);
        CHECK(test::barline(arguments + Words{"--json"}).object().at("error").at("code") == "usage");
    }
    CHECK(test::barline({}).status == 2);
    CHECK(listing().empty());
}

TEST_CASE_FIXTURE(Scratch, "help has examples") {
    CHECK(has(must_barline({"--help"}), "Examples:\n  barline render"));
    CHECK(has(must_barline({"render", "--help"}), "--bwr LENGTH"));
    CHECK(must_barline({"--version"}).starts_with("barline 1."));
}

TEST_CASE_FIXTURE(Scratch, "the manual has every flag and every code") {
    const std::string reference = read(source("docs/command.md"));
    const Words flags = split(
        must_shell(R"(for command in $("$BARLINE" --help | sed -n 's/^  barline \([a-z]*\) .*/\1/p') pipe; do
        "$BARLINE" $command --help | sed -n 's/^  \(-o,\)\?\(--[a-z-]*\).*/\2/p'; done | sort -u)"));
    CHECK(flags.size() > 50);
    for (const std::string& flag : flags) {
        CHECK_MESSAGE(has(reference, '`' + flag), flag);
    }
    const std::string explained = read(source("docs/codes.md"));
    for (int code = 0; code <= static_cast<int>(barline::Code::internal); ++code) {
        const std::string name = barline::name(static_cast<barline::Code>(code));
        CHECK_MESSAGE(has(explained, "| `" + name + "` |"), name);
    }
}

TEST_SUITE_END();
