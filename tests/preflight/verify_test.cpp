#include <optional>

#include "support/covers.hpp"

using namespace test;

namespace {

const std::string dark = "1 .7 0 .5 setcmykcolor clippath fill\n";

/// A 150 or 600 dpi image of the artwork, at true size.
std::string embedded_image(int dpi) {
    must_barline({"render", ismn, "--dpi", std::to_string(dpi), "-o", "art.png"});
    const Image image = Image::read_png("art.png");
    std::string samples;
    for (const Pixel& pixel : image.pixels) {
        samples += pixel[0] == 0 ? "00" : "ff";
    }
    return fmt::format("gsave 200 100 translate 72 {2} div dup scale {0} {1} 8 [1 0 0 -1 0 {1}] currentfile "
                       "/ASCIIHexDecode filter image\n{3}> grestore\n",
                       image.width, image.height, dpi, samples);
}

Words findings_on(const std::string& postscript, const Words& options = {}) {
    postscript_cover("cover.pdf", postscript);
    return codes(verified("cover.pdf", options).at("findings"));
}

void check_near(const Json& symbol, const std::string& key, double expected, double tolerance) {
    INFO(symbol.dump(), key);
    CHECK(std::abs(symbol.at(key).get<double>() - expected) <= tolerance);
}

}  // namespace

TEST_SUITE_BEGIN("verify");

TEST_CASE_FIXTURE(Scratch, "each fault raises its own code and no other") {
    const std::string white_box = "0 0 0 0 setcmykcolor ";
    const double first_bar = 200 + 11 * 0.33 * 72 / 25.4;
    const std::string eight_modules =
        fmt::format("{}{} 90 130 110 rectfill\n", white_box, first_bar - 8 * 0.33 * 72 / 25.4);
    const std::string bare = embedded_artwork({"--background", "none", "--margin", "0"});
    for (const auto& [code, postscript] : std::vector<std::pair<std::string, std::string>>{
             {"size", embedded_artwork({}, 200, 100, 0.7)},
             {"size", embedded_artwork({}, 100, 100, 2.1)},
             {"multi-plate", embedded_artwork({"--ink", "#000000"})},
             {"multi-plate", embedded_artwork({"--ink", "cmyk:60,40,40,100"})},
             {"contrast", embedded_artwork({"--ink", "cmyk:0,100,0,0"})},
             {"contrast", embedded_artwork({"--ink", "cmyk:0,0,100,0"})},
             {"contrast", embedded_artwork({"--background", "cmyk:100,0,0,0"})},
             {"contrast", embedded_artwork({"--ink", "white", "--background", "black"})},
             {"quiet-zone", dark + eight_modules + bare},
             {"quiet-zone", "0 0 0 .4 setcmykcolor clippath fill\n" + eight_modules + bare},
             {"quiet-zone", bare + "0 setgray 301 140 1 1 rectfill"},
             {"quiet-zone", embedded_artwork({"--addon", "12"}) + "0 setgray 332 100 9 80 rectfill"},
             {"decodability", embedded_artwork({"--bwr", "0.14mm"})},
             {"truncated", embedded_artwork({"--height", "12mm"})},
             {"low-resolution", embedded_image(150)},
             {"near-trim", embedded_artwork({}, 200, 8)},
             {"no-symbol", dark}}) {
        CASE_INFO("{}", postscript.substr(0, 120));
        CHECK(findings_on(postscript) == Words{code});
    }
    CHECK(findings_on(bare + "0 setgray 230 130 12 16 rectfill") == Words{"covered", "decodability"});
    CHECK(findings_on(bare, {"--expect", "M-2600-0044-5"}) == Words{"wrong-number"});
    postscript_cover("cover.pdf", dark + eight_modules + bare);
    check_near(verified("cover.pdf"), "quiet_left", 8, 0.1);
}

