#include <fmt/ranges.h>

#include "support/judges.hpp"

using namespace test;

TEST_SUITE_BEGIN("formats");

TEST_CASE_FIXTURE(Scratch, "PDF: sound, true boxes, a title, and no fonts, RGB or transparency") {
    must_barline({"render", ismn, "-o", "a.pdf"});
    must({"qpdf", "--check", "a.pdf"});
    const std::string info = must_shell("pdfinfo -box a.pdf | tr -s ' '");
    CHECK(has(info, "Title: ISMN " + ismn));
    for (const std::string box : {"MediaBox", "CropBox", "BleedBox", "TrimBox"}) {
        CHECK(has(info, box + ": 0.00 0.00 111.37 85.52"));
    }
    const std::string plain = must({"qpdf", "--qdf", "a.pdf", "-"});
    for (const std::string unwanted : {"/Group", "/Font", " rg", "/ca", "/CreationDate"}) {
        CHECK_FALSE(has(plain, unwanted));
    }
}

TEST_CASE_FIXTURE(Scratch, "PDF/X-1a:2001 has its keys, and dates from SOURCE_DATE_EPOCH") {
    const std::string render = " \"$BARLINE\" render " + ismn + " --pdfx --output-condition FOGRA51 -o a.pdf";
    must_shell("TZ=Asia/Tokyo SOURCE_DATE_EPOCH=1700000000" + render);
    const std::string info = must_shell("pdfinfo -isodates a.pdf | tr -s ' '");
    for (const std::string line : {"Standard: ISO 15930-1", "CreationDate: 2023-11-14T22:13:20Z",
                                   "ModDate: 2023-11-14T22:13:20Z", "PDF version: 1.3"}) {
        INFO(info);
        CHECK(has(info, line));
    }
    for (const std::string key :
         {"/GTS_PDFXVersion (PDF/X-1:2001)", "/GTS_PDFXConformance (PDF/X-1a:2001)", "/Trapped /False",
          "/OutputConditionIdentifier (FOGRA51)", "/S /GTS_PDFX", "/ID ["}) {
        CHECK(has(read("a.pdf"), key));
    }
    CHECK(shell("SOURCE_DATE_EPOCH=yesterday" + render).status != 0);
}

TEST_CASE_FIXTURE(Scratch, "SVG: millimetres, a title, named groups and nothing but paths") {
    must_barline({"render", ismn, "-o", "a.svg"});
    const auto query = [](const std::string& path) {
        return split(must({"xmllint", "--xpath", path, "a.svg"})).at(0);
    };
    CHECK(query("string(/*/@width)") == "39.29mm");
    CHECK(query("string(/*/*[local-name()='title'])") == "ISMN " + ismn);
    CHECK(query("concat(/*/*[2]/@id, ' ', /*/*[3]/@id, ' ', /*/*[4]/@id, ' ', /*/*[5]/@id)") ==
          "background bars caption digits");
    CHECK(query("count(//*[not(contains('svg title g path', local-name()))] | //@style | //@class | "
                "//@stroke)") == "0");
}

TEST_CASE_FIXTURE(Scratch, "EPS: the bounding box is what Ghostscript finds, and the inks are declared") {
    must_barline(
        {"render", ismn, "-o", "a.eps", "--ink", "spot:Blue:100,80,0,20", "--background", "cmyk:0,0,30,0"});
    const std::string eps = read("a.eps");
    CHECK(has(eps, "%%BoundingBox: 0 0 112 86\n%%HiResBoundingBox: 0 0 111.37323 85.52393\n"));
    CHECK(has(eps, "%%DocumentProcessColors: Yellow\n%%DocumentCustomColors: (Blue)\n%%CMYKCustomColor: 1 "
                   "0.8 0 0.2 (Blue)\n"));
    const Words found =
        split(split(must_shell("gs -q -dBATCH -dNOPAUSE -sDEVICE=bbox a.eps 2>&1")).at(1), ' ');
    CHECK(std::abs(std::stod(found.at(3)) - 111.37323) < 0.03);
    CHECK(std::abs(std::stod(found.at(4)) - 85.52393) < 0.03);
}

