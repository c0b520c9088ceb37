#include <barline/barline.hpp>

#include "support/covers.hpp"

using namespace test;
using barline::Kind;
using barline::Number;

namespace {

/// The number as it is labelled, then the codes of its warnings; or the code of its refusal.
std::string reading(const std::string& text, Kind kind) {
    const auto parsed = Number::parse(text, kind);
    if (!parsed) {
        return name(parsed.error().code);
    }
    std::string words = parsed->number.labelled();
    for (const barline::Diagnostic& warning : parsed->warnings) {
        words.append(" ").append(name(warning.code));
    }
    return words;
}

}  // namespace

TEST_SUITE_BEGIN("other_kinds");

TEST_CASE_FIXTURE(Scratch, "ISBN hyphens are isbn3's at both ends of every range, and none just outside") {
    const Words lines = split(must({"node", "-e", R"(
        const isbn = require(process.argv[1]);
        for (const [group, { ranges }] of Object.entries(isbn.groups)) {
          for (const [first, last] of ranges) {
            const [low, high] = [[first, "0"], [last, "9"]].map(
              ([end, fill]) => Number((group.replace("-", "") + end).padEnd(12, fill)));
            for (const digits of [low - 1, low, high, high + 1].map(String).filter((d) => /^97(8|9[1-9])/.test(d))) {
              const parsed = [..."0123456789"].map((check) => isbn.parse(digits + check)).find(Boolean);
              console.log(digits + "?\t" + (parsed?.isbn13h ?? "unknown"));
            }
          }
        })",
                                    source("node_modules/isbn3")}));
    REQUIRE(lines.size() > 6'000);
    for (const std::string& line : lines) {
        const Words cells = split(line, '\t');
        const auto parsed = Number::parse(cells[0], Kind::isbn).value();
        CHECK((parsed.warnings.empty() ? parsed.number.hyphenated() : "unknown") == cells[1]);
    }
}

TEST_CASE("an ISBN is hyphenated by the ranges, however it is written") {
    for (const char* text : {"9783161484100", "316148410X", "3-16-148410-X", "978-3161484100",
                             "9 783161 484100", "ISBN-13: 978 3 16 148410 0"}) {
        CHECK(reading(text, Kind::isbn) == "ISBN 978-3-16-148410-0");
    }
    for (const char* wrong : {"978-3-161-48410-0", "3-161-48410-X", "97-83161-48-4100"}) {
        CHECK(reading(wrong, Kind::isbn) == "ISBN 978-3-16-148410-0 hyphenation");
    }
}

TEST_CASE("the ranges have a date, and give way to the user's own hyphens") {
    const std::string table = read(source("lib/src/number/isbn_table.cpp"));
    const std::string date = table.substr(table.find("date = \"") + 8, 10);
    for (const char* text : {"978-3-161-48410-0", "979-19-000-0000-?", "979190000000?"}) {
        const std::string message = Number::parse(text, Kind::isbn)->warnings.at(0).message;
        CHECK(has(message, date));
        CHECK(has(message, "--kind isbn-as-typed"));
    }
    CHECK(reading("979-19-000-0000-?", Kind::isbn) == "ISBN 979-19-000-0000-9 hyphenation");
    CHECK(reading("979190000000?", Kind::isbn) == "ISBN 9791900000009 hyphenation");
    CHECK(reading("979-19-000-0000-?", Kind::isbn_as_typed) == "ISBN 979-19-000-0000-9");
    CHECK(reading("3-161-48410-X", Kind::isbn_as_typed) == "ISBN 978-3-161-48410-0");
    CHECK(reading("9783161484100", Kind::isbn_as_typed) == "ISBN 9783161484100");
    for (const char* impossible :
         {"97-83161-48-4100", "978-31-61-48410-0", "978-3-16-14-8410-0", "31-61-48410-X"}) {
        CHECK(reading(impossible, Kind::isbn_as_typed) == "ISBN 9783161484100 hyphenation");
    }
}

