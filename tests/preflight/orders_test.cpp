// One order and one judge: what fails, what a person may accept, and what `place` and `mend` may write.
#include <random>

#include "support/cases.hpp"
#include "support/covers.hpp"

using namespace test;

namespace {

const std::string other_ismn = "979-0-2600-0044-5";

std::string order_sample(const std::string& name) {
    return source("tests/data/orders/" + name);
}

Words findings(const std::string& file, const Words& options = {}) {
    return codes(verified(file, options).at("findings"));
}

std::string text_at(double x, double y, const std::string& text) {
    return fmt::format(
        "0 0 0 1 setcmykcolor /Helvetica findfont 8 scalefont setfont {} {} moveto ({}) show\n", x, y, text);
}

}  // namespace

TEST_SUITE_BEGIN("orders");

TEST_CASE_FIXTURE(Scratch,
                  "each cover gets its verdict against its order" * doctest::test_suite("cases_orders")) {
    check_cases("orders");
    CHECK(read("priced.pdf") == read(order_sample("priced.pdf")));
}

TEST_CASE_FIXTURE(Scratch, "only what was given is compared, also where it is the default") {
    postscript_cover("cover.pdf", embedded_artwork({"--size", "90%", "--bwr", "20um"}));
    write("marker.toml", "no-marker = true\n");
    CHECK(verified("cover.pdf", {"--preset", "marker.toml"}).at("compared") == Json::object());
    CHECK(findings("cover.pdf", {"--preset", "marker.toml"}).empty());
    write("plain.toml", "bwr = \"0\"\nink = \"black\"\n");
    const Json plain = verified("cover.pdf", {"--preset", "plain.toml", "--expect", gtin});
    CHECK(codes(plain.at("findings")) == Words{"bwr"});
    CHECK(plain.at("compared") == Json{{"number", ismn}, {"bwr", "0 um"}, {"ink", "Black"}});
    CHECK(has(must_barline({"mend", "cover.pdf", "--bwr", "0", "-o", "out.pdf"}), "redrawn to cure bwr"));
    CHECK(has(must_barline({"verify", "out.pdf", "--preset", "plain.toml"}),
              "compared with the order: reduction 0 um, ink Black"));
}

TEST_CASE_FIXTURE(Scratch, "whatever place or mend writes for an order passes verify with that order") {
    std::mt19937 random(36);
    const auto one_of = [&](const Words& choices) { return choices[random() % choices.size()]; };
    postscript_cover("blank.pdf", "0.2 0 0.1 0 setcmykcolor 0 0 420 595 rectfill");
    postscript_cover("drawn.pdf",
                     embedded_artwork({"--size", "90%", "--bwr", "20um", "--margin", "8mm"}, 150));
    int written = 0;
    for (int round = 0; round < 10; ++round) {
        const bool places = round % 2 == 0;
        const std::string preset =
            one_of({"", "size = \"100%\"\n", "size = \"SC0\"\n", "box = \"2in,1.2in\"\n"}) +
            one_of({"", "bwr = \"0\"\n", "bwr = \"30um\"\n"}) +
            one_of({"", "", "dpi = 600\n", "dpi = 2540\n"}) + one_of({"", "", "height = \"16mm\"\n"}) +
            one_of({"", "ink = \"black\"\n", "ink = \"spot:Reflex Blue:100,80,0,10\"\n",
                    "ink = \"cmyk:60,40,40,100\"\n"}) +
            (places ? one_of({"", "price = \"USD 24.95\"\n", "price = \"19,90 EUR\"\n"}) : "");
        write("order.toml", preset);
        fs::remove("out.pdf");
        const Run made =
            test::barline((places ? Words{"place", "blank.pdf", ismn} : Words{"mend", "drawn.pdf"}) +
                          Words{"--preset", "order.toml", "-o", "out.pdf"});
        INFO(round, ": ", preset, made.err);
        CHECK(fs::exists("out.pdf") == (made.status == 0));
        if (made.status == 0) {
            ++written;
            CHECK(verified("out.pdf", {"--preset", "order.toml", "--expect", ismn}).at("ok") == true);
        }
    }
    CHECK(written >= 6);
}

