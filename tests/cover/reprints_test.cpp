// An old barcode is taken out, with its price and its number.
#include "support/poses.hpp"

using namespace test;

namespace {

const std::string next_ismn = "979-0-2600-0044-5";
const std::string next_gtin = "9790260000445";
const std::string helvetica_page =
    "/MediaBox [0 0 280 260] /Resources << /Font << /F << /Type /Font /Subtype /Type1 "
    "/BaseFont /Helvetica >> >> ";

std::string reprint(const std::string& name) {
    return source("tests/data/reprints/" + name + ".pdf");
}

Json ordered(const std::string& file, const Words& order) {
    return test::barline(Words{"place", file, "-o", "out.pdf", "--json"} + order).object();
}

/// Fails the test with the message, if it is refused.
void renumber(const std::string& file, const Words& more = {}) {
    must_barline(Words{"place", file, next_ismn, "--replace", "-o", "out.pdf"} + more);
}

Json replaced(const std::string& file, const Words& more = {}) {
    return ordered(file, Words{next_ismn, "--replace"} + more);
}

void remake(const std::string& file, const Words& options = {}) {
    must_barline(Words{"mend", file, "-o", "out.pdf"} + options);
}

std::string text_of_result() {
    return must({"pdftotext", "out.pdf", "-"});
}

std::string unpacked_result() {
    return must({"qpdf", "--qdf", "--object-streams=disable", "out.pdf", "-"});
}

/// The lightest and the darkest of a plate.
std::pair<int, int> range_of(const Image& plate) {
    std::pair range(0, 255);
    for (std::size_t y = 2; y + 2 < plate.height; y += 3) {
        for (std::size_t x = 2; x + 2 < plate.width; x += 3) {
            range = {std::max<int>(range.first, plate.at(x, y)[0]),
                     std::min<int>(range.second, plate.at(x, y)[0])};
        }
    }
    return range;
}

/// A page with these lines in 9 pt, and one with a barcode.
void write_volume(const std::string& lines, const Words& page_contents = {"5", "6"}) {
    std::string kids;
    Words pages;
    for (const std::string& content : page_contents) {
        kids += fmt::format("{} 0 R ", 7 + pages.size());
        pages.push_back(fmt::format("<< /Type /Page /Parent 2 0 R /Contents {} 0 R >>", content));
    }
    write("book.pdf",
          pdf_of(Words{"<< /Type /Catalog /Pages 2 0 R >>",
                       fmt::format("<< /Type /Pages /Count {} /Kids [{}] {} /XObject << /Code 3 0 R >> >> >>",
                                   pages.size(), kids, helvetica_page),
                       stream(upright.draws(symbol()), "/Subtype /Form /BBox [0 0 280 260]"), "<< >>",
                       stream("0 0 0 1 k BT /F 9 Tf 12 TL 30 99 Td " + lines + " ET"), stream("/Code Do")} +
                 pages));
}

}  // namespace

TEST_SUITE_BEGIN("reprints");

TEST_CASE_FIXTURE(Scratch, "the ground keeps its own inks, and the file its version") {
    for (const auto& [name, ink] :
         {std::pair("overprinted-ground", "Yellow"), std::pair("overprinted-ground-pdfx", "Yellow"),
          std::pair("spot-ground", "PANTONE 100 C")}) {
        CASE_INFO("{}", name);
        remake(reprint(name));
        CHECK_FALSE(has(unpacked_result(), " rg"));
        const Image plate = plate_of("out.pdf", ink);
        const Image before = plate_of(reprint(name), ink);
        const Json frame = verified("out.pdf").at("frame");
        const auto x =
            static_cast<std::size_t>(frame.at("x").get<double>() * static_cast<double>(plate.width)) - 10;
        const auto y =
            static_cast<std::size_t>(frame.at("y").get<double>() * static_cast<double>(plate.height)) + 50;
        CHECK(plate.at(x, y) == before.at(10, 10));
        CHECK(plate.at(x, y)[0] < 250);
    }
    remake(reprint("hybrid-pdfx"));
    CHECK(read("out.pdf").starts_with("%PDF-1.4"));
}

