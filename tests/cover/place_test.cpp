#include "support/covers.hpp"

using namespace test;

namespace {

constexpr double artwork_width = 39.29;
constexpr double artwork_height = 30.171;
constexpr double mm_a_point = 25.4 / 72;
const std::string other = "9790260000445";
const std::string tinted = "0.2 0.1 0 0.1 k -5000 -5000 10000 10000 re f 0 1 1 0 k 150 300 80 60 re f\n";

/// Checks that the page differs from the one before in a box of the artwork's size alone, whose bottom left
/// corner is this far from that of the page's media.
void check_only_artwork_changed(const std::string& before, const std::string& after, double x, double y,
                                int page = 1) {
    constexpr int dpi = 127;
    constexpr double pixel = 25.4 / dpi;
    const Image old_page = picture(before, dpi, page);
    const Difference changed = compare(old_page, picture(after, dpi, page));
    const auto near = [](std::size_t pixels, double mm) {
        return std::abs(static_cast<double>(pixels) * pixel - mm) < 2 * pixel;
    };
    CAPTURE(changed.left);
    CAPTURE(changed.bottom);
    CHECK(near(changed.left, x));
    CHECK(near(changed.right, x + artwork_width));
    CHECK(near(old_page.height - changed.bottom, y));
    CHECK(near(old_page.height - changed.top, y + artwork_height));
}

void check_passes(const std::string& file) {
    const Json symbol = verified(file, {"--expect", ismn});
    CHECK(codes(symbol.at("findings")).empty());
    CHECK(symbol.at("inks") == Json{"Black"});
    CHECK(symbol.at("rotation") == 0);
    CHECK(std::abs(symbol.at("module_mm").get<double>() - 0.33) < 0.0005);
    must({"qpdf", "--check", file});
}

/// Places on a tinted copy too, because white artwork leaves no trace of its margin on a white page.
void check_export(const std::string& file, int page) {
    const Json placed =
        test::barline({"place", file, ismn, "-o", "out.pdf", "--json"}).object().at("files").at(0);
    CHECK(placed.at("page") == page);
    check_passes("out.pdf");
    CHECK(zbar("out.pdf", page) == Words{gtin});
    CHECK(must({"pdftotext", file, "-"}) == must({"pdftotext", "out.pdf", "-"}));
    must_barline({"place", file, ismn, "-o", "tinted.pdf", "--background", "cmyk:0,0,30,0"});
    check_only_artwork_changed(file, "tinted.pdf", placed.at("x_mm"), 10, page);
}

std::string error_of(const Words& arguments) {
    const Run run = test::barline(Words{"place", "--json", "-o", "in.pdf", "in.pdf", ismn} + arguments);
    CHECK(run.status != 0);
    return run.object().at("error").at("code");
}

}  // namespace

TEST_SUITE_BEGIN("place");

TEST_CASE_FIXTURE(Scratch, "place then verify passes on the PDFs of LilyPond and MuseScore" *
                               doctest::test_suite("engraved")) {
    write("ly.ly", R"(\version "2.24.0" \header { title = "Sonata" } { c'1 \pageBreak d'1 })");
    must({"lilypond", "ly.ly"});
    check_export("ly.pdf", 2);
    must({"env", "QT_QPA_PLATFORM=offscreen", "HOME=" + fs::current_path().string(), "mscore3", "-o",
          "ms.pdf", source("examples/musescore/score.mscx")});
    check_export("ms.pdf", 1);
}

TEST_CASE_FIXTURE(Scratch, "place then verify passes on a PDF of Ghostscript's") {
    postscript_cover("gs.pdf", "1 .8 0 .4 setcmykcolor clippath fill 1 setgray /Times-Roman 40 selectfont 60 "
                               "400 moveto (Sonata) show");
    check_export("gs.pdf", 1);
}