TEST_CASE_FIXTURE(Scratch, "any part of an old barcode or a dummy beside the new one is a leftover") {
    const std::string old = embedded_artwork({"--background", "none"}, 200, 100, 1, other_ismn);
    const std::string tint = "0 0.05 0.3 0 setcmykcolor 0 0 420 595 rectfill\n";
    for (const auto& [under, x, y] : {std::tuple(old, 207.0, 100.0),
                                      {old, 212.0, 100.0},
                                      {tint + old, 217.0, 100.0},
                                      {old, 200.0, 105.0},
                                      {"0.4 setgray 190 110 100 60 rectfill\n", 200.0, 100.0}}) {
        CASE_INFO("at {}, {}", x, y);
        postscript_cover("cover.pdf", under + embedded_artwork({}, x, y));
        CHECK(findings("cover.pdf") == Words{"leftover"});
    }
    // A frame, a shadow, a rule that passes under the box and a line of text are the design's.
    postscript_cover(
        "design.pdf",
        "0 setgray 203 97 111.4 85.5 rectfill 199 99 113.4 87.5 rectstroke 0 140 420 1 rectfill\n" +
            embedded_artwork() + text_at(200, 190, "Made in Leipzig"));
    CHECK(findings("design.pdf").empty());
}

TEST_CASE_FIXTURE(Scratch,
                  "overprinting is seen on a page that Ghostscript images in bands, and inside a book") {
    const std::string under_white = embedded_artwork({}, 200, 100, 1, other_ismn) +
                                    "true setoverprint true setoverprintmode 0 0 0 0 setcmykcolor 190 90 140 "
                                    "110 rectfill false setoverprint\n";
    postscript_cover("large.pdf", "<< /PageSize [1900 1400] >> setpagedevice\n" + under_white +
                                      embedded_artwork({}, 1500, 1200));
    const Run large = test::barline({"verify", "large.pdf", "--expect", ismn, "--json"});
    CHECK(large.objects().size() == 2);
    CHECK(has(large.out, "wrong-number"));
    postscript_cover("book.pdf", under_white + "showpage showpage\n" + embedded_artwork());
    CHECK(has(test::barline({"verify", "book.pdf", "--expect", ismn}).err, "[wrong-number]"));
}

TEST_CASE_FIXTURE(Scratch, "prices are compared as text and as outlines") {
    postscript_cover("euros.pdf", embedded_artwork({"--price", "EUR 19.90"}));
    CHECK(verified("euros.pdf", {"--price", "19,90 €"}).at("price") == "read");
    for (const std::string price : {"EUR 29.90", "EUR 9.90"}) {
        const Json other = verified("euros.pdf", {"--price", price});
        CHECK(codes(other.at("findings")) == Words{"price"});
        CHECK(other.at("price") == "not-read");
    }
    postscript_cover("bare.pdf", embedded_artwork({"--addon", "52395"}));
    CHECK(
        has(must_barline({"verify", "bare.pdf", "--price", "USD 23.95"}), "no printed price could be read"));

    const std::string priced = embedded_artwork({"--addon", "52395", "--margin", "0"});
    postscript_cover("text.pdf", priced + text_at(312, 184, "US $21.95"));
    must({"gs", "-q", "-sDEVICE=pdfwrite", "-dNoOutputFonts", "-o", "outlines.pdf", "text.pdf"});
    CHECK(findings("outlines.pdf") == Words{"price"});
    postscript_cover("markets.pdf", priced + text_at(200, 200, "US $23.95 / CAN $29.95") +
                                        text_at(200, 190, "EUR 19,90 (D) EUR 20,50 (A)"));
    CHECK(findings("markets.pdf", {"--price", "USD 23.95"}).empty());
}