TEST_CASE("an ISSN is read in each of its forms, and a doubtful one is refused") {
    for (const char* text : {"ISSN 0311-175X", "0311175x", "eISSN: 0311–175X", "ISSN-L 0311 175X",
                             "0311-175?", "0311-175X (European edition)", "0311-175X (1999-2004)",
                             "9770311175001", "977-0311-175-05-6", "0311-175X 05 17"}) {
        CHECK(reading(text, Kind::issn) == "ISSN 0311-175X");
    }
    CHECK(reading("0311-1751", Kind::issn) == "check-digit");
    CHECK(reading("0028-083X", Kind::issn) == "check-digit");
    CHECK(reading("9770311175002", Kind::issn) == "check-digit");
    CHECK(reading("0311-175", Kind::issn) == "length");
    CHECK(reading("0311-175X 05", Kind::issn) == "ambiguous");
    CHECK(reading("0311-175X, 0028-0836", Kind::issn) == "several");
    CHECK(reading(ismn, Kind::issn) == "prefix");
}

TEST_CASE_FIXTURE(Scratch, "zbar reads an ISSN with its variant and add-on, as BWIPP draws them") {
    for (const auto& [text, digits] :
         {std::pair("0311-175X 00 17", "9770311175001"), std::pair("0028-0836 05 17", "9770028083057")}) {
        must({"node", "-e",
              "require(process.argv[1]).toBuffer({bcid:'issn',text:process.argv[2],scale:3,padding:15,"
              "backgroundcolor:'FFFFFF'}).then((png)=>fs.writeFileSync('theirs.png',png))",
              source("node_modules/bwip-js/dist/bwip-js-node.js"), text});
        CHECK(zbar("theirs.png") == Words{"17", digits});
        for (const std::string& format : all_formats) {
            must_barline({"render", text, "--kind", "issn", "-o", "a." + format});
            CHECK(zbar("a." + format) == Words{"17", digits});
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "an ISSN's variant is in all that names its barcode") {
    const Json answer = test::barline({"check", "9770311175056+17", "--kind", "issn", "--json"}).object();
    CHECK(answer.at("issn") == "0311-175X");
    CHECK(answer.at("variant") == "05");
    write("series.csv", "Title,ISSN\nFirst,0311-175X\nSecond,9770311175056\n");
    CHECK(must_barline({"check", "--input", "series.csv", "--kind", "issn"}) == "0311-175X\n9770311175056\n");
    CHECK(must_barline({"list", "series.csv", "--kind", "issn"}) == "ISSN 0311-175X\nISSN 0311-175X\n");
    must_barline({"batch", "series.csv", "--kind", "issn", "--out-dir", "out"});
    CHECK(listing("out") == Words{"0311-175X.pdf", "9770311175056.pdf"});
    must_barline({"labels", "0311-175X+17", "--kind", "issn", "--sheet", "L7160", "-o", "labels.pdf"});
    CHECK(zbar("labels.pdf") == Words{"17", "9770311175001"});
}

TEST_CASE_FIXTURE(Scratch, "verify expects an ISSN, and compares its caption with the bars") {
    const auto findings = [](const std::string& caption, const std::string& number) {
        postscript_cover("cover.pdf", embedded_artwork({"--kind", "ean13"}, 200, 100, 1, number) +
                                          " /Helvetica 8 selectfont 220 182 moveto (" + caption + ") show");
        const Json symbol = verified("cover.pdf");
        return symbol.at("caption") == "read" ? codes(symbol.at("findings")) : Words{"not read"};
    };
    CHECK(findings("ISSN 0311-175X", "9783161484100") == Words{"not read"});
    CHECK(findings("ISSN 0028-0836", "9770311175056") == Words{"lettering"});
    CHECK(findings("ISSN 0311-1751", "9770311175056") == Words{"lettering"});
    CHECK(findings("ISSN 0311-175X", "9770311175001").empty());
    CHECK(verified("cover.pdf", {"--expect", "ISSN 0311-175X"}).at("ok") == true);
    CHECK(codes(verified("cover.pdf", {"--expect", "0028-0836"}).at("findings")) == Words{"wrong-number"});
}

TEST_SUITE_END();
