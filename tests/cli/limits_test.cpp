#include "support/catalogues.hpp"
#include "support/covers.hpp"

using namespace test;

namespace {

/// Under a cap of 2 GB, which neither the sanitizers' shadow memory nor Node's would fit in.
void check_refused(const Words& arguments, const std::string& limit) {
    const Run run = shell((sanitized || portable() ? "" : "ulimit -v 2000000; ") +
                          command_line(Words{program()} + arguments));
    INFO(command_line(arguments).substr(0, 200), run.err);
    CHECK(run.status == 1);
    CHECK(has(run.err, "limit"));
    CHECK(has(run.err, limit));
}

std::string repeated(const std::string& text, std::size_t count) {
    std::string all;
    all.reserve(text.size() * count);
    while (count-- > 0) {
        all += text;
    }
    return all;
}

}  // namespace

TEST_SUITE_BEGIN("limits");

TEST_CASE_FIXTURE(Scratch, "options past a limit are refused by its name") {
    const Words render{"render", ismn, "-o", "a.png"};
    check_refused({"check", std::string(1001, '9')}, "1000 bytes");
    check_refused(render + Words{"--dpi", "12001"}, "12000");
    check_refused(render + Words{"--margin", "101mm"}, "100 mm");
    check_refused(render + Words{"--height", "201mm"}, "200 mm");
    check_refused(render + Words{"--dpi", "12000", "--margin", "100mm"}, "32000");
    check_refused(render + Words{"--preset", "/dev/zero"}, "1 MB");
    check_refused(render + Words{"--font", "/dev/zero"}, "100 MB");
    const Words labels{"labels", ismn, "-o", "a.pdf", "--sheet", "L7160"};
    check_refused(labels + Words{"--copies", "10001"}, "10000");
    check_refused({"labels", ismn, "-o", "a.pdf", "--sheet", "custom", "--grid", "3x8", "--label",
                   "70mm,37mm", "--paper", "2001mm,297mm"},
                  "2000 mm");
    check_refused({"labels", sample("clean.csv"), "-o", "a.pdf", "--sheet", "L7160", "--copies", "10000"},
                  "2000 sheets");
    check_refused({"batch", sample("clean.csv"), "--out-dir", "out", "--jobs", "257"}, "256");
    CHECK(listing().empty());
}

TEST_CASE_FIXTURE(Scratch, "NaN, infinity and negative sizes are refused where they are read") {
    for (const std::string value : {"nanmm", "infmm", "1e999mm", "-1mm"}) {
        for (const std::string option :
             {"--size=", "--height=", "--margin=", "--caption-size=", "--inset=", "--spine="}) {
            CHECK(test::barline({"place", "none.pdf", ismn, "-o", "a.pdf", option + value}).status == 2);
        }
        CHECK(test::barline({"labels", ismn, "-o", "a.pdf", "--sheet", "L7160", "--label=" + value + ",30mm"})
                  .status != 0);
    }
    CHECK(listing().empty());
}

