// What is printed with the bars, or in their place: the price, a line of text, the number alone.
#include <barline/barline.hpp>

#include <set>

#include "support/cases.hpp"
#include "support/judges.hpp"

using namespace test;

namespace {

const std::string dejavu = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";

Json rendered(const Words& arguments) {
    return test::barline(Words{"render", "-o", "a.pdf", "--json"} + arguments).object();
}

/// The add-on, "none", or the code of the refusal.
std::string addon_for(const std::string& price, const std::string& number = ismn) {
    const Json answer = rendered({number, "--price", price});
    return answer.at("ok") == true ? answer.value("addon", "none") : answer.at("error").value("code", "");
}

barline::Artwork laid_out(const std::vector<barline::Setting>& settings) {
    return lay_out(barline::Ismn::parse(ismn)->number, make_options(settings).value()).value();
}

barline::Rect extent_of(const barline::Glyph& glyph) {
    std::set<double> across;
    std::set<double> down;
    for (const barline::Segment& segment : *glyph.outline) {
        if (segment.point_count() > 0) {
            across.insert(glyph.origin.x + segment.points[segment.point_count() - 1].x);
            down.insert(glyph.origin.y + segment.points[segment.point_count() - 1].y);
        }
    }
    return {*across.begin(), *down.begin(), *across.rbegin() - *across.begin(),
            *down.rbegin() - *down.begin()};
}

bool overlap(const barline::Rect& a, const barline::Rect& b) {
    constexpr double noise = 1e-6;
    return a.x + a.width > b.x + noise && b.x + b.width > a.x + noise && a.y + a.height > b.y + noise &&
           b.y + b.height > a.y + noise;
}

void check_nothing_collides(const barline::Artwork& artwork) {
    std::vector<barline::Rect> others = artwork.bars;
    std::transform(artwork.digits.begin(), artwork.digits.end(), std::back_inserter(others), extent_of);
    for (const barline::Glyph& glyph : artwork.caption) {
        const barline::Rect ink = extent_of(glyph);
        CHECK(std::none_of(others.begin(), others.end(),
                           [&](const auto& other) { return overlap(ink, other); }));
        CHECK(std::min({ink.x, ink.y, artwork.width_mm - ink.x - ink.width,
                        artwork.height_mm - ink.y - ink.height}) > -1e-6);
        others.push_back(ink);
    }
}

}  // namespace

TEST_CASE_FIXTURE(Scratch, "each sample of what goes with the number gets its result" *
                               doctest::test_suite("cases_lines")) {
    check_cases("lines");
}

TEST_SUITE_BEGIN("lines");

TEST_CASE_FIXTURE(Scratch, "a price in any usual spelling makes its add-on") {
    for (const auto& [price, addon] :
         std::initializer_list<std::pair<const char*, const char*>>{{"USD 24.95", "52495"},
                                                                    {"24,95 usd", "52495"},
                                                                    {"US$24.95", "52495"},
                                                                    {"$24.95 US", "52495"},
                                                                    {"US $ 7", "50700"},
                                                                    {"USD 24.9", "52490"},
                                                                    {"USD 99.98", "59998"},
                                                                    {"USD 100", "59999"},
                                                                    {"USD 1,234.50", "59999"},
                                                                    {"CA$ 19.99", "61999"},
                                                                    {"$19.99 CAD", "61999"},
                                                                    {"A$5", "30500"},
                                                                    {"NZ$ 30.00", "43000"},
                                                                    {"GBP 0.50", "00050"},
                                                                    {"£7,99", "00799"},
                                                                    {"12,50\u202F€", "none"},
                                                                    {"CHF 12.–", "none"},
                                                                    {"1 290 Kč", "none"},
                                                                    {"HK$ 120", "none"},
                                                                    {"none", "none"},
                                                                    {"24.95", "usage"},
                                                                    {"USD", "usage"},
                                                                    {"UDS 24.95", "usage"},
                                                                    {"USD 24.950", "usage"},
                                                                    {"$.99", "usage"},
                                                                    {"USD -5", "usage"},
                                                                    {"USD 24.9.5", "usage"},
                                                                    {"USD 2O.95", "usage"},
                                                                    {"USD 24.95 / CAD 29.95", "52495"},
                                                                    {"€ 14,90 (D)", "none"},
                                                                    {"15 € TTC", "none"},
                                                                    {"€ 18 / £15.50 / US$21", "01550"},
                                                                    {"US $19.95 CAN $24.95", "51995"},
                                                                    {"$19.95 (US)", "51995"},
                                                                    {"9,90 € inkl. 7 % MwSt.", "none"},
                                                                    {"GBP 99.99", "09999"},
                                                                    {"$24.95", "ambiguous"},
                                                                    {"$5 a copy", "ambiguous"},
                                                                    {"$19.95 CAN $24.95", "ambiguous"},
                                                                    {"CAD 100", "price"},
                                                                    {"USD 14.90 €", "usage"},
                                                                    {"CHF CHF 12", "usage"},
                                                                    {"USD 19.95 / 24.95", "usage"},
                                                                    {"USD {Price}", "usage"}}) {
        CASE_INFO("{}", price);
        CHECK(addon_for(price) == addon);
    }
    CHECK(addon_for("GBP 120.00", ismn + "+90000") == "90000");
    CHECK_FALSE(rendered({ismn, "--price", "GBP 120.00", "--addon", "none"}).contains("addon"));
    CHECK(addon_for("$24.95", ismn + "+62495") == "62495");
    CHECK(zbar("a.pdf") == Words{"62495", gtin});
}