TEST_CASE_FIXTURE(Scratch, "good symbols raise nothing") {
    const std::string coarse_photo = "gsave 420 595 scale 2 2 8 [2 0 0 2 0 0] <40608050> image grestore\n";
    for (const std::string& postscript :
         {dark + embedded_artwork({"--margin", "0"}), embedded_artwork({"--size", "80%", "--bwr", "40um"}),
          embedded_artwork({"--size", "200%"}, 100),
          dark + embedded_artwork({"--addon", "51299", "--margin", "0"}),
          embedded_artwork({"--ink", "spot:PANTONE 281 C:100,85,5,36"}),
          embedded_artwork({"--background", "cmyk:0,20,100,0", "--overprint"}),
          coarse_photo + embedded_artwork(), coarse_photo + embedded_image(600)}) {
        INFO(postscript.substr(0, 120));
        CHECK(findings_on(postscript, {"--expect", ismn}).empty());
    }
}

TEST_CASE_FIXTURE(Scratch, "X is measured within 2 um and bar gain within 5 um, whoever drew the symbol") {
    const auto check = [](const std::string& file, double module, double gain,
                          std::optional<double> decodability) {
        const Json symbol = verified(file);
        CHECK(symbol.at("gtin") == gtin);
        check_near(symbol, "module_mm", module, 0.002);
        check_near(symbol, "bar_gain_mm", gain, 0.005);
        if (decodability) {
            check_near(symbol, "decodability", *decodability, 0.03);
        }
    };
    must_barline({"render", ismn, "-o", "a.pdf", "-o", "a.eps", "-o", "a.tif"});
    check("a.pdf", 0.33, 0, 1);
    check("a.eps", 0.33, 0, 1);
    check("a.tif", 25.4 / 75, 0, 1);
    check_near(verified("a.pdf"), "bar_height_mm", 22.85, 0.1);
    must_barline({"render", ismn, "-o", "a.pdf", "--size", "80%", "--bwr", "25um"});
    check("a.pdf", 0.264, -0.025, {});
    must_barline({"render", ismn, "-o", "a.pdf", "--size", "200%", "--bwr=-30um"});
    check("a.pdf", 0.66, 0.03, {});

    const double point = 25.4 / 72;
    must({"zint", "-b", "EANX", "-d", gtin, "--scale=0.5", "--cmyk", "-o", "zint.eps"});
    check("zint.eps", point, 0, 13.0 / 15);
    for (const double spread : {0.0, 0.15}) {  // BWIPP reduces by 0.15 pt unless told otherwise
        postscript_cover("bwipp.pdf", read("/usr/share/libpostscriptbarcode/barcode.ps") +
                                          fmt::format("100 100 moveto ({}) (includetext inkspread={}) /ean13 "
                                                      "/uk.co.terryburton.bwipp findresource exec",
                                                      gtin, spread));
        check("bwipp.pdf", point, -spread * point, (1 - 2 * spread) * 13 / 15);
    }
}

TEST_CASE_FIXTURE(Scratch, "every symbol on every page is found, in all four orientations") {
    std::string postscript = "showpage\n";
    for (const int turn : {0, 1, 2, 3}) {
        postscript +=
            embedded_artwork({"--rotate", std::to_string(90 * turn), "--addon", "0" + std::to_string(turn)},
                             100, 455 - 142 * turn, 0.9);
    }
    postscript_cover("cover.pdf", postscript);
    rasterise("cover.pdf", 400, "page.png", 2);
    for (const std::string file : {"cover.pdf", "page.png"}) {
        const std::vector<Json> symbols = test::barline({"verify", file, "--json"}).objects();
        REQUIRE(symbols.size() == 4);
        for (std::size_t turn = 0; turn < 4; ++turn) {
            CHECK(symbols[turn].at("page") == (file == "page.png" ? 1 : 2));
            CHECK(symbols[turn].at("rotation") == 90 * turn);
            CHECK(symbols[turn].at("addon") == "0" + std::to_string(turn));
            check_near(symbols[turn], "module_mm", 0.297, 0.002);
        }
    }
}

