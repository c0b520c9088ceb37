#include <cmath>
#include <numeric>

#include "support/judges.hpp"

using namespace test;

TEST_SUITE_BEGIN("edges");

TEST_CASE_FIXTURE(Scratch, "all 60 edges are within 3 um of the standard's") {
    // Between them, these have corrected characters in each of the sets A, B and C.
    const Words numbers{"979028127812?", "172718817280?"};
    struct Size {
        const char* percent;
        double module;
        int dots_at_2400;
    };
    double worst = 0;
    std::size_t turn = 0;
    for (const Size size : {Size{"80%", 0.264, 25}, Size{"100%", 0.33, 31}, Size{"200%", 0.66, 62}}) {
        for (const int dpi : {0, 2400}) {
            for (const double bwr : {0.0, 0.03}) {
                const std::string& number = numbers[turn++ / 2 % 2];
                const Words options{"--kind",     "ean13", "--size",
                                    size.percent, "--bwr", fmt::format("{}mm", bwr),
                                    "--margin",   "0"};
                const std::string digits =
                    test::barline(
                        Words{"render", number, "--json", "-o", "a.pdf", "-o", "a.eps", "-o", "a.svg"} +
                        options + (dpi > 0 ? Words{"--dpi", "2400"} : Words{}))
                        .object()
                        .at("gtin");
                const double module = dpi > 0 ? size.dots_at_2400 * 25.4 / dpi : size.module;
                const std::vector<double> expected = standard_edges(digits, module, bwr, dpi);
                for (const std::string file : {"a.pdf", "a.eps", "a.svg"}) {
                    INFO(file, " ", command_line(options), " dpi ", dpi);
                    const double error = worst_error_um(measured_edges(file, 10), expected, 11 * module);
                    CHECK(error <= 3);
                    worst = std::max(worst, error);
                }
            }
        }
    }
    MESSAGE("worst edge: ", worst, " um");
}

TEST_CASE_FIXTURE(Scratch,
                  "every edge of a raster, and of a fitted vector file on its device, is on the right dot") {
    for (const auto& [dpi, dots] : {std::pair{300, 4}, {600, 8}, {1200, 16}, {2540, 33}}) {
        const double dot = 25.4 / dpi;
        for (const std::string format : {"png", "tif", "pdf", "eps"}) {
            CASE_INFO("{} at {}", format, dpi);
            must_barline({"render", ismn, "--dpi", std::to_string(dpi), "--bwr", "30um", "--margin", "0",
                          "-o", "a." + format});
            const Image image = picture("a." + format, dpi);
            std::vector<double> edges = image.edges(image.height / 2);
            for (double& edge : edges) {
                edge *= dot;
            }
            CHECK(worst_error_um(edges, standard_edges(gtin, dots * dot, 0.03, dpi), 11 * dots * dot) <
                  0.001);
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "fitted bars are as wide as the PNG's in Ghostscript, poppler and MuPDF") {
    for (const std::string dpi : {"300", "600", "1200", "1270", "2400", "2540"}) {
        for (const std::string rotation : {"0", "90"}) {
            const auto widths = [&](const std::string& file) {
                const Image image = file.ends_with(".png") ? Image::read_png(file) : Image::read_pnm(file);
                std::vector<double> edges =
                    rotation == "0" ? image.edges(image.height / 2) : image.column(image.width / 2).edges(0);
                REQUIRE(edges.size() == 60);
                std::adjacent_difference(edges.begin(), edges.end(), edges.begin());
                return std::vector(edges.begin() + 1, edges.end());
            };
            INFO(dpi, " dpi, turned by ", rotation);
            must_barline({"render", ismn, "--dpi", dpi, "--bwr", "45um", "--rotate", rotation, "-o", "a.pdf",
                          "-o", "a.eps", "-o", "a.png"});
            write("moved.ps",
                  "%!\n<< /PageSize [130 130] >> setpagedevice 3.3171 2.7133 translate\n" + read("a.eps"));
            must(ghostscript("pgmraw", dpi, "gs.pgm") + Words{"a.pdf"});
            must(ghostscript("pgmraw", dpi, "moved.pgm") + Words{"moved.ps"});
            must({"pdftoppm", "-r", dpi, "-mono", "-png", "-singlefile", "a.pdf", "poppler"});
            must({"mutool", "draw", "-q", "-A", "0", "-c", "gray", "-r", dpi, "-o", "mupdf.pgm", "a.pdf"});
            const std::vector<double> expected = widths("a.png");
            for (const std::string judged : {"gs.pgm", "moved.pgm", "poppler.png", "mupdf.pgm"}) {
                CHECK_MESSAGE(widths(judged) == expected, judged);
            }
        }
    }
}

TEST_SUITE_END();
