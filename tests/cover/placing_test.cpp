// Where `place` goes by itself, and what it does with what is there.
#include "support/covers.hpp"

using namespace test;

namespace {

std::string to_place(const std::string& name) {
    return source("tests/data/placing/" + name);
}

Json put_on(const std::string& file, const Words& options = {}) {
    return test::barline(Words{"place", file, ismn, "-o", "out.pdf", "--json"} + options).object();
}

/// In millimetres from the bottom left corner.
struct Area {
    double left;
    double bottom;
    double right;
    double top;
};

void check_inside(const Json& answer, const Area& area) {
    INFO(answer.dump());
    const Json& placed = answer.at("files").at(0);
    const double x = placed.at("x_mm");
    const double y = placed.at("y_mm");
    CHECK((x >= area.left && x + placed.at("width_mm").get<double>() <= area.right));
    CHECK((y >= area.bottom && y + placed.at("height_mm").get<double>() <= area.top));
}

}  // namespace

TEST_SUITE_BEGIN("placing");

TEST_CASE_FIXTURE(Scratch, "the barcode finds the back, and a box or a clear corner on it") {
    for (const auto& [name, area] :
         {std::pair("wrap.pdf", Area{10, 10, 185, 45}),
          std::pair("wrap-with-box.pdf", Area{140, 18, 191, 49}),
          std::pair("empty-box.pdf", Area{49, 25, 99, 58}), std::pair("dummy.pdf", Area{15, 15, 65, 47}),
          std::pair("logo-in-corner.pdf", Area{10, 10, 50, 45}),
          std::pair("photograph.pdf", Area{10, 10, 138.1, 45})}) {
        CASE_INFO("{}", name);
        check_inside(put_on(to_place(name)), area);
        CHECK(zbar("out.pdf") == Words{gtin});
    }
    check_inside(put_on(to_place("wrap.pdf"), {"--binding", "right"}), {243, 10, 300, 45});
}

TEST_CASE_FIXTURE(Scratch, "a small box shrinks the symbol, and a dummy leaves nothing") {
    write("in.pdf", page_pdf(a5, "1 .3 0 0 k 0 0 420 595 re f 0 0 0 0 k 100 100 99 60 re f"));
    check_inside(put_on("in.pdf"), {35.2, 35.2, 70.3, 56.5});
    CHECK(verified("out.pdf").at("findings").empty());
    CHECK(codes(put_on(to_place("dummy.pdf")).at("warnings")) == Words{"replaced"});
    CHECK_FALSE(has(must({"pdftotext", "out.pdf", "-"}), "000"));
    CHECK(verified("out.pdf").at("findings").empty());
}

TEST_CASE_FIXTURE(Scratch, "a printer's own bars are no dummy, and stay") {
    for (const auto& [symbology, data] :
         {std::pair("20", "JOB-4711"), std::pair("8", "4711"), std::pair("3", "47110815")}) {
        CASE_INFO("{}", symbology);
        must({"zint", "-b", symbology, "-d", data, "--height", "30", "--scale", "0.5", "-o", "job.eps"});
        postscript_cover("in.pdf",
                         "save /showpage {} def 280 35 translate\n" + read("job.eps") + "\nrestore");
        CHECK(put_on("in.pdf").at("warnings").empty());
        CHECK(has(must_shell("pdftoppm -r 300 -gray -singlefile out.pdf page; zbarimg --nodbus -q page.pgm"),
                  data));
        CHECK(verified("out.pdf").at("findings").empty());
    }
}

TEST_CASE_FIXTURE(Scratch, "pale lettering in a picture is not hidden, and the place that is named works") {
    std::string words;
    for (const int y : {20, 40, 60, 80, 100, 120, 140, 160, 420, 440, 460, 480, 500, 520, 540, 560}) {
        words += fmt::format(" -annotate +10+{} '{}'", 2 * y,
                             "Suite for strings in four movements, with a preface and notes by the editor");
    }
    must_shell("convert -size 840x1190 -seed 1 plasma:'#f0a8a0-#b0a8e0' -blur 0x6 -fill '#e8a8b0' -colorize "
               "60 -fill white "
               "-font DejaVu-Sans -pointsize 22" +
               words + " -depth 8 rgb:page.rgb");
    write(
        "in.pdf",
        page_pdf(
            a5 + "/Resources << /XObject << /I 5 0 R >> >>", "420 0 0 595 0 0 cm /I Do", "",
            {stream(read("page.rgb"),
                    "/Subtype /Image /Width 840 /Height 1190 /BitsPerComponent 8 /ColorSpace /DeviceRGB")}));
    const std::string message = put_on("in.pdf").at("error").at("message");
    REQUIRE(has(message, "There is one at --at "));
    const std::string at = message.substr(message.find("--at ") + 5);
    check_inside(put_on("in.pdf", {"--at", at.substr(0, at.find(". "))}), {5, 60, 143, 155});
}