TEST_CASE_FIXTURE(Scratch, "place and mend refuse a doubt until it is accepted, and the proof records it") {
    const Words mend{"mend",  order_sample("line-contradicts.pdf"), "--bwr", "20um", "-o", "out.pdf",
                     "--json"};
    const Json refusal = test::barline(mend).object().at("error");
    CHECK(refusal.at("code") == "imprint");
    CHECK(refusal.at("accepted") == false);
    CHECK_FALSE(fs::exists("out.pdf"));
    const Run accepted =
        test::barline(mend + Words{"--accept", "imprint", "--strict", "--report", "proof.pdf"});
    CHECK(accepted.status == 0);
    CHECK(accepted.object().at("findings").at(0).at("accepted") == true);
    CHECK(has(must({"pdftotext", "proof.pdf", "-"}), "accepted: imprint"));

    postscript_cover("imprint.pdf", text_at(40, 300, "ISMN " + other_ismn));
    const Words place{"place", "imprint.pdf", ismn, "-o", "placed.pdf"};
    CHECK(has(test::barline(place).err, "give --accept imprint"));
    CHECK_FALSE(fs::exists("placed.pdf"));
    CHECK(test::barline(place + Words{"--accept", "imprint"}).status == 0);
    // A fault of the bars stays one, though its code is that of a doubt in `place`.
    CHECK(verified(source("tests/data/covers/covered-middle.pdf"), {"--accept", "covered"}).at("ok") ==
          false);
}

TEST_CASE_FIXTURE(
    Scratch, "a list vouches for the symbols of a gang sheet, and needs no row for a Japanese second tier") {
    postscript_cover("gang.pdf", embedded_artwork() + embedded_artwork({}, 200, 300, 1, other_ismn));
    CHECK(has(test::barline({"verify", "gang.pdf"}).err, "[several]"));
    write("list.csv", "ISMN,Title\n" + ismn + ",A\n" + other_ismn + ",B\n");
    CHECK(test::barline({"verify", "gang.pdf", "--input", "list.csv"}).status == 0);
    write("books.csv", "ISBN,Title\n978-4-9999999-0-3,A\n");
    CHECK(test::barline({"verify", order_sample("two-tier.pdf"), "--input", "books.csv", "--kind", "isbn"})
              .status == 0);
}

TEST_CASE_FIXTURE(Scratch, "each customer gets a proof of their own, without commands or flags") {
    fs::create_directory("in");
    for (const std::string name : {"rich-black", "stub-beside", "on-front"}) {
        fs::copy_file(order_sample(name + ".pdf"), "in/" + name + ".pdf");
    }
    write("list.csv",
          "ISMN,File,Customer\n" + ismn + ",rich-black,Alba\n" + other_ismn + ",stub-beside,Brio/Co\n");
    CHECK(
        test::barline({"verify", "in", "--input", "list.csv", "--report", "proofs/{Customer}.pdf"}).status ==
        1);
    REQUIRE(listing("proofs").size() == 3);
    CHECK(has(must({"pdftotext", "proofs/unmatched.pdf", "-"}), "on-front.pdf"));
    CHECK_FALSE(has(must({"pdftotext", "proofs/Alba.pdf", "-"}), "stub-beside"));
    const std::string all = must_shell("for proof in proofs/*; do pdftotext \"$proof\" -; done");
    for (const std::string code :
         {"multi-plate: The bars", "leftover: Something", "wrong-number: The bars"}) {
        CHECK(has(all, code));
    }
    CHECK_FALSE(has(all, "--"));
    CHECK_FALSE(has(all, "barline "));
}

TEST_CASE_FIXTURE(Scratch, "no output lands on an input, under any name") {
    must_shell("mkdir in out; echo 'bwr = \"20um\"' >preset.pdf; ln -s ../in/b.pdf out/a.pdf");
    for (const char* name : {"in/a.pdf", "in/b.pdf"}) {
        fs::copy_file(order_sample("on-back.pdf"), name);
    }
    must_shell("cp -r in before");
    for (const Words& command : {Words{"mend", "in", "--bwr", "20um", "--out-dir", "in/new/.."},
                                 Words{"mend", "in", "--bwr", "20um", "--out-dir", "out"},
                                 Words{"mend", "in/a.pdf", "--preset", "preset.pdf", "-o", "preset.pdf"},
                                 Words{"render", ismn, "--preset", "preset.pdf", "-o", "./preset.pdf"},
                                 Words{"verify", "--report", "in/a.pdf", "in/b.pdf"}}) {
        CAPTURE(command);
        CHECK(test::barline(command).status == 2);
        must({"diff", "-r", "in", "before"});
        CHECK(read("preset.pdf") == "bwr = \"20um\"\n");
    }
    for (int run = 0; run < 2; ++run) {
        CHECK(test::barline({"verify", "in/a.pdf", "--report", "proof.pdf"}).status == 0);
    }
}

TEST_SUITE_END();
