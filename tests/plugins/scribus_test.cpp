#include "support/covers.hpp"

using namespace test;

namespace {

/// Each of `runs` is the user's answers in one run of the script; "=" takes what a dialogue suggests.
Json run_in_scribus(const std::vector<Words>& runs, const Words& python) {
    fs::copy_file(source("plugins/scribus/barline.py"), "barline.py", fs::copy_options::overwrite_existing);
    const Run run = shell(
        "rm -f seen.json; mkdir -p home; timeout 200 env -u BARLINE PATH= LC_ALL=C.UTF-8 HOME=$PWD/home "
        "$(command -v scribus) -platform offscreen -g -ns -py " +
        command_line(
            Words{source("tests/plugins/scribus_user.py"), fs::current_path().string(), Json(runs).dump()} +
            python));
    INFO(run.out, run.err);
    REQUIRE(fs::exists("seen.json"));
    return Json::parse(read("seen.json"));
}

/// Each test runs in Scribus's own Python, and in the one that it has on Windows.
struct EitherPython : Scratch {
    EitherPython() {
        SUBCASE("Debian's Python") {}
        SUBCASE("Python 3.7") {
            python = {built("python-3.7/bin/python")};
            REQUIRE(must(python + Words{"--version"}).starts_with("Python 3.7."));
            python.push_back(source("tests/plugins/scribus_remote.py"));
        }
    }

    Json run_scribus(const std::vector<Words>& runs) const { return run_in_scribus(runs, python); }

    Words python;
};

}  // namespace

TEST_SUITE_BEGIN("scribus");

TEST_CASE_FIXTURE(EitherPython,
                  "the script draws one locked group, which leaves Scribus as exact PDF/X on one plate") {
    must_shell("mkdir -p home/.local/bin; ln -s \"$BARLINE\" home/.local/bin/barline");
    const Json seen = run_scribus({{"979-0-2600-0044-5", "=", "=", "="}, {ismn, "120%", "20um", "="}});
    CHECK(seen.at("said").empty());
    CHECK(seen.at("objects") == Json{{"ISMN " + ismn, "Group", true}});
    CHECK(seen.at("unit") == 0);
    CHECK(has(read("out.pdf"), "PDF/X-1"));
    const Json symbol =
        verified("out.pdf", {"--expect", ismn, "--expect-size", "120%", "--expect-bwr", "20um"});
    CHECK(symbol.at("findings").empty());
    CHECK(symbol.at("caption") == "read");
    CHECK(inked_plates("out.pdf") == Words{"Black"});
    const Json figures =
        Json::parse(must_barline({"render", ismn, "--size", "120%", "--json", "-o", "a.pdf"}))
            .at("files")
            .at(0);
    const double first_bar = 420 * 25.4 / 72 - 10 - figures.at("width_mm").get<double>() + 1 + 11 * 0.396;
    CHECK(worst_error_um(measured_edges("out.pdf", 180), standard_edges(gtin, 0.396, 0.02), first_bar) <= 3);

    run_scribus({{"=", "=", "=", "Blue <1>"}});
    CHECK(verified("out.pdf", {"--expect", ismn, "--expect-size", "120%"}).at("inks") == Json{"Blue <1>"});
}

TEST_CASE_FIXTURE(
    EitherPython,
    "it is told once where Barline is, and a refusal, a failure or Cancel leaves only the earlier barcode") {
    const Json seen = run_scribus({{"ISBN 978-0-306-40615-7", "=", "=", "=", program()},
                                   {"<b>979-0-2600-0055-5", "=", "=", "="},
                                   {ismn, "=", "=", "Rich Black"},
                                   {ismn, "=", "=", "=", "!createPolygon"},
                                   {ismn, "=", "=", "=", "!setObjectAttributes"},
                                   {ismn, ""}});
    REQUIRE(seen.at("said").size() == 4);
    CHECK(has(seen.at("said").at(2), "the page is as it was"));
    CHECK(seen.at("objects") == Json{{"ISBN 978-0-306-40615-7", "Group", true}});
    CHECK(has(seen.at("said").at(0), "&lt;b&gt;979"));
    CHECK(has(seen.at("said").at(1), "not a spot colour"));
    CHECK(zbar("out.pdf") == Words{"9780306406157"});
}

TEST_CASE_FIXTURE(
    EitherPython,
    "on a wrap-around cover in one spot ink, it takes that ink and a clear corner of the back") {
    must_shell("mkdir -p home/.local/bin; ln -s \"$BARLINE\" home/.local/bin/barline");
    const auto design_with_logos = [](const std::string& places) {
        fs::remove("cover.sla");
        write("design.py", "import scribus\nfor x, y in " + places +
                               ":\n"
                               "    logo = scribus.createRect(x, y, 60, 60)\n    scribus.setFillColor('Blue "
                               "<1>', logo)\n    scribus.setLineColor('None', logo)\n");
    };
    design_with_logos("[(270, 500)]");
    CHECK(run_scribus({{ismn, "=", "=", "="}}).at("said").empty());
    const Json symbol = verified("out.pdf", {"--spine", "10mm"});
    CHECK(symbol.at("findings").empty());
    CHECK(symbol.at("x_mm").get<double>() == doctest::Approx(10).epsilon(0.02));
    CHECK(inked_plates("out.pdf") == Words{"Blue <1>"});
    design_with_logos("[(270, 500), (40, 500), (270, 40), (40, 40)]");
    CHECK(has(run_scribus({{ismn, "=", "=", "="}}).at("said").at(0), "No corner of the back is clear"));
}

TEST_SUITE_END();