TEST_CASE_FIXTURE(Scratch, "a pattern stays whole if the bars pass on it, and else they get a white box") {
    const Json pale = test::barline({"mend", reprint("pale-pattern"), "-o", "out.pdf", "--json"}).object();
    CHECK(pale.at("warnings").empty());
    CHECK(zbar("out.pdf") == Words{gtin});
    std::string squares = ".48 0 0 0 k ";
    for (int cell = 0; cell < 31 * 30; cell += 2) {
        squares += fmt::format("{} {} 9 9 re f ", cell % 31 * 9, cell / 31 * 9);
    }
    write_cover(squares + upright.draws(".6 .4 .4 1 k " + symbol()));
    // The squares that the box cuts look like the remains of bars.
    const Run boxed = test::barline({"mend", "cover.pdf", "-o", "out.pdf", "--accept", "leftover"});
    INFO(boxed.err);
    CHECK(has(boxed.err, "has a white box"));
    CHECK(verified("out.pdf", {"--accept", "leftover"}).at("ok") == true);
}

TEST_CASE_FIXTURE(Scratch, "a varnish's plate does not change, and the inks under new artwork do") {
    remake(reprint("varnish"));
    CHECK(compare(plate_of(reprint("varnish"), "Varnish"), plate_of("out.pdf", "Varnish")).count == 0);
    write_cover("1 .3 0 0 k 0 0 280 260 re f /Over gs /Odd cs 1 scn 0 0 280 260 re f /Lack cs 1 scn 0 0 280 "
                "260 re f");
    must_barline({"place", "cover.pdf", ismn, "--at", "20mm,20mm", "-o", "out.pdf"});
    const std::vector<Image> plates = plates_of("out.pdf", {"UV-Lack", "Sparkle", "Cyan"});
    CHECK(range_of(plates[0]) == std::pair(0, 0));
    CHECK(range_of(plates[1]) == std::pair(255, 0));
    CHECK(range_of(plates[2]) == std::pair(255, 0));
}

TEST_CASE_FIXTURE(Scratch, "what the order does not say stays") {
    remake(reprint("one-ink"), {"--bwr", "20um"});
    CHECK(inked_plates("out.pdf") == Words{"Reflex Blue"});
    fs::rename("out.pdf", "blue.pdf");
    remake("blue.pdf", {"--ink", "black", "--no-caption", "--overprint"});
    const Json black = verified("out.pdf", {"--expect-bwr", "20um"});
    CHECK(black.at("ok") == true);
    CHECK(black.at("inks") == Json{"Black"});
    CHECK(black.at("caption_found") == false);
    CHECK(has(unpacked_result(), "/Overprint gs"));
    remake(reprint("stays-truncated"));
    CHECK(verified("out.pdf").at("findings").empty());
    const auto caption_width = [] {
        const std::string boxes = must({"pdftotext", "-bbox", "out.pdf", "-"});
        return std::stod(boxes.substr(boxes.rfind("xMax=\"") + 6)) -
               std::stod(boxes.substr(boxes.find("xMin=\"") + 6));
    };
    remake(reprint("wide-caption"), {"--bwr", "20um"});
    CHECK(caption_width() > 105);  // in points, of 117
    CHECK(verified("out.pdf").at("addon") == "90000");
    remake(reprint("one-ink"), {"--caption-size", "8pt"});
    CHECK(caption_width() == doctest::Approx(8 * 15.5).epsilon(0.03));
}