TEST_CASE_FIXTURE(Scratch, "a job in spot inks keeps to them") {
    put_on(to_place("two-spots.pdf"));
    CHECK(inked_plates("out.pdf") == Words{"PANTONE 151 C", "PANTONE 281 C"});
    CHECK(verified("out.pdf").at("inks") == Json{"PANTONE 281 C"});
    const std::string chosen = read("out.pdf");
    put_on(to_place("two-spots.pdf"), {"--ink", "spot:pantone 281 c"});
    CHECK(read("out.pdf") == chosen);
    CHECK(put_on(to_place("two-spots.pdf"), {"--ink", "spot:Pantone 151 C:100,80,0,20"})
              .at("error")
              .at("code") == "contrast");
    CHECK(has(put_on(to_place("two-spots.pdf"), {"--ink", "spot:Navy"}).at("error").at("message"),
              "PANTONE 281 C"));
    put_on(to_place("varnish.pdf"));
    CHECK(compare(plate_of(to_place("varnish.pdf"), "Varnish"), plate_of("out.pdf", "Varnish")).count == 0);
}

TEST_CASE_FIXTURE(Scratch, "what the file cannot tell or hold is refused, and the advice works") {
    CHECK(put_on(to_place("spreads.pdf")).at("error").at("code") == "ambiguous");
    check_inside(put_on(to_place("spreads.pdf"), {"--page", "1"}), {10, 10, 181, 45});
    CHECK(put_on(to_place("full-part.pdf")).at("error").at("code") == "covered");
    CHECK(put_on(to_place("full-part.pdf"), {"--add-page", "--report", "proof.pdf"})
              .at("files")
              .at(0)
              .at("page") == 2);
    CHECK(zbar("out.pdf", 2) == Words{gtin});
    CHECK(has(must({"pdftotext", "proof.pdf", "-"}), ismn));
    fs::rename("out.pdf", "once.pdf");
    put_on("once.pdf", {"--add-page"});
    CHECK(read("out.pdf") == read("once.pdf"));
}

TEST_CASE_FIXTURE(Scratch,
                  "a line goes to the head of a page whose foot is full, and another number's is refused") {
    std::string staves;
    for (int y = 8; y < 500; y += y % 40 == 24 ? 24 : 4) {
        staves += fmt::format("20 {} 380 .4 re f ", y);
    }
    write("in.pdf", page_pdf(a5, staves));
    check_inside(put_on("in.pdf", {"--number-only"}), {4, 178, 144, 206});
    const auto write_line = [](const std::string& number) {
        write("in.pdf", page_pdf(a5 + "/Resources << /Font << /F 5 0 R >> >>",
                                 "BT /F 10 Tf 40 40 Td (ISMN " + number + ") Tj ET", "",
                                 {"<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>"}));
    };
    write_line(ismn);
    put_on("in.pdf", {"--number-only"});
    CHECK(read("out.pdf") == read("in.pdf"));
    write_line("979-0-2600-0044-5");
    CHECK(put_on("in.pdf", {"--number-only"}).at("error").at("code") == "leftover");
    CHECK(put_on("in.pdf", {"--number-only", "--keep"}).at("ok") == true);
    CHECK(put_on("in.pdf", {"--replace"}).at("files").size() == 2);
    CHECK_FALSE(has(must({"pdftotext", "out.pdf", "-"}), "0044"));
}

TEST_CASE_FIXTURE(Scratch, "one command does a mixed day, and sets an earlier result aside") {
    const Words day{"place", "--input", to_place("tickets.csv"), to_place("day"), "--out-dir", "press"};
    must_barline(day + Words{"--replace"});
    const Run run = test::barline(day);
    CHECK(run.status == 1);
    CHECK(listing("press") == Words{"failed", "good.pdf", "needs-one.pdf", "rich-black.pdf"});
    CHECK(listing("press/failed") == Words{"last-title.pdf"});
    CHECK(read("press/good.pdf") == read(to_place("day/good.pdf")));
    must_barline({"verify", "--input", to_place("tickets.csv"), "press"});
    const Run both =
        test::barline({"place", "press/needs-one.pdf", to_place("wrap.pdf"), ismn, "--out-dir", "two"});
    CHECK(has(both.err, "[duplicate]"));
    const Run unasked = test::barline({"place", "two", "979-0-2600-0044-5", "--out-dir", "three"});
    CHECK(has(unasked.err, "0 placed, 2 failed"));
}

TEST_SUITE_END();
