#include "judges.hpp"

#include <algorithm>
#include <cmath>

namespace test {
namespace {

Words only_page(int page) {
    return {fmt::format("-dFirstPage={}", page), fmt::format("-dLastPage={}", page)};
}

bool is_page(const std::string& file) {
    return file.ends_with(".pdf") || file.ends_with(".eps");
}

/// For judges of shape. Packing the page as a PNG would take longer than drawing it.
void draw_in_grey(const std::string& file, const std::string& resolution, int page, Words options = {}) {
    options.push_back(file);
    must(ghostscript("pgmraw", resolution, "judged.pgm") + only_page(page) + options);
}

}  // namespace

Words ghostscript(const std::string& device, const std::string& resolution, const std::string& output) {
    return {"gs", "-q", "-dSAFER", "-dEPSCrop", "-sDEVICE=" + device, "-r" + resolution, "-o", output};
}

void rasterise(const std::string& file, int dpi, const std::string& png, int page) {
    const std::string resolution = std::to_string(dpi);
    if (file.ends_with(".svg")) {
        must({"rsvg-convert", "-d", resolution, "-p", resolution, "-o", png, file});
    } else if (is_page(file)) {
        must(ghostscript("png16m", resolution, png) + only_page(page) + Words{file});
    } else if (file.ends_with(".png")) {
        fs::copy_file(file, png, fs::copy_options::overwrite_existing);
    } else {
        must({"convert", file, "-strip", png});
    }
}

Image picture(const std::string& file, int dpi, int page) {
    if (is_page(file)) {
        must(ghostscript("ppmraw", std::to_string(dpi), "judged.ppm") + only_page(page) + Words{file});
        return Image::read_pnm("judged.ppm");
    }
    rasterise(file, dpi, "judged.png", page);
    return Image::read_png("judged.png");
}

Words zbar(const std::string& file, int page) {
    const std::string image = is_page(file) ? "judged.pgm" : "judged.png";
    if (is_page(file)) {
        draw_in_grey(file, "400", page);
    } else {
        rasterise(file, 400, image, page);
    }
    Words read = split(must({"zbarimg", "-q", "--raw", "--nodbus", "-Sean2.enable", "-Sean5.enable", image}));
    std::sort(read.begin(), read.end());
    return read;
}

Words inked_plates(const std::string& file, int page) {
    fs::remove_all("plates");
    fs::create_directory("plates");
    must(ghostscript("tiffsep", "150", "plates/p.tif") + only_page(page) + Words{file});
    Words inked;
    for (const std::string& name : listing("plates")) {
        if (name.starts_with("p(")) {
            fs::rename("plates/" + name, "plate.tif");
            if (std::stod(must({"identify", "-format", "%[fx:minima]", "plate.tif"})) < 1) {
                inked.push_back(name.substr(2, name.size() - std::string("p().tif").size()));
            }
        }
    }
    return inked;
}

std::vector<Image> plates_of(const std::string& file, const Words& inks) {
    must(ghostscript("tiffsep", "254", "plate.tif") + Words{"-sCompression=pack", file});
    std::vector<Image> plates;
    for (const std::string& ink : inks) {
        must({"convert", "plate(" + ink + ").tif", "plate.pgm"});
        plates.push_back(Image::read_pnm("plate.pgm"));
    }
    return plates;
}

Image plate_of(const std::string& file, const std::string& ink) {
    return plates_of(file, {ink}).front();
}

std::vector<double> measured_edges(const std::string& file, double y_mm, int page) {
    // librsvg's antialiasing gives an edge to 1/256 of a pixel. Ghostscript gets a pixel a micrometre.
    const bool svg = file.ends_with(".svg");
    const double across = svg ? 25 : 1000;
    const double down = svg ? 25 : 1;
    if (svg) {
        // On a given page, librsvg does not stretch the drawing to a whole number of pixels.
        must({"rsvg-convert", "-d", "635", "-p", "635", "--page-width", "220mm", "--page-height",
              fmt::format("{}mm", y_mm + 1), "-b", "white", "-o", "edges.png", file});
    } else {
        draw_in_grey(file, "25400x25.4", page, {"-dUseFastColor"});  // no profile moves an edge
    }
    const auto row = static_cast<std::size_t>(y_mm * down);
    std::vector<double> edges =
        svg ? Image::read_png("edges.png").edges(row) : Image::read_pnm("judged.pgm", row).edges(0);
    for (double& edge : edges) {
        edge /= across;
    }
    return edges;
}

Words zint_modules(const Words& data) {
    std::string lines;
    for (const std::string& line : data) {
        lines += line + '\n';
    }
    write("zint.txt", lines);
    Words patterns;
    for (const std::string& hex :
         split(must({"zint", "-b", "EANX", "--addongap=9", "--batch", "--dump", "-i", "zint.txt"}))) {
        std::string modules;
        for (const char digit : hex) {
            modules +=
                digit == ' ' ? "" : fmt::format("{:04b}", std::stoi(std::string(1, digit), nullptr, 16));
        }
        patterns.push_back(modules.substr(0, modules.rfind('1') + 1));
    }
    return patterns;
}

std::vector<double> standard_edges(const std::string& digits, double module, double bwr, int dpi) {
    const double dot = dpi > 0 ? 25.4 / dpi : 0;
    const auto fitted = [&](double mm) { return dpi > 0 ? std::round(mm / dot) * dot : mm; };
    const std::string modules = zint_modules({digits}).at(0);
    std::vector<double> widths;
    for (std::size_t i = 0; i < modules.size(); ++i) {
        if (i == 0 || modules[i] != modules[i - 1]) {
            widths.push_back(0);
        }
        widths.back() += module;
    }
    for (std::size_t character = 0; character < 12; ++character) {
        const std::size_t first = 3 + 4 * character + (character >= 6 ? 5 : 0);
        const std::size_t first_bar = first + first % 2;
        const bool set_a = std::lround((widths[first_bar] + widths[first_bar + 2]) / module) % 2 == 1;
        const char digit = digits[character + 1];
        const double direction = digit == '1' || digit == '2' ? -1 : digit == '7' || digit == '8' ? 1 : 0;
        for (std::size_t i = first; i < first + 4; ++i) {
            widths[i] += direction * (set_a ? 1 : -1) * (i % 2 == 0 ? 1 : -1) * fitted(module / 13);
        }
    }
    const double off_the_left = dpi > 0 ? std::floor(std::round(bwr / dot) / 2) * dot : bwr / 2;
    std::vector<double> edges{off_the_left};
    double position = 0;
    for (std::size_t i = 0; i < widths.size(); ++i) {
        position += widths[i];
        edges.push_back(position + off_the_left - (i % 2 == 0 ? fitted(bwr) : 0));
    }
    return edges;
}

double worst_error_um(const std::vector<double>& measured, const std::vector<double>& expected,
                      double offset) {
    REQUIRE(expected.size() == 60);
    REQUIRE(measured.size() == 60);
    double worst = 0;
    for (std::size_t i = 0; i < expected.size(); ++i) {
        worst = std::max(worst, std::abs(measured[i] - offset - expected[i]) * 1000);
    }
    return worst;
}

void check_same_bytes_as_command(const std::string& example, const Words& formats) {
    for (const std::string& format : formats) {
        must_shell(fmt::format("{} {} example.{}", example, ismn, format));
        CHECK(read("example." + format) ==
              must_barline({"render", ismn, "--bwr", "20um", "-o", "-", "--format", format}));
    }
    const Run refused = shell(example + " 979-0-2600-0055-5 wrong.pdf");
    CHECK(refused.status == 1);
    CHECK(has(refused.err, "does not check"));
}

}  // namespace test