TEST_CASE_FIXTURE(Scratch, "a price and an add-on must agree") {
    CHECK(addon_for("USD 24.95", ismn + "+52495") == "52495");
    CHECK(addon_for("12,50 €", ismn + "+90000") == "90000");
    CHECK(addon_for("USD 24.95", ismn + "+90000") == "usage");
    CHECK(addon_for("12,50 €", ismn + "+51250") == "usage");
    CHECK(rendered({ismn, "--price", "£5", "--addon", "51995"}).at("error").at("option") == "price");
}

TEST_CASE("no line touches another, or the bars, or leaves the artwork") {
    for (const char* price : {"USD 24.95", "1.234,50 €", "US $ 1,234.50", "US $19.95 / CAN $24.95"}) {
        for (const char* text :
             {"HP 101", "ÅÇĢýjg Klavierauszug für Sängerinnen und Sänger, zweite Auflage"}) {
            for (const barline::Setting& other : std::vector<barline::Setting>{{"size", "80%"},
                                                                               {"caption-size", "9pt"},
                                                                               {"no-caption", "true"},
                                                                               {"rotate", "90"},
                                                                               {"dpi", "203"},
                                                                               {"number-only", "true"},
                                                                               {"box", "90mm,40mm"},
                                                                               {"font", dejavu}}) {
                INFO(price, ", ", text, ", ", other.name);
                check_nothing_collides(laid_out({{"price", price}, {"text", text}, {"margin", "0"}, other}));
                check_nothing_collides(
                    laid_out({{"price", "€ 9"}, {"price", price}, {"margin", "0"}, other}));
            }
        }
    }
}

TEST_CASE("the built-in lettering has the Latin alphabets of Europe") {
    for (const char* letters :
         {"áčďéěíňóřšťúůýžÁČĎÉĚÍŇÓŘŠŤÚŮÝŽ", "ąćęłńśźżĄĆĘŁŃŚŹŻ", "äĺľôŕÄĹĽÔŔ", "öőüűÖŐÜŰß",
          "àâæçèêëîïœùûÿÀÂÆÇÈÊËÎÏŒÙÛŸ", "ãõñìòÃÕÑÌÒ¡¿", "åøðþÅØÐÞ", "āēģīķļņūĀĒĢĪĶĻŅŪėįųĖĮŲ", "ăâîșțşţĂȘȚŞŢ",
          "ğıİĞ", "đĐŋŊŧŦǧǩǥ", "ċġħĊĠĦ", "ŵŷẁẃẅỳŴŶ", "ĉĝĥĵŝŭ", "ŀĿĳĲ", "€£¥„“”‚‘’«»–—…·°×"}) {
        INFO(letters);
        const std::string text = letters;
        const auto count =
            std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
        const barline::Artwork artwork = laid_out({{"text", text}, {"no-caption", "true"}});
        CHECK(std::ssize(artwork.caption) == count);
        check_nothing_collides(artwork);
    }
}

