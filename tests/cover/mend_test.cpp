#include <cmath>

#include "support/cases.hpp"
#include "support/poses.hpp"

using namespace test;

namespace {

const std::string other_gtin = "9790260000445";
const std::string rich_black = ".6 .4 .4 1 k ";

std::string to_mend(const std::string& name) {
    return source("tests/data/mend/" + name + ".pdf");
}

Json mended(const std::string& file, const Words& options = {}) {
    return test::barline(Words{"mend", file, "-o", "out.pdf", "--json"} + options).object();
}

/// The pixels that have no cyan in the middle row and column of the symbol's white box.
Difference box_around(const Json& symbol, const Image& cyan) {
    const Json& frame = symbol.at("frame");
    const auto middle = [&](const char* start, const char* side, std::size_t pixels) {
        return static_cast<std::size_t>((frame.at(start).get<double>() + frame.at(side).get<double>() / 2) *
                                        static_cast<double>(pixels));
    };
    const std::size_t x = middle("x", "width", cyan.width);
    const std::size_t y = middle("y", "height", cyan.height);
    Difference box{0, x, y, x, y};
    const auto is_white = [&](std::size_t column, std::size_t row) {
        return column < cyan.width && row < cyan.height && cyan.at(column, row)[0] == 255;
    };
    while (is_white(box.left - 1, y)) {
        --box.left;
    }
    while (is_white(box.right, y)) {
        ++box.right;
    }
    while (is_white(x, box.top - 1)) {
        --box.top;
    }
    while (is_white(x, box.bottom)) {
        ++box.bottom;
    }
    return box;
}

/// out.pdf passes, has only black in its white box, and is `file` outside it.
void check_clean(const std::string& file, const Json& symbol) {
    CHECK(verified("out.pdf").at("findings").empty());
    const std::vector<Image> before = plates_of(file, {"Cyan", "Black"});
    const std::vector<Image> after = plates_of("out.pdf", {"Cyan", "Black"});
    const Image& cyan = after.front();
    const Difference box = box_around(symbol, cyan);
    CHECK(std::min(box.right - box.left, box.bottom - box.top) > 150);
    std::size_t inked = 0;
    for (std::size_t y = box.top; y < box.bottom; ++y) {
        for (std::size_t x = box.left; x < box.right; ++x) {
            inked += cyan.at(x, y)[0] == 255 ? 0 : 1;
        }
    }
    CHECK(inked == 0);
    for (std::size_t ink = 0; ink < after.size(); ++ink) {
        const Difference change = compare(before[ink], after[ink]);
        CHECK((change.count == 0 || (change.left >= box.left && change.top >= box.top &&
                                     change.right <= box.right && change.bottom <= box.bottom)));
    }
}

/// A rich black symbol in a white box on blue.
void write_boxed(const Pose& pose, const std::string& content, const std::string& box = "-16 -16 128 100") {
    write_cover("1 .3 0 0 k 0 0 280 260 re f " +
                pose.draws("0 0 0 0 k " + box + " re f " + rich_black + content));
}

}  // namespace

TEST_CASE_FIXTURE(Scratch, "each cover with the remains of a barcode gets its result" *
                               doctest::test_suite("cases_remains")) {
    check_cases("remains");
}

TEST_SUITE_BEGIN("mend");

TEST_CASE_FIXTURE(Scratch, "each sample is redrawn within its box") {
    struct Sample {
        const char* name;
        double least_percent;
        double most_percent;
        bool captioned;
    };
    for (const Sample& sample :
         {Sample{"rich-in-box", 100, 100, true}, Sample{"coarse-image", 100, 100, false},
          Sample{"sideways", 100, 100, true}, Sample{"m-caption", 100, 100, true},
          Sample{"tight-box", 90, 96, false}, Sample{"small-on-white", 80, 80, false}}) {
        INFO(sample.name);
        const Json symbol = mended(to_mend(sample.name));
        CHECK(symbol.at("mended") == true);
        CHECK(symbol.at("magnification").get<double>() > sample.least_percent - 0.1);
        CHECK(symbol.at("magnification").get<double>() < sample.most_percent + 0.1);
        CHECK(symbol.at("rotation") == symbol.at("before").at("rotation"));
        CHECK(symbol.at("caption_found") == sample.captioned);
        CHECK(zbar("out.pdf") == Words{gtin});
        check_clean(to_mend(sample.name), symbol);
    }
}

