// Several barcodes and lines on one page.
#include "support/covers.hpp"

using namespace test;

namespace {

const std::string isbn = "9781999990015";
const std::string parts = "979-0-2600-0044-5";

/// Places on page.pdf itself.
std::vector<Json> place_here(const Words& arguments) {
    return test::barline(Words{"place", "page.pdf", "-o", "page.pdf", "--kind", "auto", "--json"} + arguments)
        .objects();
}

Json place_cleanly(const Words& arguments) {
    const std::vector<Json> answers = place_here(arguments);
    for (const Json& answer : answers) {
        INFO(answer.dump());
        CHECK(answer.at("warnings").empty());
    }
    return answers.at(0).at("files").at(0);
}

Words text_lines() {
    Words lines = split(must({"pdftotext", "page.pdf", "-"}));
    std::erase_if(lines, [](const std::string& line) { return !has(line, "IS"); });
    return lines;
}

/// The codes of all findings, for a page with this text in Helvetica.
Words findings_on(const std::string& content, const Words& options = {"--expect", ismn}) {
    write("text.pdf", page_pdf(a5 + "/Resources << /Font << /F 5 0 R >> >>", content, "",
                               {"<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>"}));
    Words found;
    for (const Json& object :
         test::barline(Words{"verify", "text.pdf", "--number-only", "--json"} + options).objects()) {
        found = found + codes(object.at("findings"));
    }
    return found;
}

std::string typed(const std::string& words, const std::string& size = "9", int y = 40) {
    return fmt::format("BT /F {} Tf 40 {} Td ({}) Tj ET ", size, y, words);
}

void check_line_under_music(const std::string& file, double lowest_stave_mm) {
    fs::copy_file(file, "page.pdf", fs::copy_options::overwrite_existing);
    const Json placed =
        place_cleanly({ismn + " (viola)", "--number-only", "--page", "1", "--corner", "auto"});
    CHECK(placed.at("y_mm").get<double>() + placed.at("height_mm").get<double>() < lowest_stave_mm);
    must_barline({"verify", "page.pdf", "--number-only", "--expect", ismn});
}

}  // namespace