TEST_CASE_FIXTURE(Scratch, "a new price takes the place of the old one") {
    for (const auto& [name, price, more] : {std::tuple("own-dollars", "USD 23.95", Words{}),
                                            std::tuple("other-price", "USD 23.95", Words{"--replace"}),
                                            std::tuple("own-euros", "EUR 19.90", Words{})}) {
        CASE_INFO("{}", name);
        const Json before = verified(reprint(name));
        CHECK(ordered(reprint(name), Words{ismn, "--price", price} + more).at("warnings").empty());
        const Json after = verified("out.pdf", {"--price", price});
        CHECK(after.at("findings").empty());
        for (const char* key : {"x_mm", "y_mm", "magnification", "bar_height_mm"}) {
            CHECK(std::abs(after.at(key).get<double>() - before.at(key).get<double>()) < 0.15);
        }
        CHECK(std::abs(after.at("bar_gain_mm").get<double>() - before.at("bar_gain_mm").get<double>()) <
              0.003);
        CHECK_FALSE(has(text_of_result(), "21.95"));
    }
    CHECK(codes(ordered(reprint("other-price"), {ismn + "+52395"}).at("warnings")) == Words{"replaced"});
    CHECK_FALSE(has(text_of_result(), "21.95"));
}

TEST_CASE_FIXTURE(Scratch, "the same number keeps its lines, and a new one does not") {
    const std::string blank = source("tests/data/lines/blank.pdf");
    const auto is_as = [&](const Words& fresh) {
        must_barline(Words{"place", blank, "-o", "fresh.pdf"} + fresh);
        return compare(picture("out.pdf", 100), picture("fresh.pdf", 100)).count < 400;
    };
    must_barline({"place", blank, ismn, "--price", "USD 21.95", "--text", "HP 101", "-o", "now.pdf"});
    for (const std::string& earlier : Words{"now.pdf", source("tests/data/release-1.3/lines.pdf")}) {
        INFO(earlier);
        CHECK(ordered(earlier, {ismn}).at("files").at(0).at("left_as_it_was") == true);
        CHECK(read("out.pdf") == read(earlier));
        ordered(earlier, {ismn, "--price", "USD 23.95"});
        CHECK(is_as({ismn, "--price", "USD 23.95", "--text", "HP 101"}));
        fs::rename("out.pdf", "dearer.pdf");
        CHECK(codes(ordered("dearer.pdf", {next_ismn}).at("warnings")) == Words{"replaced"});
        CHECK(is_as({next_ismn}));
    }
}

TEST_CASE_FIXTURE(Scratch, "the old number leaves the text, or the page is named") {
    CHECK(replaced(reprint("old-imprint")).at("files").size() == 2);
    CHECK(has(must({"pdftotext", "-l", "1", "out.pdf", "-"}), "ISMN " + next_ismn));
    CHECK_FALSE(has(text_of_result(), "43"));
    write_volume("(ISMN " + ismn + " \\(score\\)) Tj (Printed here) '");
    renumber("book.pdf");
    CHECK(text_of_result().starts_with("ISMN " + next_ismn + " (score)\nPrinted here"));
    CHECK(ordered("book.pdf", {next_ismn, "--replace", "--number-only"}).at("error").at("code") == "imprint");
    write_volume("(ISMN M-2600-0043-8) Tj", {"5", "5"});
    CHECK(ordered("book.pdf", {next_ismn, "--replace", "--number-only"}).at("files").size() == 2);
    CHECK_FALSE(has(text_of_result(), "43"));
    write_volume("(Order it as " + ismn + " today) Tj");
    const Json refusal = replaced("book.pdf").at("error");
    CHECK(refusal.at("code") == "imprint");
    CHECK(has(refusal.at("message"), "Page 1"));
    write_volume("3 Tr (Order it as " + ismn + " today) Tj");
    CHECK(replaced("book.pdf").at("files").size() == 1);
    CHECK_FALSE(has(text_of_result(), "43"));
}