TEST_CASE_FIXTURE(Scratch, "accents that are stored apart give the same bytes") {
    must_barline({"render", ismn, "--text", "Žesťě für", "-o", "a.svg"});
    must_barline({"render", ismn, "--text", "Z\u030Cest\u030Ce\u030C fu\u0308r", "-o", "b.svg"});
    CHECK(read("a.svg") == read("b.svg"));
}

TEST_CASE_FIXTURE(Scratch, "another letter needs a font that has it") {
    const Json refusal = rendered({ismn, "--text", "Партитура"}).at("error");
    CHECK(refusal.at("code") == "font");
    CHECK(refusal.at("option") == "font");
    CHECK(listing().empty());
    CHECK(rendered({ismn, "--text", "שירים", "--font", dejavu}).at("error").at("code") == "font");
    CHECK(rendered({ismn, "--text", std::string(201, 'm')}).at("error").at("code") == "limit");
    must_barline({"render", ismn + " (партитура)", "--number-only", "--font", dejavu, "-o", "a.pdf"});
    CHECK(has(must({"pdftotext", "a.pdf", "-"}), "ISMN " + ismn + " (партитура)"));
}

TEST_CASE_FIXTURE(Scratch, "the number alone is 9 pt text on K, which poppler and MuPDF extract") {
    for (const std::string qualifier : {"klavírní výtah, žesťě", "a\\b (c) <d> 100%"}) {
        for (const char* degrees : {"0", "270"}) {
            const std::string line = fmt::format("ISMN {} ({})", ismn, qualifier);
            must_barline({"render", fmt::format("M-2600-0043-8 ({})", qualifier), "--number-only", "--rotate",
                          degrees, "-o", "a.pdf"});
            CHECK(split(must({"pdftotext", "a.pdf", "-"})).at(0) == line);
            CHECK(has(must({"mutool", "draw", "-F", "stext", "a.pdf"}), "size=\"9\""));
        }
    }
    must({"qpdf", "--check", "a.pdf"});
    CHECK(inked_plates("a.pdf") == Words{"Black"});
    const barline::Artwork bare = laid_out({{"number-only", "true"}, {"size", "80%"}, {"addon", "90000"}});
    CHECK(bare.bars.empty());
    CHECK_FALSE(bare.background);
    CHECK(bare.width_mm == doctest::Approx(22 * 0.723 * 9 * 25.4 / 72));
    CHECK(laid_out({{"number-only", "true"}, {"background", "white"}}).background);
    const Json small = rendered({ismn, "--number-only", "--caption-size", "7pt"});
    CHECK(codes(small.at("warnings")) == Words{"size"});
    CHECK(small.at("files").at(0).at("module_mm").is_null());
}

TEST_CASE_FIXTURE(Scratch, "a UPC-A has zint's bars, and zones of 9 modules") {
    for (const std::string upc : {"036000291452", "073999123456", "884088123451"}) {
        const std::string digits = rendered({upc.substr(0, 11) + '?', "--kind", "upc"}).at("upc");
        must_barline({"render", digits, "--kind", "upc", "--margin", "0", "-o", "a.pdf", "-o", "a.json"});
        CHECK(zbar("a.pdf") == Words{'0' + digits});
        must({"zint", "-b", "UPCA", "-d", digits, "-o", "zint.svg", "--scale", "0.5"});
        std::vector<std::pair<double, double>> zint;  // the left edge and the height, in modules
        // zint 2.11 draws each bar as a rectangle, and later versions draw them all as one path.
        const std::string rectangles = R"sh(tr Z '\n' <zint.svg | sed -En \
            -e 's/.*<rect x="([0-9.]+)".*height="([0-9.]+)" *\/>/\1 \2/p' \
            -e 's/.*M([0-9.]+) 0h[0-9.]+v([0-9.]+)h.*/\1 \2/p' | sort -n)sh";
        for (const std::string& line : split(must_shell(rectangles))) {
            zint.emplace_back(std::stod(line), std::stod(line.substr(line.find(' '))));
        }
        const Json geometry = Json::parse(read("a.json"));
        const Json& bars = geometry.at("bars");
        REQUIRE(bars.size() == zint.size());
        for (std::size_t i = 0; i < zint.size(); ++i) {
            CHECK(std::abs(bars[i].at("x").get<double>() / 0.33 - zint[i].first) <
                  0.1);  // but for the thirteenth
            CHECK((bars[i].at("height") == bars[0].at("height")) == (zint[i].second == zint[0].second));
        }
        CHECK(geometry.at("width_mm").get<double>() == doctest::Approx(113 * 0.33));
        CHECK(geometry.at("digits").size() == 12);
        CHECK(
            test::barline({"verify", "a.pdf", "--expect", digits, "--json"}).object().at("findings").empty());
    }
}

