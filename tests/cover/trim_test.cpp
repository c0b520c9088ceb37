// Where the page ends: crop marks, --trim, flaps and spreads.
#include "support/poses.hpp"

using namespace test;

namespace {

constexpr const char* in_millimetres = "2.834646 0 0 2.834646 0 0 cm 0 0 0 1 K .1 w\n";
const std::string media_box = "/MediaBox [0 0 566.929 708.661]";  // 200 by 250 mm

/// Two lines at each corner of 148 by 210 mm at 20,25, from so far outside it to so far.
std::string marks(double from, double to, double bleed = 0) {
    std::string content;
    for (const double across : {-1.0, 1.0}) {
        for (const double up : {-1.0, 1.0}) {
            const double x = 94 + across * 74;
            const double y = 130 + up * 105;
            content += fmt::format("{} {} m {} {} l S\n", x + across * from, y + up * bleed, x + across * to,
                                   y + up * bleed);
            content += fmt::format("{} {} m {} {} l S\n", x + across * bleed, y + up * from,
                                   x + across * bleed, y + up * to);
        }
    }
    return content;
}

Json placing(const Words& options = {}, const std::string& number = ismn) {
    const Run run = test::barline(Words{"place", "cover.pdf", number, "-o", "out.pdf", "--json"} + options);
    return run.objects().at(0);
}

/// The trimmed page's width and height, by where the artwork goes in its top right corner.
std::string trimmed(const Words& options = {}) {
    const Json file =
        placing(options + Words{"--corner", "top-right", "--accept", "covered,ambiguous,leftover"} +
                Words{"--binding", "right"})
            .at("files")
            .at(0);
    const auto end = [&](const char* start, const char* size) {
        return file.at(start).get<double>() + file.at(size).get<double>() + 10;
    };
    return fmt::format("{:.0f}x{:.0f} {}", end("x_mm", "width_mm"), end("y_mm", "height_mm"),
                       file.at("trim_from").get<std::string>());
}

}  // namespace

TEST_SUITE_BEGIN("trim");

TEST_CASE_FIXTURE(Scratch, "crop marks of each usual kind give the trim") {
    for (const std::string& content :
         {marks(3, 9), marks(0, 12), marks(-4, 4), marks(2, 8) + marks(4, 10, 3),
          marks(3, 9) + "1 w 0 0 0 0 K " + marks(3, 9),
          marks(3, 9) + "90 238 m 90 244 l 90 22 m 90 16 l S 30 40 128 180 re S"}) {
        CAPTURE(content);
        write("cover.pdf", page_pdf(media_box, in_millimetres + content));
        CHECK(trimmed() == "148x210 marks");
    }
    write("cover.pdf",
          page_pdf(media_box + " /Rotate 90 /TrimBox [0 0 566.929 708.661]", in_millimetres + marks(3, 9)));
    CHECK(trimmed() == "210x148 marks");
    CHECK(verified("out.pdf").at("trim_distance_mm").get<double>() == doctest::Approx(11).epsilon(0.02));
}

TEST_CASE_FIXTURE(Scratch, "a frame, a table, a stave, an ornament and clipped marks are no crop marks") {
    std::string table;
    for (int row = 0; row < 10; ++row) {
        for (int column = 0; column < 8; ++column) {
            table += fmt::format("{} {} 20 20 re S\n", 20 + 20 * column, 25 + 20 * row);
        }
    }
    for (const std::string& content :
         {std::string("20 25 148 210 re S"), table, marks(-10, 0), "20 25 148 210 re W n " + marks(3, 9),
          std::string("15 25 m 173 25 l 15 235 m 173 235 l 20 20 m 20 240 l 168 20 m 168 240 l S")}) {
        CAPTURE(content);
        write("cover.pdf", page_pdf(media_box, in_millimetres + content));
        CHECK(trimmed() == "200x250 media-box");
    }
}

TEST_CASE_FIXTURE(Scratch, "staves and ledger lines are no crop marks" * doctest::test_suite("engraved")) {
    write(
        "cover.ly",
        R"(\version "2.24.0" \paper { page-count = 1 } { \repeat unfold 36 { a8 c''' a c''' <a c'''>4 g } })");
    must({"lilypond", "-s", "cover.ly"});
    CHECK(trimmed() == "210x297 media-box");
}

