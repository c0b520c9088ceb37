#include "support/judges.hpp"

using namespace test;

TEST_SUITE_BEGIN("inks");

TEST_CASE_FIXTURE(Scratch, "separations show ink on the plates asked for and no other") {
    const std::vector<std::pair<Words, Words>> cases{
        {{}, {"Black"}},
        {{"--pdfx", "--overprint", "--background", "none"}, {"Black"}},
        {{"--ink", "spot:PANTONE 281 C:100,85,5,36"}, {"PANTONE 281 C"}},
        {{"--ink", "cmyk:100,0,0,0", "--background", "spot:Cream:0,5,20,0"}, {"Cream", "Cyan"}},
        {{"--ink", "#000000"}, {"Black", "Cyan", "Magenta", "Yellow"}}};
    for (const auto& [options, plates] : cases) {
        for (const std::string file : {"a.pdf", "a.eps"}) {
            CASE_INFO("{} {}", file, command_line(options));
            must_barline(Words{"render", ismn, "-o", file} + options);
            CHECK(inked_plates(file) == plates);
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "the ink knocks out the background unless it overprints") {
    for (const std::string file : {"a.pdf", "a.eps"}) {
        for (const bool overprint : {false, true}) {
            INFO(file, " overprint ", overprint);
            must_barline({"render", ismn, "-o", file, "--background", "cmyk:0,0,100,0",
                          overprint ? "--overprint" : "--no-marker"});
            must(ghostscript("tiffsep", "300", "p.tif") + Words{file});
            const Image yellow = picture("p(Yellow).tif", 300);
            CHECK(yellow.at(yellow.width / 2, 3)[0] == 0);
            CHECK(yellow.edges(yellow.height / 2).size() / 60 == (overprint ? 0 : 1));
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "a format without inks uses the nearest RGB and warns") {
    for (const std::string& format : all_formats) {
        INFO(format);
        const Json answer =
            test::barline({"render", ismn, "-o", "a." + format, "--ink", "spot:Sky:100,0,0,0", "--json"})
                .object();
        const bool has_inks = format == "pdf" || format == "eps";
        CHECK(codes(answer.at("warnings")) == (has_inks ? Words{} : Words{"approximated"}));
        if (!has_inks) {
            const Image image = picture("a." + format, 600);
            CHECK(image.at(static_cast<std::size_t>(image.edges(image.height / 2).at(0)) + 3,
                           image.height / 2) == Pixel{0, 174, 239, 255});
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "no background is transparent") {
    for (const std::string file : {"a.png", "a.svg"}) {
        for (const std::string ink : {"black", "#000080"}) {
            must_barline({"render", ismn, "-o", file, "--background", "none", "--ink", ink});
            CHECK(picture(file, 300).at(2, 2)[3] == 0);
        }
    }
}

TEST_SUITE_END();