TEST_CASE_FIXTURE(Scratch,
                  "bars set in a barcode font are measured, and a symbol between two tiles is found once") {
    postscript_cover(
        "font.pdf",
        "/Bars << /FontType 3 /FontMatrix [1 0 0 1 0 0] /FontBBox [0 0 1 70] /Encoding StandardEncoding "
        "/BuildChar {exch pop 1 0 0 0 1 70 setcachedevice 49 eq {0 0 1 70 rectfill} if} >> definefont "
        "setfont "
        "100 100 moveto (" +
            zint_modules({gtin}).at(0) + ") show");
    const Json symbol = verified("font.pdf");
    CHECK(symbol.at("ok") == true);
    check_near(symbol, "module_mm", 25.4 / 72, 0.002);
    check_near(symbol, "bar_gain_mm", 0, 0.005);
    write("wide.pdf", page_pdf("/MediaBox [0 0 2268 200]", ""));
    must_barline({"place", "wide.pdf", ismn, "--at", "380mm,20mm", "-o", "wide.pdf"});
    CHECK(verified("wide.pdf").at("ok") == true);
}

TEST_CASE_FIXTURE(Scratch, "images are read as their programs save them") {
    must_barline({"render", ismn, "-o", "a.png", "--dpi", "600"});
    const std::string on_k = "-colorspace CMYK -type ColorSeparation";
    for (const auto& [how, file, inks] : std::vector<std::tuple<std::string, std::string, std::size_t>>{
             {"-blur 0x0.3 -depth 16 -define png:bit-depth=16", "deep.png", 1},
             {"-interlace PNG", "interlaced.png", 1},
             {"-transparent white -background black -alpha background -define png:color-type=4", "alpha.png",
              1},
             {"-define png:color-type=2", "rgb.png", 3},
             {"-quality 60", "grey.jpg", 1},
             {"-type TrueColor -interlace JPEG", "rgb.jpg", 3},
             {on_k, "cmyk.jpg", 1},
             {"-depth 8 -compress LZW", "grey.tif", 1},
             {"-type TrueColorAlpha -depth 8", "rgb.tif", 3},
             {on_k + " -depth 16 -define tiff:endian=msb -define tiff:tile-geometry=128x128", "tiled.tif", 1},
             {on_k + " -depth 8 -interlace plane", "planar.tif", 1},
             {"-seed 1 -background white -rotate 1 -blur 0x1.2 -attenuate 0.3 +noise Gaussian -colorspace "
              "Gray",
              "scan.png", 1}}) {
        CASE_INFO("{}", file);
        must_shell(fmt::format("convert a.png {} {}", how, file));
        const Json symbol = verified(file);
        CHECK(symbol.at("inks").size() == inks);
        CHECK(codes(symbol.at("findings")) == (inks == 1 ? Words{} : Words{"multi-plate"}));
        check_near(symbol, "module_mm", 25.4 / 75, 0.002);
    }
    must_shell("convert a.png a.png two.tif");
    CHECK(test::barline({"verify", "two.tif", "--json"}).objects().at(1).at("page") == 2);
}

TEST_CASE_FIXTURE(Scratch, "an image of 150 dpi is called coarse, whether or not it can still be read") {
    must_barline({"render", ismn, "-o", "a.pdf"});
    must(ghostscript("pnggray", "150", "smooth.png") + Words{"-dGraphicsAlphaBits=4", "a.pdf"});
    must(ghostscript("pnggray", "150", "jagged.png") + Words{"a.pdf"});
    CHECK(codes(verified("smooth.png").at("findings")) == Words{"low-resolution"});
    CHECK(codes(verified("jagged.png").at("findings")) == Words{"no-symbol", "low-resolution"});
}

TEST_CASE_FIXTURE(Scratch, "a JPEG's resolution may stand in its Exif alone") {
    using namespace std::string_literals;
    must_barline({"render", ismn, "-o", "a.png", "--dpi", "600"});
    const std::string jpeg = must({"convert", "a.png", "jpg:-"});
    const std::string exif = "Exif\0\0MM\0*\0\0\0\x08\0\x02"s + "\x01\x1A\0\x05\0\0\0\x01\0\0\0\x26"s +
                             "\x01\x1B\0\x05\0\0\0\x01\0\0\0\x26"s + "\0\0\0\0\0\0\x02\x58\0\0\0\x01"s;
    constexpr std::size_t after_jfif = 20;
    write("a.jpg",
          "\xFF\xD8\xFF\xE1\0"s + static_cast<char>(exif.size() + 2) + exif + jpeg.substr(after_jfif));
    CHECK(verified("a.jpg").at("dpi") == 600);
}