TEST_CASE_FIXTURE(Scratch, "a TrimBox comes before the marks, and --trim before both") {
    write("cover.pdf",
          page_pdf(media_box + " /TrimBox [28.346 28.346 538.583 680.315]", in_millimetres + marks(3, 9)));
    CHECK(trimmed() == "180x230 trim-box");
    CHECK(trimmed({"--trim", "5mm"}) == "190x240 option");
    CHECK(trimmed({"--trim", "150mm,200mm"}) == "150x200 option");
    CHECK(trimmed({"--trim", "150mm,200mm@50mm,0mm"}) == "150x200 option");
    CHECK(verdict("out.pdf", {"--trim", "150mm,200mm@50mm,0mm"}) == Words{"pass"});
    check_fails("cut", verdict("out.pdf", {"--trim", "150mm,200mm"}));
    CHECK(placing({"--trim", "210mm,297mm"}).at("error").at("code") == "does-not-fit");
    check_fails("usage", verdict(source("tests/data/shop/raster-wrong.png"), {"--trim", "3mm"}));
}

TEST_CASE_FIXTURE(Scratch, "a jacket's back lies between its flap and its spine") {
    write("cover.pdf", page_pdf("/MediaBox [0 0 1360.63 612.283]", ""));  // 480 by 216 mm
    const Words jacket{"--spine", "20mm", "--flap", "80mm"};
    const auto left_edge = [](const Json& answer) {
        return answer.at("files").at(0).at("x_mm").get<double>();
    };
    CHECK(left_edge(placing(jacket + Words{"--corner", "bottom-left"})) == doctest::Approx(90));
    CHECK(left_edge(placing(jacket + Words{"--binding", "right"})) == doctest::Approx(250 + 10));
    CHECK(placing(jacket + Words{"--at", "60mm,10mm"}).at("error").at("code") == "does-not-fit");
    CHECK(placing({"--flap", "80mm"}).at("error").at("code") == "usage");
    CHECK(placing({"--corner", "bottom-left"}).at("error").at("code") == "ambiguous");
    CHECK(placing({"--spine", "20mm", "--corner", "bottom-left", "--flap", "0mm"}).at("warnings").empty());
    CHECK(placing({"--spine", "20mm"}).at("warnings").empty());
}

TEST_CASE_FIXTURE(Scratch, "two wide pages may be an outside and an inside, until one is named") {
    fs::copy(source("tests/data/shop/spread-two-pages.pdf"), "cover.pdf");
    CHECK(placing({"--spine", "10mm"}).at("error").at("code") == "ambiguous");
    CHECK(placing({"--spine", "10mm", "--page", "1"}).at("warnings").empty());
}

TEST_CASE_FIXTURE(Scratch, "a gradient is background, and pale text is not") {
    postscript_cover(
        "cover.pdf",
        "<< /ShadingType 3 /ColorSpace /DeviceCMYK /Coords [420 0 0 420 0 300] /Extend [true true] "
        "/Function << /FunctionType 2 /Domain [0 1] /N 1 /C0 [0 0 0 0] /C1 [.8 .3 0 0] >> >> shfill ");
    CHECK(placing().at("warnings").empty());
    postscript_cover("cover.pdf",
                     "0 0 0 .04 setcmykcolor /Helvetica 9 selectfont 320 60 moveto (Printed) show");
    CHECK(placing({"--corner", "bottom-right"}).at("error").at("code") == "covered");
}

TEST_CASE_FIXTURE(Scratch, "inside a border, a clear corner is found further in") {
    write("cover.pdf", page_pdf(media_box, std::string(in_millimetres) + "1 0 1 .3 k 17 17 166 216 re f"));
    const Json answer = placing({"--corner", "auto"});
    CHECK(answer.at("warnings").empty());
    CHECK(answer.at("files").at(0).at("y_mm") == 20);
}

TEST_CASE_FIXTURE(Scratch, "a number that is taken off is named, with a way to keep it that works") {
    fs::copy(source("tests/data/shop/cover-with-ismn.pdf"), "cover.pdf");
    const std::string other_number = "978-3-16-148410-0";
    CHECK(placing({"--kind", "isbn"}, other_number).at("error").at("code") == "leftover");
    const Json replacing = placing({"--kind", "isbn", "--replace"}, other_number);
    CHECK(replacing.at("warnings").empty());
    CHECK(replacing.at("files").at(0).at("replaced_gtins") == Json::array({gtin}));
    CHECK(placing({"--kind", "isbn", "--keep", "--corner", "auto"}, other_number).at("warnings").empty());
    CHECK(zbar("out.pdf") == Words{"9783161484100", gtin});
    CHECK(has(test::barline({"place", "cover.pdf", "979-0-2600-0044-5", "-o", "out.pdf"}).out,
              "for ISMN " + ismn));
}

TEST_SUITE_END();
