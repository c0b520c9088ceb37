// What must fail, pass and be said, on the sample covers and on others drawn here.
#include <algorithm>

#include "support/covers.hpp"

using namespace test;

namespace {

/// The first bar's foot is the origin, and a unit is a module.
std::string symbol(const std::string& digits = gtin, const std::string& caption = ismn) {
    static const std::string modules = zint_modules({gtin}).front();
    std::string content;
    for (std::size_t at = 0; (at = modules.find('1', at)) < 95;) {
        const std::size_t end = std::min<std::size_t>(modules.find('0', at), 95);
        const int guard = at < 3 || at > 91 || (at > 44 && at < 50) ? 5 : 0;
        content += fmt::format("{} {} {} {} re f\n", at, -guard, end - at, 69.3 + guard);
        at = end;
    }
    return content + fmt::format("BT /F 11 Tf -8 -10 Td ({}) Tj 12 0 Td ({}) Tj 47 0 Td ({}) Tj ET\n"
                                 "BT /F 7 Tf 2 73 Td (ISMN {}) Tj ET\n",
                                 digits.substr(0, 1), digits.substr(1, 6), digits.substr(7), caption);
}

struct Pose {
    double scale;  ///< of the nominal size
    const char* turn;
    int x;
    int y;

    std::string draws(const std::string& content) const {
        return fmt::format("q 0 0 0 1 k {0} {1} {2} cm {3} 0 0 {3} 0 0 cm\n{4}\nQ\n", turn, x, y,
                           scale * 0.33 * 72 / 25.4, content);
    }
};
constexpr Pose upright{1, "1 0 0 1", 60, 60};
constexpr std::array poses{Pose{0.85, "0 1 -1 0", 130, 70}, Pose{1.5, "-1 0 0 -1", 215, 190},
                           Pose{1.1, "0 -1 1 0", 90, 200}};

/// Objects 5 to 7 are a hidden layer, a processing step and a form on the first; 8 is a press's profile.
void write_cover(const std::string& content, const std::string& page_entries = "",
                 const std::string& spaces = "", const std::string& form = "",
                 const std::string& profile = "") {
    const auto plate = [](const char* name) {
        return fmt::format("[/Separation /{} /DeviceCMYK << /FunctionType 2 /Domain [0 1] /N 1 /C0 [0 0 0 0] "
                           "/C1 [1 0 0 0] >>]",
                           name);
    };
    const std::string resources = "/Resources << /Font << /F << /Type /Font /Subtype /Type1 /BaseFont "
                                  "/Helvetica >> >> /XObject << /Form 7 0 R >> "
                                  "/Properties << /Hidden 5 0 R /Step 6 0 R >> /ExtGState << /Over << /OP "
                                  "true /op true >> >> /ColorSpace << /Lack " +
                                  plate("UV-Lack") + " /Odd " + plate("Sparkle") +
                                  " /Press [/ICCBased 8 0 R] " + spaces + " >> >>";
    write(
        "cover.pdf",
        pdf_of(
            {std::string("<< /Type /Catalog /Pages 2 0 R /OCProperties << /OCGs [5 0 R 6 0 R] /D << /OFF [5 "
                         "0 R] >> >> ") +
                 (profile.empty()
                      ? ""
                      : "/OutputIntents [<< /Type /OutputIntent /S /GTS_PDFX /DestOutputProfile 8 0 R >>]") +
                 " >>",
             "<< /Type /Pages /Count 1 /Kids [3 0 R] >>",
             "<< /Type /Page /Parent 2 0 R /Contents 4 0 R /MediaBox [0 0 280 260] " + resources +
                 page_entries + " >>",
             stream(content), "<< /Type /OCG /Name (Draft) >>",
             "<< /Type /OCG /Name (Tool) /GTS_Metadata << /GTS_ProcStepsGroup /Structural /GTS_ProcStepsType "
             "/Cutting >> >>",
             stream(form, "/Subtype /Form /BBox [0 0 280 260] /OC 5 0 R"), stream(profile, "/N 4")}));
}

/// "pass" or "fail", and the codes: the errors' if it fails.
Words verdict(const std::string& file = "cover.pdf", const Words& options = {}) {
    const Run run = test::barline(Words{"verify", file, "--expect", gtin, "--json"} + options);
    Words words{run.status == 0 ? "pass" : "fail"};
    for (const Json& symbol : run.objects()) {
        for (const Json& finding : symbol.at("findings")) {
            if (run.status == 0 || finding.at("severity") == "error") {
                words.push_back(finding.at("code"));
            }
        }
    }
    return words;
}

void check_fails(const std::string& code, const Words& words) {
    INFO(code, ": ", words);
    CHECK(words.front() == "fail");
    CHECK(std::count(words.begin(), words.end(), code) > 0);
}

}  // namespace

TEST_SUITE_BEGIN("verdicts");

TEST_CASE_FIXTURE(Scratch, "each sample cover gets its verdict") {
    const Words lines = split(read(source("tests/data/covers/cases.tsv")));
    CHECK(lines.size() > 20);
    for (auto line = lines.begin() + 1; line != lines.end(); ++line) {
        INFO(*line);
        const Words cells = split(*line, '\t') + Words{""};
        const Words words = verdict(source("tests/data/covers/" + cells[0]));
        if (cells[1] == "fail") {
            check_fails(cells[2], words);
        } else {
            CHECK(words == (cells[2].empty() ? Words{"pass"} : Words{"pass", cells[2]}));
        }
    }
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
        CHECK(found.at("findings").empty());
        CHECK(found.at("lettering") == "read");
    }
    must_barline({"render", ismn, "-o", "a.png"});
    CHECK(verified("a.png").at("lettering") == "not-read");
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