TEST_CASE_FIXTURE(Scratch, "an add-on is redrawn, and the price and the plate number stay") {
    const std::string file = to_mend("price-and-code");
    mended(file);
    CHECK(zbar("out.pdf") == Words{"52495", gtin});
    const Difference change = compare(plate_of(file, "Black"), plate_of("out.pdf", "Black"));
    CHECK(change.bottom - change.top < 245);  // the symbol's 23.3 mm; with those two lines it is 30
}

TEST_CASE_FIXTURE(Scratch, "a sound symbol is passed through, unless the options ask for more") {
    const std::string file = to_mend("unreduced");
    CHECK(has(must_barline({"mend", file, "-o", "out.pdf"}), "needs nothing"));
    CHECK(read("out.pdf") == read(file));
    const Words press{"--bwr", "20um", "--dpi", "2400"};
    CHECK(mended(file, press + Words{"--report", "proof.pdf"}).at("mended") == true);
    must_barline({"verify", "out.pdf", "--expect-bwr", "20um"});
    const std::string proof = must({"pdftotext", "proof.pdf", "-"});
    CHECK((has(proof, "before mending") && has(proof, "after mending")));
    fs::rename("out.pdf", "once.pdf");
    CHECK(mended("once.pdf", press).at("mended") == false);
    CHECK(mended("once.pdf", {"--ink", "spot:Blue:100,80,0,20", "--size", "90%"}).at("inks") == Json{"Blue"});
}

TEST_CASE_FIXTURE(Scratch, "what cannot be mended is refused with a way out, and nothing is written") {
    const auto refusal = [](const std::string& file, const Words& options = {}) {
        return mended(file, options).at("error");
    };
    CHECK(has(refusal(to_mend("no-room")).at("message"), "6 mm are lacking"));
    CHECK(has(refusal(to_mend("digits-disagree")).at("message"), "place with --replace"));
    CHECK(refusal(to_mend("rich-in-box"), {"--expect", other_gtin}).at("code") == "wrong-number");
    CHECK(refusal(to_mend("tight-box"), {"--size", "100%"}).at("code") == "does-not-fit");
    CHECK(refusal(source("tests/data/covers/covered-middle.pdf")).at("code") == "covered");
    CHECK(refusal(source("tests/data/lines/blank.pdf")).at("code") == "no-symbol");
    CHECK(listing().empty());
    must_barline({"render", "9781999990015+52495", "--kind", "isbn", "--size", "120%", "-o", "old.eps"});
    const std::string advice = refusal("old.eps").at("message");
    must_shell("\"$BARLINE\" " + advice.substr(advice.find("render ")));
    CHECK(zbar("barcode.pdf") == Words{"52495", "9781999990015"});
}

TEST_CASE_FIXTURE(Scratch, "symbols at other sizes, places and rotations keep them") {
    for (const Pose& pose : poses) {
        INFO(pose.turn);
        write_boxed(pose, symbol());
        const Json after = mended("cover.pdf");
        CHECK(after.at("magnification").get<double>() == doctest::Approx(100 * pose.scale).epsilon(0.002));
        for (const char* key : {"x_mm", "y_mm", "bar_height_mm"}) {
            CHECK(std::abs(after.at(key).get<double>() - after.at("before").at(key).get<double>()) < 0.35);
        }
        CHECK(zbar("out.pdf") == Words{gtin});
        check_clean("cover.pdf", after);
    }
}

TEST_CASE_FIXTURE(Scratch, "bars that are flush with their box, or part of a picture, are mended") {
    write_boxed(upright, bare_bars(), "-9 -6 110 75.3");
    check_clean("cover.pdf", mended("cover.pdf"));
    write_boxed(upright, symbol());
    must({"pdftoppm", "-r", "200", "-jpeg", "-singlefile", "cover.pdf", "page"});
    write("picture.pdf",
          page_pdf("/MediaBox [0 0 280 260] /Resources << /XObject << /I 5 0 R >> >>",
                   "280 0 0 260 0 0 cm /I Do", "",
                   {stream(read("page.jpg"), "/Subtype /Image /Width 778 /Height 723 /BitsPerComponent 8 "
                                             "/ColorSpace /DeviceRGB /Filter /DCTDecode")}));
    CHECK(mended("picture.pdf").at("inks") == Json{"Black"});
    CHECK(verified("out.pdf").at("findings").empty());
    CHECK(zbar("out.pdf") == Words{gtin});
}