TEST_CASE_FIXTURE(Scratch, "replacing a line spares the other numbers, and does not leave an old barcode") {
    write_volume("(ISMN " + next_ismn + " \\(score\\)) Tj (ISMN " + ismn + " \\(parts\\)) '", {"5"});
    renumber("book.pdf", {"--number-only"});
    CHECK(has(text_of_result(), ismn + " (parts)"));
    write_volume("(ISMN " + ismn + ") Tj");
    must({"gs", "-q", "-sDEVICE=pdfwrite", "-dNoOutputFonts", "-sPageList=2", "-o", "back.pdf", "book.pdf"});
    must({"qpdf", "--empty", "--pages", "book.pdf", "1", "back.pdf", "--", "outlined.pdf"});
    const Json refusal = replaced("outlined.pdf", {"--number-only"}).at("error");
    CHECK(refusal.at("code") == "imprint");
    CHECK(has(refusal.at("message"), "Page 2 has a barcode"));
}

TEST_CASE_FIXTURE(Scratch, "a new height counts in artwork that keeps its wide margin") {
    must_barline({"place", source("tests/data/lines/blank.pdf"), ismn, "--margin", "3mm", "-o", "wide.pdf"});
    must_barline({"place", "wide.pdf", ismn, "--height", "18mm", "-o", "out.pdf"});
    CHECK(verified("out.pdf").at("bar_height_mm").get<double>() == doctest::Approx(18).epsilon(0.01));
    CHECK(test::barline({"mend", "wide.pdf", "--binding", "right", "-o", "out.pdf"}).status == 2);
}

TEST_CASE_FIXTURE(Scratch, "a shared form is copied, and each page is reported") {
    write_volume("", {"6", "6", "6"});
    CHECK(replaced("book.pdf").at("files").size() == 3);
    CHECK_FALSE(has(unpacked_result(), "0043-8"));
    remake("book.pdf", {"--page", "2", "--bwr", "20um"});
    CHECK(compare(picture("book.pdf", 100, 3), picture("out.pdf", 100, 3)).count == 0);
    CHECK(zbar("out.pdf", 3) == Words{gtin});
}

TEST_CASE_FIXTURE(Scratch, "only the symbol's part of a path or a line of text goes") {
    std::string bars = bare_bars();
    std::erase(bars, 'f');
    const std::string design =
        "150 150 20 20 re f BT /F 7 Tf 2 73 Td [(ISMN " + ismn + ") -9000 (Opus 12)] TJ ET";
    write_cover(upright.draws(bars + design));
    renumber("cover.pdf");
    CHECK(zbar("out.pdf") == Words{next_gtin});
    CHECK(has(text_of_result(), "Opus 12"));
    CHECK_FALSE(has(unpacked_result(), "/Patch"));
    const auto place_of_opus = [](const std::string& file) {
        const std::string boxes = must({"pdftotext", "-bbox", file, "-"});
        return std::stod(boxes.substr(boxes.rfind("xMin=\"", boxes.find(">Opus<")) + 6));
    };
    CHECK(place_of_opus("out.pdf") == doctest::Approx(place_of_opus("cover.pdf")));
    CHECK(plate_of("out.pdf", "Black").at(740, 180)[0] == 0);  // the square
}

TEST_CASE_FIXTURE(Scratch, "an image of the symbol goes, and a larger one is painted over in its own inks") {
    renumber(source("tests/data/mend/coarse-image.pdf"));
    CHECK_FALSE(has(unpacked_result(), "/Subtype /Image"));
    write_cover(upright.draws(symbol()));
    must({"pdftoppm", "-r", "300", "-gray", "-singlefile", "cover.pdf", "page"});
    const std::string grey = read("page.pgm");
    write(
        "picture.pdf",
        page_pdf(
            "/MediaBox [0 0 280 260] /Resources << /XObject << /I 5 0 R >> /ExtGState << /O << /OP true /op "
            "true >> >> "
            "/ColorSpace << /S [/Separation /Lemon /DeviceCMYK << /FunctionType 2 /Domain [0 1] /N 1 "
            "/C0 [0 0 0 0] /C1 [0 0 .6 0] >>] >> >>",
            "q 280 0 0 260 0 0 cm /I Do Q /O gs /S cs .5 scn 0 0 280 260 re f", "",
            {stream(
                grey.substr(grey.size() - std::size_t{1167} * 1084),
                "/Subtype /Image /Width 1167 /Height 1084 /BitsPerComponent 8 /ColorSpace /DeviceGray")}));
    renumber("picture.pdf", {"--overprint"});
    CHECK(zbar("out.pdf") == Words{next_gtin});
    const auto [lightest, darkest] = range_of(plate_of("out.pdf", "Lemon"));
    CHECK(lightest - darkest <= 2);
}