TEST_CASE_FIXTURE(Scratch,
                  "EPS: the longest ink names make no line over 255 characters, and keep their plates") {
    std::string cyrillic;
    for (int i = 0; i < 40; ++i) {
        cyrillic += "\u0416";
    }
    must_barline({"render", ismn, "-o", "a.eps", "--ink", "spot:" + cyrillic + ":100,80,0,20", "--background",
                  "spot:" + std::string(127, '%') + ":0,0,20,0"});
    for (const std::string& line : split(read("a.eps"))) {
        CHECK(line.size() <= 255);
    }
    must(ghostscript("pdfwrite", "720", "a.pdf") + Words{"a.eps"});
    const std::string plain = must({"qpdf", "--qdf", "a.pdf", "-"});
    CHECK(has(plain, fmt::format("/{}\n", fmt::join(Words(40, "#d0#96"), ""))));
    CHECK(has(plain, fmt::format("/{}\n", fmt::join(Words(127, "#25"), ""))));
}

TEST_CASE_FIXTURE(Scratch, "a PDF with every digit is under 15 kB") {
    CHECK(must_barline({"render", "979012345678?", "-o", "-", "--format", "pdf"}).size() < 15'000);
}

TEST_CASE_FIXTURE(Scratch, "PDF, SVG and EPS have the same bytes on every system") {
    const std::string script = R"(set -f; export SOURCE_DATE_EPOCH=1700000000
        while read -r name options; do "$BARLINE" render $options -o $name.pdf -o $name.svg -o $name.eps >&2; done <<END
        default 9790260000438
        press 9790123456785+51995 --size 91.5% --bwr 20um --dpi 2400 --rotate 270 --pdfx --overprint --ink spot:Modrá:100,80,0,20
        box 979070000000? --box 2in,1.2in --caption-size 7pt
END
        set +f; sha256sum *)";
    if (std::getenv("BARLINE_UPDATE_GOLDEN") != nullptr) {
        write(source("golden/vector.sha256"), must_shell(script));
    }
    CHECK(must_shell(script) == read(source("golden/vector.sha256")));
}

TEST_CASE_FIXTURE(Scratch, "PNG and TIFF: one bit deep, with their resolution") {
    must_barline({"render", ismn, "-o", "a.png", "-o", "a.tif"});
    CHECK(has(must({"file", "a.png"}), "1-bit grayscale"));
    CHECK(std::stod(must({"identify", "-units", "PixelsPerInch", "-format", "%x", "a.png"})) ==
          doctest::Approx(1200));
    for (const std::string line : {"Bits/Sample: 1", "CCITT Group 4", "Resolution: 1200, 1200 pixels/inch"}) {
        CHECK(has(must({"tiffinfo", "a.tif"}), line));
    }
    CHECK(compare(picture("a.png", 0), picture("a.tif", 0)).count == 0);
}

TEST_CASE_FIXTURE(Scratch, "the same input gives the same bytes, in any locale") {
    must_shell("mkdir locales && localedef -i de_DE -f UTF-8 locales/de_DE.UTF-8");
    // glibc leaks its copy of LOCPATH.
    const std::string german = "ASAN_OPTIONS=detect_leaks=0 LOCPATH=$PWD/locales LC_ALL=de_DE.UTF-8 ";
    REQUIRE(must_shell(german + "locale decimal_point") == ",\n");
    for (const std::string& format : all_formats) {
        const std::string render =
            "\"$BARLINE\" render " + ismn + " --size 91.5% --bwr 0,02mm -o - --format " + format;
        CHECK(must_shell("LC_ALL=C " + render) == must_shell(german + render));
    }
}

TEST_SUITE_END();
