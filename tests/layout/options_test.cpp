#include <barline/barline.hpp>

#include <limits>

#include "support/shell.hpp"

using namespace test;
using barline::Length;
using barline::make_options;
using doctest::Approx;

namespace {

std::string outcome(const std::vector<barline::Setting>& settings) {
    const auto options = make_options(settings);
    if (!options) {
        return std::string("error:") + name(options.error().code);
    }
    const auto artwork = lay_out(barline::Ismn::parse(ismn)->number, *options);
    if (!artwork) {
        return std::string("error:") + name(artwork.error().code);
    }
    std::string warnings;
    for (const auto& warning : artwork->warnings) {
        warnings += name(warning.code);
    }
    return warnings;
}

}  // namespace

TEST_SUITE_BEGIN("options");

TEST_CASE("lengths") {
    for (const char* text : {"25.4mm", "25,4 mm", "25400um", "25400µm", "1in", "1000mil", "72PT"}) {
        CHECK(Length::parse(text)->mm() == Approx(25.4));
    }
    CHECK(Length::parse("-.1mm")->mm() == -0.1);
    CHECK(Length::parse("0")->mm() == 0);
    for (const char* text :
         {"20", "", "mm", "nanmm", "infmm", "1e999mm", "1.2.3mm", "5px", ".-5mm", "-.mm", "0x1mm"}) {
        CHECK_FALSE(Length::parse(text).ok());
    }
}

TEST_CASE("sizes") {
    const std::vector<std::pair<const char*, double>> sizes{{"80%", 0.264}, {"102,5 %", 0.33825},
                                                            {"sc0", 0.27},  {"SC5", 0.445},
                                                            {"SC9", 0.66},  {"13mil", 0.3302}};
    for (const auto& [text, mm] : sizes) {
        CHECK(make_options({{"size", text}})->module.mm() == Approx(mm));
    }
    CHECK(outcome({{"size", "80%"}}).empty());
    CHECK(outcome({{"size", "200%"}}).empty());
    CHECK(outcome({{"size", "79.9%"}}) == "error:size");
    CHECK(outcome({{"size", "201%"}}) == "error:size");
    CHECK(outcome({{"size", "70%"}, {"allow-nonconforming", "true"}}) == "size");
    for (const char* text : {"100", "SC10", "-90%", "0", "nan%"}) {
        CHECK(outcome({{"size", text}}) == "error:usage");
    }
}

TEST_CASE("height and reduction") {
    CHECK(outcome({{"height", "22.85mm"}}).empty());
    CHECK(outcome({{"height", "22.8mm"}}) == "truncated");
    CHECK(outcome({{"height", "4.95mm"}}) == "truncated");
    CHECK(outcome({{"height", "4.9mm"}}) == "error:truncated");
    CHECK(outcome({{"height", "9mm"}, {"size", "200%"}}) == "error:truncated");
    CHECK(outcome({{"height", "4.9mm"}, {"allow-nonconforming", "true"}}) == "truncated");
    CHECK(outcome({{"height", "3mm"}, {"allow-nonconforming", "true"}}) == "error:limit");
    CHECK(outcome({{"height", "-5mm"}}) == "error:usage");
    CHECK(outcome({{"bwr", "164um"}}).empty());
    CHECK(outcome({{"bwr", "165um"}, {"allow-nonconforming", "true"}}) == "error:bwr");
    CHECK(outcome({{"bwr", "-165um"}}) == "error:bwr");
    CHECK(outcome({{"bwr", "20um"}, {"dpi", "600"}}) == "bwr");
    CHECK(outcome({{"bwr", "-30um"}, {"dpi", "600"}}) == "bwr");
    CHECK(outcome({{"bwr", "32um"}, {"dpi", "600"}}).empty());
    CHECK(outcome({{"bwr", "150um"}, {"dpi", "300"}}) == "error:bwr");
}

TEST_CASE("inks that red light cannot tell apart are refused") {
    for (const char* ink : {"cmyk:0,100,0,0", "cmyk:0,0,100,0", "#ff0000", "spot:Orange:0,60,100,0", "white",
                            "cmyk:0,0,0,30"}) {
        CHECK(outcome({{"ink", ink}}) == "error:contrast");
    }
    for (const char* background : {"cmyk:100,0,0,0", "cmyk:100,0,100,0", "#0000ff", "black"}) {
        CHECK(outcome({{"background", background}}) == "error:contrast");
    }
    CHECK(outcome({{"ink", "white"}, {"background", "black"}}) == "error:contrast");
    CHECK(outcome({{"ink", "spot:A:0,0,0,100"}, {"background", "spot:A:0,0,0,0"}}) == "error:contrast");
    CHECK(outcome({{"ink", "cmyk:0,100,0,0"}, {"allow-nonconforming", "true"}}) == "contrast");
    CHECK(outcome({{"ink", "cmyk:100,0,0,0"}, {"background", "cmyk:0,100,100,0"}}).empty());
}

