// What must fail, pass and be said, on the sample covers and on others drawn here.
#include <algorithm>

#include "support/cases.hpp"
#include "support/poses.hpp"

using namespace test;

TEST_SUITE_BEGIN("verdicts");

TEST_CASE_FIXTURE(Scratch, "each sample cover gets its verdict" * doctest::test_suite("cases_covers")) {
    for (const auto& [line, cells] : rows_of("covers")) {
        CASE_INFO("BARLINE_ROW={}: {}", line, cells[0]);
        const Words words = verdict(source("tests/data/covers/" + cells[0]));
        if (cells[1] == "fail") {
            check_fails(cells[2], words);
        } else {
            CHECK(words == (cells[2].empty() ? Words{"pass"} : Words{"pass", cells[2]}));
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "each cover from a shop gets its result" * doctest::test_suite("cases_shop")) {
    check_cases("shop");
}

TEST_CASE_FIXTURE(Scratch, "each kind of fault fails at another size, place and rotation") {
    std::size_t turn = 0;
    for (const auto& [code, content] : std::vector<std::pair<std::string, std::string>>{
             {"lettering", symbol("9790260000445")},
             {"lettering", symbol(gtin, "979-0-2600-0044-5")},
             {"mirrored", "-1 0 0 1 95 0 cm " + symbol()},
             {"tint", "0 0 0 .85 k " + symbol()},
             {"covered", symbol() + "-5 30 105 4 re f"},
             {"covered", symbol() + "0 0 0 0 k 20 25 30 20 re f"},
             {"covered", symbol() + "0 1 1 0 k -4 35 103 50 re f"},
             {"covered", symbol() + "0 0 1 0 k -200 -14 500 45 re f"},
             {"file-format", "/Gone gs " + symbol()},
             {"file-format", symbol() + "/Gone Do"},
             {"truncated", "1 0 0 .18 0 0 cm " + symbol()},
             {"layer", "/OC /Hidden BDC " + symbol() + " EMC"}}) {
        write_cover(poses.at(turn++ % poses.size()).draws(content));
        check_fails(code, verdict());
    }
    write_cover("/Form Do", "", "", poses[0].draws(symbol()));
    check_fails("layer", verdict());
    write_cover(poses[2].draws(symbol()), " /ArtBox [10 10 140 250]");
    check_fails("cut", verdict());
}

TEST_CASE_FIXTURE(Scratch, "a sound symbol passes in any pose, with its lettering read") {
    for (const Pose& pose : poses) {
        write_cover(pose.draws(symbol()));
        const Json found = verified("cover.pdf");
        CHECK(codes(found.at("findings")).empty());
        CHECK(found.at("lettering") == "read");
    }
    must_barline({"render", ismn, "-o", "a.png"});
    CHECK(verified("a.png").at("lettering") == "read");
}

TEST_CASE_FIXTURE(Scratch, "a patch of colour is told from short bars, in paths and in pixels") {
    const std::string yellow_cover = "0 0 1 0 k 0 0 280 260 re f ";
    write_cover(yellow_cover +
                upright.draws("-14 -13 122 63 re W n 0 0 0 0 k -14 -13 122 99 re f 0 0 0 1 k " + symbol()));
    CHECK(verdict() == Words{"pass"});
    write_cover(upright.draws(symbol() + "0 1 1 0 k -4 35 103 50 re f"));
    must(ghostscript("tiff32nc", "600", "flat.tif") + Words{"cover.pdf"});
    check_fails("covered", verdict("flat.tif"));
}

TEST_CASE_FIXTURE(Scratch, "low bars are a warning only below the width of six characters") {
    must_barline({"render", ismn, "--height", "14.5mm", "-o", "a.pdf"});
    CHECK(verdict("a.pdf") == Words{"pass"});
    // The second is the lowest that is drawn.
    for (const char* height : {"13mm", "4.95mm"}) {
        must_barline({"render", ismn, "--height", height, "-o", "a.pdf"});
        CHECK(verdict("a.pdf") == Words{"pass", "truncated"});
    }
}

TEST_CASE_FIXTURE(Scratch, "the lightest ink that is drawn counts as solid") {
    must_barline({"render", ismn, "--ink", "cmyk:0,0,0,96", "-o", "a.pdf"});
    CHECK(verdict("a.pdf") == Words{"pass"});
}

TEST_CASE_FIXTURE(Scratch, "the size and the reduction are compared with the order") {
    must_barline({"render", ismn, "--size", "SC4", "--bwr", "25um", "--dpi", "2540", "-o", "a.pdf"});
    CHECK(verdict("a.pdf", {"--expect-size", "SC4", "--expect-bwr", "0.025mm"}) == Words{"pass"});
    CHECK(verdict("a.pdf", {"--expect-size", "117%"}) == Words{"fail", "size"});
    CHECK(verdict("a.pdf", {"--expect-bwr", "0um"}) == Words{"fail", "bwr"});
    CHECK(verdict("a.pdf", {"--expect-bwr", "40um"}) == Words{"fail", "bwr"});
    check_fails("unchecked",
                verdict(source("tests/data/covers/size70-no-dpi.png"), {"--expect-size", "100%"}));
    const Run refused = test::barline({"verify", "a.pdf", "--expect-size", "large"});
    CHECK(refused.status == 2);
    CHECK(has(refused.err, "--expect-size"));
}

TEST_CASE_FIXTURE(Scratch, "a UPC-A may be expected, and an expected number that is absent is named") {
    must({"zint", "-b", "UPCA", "-d", "03600029145", "-o", "upc.eps"});
    const Run run =
        test::barline({"verify", "upc.eps", "--expect", "0 36000 29145 2", "--expect", ismn, "--json"});
    const Json found = run.objects().at(0);
    CHECK(found.at("lettering") == "read");
    CHECK_FALSE(has(run.out, "wrong-number"));
    CHECK(found.at("findings").back().at("code") == "missing");
    CHECK(has(found.at("findings").back().at("message").get<std::string>(), ismn));
}

TEST_CASE_FIXTURE(Scratch, "on a sheet, an error says which symbol it means") {
    CHECK(has(test::barline({"verify", source("tests/data/shop/imposed-one-bad.pdf")}).err, "symbol 2 of 4"));
}

TEST_CASE_FIXTURE(Scratch, "managed grey is named as the cause of four plates") {
    write_cover(poses[0].draws("/Grey cs 0 scn " + symbol()), "",
                "/Grey [/CalGray << /WhitePoint [0.95 1 1.09] >>]");
    CHECK(has(test::barline({"verify", "cover.pdf"}).err, "ICC-based grey"));
}

TEST_CASE_FIXTURE(Scratch, "a grade lies between the thresholds, to a tenth") {
    write_cover("0 0 0 .2 k 0 0 280 260 re f " + upright.draws(symbol()));
    const Json found = verified("cover.pdf");
    const double contrast = found.at("contrast");
    REQUIRE((contrast > 0.57 && contrast < 0.68));
    CHECK(std::abs(found.at("grade").get<double>() - (3 + (contrast - 0.55) / 0.15)) < 0.15);
}

TEST_CASE_FIXTURE(Scratch, "a cover or a sheet of covers starts Ghostscript three times at most" *
                               doctest::skip(portable())) {
    must_shell(
        R"(mkdir bin; printf '#!/bin/sh\necho >>"%s/starts"\nexec "%s" "$@"\n' "$PWD" "`command -v gs`" >bin/gs; chmod +x bin/gs)");
    for (const std::string file :
         {"cover-with-ismn", "score-and-parts", "imposed-title-missing", "scribus-image-frame"}) {
        CAPTURE(file);
        shell(R"(rm -f starts; PATH="$PWD/bin:$PATH" "$BARLINE" verify )" +
              command_line({source("tests/data/shop/" + file + ".pdf")}));
        CHECK(read("starts").size() >= 2);
        CHECK(read("starts").size() <= 3);
    }
}

TEST_CASE_FIXTURE(Scratch, "finishing is left out by its name, its layer or --ignore-plate") {
    const std::string flood = " cs 1 scn 0 0 280 260 re f";
    write_cover(poses[0].draws(symbol()) + "/Over gs /Lack" + flood);
    CHECK(verdict() == Words{"pass", "finishing"});
    write_cover(poses[1].draws(symbol()) + "/OC /Step BDC /Over gs /Odd" + flood + " EMC");
    CHECK(verdict() == Words{"pass", "finishing"});
    write_cover(upright.draws(symbol()) + "/Over gs /Odd" + flood);
    CHECK(verdict().front() == "fail");
    CHECK(verdict("cover.pdf", {"--ignore-plate", "sparkle"}) == Words{"pass", "finishing"});
}

TEST_CASE_FIXTURE(Scratch, "K in the output intent's own profile is one plate") {
    const std::string profile =
        must_shell("cat \"$(find -L /usr/share/color /usr/share/ghostscript -name ps_cmyk.icc | head -1)\"");
    REQUIRE(profile.size() > 1000);
    write_cover(upright.draws("/Press cs 0 0 0 1 scn " + symbol()), "", "", "", profile);
    CHECK(verdict() == Words{"pass"});
    write_cover(upright.draws(symbol()), " /Group << /S /Transparency /CS [/ICCBased 8 0 R] >>",
                "/DefaultCMYK [/ICCBased 8 0 R]", "", profile);
    CHECK(verdict() == Words{"pass"});
}

TEST_CASE_FIXTURE(Scratch, "a colour scan passes with --scan") {
    must_barline({"render", ismn, "-o", "a.png", "--dpi", "600", "--margin", "6mm"});
    must_shell(
        "convert a.png -colorspace sRGB -type TrueColor +level-colors '#2a2530,#f4eedc' -rotate 1 -blur 0x1 "
        "-seed 1 -attenuate .2 +noise Gaussian -quality 90 scan.jpg");
    check_fails("multi-plate", verdict("scan.jpg"));
    CHECK(verdict("scan.jpg", {"--scan"}).front() == "pass");
    must_shell("convert a.png -virtual-pixel white -distort Perspective '0,0 90,30 1160,0 1090,10 0,940 "
               "20,900 1160,940 1150,930' photo.png");
    const Words photo = verdict("photo.png", {"--scan"});
    for (const char* code : {"covered", "leftover", "no-symbol"}) {
        CHECK_MESSAGE(std::count(photo.begin(), photo.end(), code) == 0, photo);
    }
}

TEST_CASE_FIXTURE(Scratch, "a slanted symbol has its true figures, and a failed one advertises no grade") {
    write_cover(Pose{1.2, "0.9397 0.342 -0.342 0.9397", 100, 60}.draws(symbol()));
    const Json slanted = verified("cover.pdf");
    CHECK(codes(slanted.at("findings")) == Words{"slanted"});
    CHECK(slanted.at("module_mm").get<double>() == doctest::Approx(0.396).epsilon(0.005));
    CHECK(std::abs(slanted.at("slant_degrees").get<double>()) == doctest::Approx(20).epsilon(0.02));
    CHECK_FALSE(has(test::barline({"verify", source("tests/data/covers/tint80.pdf")}).out, "(A)"));
}

TEST_CASE_FIXTURE(Scratch, "two ISMNs on a page are named, and --page takes one page") {
    postscript_cover(
        "two.pdf", "showpage\n" + embedded_artwork() + embedded_artwork({}, 50, 300, 1, "979-0-2600-0044-5"));
    const Run run = test::barline({"verify", "two.pdf", "--page", "2", "--json"});
    CHECK(run.objects().size() == 2);
    CHECK(has(run.out, "\"several\""));
    check_fails("no-symbol", verdict("two.pdf", {"--page", "1"}));
}

TEST_CASE_FIXTURE(Scratch, "in a long file, each symbol is found on its own page, in any pose") {
    write("blank.pdf", page_pdf(a5, ""));
    Words pages{"qpdf", "--empty", "--pages"};
    for (const Pose& pose : poses) {
        const std::string file = std::to_string(pose.x) + ".pdf";
        write_cover(pose.draws(symbol()));
        fs::rename("cover.pdf", file);
        pages = pages + Words{"blank.pdf", "1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1", file, "1"};
    }
    must(pages + Words{"--", "long.pdf"});
    std::vector<int> found;
    for (const Json& each : test::barline({"verify", "long.pdf", "--json"}).objects()) {
        found.push_back(each.at("page"));
    }
    CHECK(found == std::vector{19, 38, 57});
}

TEST_SUITE_END();