TEST_CASE_FIXTURE(Scratch, "catalogues past a limit are refused by its name") {
    const auto check_text = [](const std::string& text, const std::string& limit) {
        write("big", text);
        check_refused({"check", "--input", "big"}, limit);
    };
    check_refused({"check", "--input", "/dev/zero"}, "200 MB");
    check_text(std::string(1'000'001, '9'), "1 MB for a line");
    check_text(repeated("x\n", 1'200'001), "1200000 rows");
    check_text("sep=,\n" + repeated("x,", 16'385), "16384 columns");
    check_text(repeated("<a>", 100'000), "64 levels");
    check_text(repeated("<a/>", 12'000'001), "XML tags");
    const auto check_workbook = [](const std::string& rows, const std::string& shared,
                                   const std::string& limit) {
        write_workbook("big.xlsx", {{"Sheet", rows}}, shared);
        check_refused({"check", "--input", "big.xlsx"}, limit);
    };
    check_workbook(repeated(std::string(1000, ' '), 200'001), "", "unpacks past the limit of 200 MB");
    check_workbook(repeated(R"(<row><c r="XFD1"><v>1</v></c></row>)", 2000), "", "30000000 cells");
    check_workbook(repeated(R"(<row><c t="s"><v>0</v></c></row>)", 300),
                   "<si><t>" + std::string(1'000'000, 'x') + "</t></si>", "200 MB of text");
}

TEST_CASE_FIXTURE(Scratch, "pages and images past a limit are refused by its name, before Ghostscript runs") {
    write("long.pdf", page_pdf("/MediaBox [0 0 100 100] /UserUnit 60", ""));
    write("long.eps", "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 9000000 100\n{} loop\n");
    write("many.pdf", pdf_of({"<< /Type /Catalog /Pages 2 0 R >>",
                              "<< /Type /Pages /Count 2001 /Kids [" + repeated("3 0 R ", 2001) + "] >>",
                              "<< /Type /Page " + a5 + " >>"}));
    must_barline({"render", ismn, "-o", "wide.png", "-o", "wide.tif", "--dpi", "12000", "--margin", "3mm"});
    must({"convert", "-size", "8x8", "xc:white", "wide.jpg"});
    std::string jpeg = read("wide.jpg");
    write("wide.jpg", jpeg.replace(jpeg.find("\xFF\xC0") + 5, 4, "\xF0\xF0\xF0\xF0"));
    must_shell("truncate -s 1000000001 huge.pdf");
    for (const auto& [file, limit] :
         {std::pair("long.pdf", "2000 mm"), std::pair("long.eps", "2000 mm"),
          std::pair("many.pdf", "2001 pages"), std::pair("wide.png", "200 million"),
          std::pair("wide.tif", "200 million"), std::pair("wide.jpg", "200 million"),
          std::pair("huge.pdf", "1000 MB")}) {
        check_refused({"verify", file}, limit);
    }
    const std::string packed = must_shell("head -c 201000000 /dev/zero | zlib-flate -compress=1");
    write("bomb.pdf", page_pdf(a5, "", "", {stream(packed, "/Filter /FlateDecode")}));
    std::string bomb = read("bomb.pdf");
    write("bomb.pdf", bomb.replace(bomb.find("/Contents 4"), 11, "/Contents 5"));
    check_refused({"place", "bomb.pdf", ismn, "-o", "a.pdf"}, "200 MB");
}

TEST_CASE_FIXTURE(Scratch,
                  "a form that is painted thousands of times gives a result, or stops at the time limit") {
    const std::string tiled = source("tests/data/limits/repeated-form.pdf");
    const Run verified = test::barline({"verify", tiled, "--time-limit", "1", "--json"});
    CHECK(verified.object().at("error").at("code") == "limit");
    const Json placed =
        test::barline({"place", tiled, ismn, "--time-limit", "1", "-o", "a.pdf", "--json"}).object();
    CHECK(has("limit unchecked", placed.at("error").at("code")));

    // Crop marks in a form that follows the tiles are still seen.
    const std::string marks = "0.25 w 0 40 m 30 40 l 40 0 m 40 30 l 390 40 m 420 40 l 380 0 m 380 30 l S";
    const std::string form = "/Subtype /Form /BBox [0 0 420 595]";
    write("tiles.pdf", page_pdf(a5 + " /Resources << /XObject << /T 5 0 R /M 6 0 R >> >>",
                                repeated("/T Do ", 12'000) + "/M Do 1 0 0 -1 0 595 cm /M Do", "",
                                {stream("200 400 m 202 402 l S", form), stream(marks, form)}));
    const Json marked = test::barline({"place", "tiles.pdf", ismn, "-o", "a.pdf", "--json"}).object();
    CHECK(marked.at("files").at(0).at("trim_from") == "marks");
}

TEST_CASE_FIXTURE(Scratch, "an interrupt stops the reading of a page, and leaves nothing") {
    write("long.pdf", page_pdf(a5, repeated("9 9 m 99 99 l S\n", 2'000'000)));
    for (const std::string& words : Words{"place long.pdf " + ismn + " -o a.pdf", "verify long.pdf"}) {
        const Run run =
            shell("mkdir -p tmp; TMPDIR=$PWD/tmp \"$BARLINE\" " + words + " & sleep 2; kill $!; wait $!");
        CHECK(run.status == 128 + 15);
        CHECK(has(run.err, "The work was interrupted"));
        CHECK(listing("tmp").empty());
    }
    CHECK(listing() == Words{"long.pdf", "tmp"});
}

TEST_CASE_FIXTURE(Scratch, "broken XML far down a worksheet is reported at its byte in that sheet") {
    const std::string rows = repeated("<row>" + text_cell("A title") + "</row>", 20'000);
    write_workbook("a.xlsx", {{"Titles", rows + "<row><c></mistake></row>"}});
    const std::string said = test::barline({"check", "--input", "a.xlsx"}).err;
    const std::size_t at = said.find("its part ") + 9;
    const std::string part = said.substr(at, said.find(')', at) - at);
    const std::string sheet =
        must({"python3", "-c",
              "import sys, zipfile; print(zipfile.ZipFile('a.xlsx').read(sys.argv[1]).decode())", part});
    CHECK_MESSAGE(has(said, fmt::format("at byte {}:", sheet.find("mistake"))), said);
}

TEST_SUITE_END();