TEST_CASE_FIXTURE(Scratch, "an image without a resolution has an unknown size unless --dpi gives it") {
    must({"zint", "-b", "EANX", "-d", gtin, "--scale=4", "--height=70", "-o", "zint.png"});
    const Json unknown = verified("zint.png");
    CHECK(unknown.at("gtin") == gtin);
    CHECK(unknown.at("module_mm").is_null());
    CHECK(codes(unknown.at("findings")) == Words{"unchecked"});
    CHECK(has(must_barline({"verify", "zint.png"}), "size unknown"));
    check_near(verified("zint.png", {"--dpi", "600"}), "module_mm", 25.4 / 75, 0.0001);
    must({"convert", "zint.png", "-trim", "+repage", "-type", "bilevel", "tight.png"});
    CHECK(verified("tight.png").at("quiet_right") == 0);
}

TEST_CASE_FIXTURE(Scratch,
                  "the proof has a table, and then a page with the symbol, the figures and the faults") {
    postscript_cover("Žluťoučký (1).pdf", embedded_artwork({"--ink", "#000000"}, 200, 100, 0.7));
    const Run run = test::barline({"verify", "Žluťoučký (1).pdf", "--report", "proof.pdf"});
    CHECK(run.status == 1);
    CHECK(has(run.out, "FAILED"));
    CHECK(has(must({"pdfinfo", "proof.pdf"}), "Pages:           2\n"));
    const std::string text = must({"pdftotext", "-layout", "proof.pdf", "-"});
    for (const std::string part : {"Žluťoučký (1).pdf", "FAILED", "estimate", "0.231 mm (70 %)",
                                   "0.264 to 0.66 mm", "multi-plate:", "size:"}) {
        CHECK(has(text, part));
    }
    CHECK(has(must({"pdfimages", "-list", "proof.pdf"}), "1600"));
    CHECK(test::barline({"verify", "proof.pdf", "--report", "proof.pdf"}).status == 2);
}

TEST_CASE_FIXTURE(Scratch, "a file that cannot be judged is named, and the others are still done") {
    must_barline({"render", ismn, "-o", "a.png", "-o", "a.tif", "-o", "a.pdf"});
    must({"convert", "a.png", "a.jpg"});
    Words files{"missing.pdf", "text.pdf", "error.eps"};
    write("text.pdf", "a cover");
    write("error.eps", "%!PS\nno-such-operator\n");
    for (const std::string format : {"png", "tif", "jpg", "pdf"}) {
        write(files.emplace_back("cut." + format),
              read("a." + format).substr(0, fs::file_size("a." + format) / 2));
    }
    const Run run = test::barline(Words{"verify", "--json"} + files + Words{"a.png"});
    CHECK(run.status == 1);
    Words errors;
    for (const Json& object : run.objects()) {
        errors.push_back(object.contains("error") ? object.at("error").at("code") : "");
    }
    CHECK(errors == Words{"read", "file-format", "ghostscript", "file-format", "file-format", "file-format",
                          "file-format", ""});
    CHECK(test::barline({"verify", "a.png", "--expect", "979-0-2600-0055-5"}).status == 1);
}

TEST_CASE_FIXTURE(Scratch, "Ghostscript is confined, limited in time, and explained when missing" *
                               doctest::skip(portable())) {
    must_barline({"render", ismn, "-o", "a.pdf"});
    CHECK(has(shell(R"(PATH=/nonexistent "$BARLINE" verify a.pdf)").err, "apt install ghostscript"));
    write("endless.eps", "%!PS\n{} loop\n");
    write("writes.eps", "%!PS\n(" + fs::absolute("written").string() + ") (w) file closefile\n");
    const Run run = shell(
        R"(mkdir t%d; GS_OPTIONS=-dNOSAFER TMPDIR=$PWD/t%d "$BARLINE" verify endless.eps writes.eps --time-limit 2)");
    CHECK(has(run.err, "within the limit of 2 s"));
    CHECK(has(run.err, "invalidfileaccess"));
    CHECK_FALSE(fs::exists("written"));
    CHECK(shell(R"(TMPDIR=$PWD/t%d timeout --preserve-status 1 "$BARLINE" verify endless.eps)").status ==
          128 + 15);
    CHECK(listing("t%d").empty());
}

TEST_SUITE_END();
