#include <barline/result.hpp>

#include "support/covers.hpp"

using namespace test;

TEST_SUITE_BEGIN("command");

TEST_CASE_FIXTURE(Scratch, "check prints the contract's JSON") {
    Json answer = test::barline({"check", "M-345-24680-5 (score)", "--json"}).object();
    answer.at("warnings").at(0).erase("message");
    CHECK(answer ==
          R"json({"input":"M-345-24680-5 (score)","ok":true,"ismn":"979-0-3452-4680-5","gtin":"9790345246805",
        "ismn10":"M-3452-4680-5","publisher":"3452","item":"4680","qualifier":"score","warnings":[{"code":"hyphenation","option":null}]})json"_json);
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

TEST_CASE_FIXTURE(Scratch, "after a slip at the prompt, the command that the error offers works") {
    write("my cover.pdf", page_pdf(a5, ""));
    for (const auto& [slip, made] : std::vector<std::pair<Words, std::string>>{
             {{"render", ismn, "a.pdf", "--bwr=-10um", "--overprint"}, "a.pdf"},
             {{"render", "ISMN", "979", "0", "2600", "0043", "8", "b.svg"}, "b.svg"},
             {{"render", ismn, "90000", "-o", "c.eps"}, "c.eps"},
             {{"place", ismn, "my cover.pdf"}, "press.pdf"},
             {{"place", ismn, "my cover.pdf", "d.pdf"}, "d.pdf"},
             {{"check", "979", "0", "2600", "0043", "8"}, ""}}) {
        const Run run = test::barline(slip);
        INFO(run.err);
        CHECK(run.status == 2);
        const std::size_t start = run.err.find("Try: barline") + 12;
        const std::string out =
            must_shell("\"$BARLINE\"" + run.err.substr(start, run.err.rfind(" [usage]") - start));
        CHECK(has(out, ismn));
        CHECK((made.empty() || zbar(made).back() == gtin));
    }
    CHECK(test::barline({"check", ismn, "Score"}).status == 1);
}

TEST_CASE_FIXTURE(Scratch, "the value that an error offers works") {
    const auto offered = [](const Words& arguments, const std::string& before, const std::string& after) {
        const std::string error = test::barline(Words{"render"} + arguments).err;
        INFO(error);
        REQUIRE(has(error, before));
        CHECK_FALSE(has(error, "--allow-nonconforming"));
        const std::size_t start = error.find(before) + before.size();
        return error.substr(start, error.find(after, start) - start);
    };
    const std::string size = offered({ismn, "-o", "a.pdf", "--size", "46.5mm"}, "give --size ", ". ");
    CHECK(has(must_barline({"render", ismn, "-o", "a.pdf", "--margin", "0", "--size", size}), " 46.5 x "));
    must_barline({"render", offered({ismn + " 90000", "-o", "a.pdf"}, "write ", ". "), "-o", "a.pdf"});
    CHECK(zbar("a.pdf") == Words{"90000", gtin});
    must_barline({"render", ismn, "-o", "a.pdf", "--ink",
                  offered({ismn, "-o", "a.pdf", "--ink", "PANTONE 286 C"}, "as in \"", "\"")});
    CHECK(inked_plates("a.pdf") == Words{"PANTONE 286 C"});
    CHECK_FALSE(has(test::barline({"render", ismn, "-o", "x.jpg"}).err, "--format"));
    CHECK(offered({ismn, "-o", "x.JPG", "--format", "png"}, "End the name in ", ". ") == ".png");
    must_barline({"render", ismn, "-o", "x.tmp", "--format", "png"});
}

TEST_CASE_FIXTURE(Scratch, "K is black, and transparent is no background") {
    const Words render{"render", ismn, "-o", "-", "--format", "pdf"};
    CHECK(must_barline(render + Words{"--ink", "K", "--background", "transparent"}) ==
          must_barline(render + Words{"--background", "none"}));
}

TEST_CASE_FIXTURE(Scratch, "a number brings its add-on to every command") {
    const std::string number = ismn + "+90000";
    CHECK(test::barline({"check", number, "--json"}).object().at("addon") == "90000");
    write("cover.pdf", page_pdf(a5, ""));
    write("list.txt", number + " (score)\n");
    must_barline({"render", number, "-o", "a.pdf", "--addon", "90000"});
    must_barline({"place", "cover.pdf", number, "-o", "b.pdf"});
    must_barline({"labels", number, "--sheet", "5163", "-o", "c.pdf"});
    must_barline({"batch", "list.txt", "--out-dir", ".", "--addon", "12"});
    for (const std::string& file : Words{"a.pdf", "b.pdf", "c.pdf", ismn + ".pdf"}) {
        CHECK(zbar(file) == Words{"90000", gtin});
    }
    CHECK(test::barline({"render", number, "-o", "d.pdf", "--addon", "51995"}).status == 1);
    write("list.csv", "ISMN,Add-on\n" + number + ",51995\n");
    CHECK(test::barline({"check", "--input", "list.csv"}).status == 1);

    must_barline({"render", ismn, "-o", "plain.pdf"});
    CHECK(verified("a.pdf", {"--expect", number}).at("ok") == true);
    CHECK(verified("a.pdf", {"--expect", ismn}).at("ok") == true);
    CHECK(codes(verified("a.pdf", {"--expect", ismn + "+51995"}).at("findings")) == Words{"wrong-number"});
    CHECK(codes(verified("plain.pdf", {"--expect", number}).at("findings")) == Words{"wrong-number"});
}

TEST_CASE_FIXTURE(Scratch, "render loads nothing that only other work needs" * doctest::skip(portable())) {
    const std::string loaded = shell("LD_DEBUG=libs \"$BARLINE\" render " + ismn + " -o a.pdf").err;
    CHECK(has(loaded, "libbarline_front"));
    for (const std::string name : {"qpdf", "ZXing", "libzip", "libcairo"}) {
        CHECK_FALSE(has(loaded, name));
    }
}

TEST_CASE_FIXTURE(Scratch, "help has examples") {
    CHECK(must_barline({"help", "place"}) == must_barline({"place", "--help"}));
    CHECK(has(must_barline({"--help"}), "Examples:\n  barline render"));
    CHECK(has(must_barline({"render", "--help"}), "--bwr LENGTH"));
    CHECK(must_barline({"--version"}).starts_with("barline 2."));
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
    for (int code = 0; code <= static_cast<int>(barline::Code::status); ++code) {
        const std::string name = barline::name(static_cast<barline::Code>(code));
        CHECK_MESSAGE(has(explained, "| `" + name + "` |"), name);
    }
}

TEST_SUITE_END();
