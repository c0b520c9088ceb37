#include "support/covers.hpp"

using namespace test;

namespace {

/// `before` is QML that runs first. As from the Finder, the PATH leads neither to Barline nor to what that
/// starts.
Run run_musescore(const std::string& before = "") {
    const std::string plugin = source("plugins/musescore/barline.qml");
    std::string text = read(plugin);
    write("barline.qml", text.replace(text.find("onRun: "), std::string::npos,
                                      "onRun: {" + before + "exportWithBarcode() } }"));
    write("job.json", Json{{{"in", "Étude $(x).mscx"},
                            {"out", "out.mscx"},
                            {"plugin", fs::absolute("barline.qml").string()}}}
                          .dump());
    return shell(
        R"(mkdir -p home/.local/bin "t m p"; [[ -e barline-program.json ]] || ln -sf "$BARLINE" home/.local/bin/barline
           mkdir -p only-gs; ln -sf $(command -v gs) only-gs
           mscore3=$(command -v mscore3); PATH=$PWD/only-gs LC_ALL=C.UTF-8 HOME=$PWD/home TMPDIR="$PWD/t m p" QT_QPA_PLATFORM=offscreen $mscore3 -j job.json)");
}

}  // namespace

TEST_SUITE_BEGIN("musescore");

TEST_CASE_FIXTURE(Scratch, "the plug-in exports the score with its barcode, and replaces no file") {
    std::string score = read(source("examples/musescore/score.mscx"));
    write("Étude $(x).mscx", score);
    must_shell("mkdir home; echo earlier >'home/Étude $(x)-barcode.pdf'");
    const Run run = run_musescore();
    INFO(run.err);
    CHECK(verified("home/Étude $(x)-barcode-2.pdf", {"--expect", ismn}).at("findings").empty());
    CHECK(read("home/Étude $(x)-barcode.pdf") == "earlier\n");
    must_shell("rm home/*.pdf");

    write("Étude $(x).mscx", score.replace(score.find(ismn), ismn.size(), "979-0-2600-0055-5"));
    CHECK(has(run_musescore().err, "Barline: 979-0-2600-0055-5 does not check"));
    CHECK(must_shell("find . -name '*.pdf' -o -name 'barline-*.json'").empty());
}

TEST_CASE_FIXTURE(Scratch, "it remembers a program that it was pointed to") {
    write("Étude $(x).mscx", read(source("examples/musescore/score.mscx")));
    must_shell(
        R"(mkdir 'mé "$(x)'; ln -s "$BARLINE" 'mé "$(x)/barline'; echo '"/gone"' >barline-program.json)");
    CHECK(has(run_musescore().err, "could not be run. Install Barline, or point to it"));
    const std::string chosen = Json(fs::absolute("mé \"$(x)/barline").string()).dump();
    run_musescore(R"(writeJson(besidePlugin("barline-program.json"), )" + chosen + "); return;");
    run_musescore();
    CHECK(zbar("home/Étude $(x)-barcode.pdf") == Words{gtin});
}

// Without a display nobody can press OK, so the dialogue's signal is sent.
TEST_CASE_FIXTURE(Scratch, "a full last page is offered a new one") {
    write("Étude $(x).mscx", read(source("examples/musescore/score.mscx")));
    fs::copy_file(source("tests/data/placing/full-part.pdf"), "full.pdf");
    const std::string place = "placeOn(" + Json(fs::absolute("full.pdf").string()).dump() +
                              R"(, "9790260000438", "", function () {});)";
    CHECK(has(run_musescore(place + "return;").err, "Add a new last page for it?"));
    CHECK(must_shell("find home -name '*.pdf'").empty());
    run_musescore(place + "shownBox.accepted(); return;");
    CHECK(zbar("home/Étude $(x)-barcode.pdf", 2) == Words{gtin});
}

// Without a display MuseScore cannot bring a part into view, so the score gets the property that marks one.
TEST_CASE_FIXTURE(Scratch, "a part gets its own number or none") {
    write("Étude $(x).mscx", read(source("examples/musescore/score.mscx")));
    const std::string part = R"(curScore.setMetaTag("partName", "Violin");)";
    CHECK(has(run_musescore(part).err, "needs a number of its own"));
    CHECK(has(run_musescore(part + R"(curScore.setMetaTag("ismn Violin", "M260000438");)").err,
              "has the score's number"));
    CHECK(must_shell("find . -name '*.pdf'").empty());
    run_musescore(part + R"(curScore.setMetaTag("ismn Violin", "979-0-2600-0044-5");)");
    CHECK(zbar("home/Étude $(x)-Violin-barcode.pdf") == Words{"9790260000445"});
}

TEST_SUITE_END();