TEST_CASE_FIXTURE(Scratch, "the artwork is upright and 10 mm inside the trim whatever the page's geometry") {
    struct Case {
        std::string page;
        std::string parent;
        double right;  // the trim's bottom right corner as shown, in points from the media's bottom left
        double bottom;
    };
    const std::string clear_corners =
        "0.2 0.1 0 0.1 k -5000 -5000 10000 10000 re f 0 1 1 0 k 270 240 20 20 re f\n";
    const std::string trimmed = "/MediaBox [100 200 520 795] /TrimBox [110 220 490 755]";
    for (const Case& c :
         std::vector<Case>{{trimmed, "", 390, 20},
                           {trimmed + " /Rotate 90", "", 555, 30},
                           {trimmed + " /Rotate 180", "", 410, 40},
                           {trimmed + " /Rotate -90", "", 575, 10},
                           {"/MediaBox [420 595 0 0] /CropBox [-50 30 400 900]", "", 400, 30},
                           {"", a5 + " /Rotate 90 /CropBox [0 0 400 500] /Resources << >>", 500, 20},
                           {"/MediaBox [0 0 210 300] /UserUnit 2 /TrimBox [5 5 200 290]", "", 400, 10}}) {
        INFO(c.page, c.parent);
        write("in.pdf", page_pdf(c.page, clear_corners, c.parent));
        must_barline(
            {"place", "in.pdf", ismn, "-o", "out.pdf", "--binding", "right", "--corner", "bottom-right"});
        check_only_artwork_changed("in.pdf", "out.pdf", c.right * mm_a_point - 10 - artwork_width,
                                   c.bottom * mm_a_point + 10);
        check_passes("out.pdf");
    }
}

TEST_CASE_FIXTURE(Scratch, "corner, inset, at and spine choose the place") {
    write("in.pdf", page_pdf(a5, tinted));
    const double width = 420 * mm_a_point;
    const double top = 595 * mm_a_point - artwork_height;
    for (const auto& [options, x, y] : std::vector<std::tuple<Words, double, double>>{
             {{"--corner", "top-left", "--inset", "0.5in"}, 12.7, top - 12.7},
             {{"--corner", "top-right"}, width - 10 - artwork_width, top - 10},
             {{"--corner", "bottom-left"}, 10, 10},
             {{"--at", "20,5mm,40mm"}, 20.5, 40},
             {{"--spine", "8mm"}, (width - 8) / 2 - 10 - artwork_width, 10}}) {
        CASE_INFO("{}", command_line(options));
        must_barline(Words{"place", "in.pdf", ismn, "-o", "out.pdf"} + options);
        check_only_artwork_changed("in.pdf", "out.pdf", x, y);
    }
    const Json near =
        test::barline({"place", "in.pdf", ismn, "-o", "out.pdf", "--inset", "3mm", "--json"}).object();
    CHECK(codes(near.at("warnings")) == Words{"near-trim"});
}

TEST_CASE_FIXTURE(Scratch, "content that leaves the graphics state changed does not reach the artwork") {
    const std::string resources = " /Resources << /ExtGState << /Faint << /ca 0.3 /op true >> >> >>";
    for (const std::string ending :
         {"0.5 0 0 0.5 0 0 cm /Faint gs 0 0 9 9 re W n", "q 2 0 0 2 0 0 cm q /Faint gs /Span BMC BT",
          "0.5 0 0 0.5 0 0 cm 0 0 90 90 re f Q Q", "0 0 m 500 0 l 500 500 l % no line end"}) {
        INFO(ending);
        write("in.pdf", page_pdf(a5 + resources, tinted + ending));
        must_barline({"place", "in.pdf", ismn, "-o", "out.pdf"});
        check_only_artwork_changed("in.pdf", "out.pdf", 420 * mm_a_point - 10 - artwork_width, 10);
        check_passes("out.pdf");
    }
}

TEST_CASE_FIXTURE(Scratch, "a Q with nothing to restore, on which RIPs differ, is taken out with a warning") {
    write("in.pdf", page_pdf(a5, tinted + "0.5 0 0 0.5 0 0 cm Q Q 0 0 90 90 re f"));
    write("mended.pdf", page_pdf(a5, tinted + "0.5 0 0 0.5 0 0 cm 0 0 90 90 re f"));
    const Json answer = test::barline({"place", "in.pdf", ismn, "-o", "out.pdf", "--json"}).object();
    CHECK(codes(answer.at("warnings")) == Words{"file-format"});
    check_only_artwork_changed("mended.pdf", "out.pdf", 420 * mm_a_point - 10 - artwork_width, 10);
    check_passes("out.pdf");
    must({"pdftoppm", "-r", "300", "-png", "-singlefile", "out.pdf", "poppler"});
    CHECK(zbar("poppler.png") == Words{gtin});
}

