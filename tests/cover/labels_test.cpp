#include <array>
#include <cmath>

#include "support/catalogues.hpp"
#include "support/covers.hpp"

using namespace test;

namespace {

struct Grid {
    Words options;
    std::size_t columns;
    std::size_t rows;
    double width, height, left, top, pitch_x, pitch_y;
};

/// The box around the ink in part of a page at 508 dpi, in millimetres: left, top, right, bottom.
std::array<double, 4> ink_within(const Image& page, double left, double top, double width, double height) {
    constexpr double per_mm = 20;
    std::array<double, 4> box{1e9, 1e9, 0, 0};
    const auto pixel = [](double mm) { return static_cast<std::size_t>(std::ceil(mm * per_mm)); };
    for (std::size_t row = pixel(top); row + 1 < pixel(top + height); ++row) {
        if (const auto ink = page.ink_in_row(row, pixel(left), pixel(left + width) - 1)) {
            const double y = static_cast<double>(row) / per_mm;
            box = {std::min(box[0], static_cast<double>(ink->first) / per_mm), std::min(box[1], y),
                   std::max(box[2], static_cast<double>(ink->second) / per_mm + 1 / per_mm),
                   std::max(box[3], y + 1 / per_mm)};
        }
    }
    return box;
}

Grid glabels_grid(const std::string& part) {
    const auto attribute = [&](const std::string& path) {
        return must({"xmllint", "--xpath",
                     fmt::format("string(//Template[@part='{}']/Label-rectangle/{})", part, path),
                     fmt::format("/usr/share/libglabels-3.0/templates/{}-templates.xml",
                                 part[0] == '5'   ? "avery-us"
                                 : part[0] == '7' ? "avery-iso"
                                 : part[0] == '6' ? "endisch"
                                                  : "zweckform-iso")});
    };
    const auto mm = [&](const std::string& path) {
        const std::string length = attribute(path);
        return std::stod(length) * (has(length, "mm") ? 1 : has(length, "in") ? 25.4 : 25.4 / 72);
    };
    return {{},
            std::stoul(attribute("Layout/@nx")),
            std::stoul(attribute("Layout/@ny")),
            mm("@width"),
            mm("@height"),
            mm("Layout/@x0"),
            mm("Layout/@y0"),
            mm("Layout/@dx"),
            mm("Layout/@dy")};
}

}  // namespace

TEST_SUITE_BEGIN("labels");

