#include <barline/options.hpp>

#include <sstream>

#include "support/judges.hpp"

using namespace test;

namespace {

const Words lilypond{"lilypond", "-I", source("plugins/lilypond")};

Run engrave(const std::string& body) {
    write("a.ly",
          "\\version \"2.24.0\"\n\\include \"barline.ily\"\n\\header { tagline = ##f }\n" + body + '\n');
    fs::remove("a.pdf");
    return shell(command_line(lilypond + Words{"a.ly"}));
}

}  // namespace

TEST_SUITE_BEGIN("lilypond");

TEST_CASE_FIXTURE(Scratch,
                  "the example's barcode is exact and on K alone, at two staff sizes and in both back ends") {
    const std::vector<double> expected = standard_edges(gtin, 0.33);
    for (const int staff_size : {14, 26}) {
        INFO("staff size ", staff_size);
        write("score.ly", fmt::format("#(set-global-staff-size {})\n", staff_size) +
                              read(source("examples/lilypond/score.ly")));
        must(lilypond + Words{"score.ly"});
        must(lilypond + Words{"--svg", "score.ly"});
        CHECK(has(must({"pdftotext", "score.pdf", "-"}), "ISMN " + ismn + " (score)"));
        CHECK(inked_plates("score.pdf", 2) == Words{"Black"});
        must_shell("rsvg-convert -d 400 -p 400 -b white score-2.svg -o svg.png");
        CHECK(zbar("svg.png") == Words{gtin});
        CHECK(zbar("score.pdf", 2) == Words{gtin});
        for (const std::string file : {"score.pdf", "score-2.svg"}) {
            INFO(file);
            const std::vector<double> edges = measured_edges(file, 270, 2);
            const double error = worst_error_um(edges, expected, edges.at(0));
            MESSAGE(file, ": ", error, " um");
            CHECK(error <= 3);
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "options are markup overrides") {
    REQUIRE(
        engrave(
            R"ly(\markup \override #'((size . "SC4") (bwr . "30um") (ink . "spot:Blue (dark):100,80,0,20") (overprint . #t))
                         \ismn-barcode "M-2600-0043-8")ly")
            .status == 0);
    CHECK(inked_plates("a.pdf") == Words{"Blue (dark)"});
    const std::vector<double> edges = measured_edges("a.pdf", 25);
    CHECK(worst_error_um(edges, standard_edges(gtin, 0.396, 0.03), edges.at(0) - 0.015) <= 3);
}

TEST_CASE("the plug-in knows every option") {
    const std::string plugin = read(source("plugins/lilypond/barline.ily"));
    const std::size_t start = plugin.find("'(", plugin.find("barline:option-names")) + 2;
    std::istringstream names(plugin.substr(start, plugin.find(')', start) - start));
    for (const barline::OptionInfo& option : barline::option_table()) {
        std::string name;
        names >> name;
        CHECK(name == option.name);
    }
}

TEST_CASE_FIXTURE(Scratch, "a colour around the markup does not reach the bars") {
    REQUIRE(engrave(R"(\markup \with-color #black \ismn-barcode "9790260000438")").status == 0);
    CHECK(inked_plates("a.pdf") == Words{"Black"});
}

TEST_CASE_FIXTURE(Scratch, "the header's number is the nearest one, and never a guess") {
    const std::string header = "\\header { ismn = \"979-0-3452-4680-5\" }\n";
    REQUIRE(engrave(header + "\\markup \\header-ismn-barcode").status == 0);
    CHECK(zbar("a.pdf") == Words{"9790345246805"});
    REQUIRE(engrave(header + R"(\book { \header { ismn = "9790260000438" } \markup \header-ismn-barcode })")
                .status == 0);
    CHECK(zbar("a.pdf") == Words{gtin});
    CHECK(has(
        engrave(header + R"(\bookpart { \header { ismn = "9790260000438" } \markup \header-ismn-barcode })")
            .err,
        "several ISMNs"));
    CHECK(has(engrave("\\markup \\header-ismn-barcode").err, "a.ly:4:8: error: The \\header has no ismn"));
}

TEST_CASE_FIXTURE(Scratch, "a wrong number fails the compilation where it stands") {
    const Run run = engrave("% 979-0-2600-0055-5\n\\markup \\ismn-barcode \"979-0-2600-0055-5\"");
    CHECK(run.status != 0);
    CHECK(has(run.err, "a.ly:5:23: error: 979-0-2600-0055-5 does not check"));
    CHECK_FALSE(fs::exists("a.pdf"));
}

TEST_CASE_FIXTURE(Scratch, "the number's text stays text") {
    REQUIRE(engrave(R"ly(\markup \ismn-imprint "9790260000438 (\"; $(touch x) \\ ~a č)")ly").status == 0);
    CHECK(has(must({"pdftotext", "a.pdf", "-"}), R"x(("; $(touch x) \ ~a č))x"));
    CHECK_FALSE(fs::exists("x"));
}

TEST_CASE_FIXTURE(Scratch, "a missing program is named") {
    setenv("BARLINE", "./nowhere", 1);
    CHECK(has(engrave(R"(\markup \ismn-barcode "9790260000438")").err, "./nowhere could not be run"));
}

TEST_SUITE_END();
