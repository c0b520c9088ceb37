#include <barline/barline.hpp>

#include "support/covers.hpp"

using namespace test;

namespace {

constexpr int judge_dpi = 600;

const std::vector<std::pair<std::string, Words>> pictured{
    {"default", {ismn}},
    {"small-reduced", {ismn, "--size", "80%", "--bwr", "40um", "--dpi", "2400"}},
    {"large-truncated", {ismn, "--size", "SC6", "--height", "15mm", "--dpi", "600"}},
    {"addon-5", {ismn, "--addon", "51995"}},
    {"addon-2-rotated", {ismn, "--addon", "07", "--rotate", "90"}},
    {"caption-9pt", {ismn, "--caption-size", "9pt", "--margin", "3mm"}},
    {"bare", {ismn, "--no-caption", "--no-marker", "--background", "none", "--margin", "0"}},
    {"spot-on-tint",
     {ismn, "--ink", "spot:PANTONE 281 C:100,85,5,36", "--background", "cmyk:0,0,25,0", "--overprint",
      "--pdfx"}},
    {"isbn-font",
     {"0-306-40615-2", "--kind", "isbn", "--font", "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf"}},
    {"issn", {"ISSN 0311-175X", "--kind", "issn", "--addon", "17"}},
    {"box", {ismn + "+90000", "--box", "60mm,22mm", "--background", "cmyk:0,0,10,0"}},
    {"price", {ismn, "--price", "USD 24.95", "--text", "HP 101 für Sänger"}},
    {"line", {ismn + " (klavírní výtah)", "--number-only", "--text", "ÅåÇçĐđðÞþĘęĢģĦħĽľťŁłŐőȘșŊŋ €£„“"}},
    {"upc", {"036000291452", "--kind", "upc"}},
    {"ean13", {"4006381333931", "--kind", "ean13", "--rotate", "180"}}};

/// On a difference this leaves a picture of it at `evidence`.
bool matches_golden(const std::string& file, const std::string& golden, const fs::path& evidence) {
    const Image expected = Image::read_png(source("golden/" + golden));
    const Image actual = picture(file, judge_dpi);
    const bool matches = compare_shapes(expected, actual).count == 0;
    if (!matches) {
        fs::create_directories(evidence.parent_path());
        compare(expected, actual).picture.write_png(evidence);
    }
    return matches;
}

}  // namespace

TEST_SUITE_BEGIN("golden");

TEST_CASE_FIXTURE(Scratch, "each format looks as its golden image does") {
    for (const auto& [title, arguments] : pictured) {
        for (const std::string& format : all_formats) {
            const std::string file = fmt::format("{}.{}", title, format);
            const std::string golden = file + ".png";
            must_barline(Words{"render", "-o", file} + arguments);
            if (std::getenv("BARLINE_UPDATE_GOLDEN") != nullptr) {
                rasterise(file, judge_dpi, source("golden/" + golden));
            }
            const std::string evidence = built("golden-differences/") + golden;
            INFO("see ", evidence);
            CHECK(matches_golden(file, golden, evidence));
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "a songbook looks as its golden image does") {
    write("back.pdf", page_pdf("/MediaBox [0 0 350 170]", "0 .2 .6 0 k 0 0 350 170 re f"));
    const Words numbers{ismn + " (songbook)",
                        "978-1-9999900-1-5+52495",
                        "--kind",
                        "auto",
                        "--corner",
                        "bottom-right",
                        "-o",
                        "back.pdf"};
    must_barline(Words{"place", "back.pdf"} + numbers);
    must_barline(Words{"place", "back.pdf", "--number-only"} + numbers);
    if (std::getenv("BARLINE_UPDATE_GOLDEN") != nullptr) {
        rasterise("back.pdf", judge_dpi, source("golden/songbook.pdf.png"));
    }
    CHECK(matches_golden("back.pdf", "songbook.pdf.png", built("golden-differences/songbook.pdf.png")));
}

TEST_CASE_FIXTURE(Scratch, "moving one bar by one dot fails the comparison") {
    for (const std::string& format : all_formats) {
        INFO(format);
        const std::optional<int> dpi =
            format == "png" || format == "tif" ? std::optional(1200) : std::nullopt;
        barline::Artwork artwork = lay_out(barline::Ismn::parse(ismn)->number, {.dpi = dpi}).value();
        const auto matches = [&] {
            write("a." + format, render(artwork, barline::format_named(format).value())->bytes);
            return matches_golden("a." + format, "default." + format + ".png", "evidence/" + format + ".png");
        };
        CHECK(matches());
        artwork.bars[17].x += 25.4 / dpi.value_or(judge_dpi);
        CHECK_FALSE(matches());
        const Image evidence = Image::read_png("evidence/" + format + ".png");
        CHECK(std::count(evidence.pixels.begin(), evidence.pixels.end(), Pixel{255, 0, 0, 255}) > 1000);
    }
}

TEST_CASE_FIXTURE(Scratch, "the broken 4 of Debian 13's OCR-B fails the comparison") {
    for (const std::string& format : all_formats) {
        INFO(format);
        must_barline(
            {"render", ismn, "-o", "a." + format, "--font", source("tests/data/ocr-b-broken-4.otf")});
        CHECK_FALSE(
            matches_golden("a." + format, "default." + format + ".png", "evidence/" + format + ".png"));
    }
}

TEST_SUITE_END();