TEST_CASE("bars in a tint are refused, and a line of text is not") {
    CHECK(outcome({{"ink", "cmyk:0,0,0,70"}}) == "error:tint");
    CHECK(outcome({{"ink", "cmyk:90,0,0,0"}}) == "error:tint");
    CHECK(outcome({{"ink", "cmyk:0,0,0,70"}, {"allow-nonconforming", "true"}}) == "tint");
    CHECK(outcome({{"ink", "cmyk:0,0,0,70"}, {"number-only", "true"}}).empty());
    CHECK(outcome({{"ink", "spot:Grey:0,0,0,70"}}).empty());
}

TEST_CASE("RGB warns, and several plates and impossible inks are refused") {
    CHECK(outcome({{"ink", "#000000"}}) == "multi-plate");
    CHECK(outcome({{"ink", "cmyk:60,40,40,100"}}) == "error:multi-plate");
    CHECK(outcome({{"ink", "spot:Blue: dark:100,80,0,20"}}).empty());
    CHECK(outcome({{"ink", "#000000"}, {"pdfx", "true"}}) == "error:usage");
    CHECK(outcome({{"pdfx", "true"}, {"output-condition", "Our press"}}) == "usage");
    for (const char* ink :
         {"cmyk:0,0,0", "cmyk:0,0,0,101", "cmyk:0,0,0,nan", "#12345g", "spot:0,0,0,100", "spot::0,0,0,100",
          "spot:None:0,0,0,100", "spot:All:0,0,0,100", "spot:a\nb:0,0,0,100", "blue"}) {
        CHECK(outcome({{"ink", ink}}) == "error:usage");
    }
}

TEST_CASE("NaN, infinity and negative sizes set through the struct are errors") {
    for (const double bad :
         {std::numeric_limits<double>::quiet_NaN(), std::numeric_limits<double>::infinity(), -1.0}) {
        const Length length = Length::from_mm(bad);
        for (const barline::Options& options :
             {barline::Options{.module = length, .allow_nonconforming = true},
              barline::Options{.bar_height = length}, barline::Options{.bar_width_reduction = length},
              barline::Options{.margin = length}, barline::Options{.caption_size = length}}) {
            CHECK_FALSE(lay_out(barline::Ismn::parse(ismn)->number, options).ok());
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "a preset gives the options, however it was saved, and flags win") {
    const std::string preset = source("tests/data/preset-v1.toml");
    const Words render{"render", ismn, "-o", "-", "--format", "eps"};
    const std::string by_flags =
        must_barline(render + Words{"--size", "SC1", "--bwr", "20um", "--dpi", "2400", "--overprint", "--ink",
                                    "spot:Modrá #2:100,80,0,20", "--addon", "05"});
    CHECK(must_barline(render + Words{"--preset", preset}) == by_flags);
    must_shell("sed 's/$/\\r/' " + command_line({preset}) + " | iconv -f UTF-8 -t UTF-16 >notepad.toml");
    CHECK(must_barline(render + Words{"--preset", "notepad.toml"}) == by_flags);
    CHECK(must_barline(render + Words{"--size", "SC1", "--bwr", "20um", "--dpi", "2400"}) ==
          must_barline(render +
                       Words{"--ink", "black", "--overprint=false", "--addon", "none", "--preset", preset}));
}

TEST_CASE_FIXTURE(Scratch, "a preset's font is found beside it") {
    fs::create_directory("house");
    fs::copy_file("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "house/face.ttf");
    write("house/style.toml", "font = 'face.ttf'\n");
    CHECK(make_options({{"preset", "house/style.toml"}})->font.has_value());
    CHECK(outcome({{"font", "house/style.toml"}}) == "error:font");
}

TEST_CASE_FIXTURE(Scratch, "a faulty preset is named with its fault") {
    const std::vector<std::pair<const char*, const char*>> faults{
        {"szie = '90%'", "\"szie\" is not an option"},
        {"bwr = 20", "ambiguous"},
        {"\nsize = 90%", "Line 2"},
        {"[press]\nsize = '90%'", "no tables"},
        {"", "is empty"},
        {"version = 2", "Update Barline"}};
    for (const auto& [text, fault] : faults) {
        write("bad.toml", text);
        const std::string message = make_options({{"preset", "bad.toml"}}).error().message;
        INFO(message);
        CHECK(has(message, "bad.toml"));
        CHECK(has(message, fault));
    }
    CHECK(outcome({{"preset", "missing.toml"}}) == "error:read");
}

TEST_SUITE_END();