TEST_CASE_FIXTURE(Scratch, "the bars stay on K on a page that blends in RGB") {
    const std::string group = a5 + " /Group << /S /Transparency /CS /DeviceRGB >> /Resources << ";
    const std::string base = "0.8 0.9 1 rg 0 0 420 595 re f ";
    for (const auto& [resources, content] :
         {std::pair(">>", ""),
          std::pair("/ExtGState << /T << /ca 0.5 >> >> >>", "/T gs 1 0 0 rg 50 300 99 99 re f")}) {
        write("in.pdf", page_pdf(group + resources, base + content));
        must_barline({"place", "in.pdf", other, "-o", "out.pdf"});
        must_barline({"place", "out.pdf", ismn, "-o", "out.pdf"});
        check_only_artwork_changed("in.pdf", "out.pdf", 420 * mm_a_point - 10 - artwork_width, 10);
        check_passes("out.pdf");
    }
}

TEST_CASE_FIXTURE(Scratch, "the placed edges are exact, and fitted artwork starts on a dot") {
    write("in.pdf", page_pdf("/MediaBox [0 0 216 144]", ""));
    must_barline({"place", "in.pdf", ismn, "-o", "out.pdf", "--at", "10mm,10mm", "--bwr", "20um"});
    CHECK(worst_error_um(measured_edges("out.pdf", 25), standard_edges(gtin, 0.33, 0.02),
                         10 + 1 + 11 * 0.33) < 3);
    must_barline({"place", "in.pdf", ismn, "-o", "out.pdf", "--at", "10.01mm,10mm", "--dpi", "600"});
    const double dot = 25.4 / 600;
    CHECK(worst_error_um(measured_edges("out.pdf", 25), standard_edges(gtin, 8 * dot, 0, 600),
                         (236 + 24 + 88) * dot) < 3);
}

TEST_CASE_FIXTURE(Scratch, "other pages, metadata and the output intent are kept") {
    write(
        "in.pdf",
        pdf_of({"<< /Type /Catalog /Pages 2 0 R /Metadata 6 0 R /OutputIntents [<< /S /GTS_PDFX /Info (Press "
                "7) >>] >>",
                "<< /Type /Pages /Count 2 /Kids [3 0 R 4 0 R] /Resources << /XObject << >> >> " + a5 + " >>",
                "<< /Type /Page /Parent 2 0 R /Contents 5 0 R >>",
                "<< /Type /Page /Parent 2 0 R /Contents 5 0 R >>", stream(tinted),
                stream("<x>Opus 12</x>", "/Type /Metadata /Subtype /XML"), "<< /Title (Sonata) >>"},
               "/Info 7 0 R"));
    must_barline(
        {"place", "in.pdf", ismn, "-o", "out.pdf", "--page", "1", "--ink", "spot:Blue (1):100,80,0,20"});
    CHECK(compare(picture("in.pdf", 72, 2), picture("out.pdf", 72, 2)).count == 0);
    CHECK(verified("out.pdf").at("inks") == Json{"Blue (1)"});
    for (const std::string kept : {"(Press 7)", "<x>Opus 12</x>", "(Sonata)", "%PDF-1.6"}) {
        CHECK(has(read("out.pdf"), kept));
    }
    const Json second =
        test::barline({"place", "out.pdf", other, "-o", "out.pdf", "--page", "2", "--json"}).object();
    CHECK(second.at("error").at("code") == "leftover");
}