TEST_CASE_FIXTURE(Scratch, "zbar reads every label, each within 0.1 mm of its place") {
    const Words numbers = split(must_barline({"block", "979-0-700000"}));
    for (const Grid& grid :
         {Grid{{"--sheet", "L7160"}, 3, 7, 63.5, 38.1, 7.2, 15.15, 66.04, 38.1},
          Grid{{"--sheet", "5163", "--offset=-0.5mm,1,2mm"},
               2,
               5,
               101.6,
               50.8,
               3.9624 - 0.5,
               12.7 + 1.2,
               106.3625,
               50.8},
          Grid{{"--sheet", "custom", "--paper", "100mm,80mm", "--grid", "2x2", "--label", "45mm,30mm"},
               2,
               2,
               45,
               30,
               5,
               10,
               45,
               30}}) {
        INFO(command_line(grid.options));
        std::string list;
        for (std::size_t i = 0; i < grid.columns * grid.rows; ++i) {
            list += numbers[i] + '\n';
        }
        write("list.txt", list);
        const Words gtins = column("list.txt", "gtin");
        const Json file =
            test::barline(Words{"labels", "list.txt", "-o", "a.pdf", "--no-caption", "--json"} + grid.options)
                .objects()
                .at(0)
                .at("files")
                .at(0);
        CHECK(zbar("a.pdf") == gtins);
        CHECK(inked_plates("a.pdf") == Words{"Black"});
        const Image page = picture("a.pdf", 508);
        for (std::size_t i = 0; i < gtins.size(); ++i) {
            const std::size_t row = i / grid.columns;
            const double left = grid.left + static_cast<double>(i % grid.columns) * grid.pitch_x;
            const double top = grid.top + static_cast<double>(row) * grid.pitch_y;
            // The bars' top and the marker's tip are the 1 mm margin inside the centred artwork.
            const std::array<double, 4> ink = ink_within(page, left, top, grid.width, grid.height);
            CHECK(std::abs(ink[1] - (top + (grid.height - file.at("height_mm").get<double>()) / 2 + 1)) <
                  0.1);
            CHECK(std::abs(ink[2] - (left + (grid.width + file.at("width_mm").get<double>()) / 2 - 1)) < 0.1);
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "a label's edges are exact") {
    must_barline({"labels", ismn, "-o", "a.pdf", "--sheet", "custom", "--paper", "50mm,50mm", "--grid", "1x1",
                  "--label", "50mm,40mm", "--bwr", "20um", "--pdfx"});
    CHECK(worst_error_um(measured_edges("a.pdf", 23), standard_edges(gtin, 0.33, 0.02),
                         (50 - 39.29) / 2 + 1 + 11 * 0.33) < 3);
    CHECK(has(read("a.pdf"), "PDF/X-1a:2001"));
    must({"qpdf", "--check", "a.pdf"});
}

TEST_CASE_FIXTURE(Scratch, "copies and skip fill the sheets in order") {
    write("stock.csv", "ISMN;Počet\n" + five_ismns[0] + ";3,00\n" + five_ismns[1] + ";0\n" + five_ismns[2] +
                           ";\n" + five_ismns[3] + ";1,000\n");
    const Run run = test::barline(
        {"labels", "stock.csv", "-o", "a.pdf", "--sheet", "5163", "--skip", "7", "--copies", "2"});
    CHECK(run.status == 1);
    CHECK(has(run.out, "5 labels on 2 sheets"));
    CHECK(has(run.err, "row 5: \"1,000\" is not a number of copies"));
    CHECK(zbar("a.pdf", 1).front() == gtin);
    CHECK(zbar("a.pdf", 2).front() == "9790260000452");
    const Image page = picture("a.pdf", 508);
    CHECK(ink_within(page, 0, 0, 215, 165)[2] == 0);
    CHECK(ink_within(page, 0, 166, 105, 48)[2] == 0);
    CHECK(ink_within(page, 110, 166, 100, 48)[2] > 0);
}

TEST_CASE_FIXTURE(Scratch, "titles print in many languages, on K alone") {
    const Words titles{"Žluťoučký kůň", "Pieśń żałobna", "Български песни", "Những bài hát tuổi thơ",
                       "Œuvres (à l’été) \\ 100%"};
    std::string csv = "ISMN\tTitle\tQualifier\n";
    for (std::size_t i = 0; i < titles.size(); ++i) {
        csv += five_ismns[i] + '\t' + titles[i] + '\n';
    }
    write("a.tsv", csv + "979-0-2600-0048-3\t" + std::string(200, 'm') +
                       "\tparts\n979-0-2600-0049-0\tPrivate \U0010FFFD\n979-0-2600-0050-6\tשירים\n");
    const std::vector<Json> rows =
        test::barline({"labels", "a.tsv", "-o", "a.pdf", "--sheet", "L7160", "--titles", "--json"}).objects();
    const std::string text = must({"pdftotext", "a.pdf", "-"});
    for (const std::string& title : titles + Words{"m... (parts)"}) {
        CHECK(has(text, title));
    }
    CHECK(codes(rows.at(5).at("warnings")) == Words{"title-shortened"});
    CHECK(has(rows.at(6).at("error").at("message"), "U+10FFFD"));
    CHECK(rows.at(7).at("error").at("code") == "font");
    CHECK(zbar("a.pdf").size() == 6);
    CHECK(inked_plates("a.pdf") == Words{"Black"});
    CHECK_FALSE(has(must({"pdffonts", "a.pdf"}), " no  "));
}

TEST_CASE_FIXTURE(Scratch, "artwork that does not fit is refused with the size that would") {
    const Words labels{"labels", ismn, "-o", "a.pdf", "--sheet", "L7160"};
    CHECK(has(test::barline(labels + Words{"--size", "150%"}).err, "--size 128% would"));
    for (const Words& options :
         {Words{"--size", "129%"}, Words{"--size", "128%", "--title", "Mass"}, Words{"--offset", "30mm,0"}}) {
        CHECK(test::barline(labels + options + Words{"--json"}).object().at("error").at("code") ==
              "does-not-fit");
    }
    for (const Words& options : {Words{"--ink", "#000000"}, Words{"--grid", "3x7"},
                                 Words{"--label", "60mm,35mm"}, Words{"--pitch", "66mm,38mm"}}) {
        CHECK(test::barline(labels + options).status == 2);
    }
    CHECK(test::barline(
              {"labels", ismn, "-o", "a.pdf", "--sheet", "custom", "--grid", "4x7", "--label", "60mm,35mm"})
              .status == 1);
    CHECK(has(test::barline({"labels", "stock-2026.csv", "-o", "a.pdf", "--sheet", "L7160"}).err,
              "cannot be read"));
    CHECK(listing().empty());
    must_barline(labels + Words{"--size", "128%"});
}

TEST_CASE_FIXTURE(Scratch, "each stock sheet has the measures that gLabels has") {
    // Its figures were measured by its users, and it knows L7159 only as another maker's sheet of that cut.
    for (const std::string sheet : {"L7159", "L7160", "L7161", "L7162", "L7163", "L7165", "3474", "3475",
                                    "3477", "3659", "5160", "5161", "5162", "5163", "5164"}) {
        INFO(sheet);
        const std::string part = sheet == "L7159" ? "6406333x" : sheet.substr(sheet.size() - 4);
        const Grid theirs = glabels_grid(part);
        const std::string says = must_barline({"labels", ismn, "--sheet", sheet, "--copies",
                                               std::to_string(theirs.columns * theirs.rows + 1), "--size",
                                               "80%", "--no-caption", "-o", "a.pdf"});
        CHECK(has(says, "on 2 sheets"));
        CHECK(zbar("a.pdf", 2) == Words{gtin});
        // The first and the last label's middles, by the bars' top and the marker's tip.
        const std::array<double, 4> ink =
            ink_within(picture("a.pdf", 508), 0, 0, 209, sheet[0] == '5' ? 279 : 296);
        const double last_left = theirs.left + theirs.pitch_x * static_cast<double>(theirs.columns - 1);
        const double last_top = theirs.top + theirs.pitch_y * static_cast<double>(theirs.rows - 1);
        constexpr double half_high = (22.85 + 0.33 + 2.75) * 0.8 / 2;
        CHECK(std::abs(ink[1] + half_high - (theirs.top + theirs.height / 2)) < 1);
        CHECK(std::abs(ink[2] - 113 * 0.264 / 2 - (last_left + theirs.width / 2)) < 1);
        CHECK(std::abs(ink[3] - half_high - (last_top + theirs.height / 2)) < 1);
    }
}

TEST_CASE_FIXTURE(Scratch, "a small label gets the largest symbol, and any advice on its size works") {
    for (const Words& label :
         {Words{"--sheet", "5160"}, Words{"--sheet", "avery 5160", "--title", "Mass"},
          Words{"--roll", "57 x 32 mm", "--dpi", "203"}, Words{"--roll", "42mm,25mm", "--dpi", "300"}}) {
        INFO(command_line(label));
        const Words labels =
            Words{"labels", "9781999990015", "--kind", "isbn", "-o", "a.pdf", "--json"} + label;
        CHECK(test::barline(labels).object().at("warnings").size() == 1);
        CHECK(zbar("a.pdf") == Words{"9781999990015"});
        const std::string advice =
            test::barline(labels + Words{"--size", "150%"}).object().at("error").at("message");
        if (has(advice, "% would")) {
            const std::size_t start = advice.rfind("--size ") + 7;
            must_barline(labels + Words{"--size", advice.substr(start, advice.find(' ', start) - start)});
        } else {
            CHECK(has(advice, "Give no --size"));
        }
    }
    CHECK(test::barline({"labels", ismn, "--roll", "20mm,10mm", "--dpi", "300", "-o", "a.pdf"}).status == 1);
    CHECK(test::barline({"labels", ismn, "--roll", "50mm,25mm", "--sheet", "5160", "-o", "a.pdf"}).status ==
          2);
    CHECK(test::barline({"labels", ismn, "-o", "a.pdf"}).status == 2);
}

TEST_CASE_FIXTURE(Scratch, "a roll has one label a page, whose bars are solid on a one-bit printer") {
    must_barline({"labels", ismn, "--roll", "50mm,25mm", "--dpi", "203", "--copies", "3", "-o", "a.pdf"});
    CHECK(must({"qpdf", "--show-npages", "a.pdf"}) == "3\n");
    for (const char* device : {"pbmraw", "tiffg4", "pngmono"}) {
        INFO(device);
        must(ghostscript(device, "203", "page%d") + Words{"a.pdf"});
        must({"convert", "page1", "page.png"});
        const Image page = Image::read_png("page.png");
        const std::vector<double> edges = page.edges(page.height / 2);
        CHECK(edges.size() == 60);
        for (std::size_t y = page.height / 4; y < page.height * 2 / 3; ++y) {
            CHECK(page.edges(y) == edges);
        }
        CHECK(edges.back() - edges.front() == 3 * 95);
    }
}

TEST_CASE_FIXTURE(Scratch,
                  "a small roll gets the module for printing on demand, which passes only as such a label") {
    for (const auto& [roll, dpi, dots] :
         {std::tuple("38mm,25mm", "203", 2), std::tuple("40mm,30mm", "203", 2),
          std::tuple("38mm,25mm", "300", 3)}) {
        CASE_INFO("{} at {}", roll, dpi);
        must_barline({"labels", ismn, "--roll", roll, "--dpi", dpi, "-o", "a.pdf"});
        must(ghostscript("pngmono", dpi, "page.png") + Words{"a.pdf"});
        CHECK(zbar("page.png") == Words{gtin});
        must({"convert", "page.png", "wide.png"});
        const Image page = Image::read_png("wide.png");
        CHECK(page.edges(page.height / 2).back() - page.edges(page.height / 2).front() == dots * 95);
        const Json symbol = verified("a.pdf");
        CHECK(symbol.at("findings").empty());
        CHECK(symbol.at("bar_height_mm") >= 18.2);
        CHECK(verified("page.png", {"--dpi", dpi}).at("ok") == true);
    }
    must_barline({"render", ismn, "--size", "76%", "--allow-nonconforming", "-o", "scaled.pdf"});
    CHECK(codes(verified("scaled.pdf").at("findings")) == Words{"size"});
    postscript_cover("cover.pdf",
                     embedded_artwork({"--size", "76%", "--height", "19mm", "--allow-nonconforming"}));
    CHECK(codes(verified("cover.pdf").at("findings")) == Words{"size"});
    const Words titled{"labels", ismn,      "--roll", "38mm,25mm", "--dpi",
                       "203",    "--title", "Mass",   "-o",        "a.pdf"};
    CHECK(has(test::barline(titled).err, "With --no-caption, --margin 0"));
    must_barline(titled + Words{"--no-caption", "--margin", "0"});
}

TEST_CASE_FIXTURE(Scratch, "nothing is printed within 4 mm of a sheet's edge") {
    for (const Words& sheet : {Words{"--sheet", "3474", "--title", std::string(100, 'W')},
                               Words{"--sheet", "3474", "--size", "105%", "--offset=1mm,-0.5mm"},
                               Words{"--sheet", "custom", "--grid", "5x11", "--label", "42mm,27mm"}}) {
        INFO(command_line(sheet));
        must_barline(Words{"labels", ismn, "--copies", "55", "-o", "a.pdf"} + sheet);
        const std::array<double, 4> ink = ink_within(picture("a.pdf", 508), 0, 0, 209.9, 296.9);
        CHECK(std::min({ink[0], ink[1], 210 - ink[2], 297 - ink[3]}) > 3.9);
    }
}

TEST_SUITE_END();