TEST_CASE_FIXTURE(Scratch, "a tint stays the ground, and a dark one gets a white box") {
    write_cover("0 .1 .4 0 k 0 0 280 260 re f " + upright.draws(rich_black + symbol()));
    mended("cover.pdf");
    CHECK(inked_plates("out.pdf") == Words{"Black", "Magenta", "Yellow"});
    const Image yellow = plate_of("out.pdf", "Yellow");
    CHECK(yellow.at(190, 600) == yellow.at(10, 10));  // in the left quiet zone
    write_cover("1 .8 0 .3 k 0 0 280 260 re f " + upright.draws("0 0 0 0 k " + symbol()));
    CHECK(mended("cover.pdf").at("cured").at(0) == "contrast");
    CHECK(zbar("out.pdf") == Words{gtin});
}

TEST_CASE_FIXTURE(Scratch, "--replace puts a number where the old one stood, and nothing uncovers that") {
    const auto replace = [](const std::string& file, const Words& more) {
        return test::barline(Words{"place", file, "--replace", "--kind", "auto", "-o", "out.pdf", "--json"} +
                             more)
            .object();
    };
    CHECK(codes(replace(to_mend("price-and-code"), {other_gtin}).at("warnings")) == Words{"replaced"});
    CHECK(zbar("out.pdf") == Words{other_gtin});
    CHECK(replace(source("tests/data/shop/isbn-below-wrong.pdf"), {"9781999990015"}).at("ok") == true);
    CHECK(replace(to_mend("digits-disagree"), {other_gtin}).at("files").at(0).at("replaced_gtins") ==
          Json{gtin});
    CHECK(replace("out.pdf", {"9790260000452"}).at("warnings").empty());
    must_barline({"place", "out.pdf", "9790260000469", "--corner", "top-left", "--accept", "covered,leftover",
                  "-o", "out.pdf"});
    CHECK(zbar("out.pdf") == Words{"9790260000469"});
    CHECK(verified("out.pdf", {"--accept", "leftover"}).at("ok") == true);
    CHECK(replace("out.pdf", {gtin, "--keep"}).at("error").at("code") == "usage");
    must_barline({"place", source("tests/data/lines/blank.pdf"), gtin, "9781999990015", "--kind", "auto",
                  "-o", "two.pdf"});
    replace("two.pdf", {"9780306406157"});
    CHECK(zbar("out.pdf") == Words{"9780306406157", gtin});
}

TEST_CASE_FIXTURE(Scratch, "pipe mends too") {
    const Json request{{"id", 7},        {"action", "mend"},    {"cover", to_mend("rich-in-box")},
                       {"number", ismn}, {"output", "out.pdf"}, {"options", {{"bwr", "20um"}}}};
    const Json answer = test::barline({"pipe"}, request.dump() + '\n').object();
    CHECK(answer.at("id") == 7);
    CHECK(answer.at("symbols").at(0).at("cured") == Json{"bwr", "multi-plate"});
    must_barline({"verify", "out.pdf", "--expect-bwr", "20um"});
}

TEST_CASE_FIXTURE(Scratch, "verify names the cure only where there is one, and the place as --at counts it") {
    const auto first_message = [](const std::string& file) -> std::string {
        return verified(file).at("findings").at(0).at("message");
    };
    CHECK(has(first_message(to_mend("rich-in-box")), "barline mend"));
    CHECK_FALSE(has(first_message(to_mend("digits-disagree")), "barline mend"));
    CHECK_FALSE(has(first_message(source("tests/data/remains/big-96dpi.png")), "barline mend"));
    for (const char* degrees : {"0", "90", "180"}) {
        must_barline({"place", source("tests/data/lines/blank.pdf"), ismn + "+90000", "--rotate", degrees,
                      "--at", "31mm,47mm", "-o", "a.pdf"});
        const Json symbol = verified("a.pdf");
        CHECK(std::hypot(symbol.at("x_mm").get<double>() - 31, symbol.at("y_mm").get<double>() - 47) < 0.25);
    }
}

TEST_CASE_FIXTURE(Scratch, "the cover's own spot ink is used") {
    write("a.pdf", page_pdf(a5 + "/Resources << /ColorSpace << /S [/Separation /Navy /DeviceCMYK << "
                                 "/FunctionType 2 /Domain [0 1] "
                                 "/N 1 /C0 [0 0 0 0] /C1 [1 .7 0 .3] >>] >> >>",
                            "/S cs 1 scn 0 500 99 50 re f"));
    must_barline({"place", "a.pdf", ismn, "--ink", "spot:Navy:100,55,0,0", "-o", "a.pdf"});
    CHECK_FALSE(has(must({"qpdf", "--qdf", "a.pdf", "-"}), "0.55\n"));
    CHECK(verified("a.pdf").at("inks") == Json{"Navy"});
}

TEST_SUITE_END();