TEST_CASE_FIXTURE(Scratch, "verify takes neither the price nor the text for a caption") {
    for (const char* text : {"HP 101", "ISBN 978-0-306-40615-7", "M-2600-0044-5"}) {
        for (const bool captioned : {true, false}) {
            INFO(text, captioned);
            must_barline({"render", ismn, "--text", text, "--price", captioned ? "USD 24.95" : "978,50 €",
                          captioned ? "--overprint" : "--no-caption", "-o", "a.pdf"});
            const Json symbol = test::barline({"verify", "a.pdf", "--json"}).object();
            CHECK(symbol.at("findings").empty());
            CHECK((symbol.at("caption") == "read") == captioned);
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "in a batch the price, the text and the qualifier come from each row") {
    write("list.csv", "ISMN;Plate no;Price;Add-on\n979-0-2600-0043-8 (viola);HP "
                      "101;24.899999999999999\n979-0-2600-0044-5;;\n"
                      "979-0-2600-0045-2;{x};soon\n979-0-2600-0046-9;HP 104;5;51995\n");
    const Words batch{"batch", "list.csv", "--out-dir", "out", "--json"};
    const std::vector<Json> rows =
        test::barline(batch + Words{"--price", "USD {price}", "--text", "No. {Plate no}"}).objects();
    CHECK(rows.at(0).at("addon") == "52490");
    CHECK(rows.at(2).at("error").at("option") == "price");
    CHECK(rows.at(3).at("error").at("option") == "price");
    must_barline({"render", ismn, "--price", "USD 24.90", "--text", "No. HP 101", "-o", "a.pdf"});
    CHECK(read("out/" + ismn + ".pdf") == read("a.pdf"));
    must_barline({"render", "979-0-2600-0044-5", "-o", "a.pdf"});
    CHECK(read("out/979-0-2600-0044-5.pdf") == read("a.pdf"));
    CHECK(test::barline(batch + Words{"--text", "{Order}"}).object().at("error").at("option") == "text");
    must_barline(batch + Words{"--number-only"});
    CHECK(has(must({"pdftotext", "out/" + ismn + ".pdf", "-"}), ismn + " (viola)"));
    test::barline({"labels", "list.csv", "--sheet", "L7160", "--price", "GBP {Price}", "-o", "a.pdf"});
    CHECK(zbar("a.pdf") == Words{"02490", gtin, "9790260000445"});
}

TEST_CASE_FIXTURE(Scratch, "every build gives the native one's bytes") {
    for (const Words& arguments : {Words{ismn, "--price", "£7.99", "--text", "Łódź Þ Ærø € žesťě"},
                                   Words{ismn + " (výtah)", "--number-only", "--rotate", "90"},
                                   Words{"036000291452+12", "--kind", "upc", "--dpi", "600"}}) {
        for (const std::string format : {"pdf", "svg", "eps"}) {
            must_barline(Words{"render", "-o", "a." + format} + arguments);
            must(Words{built("bin/barline"), "render", "-o", "b." + format} + arguments);
            CHECK(read("a." + format) == read("b." + format));
        }
    }
}

TEST_SUITE_END();