TEST_CASE_FIXTURE(Scratch, "the line finds the bottom margin of a part" * doctest::test_suite("engraved")) {
    write("part.ly", R"(\version "2.24.0" \header { title = "Sonata" copyright = "© Harbour Press" }
                        { \clef alto \repeat unfold 170 { c'8 d' e' f' g'4 c } })");
    must({"lilypond", "-s", "part.ly"});
    check_line_under_music("part.pdf", 14);
    must({"env", "QT_QPA_PLATFORM=offscreen", "HOME=" + fs::current_path().string(), "mscore3", "-o",
          "ms.pdf", source("examples/musescore/score.mscx")});
    check_line_under_music("ms.pdf", 20);
}

TEST_SUITE_BEGIN("neighbours");

TEST_CASE_FIXTURE(Scratch, "two numbers stand side by side, and are replaced together") {
    write("page.pdf", page_pdf(a5, ""));
    const std::vector<Json> both = place_here({ismn, isbn + "+52495"});
    const Json& left = both.at(0).at("files").at(0);
    const Json& right = both.at(1).at("files").at(0);
    CHECK(left.at("y_mm") == right.at("y_mm"));
    CHECK(right.at("x_mm").get<double>() - left.at("x_mm").get<double>() == doctest::Approx(39.29 + 2));
    CHECK(zbar("page.pdf") == Words{"52495", isbn, gtin});
    place_cleanly({parts, isbn, "--rotate", "90"});
    CHECK(zbar("page.pdf") == Words{"52495", isbn, "9790260000445"});
    must_barline({"verify", "page.pdf", "--expect", parts, "--expect", isbn});
}

TEST_CASE_FIXTURE(Scratch, "one refused number leaves the page alone") {
    write("page.pdf", page_pdf(a5, ""));
    const std::string before = read("page.pdf");
    for (const auto& [second, code] :
         {std::pair("9781999990016", "check-digit"), std::pair("M-2600-0043-8", "duplicate")}) {
        const std::vector<Json> answers = place_here({ismn, second});
        REQUIRE(answers.size() == 1);
        CHECK(answers[0].at("error").at("code") == code);
    }
    CHECK(read("page.pdf") == before);
    CHECK(codes(place_here({ismn, parts}).at(0).at("warnings")) == Words{"several"});
}

TEST_CASE_FIXTURE(Scratch, "a line and a barcode each replace only their own kind") {
    write("page.pdf", page_pdf(a5, ""));
    place_cleanly({ismn});
    CHECK(place_cleanly({ismn + " (score)", parts + " (hlasy, žestě)", "--number-only"}).at("replaced") ==
          false);
    CHECK(text_lines() == Words{"ISMN " + ismn + " (score)", "ISMN " + parts + " (hlasy, žestě)"});
    CHECK(place_cleanly({parts}).at("replaced_gtins") == Json{gtin});
    CHECK(text_lines().size() == 2);
    place_cleanly({ismn, parts, "--number-only"});
    place_cleanly({isbn, "--number-only", "--keep"});
    CHECK(text_lines().size() == 3);
    CHECK(verified("page.pdf").at("findings").empty());
    CHECK(zbar("page.pdf") == Words{"9790260000445"});
}

TEST_CASE_FIXTURE(Scratch, "--keep never hides the barcode that it keeps") {
    write("page.pdf", page_pdf(a5, ""));
    place_cleanly({ismn});
    CHECK(place_here({isbn, "--keep", "--at", "80mm,12mm"}).at(0).at("error").at("code") == "covered");
    CHECK(place_cleanly({isbn, "--keep"}).at("y_mm") == 10);
    CHECK(zbar("page.pdf") == Words{isbn, gtin});
    postscript_cover("page.pdf", "0 .5 .5 0 setcmykcolor clippath fill " +
                                     embedded_artwork({"--addon", "51995", "--margin", "4mm"}, 220, 20));
    place_cleanly({isbn, "--keep"});
    CHECK(zbar("page.pdf") == Words{"51995", isbn, gtin});
    must_barline({"verify", "page.pdf"});
}

TEST_CASE_FIXTURE(Scratch, "a line is not put between staves, or unseen on a dark page") {
    std::string staves;
    for (int y = 8; y < 590; y += y % 40 == 24 ? 24 : 4) {
        staves += fmt::format("20 {} 380 .4 re f ", y);
    }
    write("page.pdf", page_pdf(a5, staves));
    CHECK(place_here({ismn, "--number-only", "--corner", "auto"}).at(0).at("error").at("code") == "covered");
    write("page.pdf", page_pdf(a5, "1 1 0 .6 k 0 0 420 595 re f"));
    CHECK(place_here({ismn, "--number-only"}).at(0).at("error").at("code") == "contrast");
    place_cleanly({ismn, "--number-only", "--background", "white"});
}

TEST_CASE_FIXTURE(Scratch, "verify finds the number in text that shows") {
    CHECK(findings_on(typed("ISMN " + ismn)).empty());
    CHECK(findings_on(typed("ISMN M-2600-0043-8 \\(score\\)", "8.966")).empty());
    CHECK(findings_on(typed("ISMN " + ismn, "6") + typed(ismn, "10", 80)).empty());
    CHECK(findings_on("q .5 0 0 .5 0 0 cm " + typed("ISMN " + ismn, "12") + "Q") == Words{"size"});
    CHECK(findings_on("BT /F 12 Tf 40 40 Td (ISMN ) Tj /F 7 Tf (" + ismn + ") Tj ET") == Words{"size"});
    CHECK(findings_on(typed("ISMN " + parts)) == Words{"wrong-number"});
    CHECK(findings_on("1 g " + typed("ISMN " + ismn)) == Words{"missing"});
    CHECK(findings_on(typed("ISMN " + ismn) + "1 g 0 0 420 90 re f 0 g " + typed("ISMN " + parts)) ==
          Words{"wrong-number"});
    CHECK(findings_on(typed("ISBN 978-1-9999900-1-5"), {"--expect", isbn, "--expect", ismn}) ==
          Words{"missing"});
    CHECK(findings_on(typed("Sonata"), {}) == Words{"missing"});
    CHECK(findings_on(typed("ISSN 0311-175X"), {"--report", "proof.pdf"}).empty());
    CHECK(has(must({"pdftotext", "proof.pdf", "-"}), "ISSN 0311-175X"));
}

TEST_SUITE_END();