TEST_CASE_FIXTURE(Scratch, "replacing again does not grow the file, nor uncover what 1.3 has patched") {
    fs::copy_file(source("tests/data/release-1.3/patched.pdf"), "out.pdf");
    std::vector<std::uintmax_t> sizes;
    for (int turn = 0; turn < 4; ++turn) {
        CHECK(ordered("out.pdf", {turn % 2 == 0 ? "9790260000452" : "9790260000469", "--replace"})
                  .at("warnings")
                  .empty());
        sizes.push_back(fs::file_size("out.pdf"));
    }
    CHECK(sizes[3] <= sizes[1]);
    CHECK(zbar("out.pdf") == Words{"9790260000469"});
    CHECK(verified("out.pdf").at("findings").empty());
}

TEST_CASE_FIXTURE(Scratch, "an editor's copy goes, the tags stay, and a hidden layer is named") {
    renumber(reprint("editor-data"));
    CHECK_FALSE(has(unpacked_result(), "AIPrivateData"));
    CHECK(ordered(reprint("tagged-rgb"), {ismn, "--accept", "regrouped"}).at("ok") == true);
    CHECK(has(must({"pdfinfo", "-struct-text", "out.pdf"}), "Some text for the back"));
    write_cover(upright.draws(symbol()) + "/Form Do", "", "",
                Pose{1, "1 0 0 1", 150, 160}.draws(bare_bars()));
    CHECK(replaced("cover.pdf").at("error").at("code") == "layer");
}

TEST_SUITE_END();

TEST_CASE_FIXTURE(Scratch, "veraPDF passes what it passed before" * doctest::test_suite("conformance")) {
    const auto passes = [](const std::string& file, const std::string& flavour) {
        return shell(command_line(
                         {built("verapdf/bin/verapdf"), "--format", "text", "--flavour", flavour, file}))
            .out.starts_with("PASS");
    };
    REQUIRE(passes(reprint("tagged-rgb"), "ua1"));
    ordered(reprint("tagged-rgb"), {ismn, "--accept", "regrouped"});
    CHECK(passes("out.pdf", "ua1"));
    must_shell("cp \"$(find -L /usr/share/color /usr/share/ghostscript -name srgb.icc | head -1)\" srgb.icc");
    write("intent.ps",
          "[/_objdef {icc} /type /stream /OBJ pdfmark [{icc} << /N 3 >> /PUT pdfmark "
          "[{icc} (srgb.icc) (r) file /PUT pdfmark "
          "[{Catalog} << /OutputIntents [<< /Type /OutputIntent /S /GTS_PDFA1 /DestOutputProfile {icc} "
          "/OutputConditionIdentifier (sRGB) >>] >> /PUT pdfmark");
    for (const std::string part : {"1", "2"}) {
        INFO(part);
        must({"gs", "-q", "--permit-file-read=srgb.icc", "-sDEVICE=pdfwrite", "-dPDFA=" + part,
              "-dPDFACompatibilityPolicy=1", "-sColorConversionStrategy=RGB", "-o", "archive.pdf",
              "intent.ps", reprint("old-imprint")});
        REQUIRE(passes("archive.pdf", part + 'b'));
        CHECK(replaced("archive.pdf").at("warnings").empty());
        CHECK(passes("out.pdf", part + 'b'));
    }
}