TEST_CASE_FIXTURE(Scratch, "a # in the name of the cover's own ink or resource is kept") {
    write(
        "in.pdf",
        page_pdf(
            a5 + " /Resources << /ColorSpace << /C#2341 [/Separation /Gold#20#2342 /DeviceCMYK 5 0 R] >> >>",
            "/C#2341 cs 1 scn 0 0 420 595 re f", "",
            {"<< /FunctionType 2 /Domain [0 1] /C0 [0 0 0 0] /C1 [0 .2 .8 0] /N 1 >>"}));
    CHECK(error_of({}) == "contrast");
    must_barline({"place", "in.pdf", ismn, "-o", "out.pdf", "--ink", "black"});
    CHECK(inked_plates("out.pdf") == Words{"Black", "Gold #42"});
    check_passes("out.pdf");
}

TEST_CASE_FIXTURE(Scratch, "placing again replaces the earlier artwork") {
    write("in.pdf", page_pdf(a5, tinted));
    must_barline({"place", "in.pdf", other, "-o", "first.pdf", "--corner", "top-left"});
    must({"qpdf", "--coalesce-contents", "--object-streams=generate", "first.pdf", "joined.pdf"});
    for (const std::string& earlier : Words{"first.pdf", "joined.pdf", source("tests/data/cover-v1.pdf")}) {
        INFO(earlier);
        const Json answer =
            test::barline({"place", earlier, ismn, "-o", "out.pdf", "--corner", "bottom-right", "--json"})
                .object();
        CHECK(answer.at("files").at(0).at("replaced") == true);
        check_only_artwork_changed("in.pdf", "out.pdf", 420 * mm_a_point - 10 - artwork_width, 10);
        const std::uintmax_t size = fs::file_size("out.pdf");
        must_barline({"place", "out.pdf", ismn, "-o", "out.pdf"});
        CHECK(fs::file_size("out.pdf") <= size + 16);
    }
}

TEST_CASE_FIXTURE(Scratch, "a refusal leaves the cover as it was, even where it is the output") {
    const std::string good = page_pdf(a5, tinted);
    write("good.pdf", good);
    const auto encrypted = [](const std::string& password) {
        return must({"qpdf", "--encrypt", password, "owner", "256", "--modify=none", "--", "good.pdf", "-"});
    };
    for (const auto& [bytes, options, code] : std::vector<std::tuple<std::string, Words, std::string>>{
             {page_pdf("/MediaBox [0 0 120 120]", ""), {}, "does-not-fit"},
             {good, {"--at", "120mm,10mm"}, "does-not-fit"},
             {good, {"--spine", "90mm"}, "does-not-fit"},
             {good, {"--page", "2"}, "does-not-fit"},
             {good, {"--at", "10,10"}, "usage"},
             {good, {"--at", "1in,1in", "--corner", "top-left"}, "usage"},
             {encrypted(""), {}, "encrypted"},
             {encrypted("secret"), {}, "encrypted"},
             {good.substr(0, good.size() / 2), {}, "file-format"},
             {"", {}, "file-format"},
             {page_pdf("", ""), {}, "file-format"},
             {page_pdf("/MediaBox [0 0 420 5700]", ""), {}, "limit"}}) {
        CASE_INFO("{} {}", code, command_line(options));
        write("in.pdf", bytes);
        CHECK(error_of(options) == code);
        CHECK(read("in.pdf") == bytes);
        CHECK(listing() == Words{"good.pdf", "in.pdf"});
    }
}

TEST_CASE_FIXTURE(Scratch, "pipe places on a cover as the command does") {
    write("in.pdf", page_pdf(a5, tinted));
    must_barline({"place", "in.pdf", ismn, "-o", "command.pdf", "--corner", "top-left", "--size", "SC1"});
    Json request{
        {"number", ismn}, {"cover", "in.pdf"}, {"options", {{"corner", "top-left"}, {"size", "SC1"}}}};
    CHECK(test::barline({"pipe"}, request.dump()).object().at("error").at("code") == "usage");
    request["output"] = "pipe.pdf";
    CHECK(test::barline({"pipe"}, request.dump()).object().at("files").at(0).at("x_mm") == 10);
    CHECK(read("pipe.pdf") == read("command.pdf"));
}

TEST_SUITE_END();
