// What a row gives to artwork and to files: its price, its text and its name; and which rows are taken.
#include "support/cases.hpp"
#include "support/catalogues.hpp"
#include "support/covers.hpp"

using namespace test;

namespace {

std::vector<Json> batched(const std::string& list, const Words& options) {
    fs::remove_all("out");
    return test::barline(Words{"batch", list, "--out-dir", "out", "--json"} + options).objects();
}

std::string refusal_of(const Words& command) {
    return test::barline(command + Words{"--json"}).objects().at(0).at("error").at("code");
}

void copy_blank_to(const fs::path& file) {
    fs::create_directories(fs::absolute(file).parent_path());
    fs::copy_file(source("tests/data/lines/blank.pdf"), file);
}

}  // namespace

TEST_CASE_FIXTURE(Scratch, "each sample of prices, rows and stickers gets its result" *
                               doctest::test_suite("cases_prices")) {
    check_cases("prices");
}

TEST_SUITE_BEGIN("rows");

TEST_CASE_FIXTURE(Scratch, "a workbook's cell counts as the sheet shows it") {
    for (const auto& [code, value, shown] :
         std::initializer_list<std::tuple<const char*, const char*, const char*>>{
             {"0.00", "13.375", "13.38"},
             {"0.00", "48", "48.00"},
             {"0.00", "1.005", "1.01"},
             {"0.0#", "2", "2.0"},
             {"&quot;US$&quot;#,##0.00", "1234.5", "US$1,234.50"},
             {"#,##0.00\\ [$€-407];[Red]\\-#,##0.00", "14.9", "14.90 €"},
             {"_-[$£-809]* #,##0.00_-", "7.99", "£7.99"},
             {"00000", "799", "00799"},
             {"0000\\-0000", "3785955", "0378-5955"},
             {"#,##0", "1200", "1200"},
             {"0.0%", "0.825", "82.5%"},
             {"#,##0.00", "9790260000438", "9790260000438"},
             {"yyyy\\-mm", "45000", "45000"},
             {"General", "13.375", "13.375"}}) {
        CASE_INFO("{} of {}", code, value);
        write_workbook(
            "a.xlsx",
            {{"A", "<row>" + text_cell("ISMN") + text_cell("Cell") + "</row><row>" + text_cell(ismn) +
                       fmt::format(R"(<c s="1"><v>{}</v></c></row>)", value)}},
            "",
            fmt::format(
                R"(<numFmts><numFmt numFmtId="164" formatCode="{}"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs>)",
                code));
        CHECK(batched("a.xlsx", {"--name", "{Cell}"}).at(0).at("files").at(0).at("path") ==
              fmt::format("out/{}.pdf", shown));
    }
    const auto cell = [](const std::string& attributes, const std::string& text) {
        return "<table:table-cell " + attributes + "><text:p>" + text + "</text:p></table:table-cell>";
    };
    write_ods("a.ods", "",
              "<table:table><table:table-row>" + cell("", "ISMN") + cell("", "Price") +
                  "</table:table-row><table:table-row>" +
                  cell(R"(office:value-type="float" office:value="9790260000438")", "9,79E+12") +
                  cell(R"(office:value-type="float" office:value="13.375")", "13,38") +
                  "</table:table-row></table:table>");
    CHECK(batched("a.ods", {"--price", "USD {Price}"}).at(0).at("addon") == "51338");
}

TEST_CASE_FIXTURE(Scratch, "each repeated price comes from its own cell") {
    register_of("ISMN,EUR,USD\n#,18.50,21.95\n#,9.00,\n");
    const std::vector<Json> rows = batched("register.csv", {"--price", "EUR {EUR}", "--price", "USD {USD}"});
    CHECK(rows.at(0).at("addon") == "52195");
    must_barline({"render", numbered(1), "--price", "EUR 9.00", "-o", "a.pdf"});
    CHECK(read("out/" + numbered(1) + ".pdf") == read("a.pdf"));
}

TEST_CASE_FIXTURE(Scratch, "a guessed encoding is never printed and pairs no file, and its advice works") {
    write("list.csv", "ISMN;Title;Qualifier;File\n" + ismn +
                          ";\x8Ast;\x9A;\x8A\xE1rka.pdf\n979-0-2600-0044-5;Mass;;mass.pdf\n");
    copy_blank_to("in/Šárka.pdf");
    CHECK(audit("list.csv") == Words{"2 " + ismn, "3 979-0-2600-0044-5"});
    for (const Words& command : {Words{"batch", "list.csv", "--out-dir", "out", "--text", "{Title}"},
                                 Words{"batch", "list.csv", "--out-dir", "out", "--name", "{File}"},
                                 Words{"batch", "list.csv", "--out-dir", "out", "--number-only"},
                                 Words{"list", "list.csv"}, Words{"list", "list.csv", "--where", "Title=Šst"},
                                 Words{"labels", "list.csv", "--sheet", "L7160", "--titles", "-o", "a.pdf"},
                                 Words{"place", "in", "--input", "list.csv", "--out-dir", "out"}}) {
        INFO(command_line(command));
        CHECK(refusal_of(command) == "encoding");
        CHECK(has(test::barline(command).err, "if it has \"Šárka.pdf\""));
        must_barline(command + Words{"--encoding", "windows-1250"});
    }
}

TEST_CASE_FIXTURE(Scratch, "a lost zero is doubtful unless another column confirms it") {
    write("list.csv", "ISBN,ISBN13\n306406152,9780306406157\n439023483,9.78043902348e+12\n316015849,\n");
    const std::vector<Json> rows = batched("list.csv", {"--kind", "isbn", "--column", "ISBN"});
    CHECK(rows.at(0).at("warnings").empty());
    CHECK(rows.at(1).at("warnings").empty());
    CHECK(rows.at(2).at("error").at("code") == "doubtful");
}

TEST_CASE_FIXTURE(Scratch, "marks for none are blank, and a total is no row") {
    CHECK(audit(register_of("ISMN,Title,Price\n#,Air,4.50\n?,Jig,3.00\nk. A.,Reel,1\n,Sum of all,8.50\n")) ==
          Words{"2 " + numbered(0), "3 empty", "4 empty"});
    CHECK(audit(register_of("No,ISMN,Title\n1,#,Air\n2,#,Jig\n3,,Reel\n")).back() == "4 empty");
    CHECK(audit_text("ISMN,Title,Price\n９７９０２６００００４３８,,4\n") == Words{"2 " + ismn});
}

TEST_CASE_FIXTURE(Scratch, "a blank qualifier gives way to the music format") {
    CHECK(test::barline(
              {"list", register_of("ISMN,Qualifier,Music format\n#,,full score\n#,pbk,vocal score\n")})
              .out == "ISMN " + numbered(0) + " (full score)\nISMN " + numbered(1) + " (pbk)\n");
}

TEST_CASE_FIXTURE(Scratch, "--where takes some rows, and they answer for the whole list") {
    register_of("ISMN,Title,Qualifier\n#,Air,score\n#,Air,parts\n#,Jig,score\n#,Reel,score\n" + numbered(3) +
                ",Waltz,score\n");
    const auto chosen = [](const Words& conditions) {
        Words options;
        for (const std::string& condition : conditions) {
            options = options + Words{"--where", condition};
        }
        return audit("register.csv", options);
    };
    CHECK(chosen({"title=AIR"}) == Words{"2 " + numbered(0), "3 " + numbered(1)});
    CHECK(chosen({"Title=Air", "Title=Jig", "C=score"}) == Words{"2 " + numbered(0), "4 " + numbered(2)});
    CHECK(chosen({"ISMN=M" + numbered(2).substr(5)}) == Words{"4 " + numbered(2)});
    CHECK(chosen({"Title=Reel"}) == Words{"5 duplicate"});
    CHECK(chosen({"Title=Air", "Title=Jog"}) == Words{"empty"});
    CHECK(chosen({"Title=Jig", "Qualifier=parts"}) == Words{"empty"});
    CHECK(chosen({"Air"}) == Words{"usage"});
    CHECK(chosen({"Composer=Air"}) == Words{"usage"});
}

TEST_CASE_FIXTURE(Scratch,
                  "one command puts an edition's numbers on its score, and others' files are left alone") {
    register_of("ISMN,Title,Qualifier,File,Status\n#,Air,score,,\n#,Air,parts,parts.pdf,\n#,Air,old,,"
                "withdrawn\n#,Jig,,jig.pdf,\n");
    copy_blank_to("score.pdf");
    const Words air{"--input", "register.csv", "--where", "Title=Air"};
    must_barline(Words{"place", "score.pdf", "--number-only", "-o", "out.pdf"} + air);
    CHECK(has(must({"pdftotext", "out.pdf", "-"}),
              "ISMN " + numbered(0) + " (score)\nISMN " + numbered(1) + " (parts)\n\n"));
    must_barline(Words{"verify", "out.pdf", "--number-only"} + air);
    CHECK(refusal_of(Words{"place", "score.pdf", "-o", "out.pdf"} + air) == "unmatched");
    copy_blank_to("in/parts.pdf");
    copy_blank_to("in/jig.pdf");
    CHECK(refusal_of(Words{"place", "in/jig.pdf", "--number-only", "-o", "out.pdf"} + air) == "unmatched");
    must_barline(Words{"place", "in", "--out-dir", "out"} + air);
    CHECK(listing("out") == Words{"parts.pdf"});
}

TEST_CASE_FIXTURE(Scratch, "a file's folder and the add-on in its name count") {
    register_of("ISMN,File,Add-on\n#,a/cover.pdf,\n#,2026\\B\\cover.pdf,\n#,,\n#,,51995\n");
    const auto placed = [](const std::string& file, const Words& more = {}) {
        return test::barline(Words{"place", file, "--input", "register.csv", "-o", "out.pdf", "--json"} +
                             more)
            .object();
    };
    for (const std::string& file : Words{"2026/b/cover.pdf", "2025/b/cover.pdf", numbered(2) + "+52495.pdf",
                                         numbered(3) + "+52495.pdf", "odd/" + ismn + "+524.pdf"}) {
        copy_blank_to(file);
    }
    CHECK(placed("2026/b/cover.pdf").at("ismn") == numbered(1));
    CHECK(shell("cd 2025/b; \"$BARLINE\" place cover.pdf --input ../../register.csv -o out.pdf").status == 1);
    CHECK(placed(numbered(2) + "+52495.pdf").at("addon") == "52495");
    CHECK(placed(numbered(3) + "+52495.pdf").at("error").at("code") == "conflict");
    CHECK(placed(numbered(3) + "+52495.pdf", {"--accept", "conflict"}).at("addon") == "51995");
    CHECK(refusal_of({"place", "odd", "--out-dir", "out"}) == "length");
}

TEST_CASE_FIXTURE(Scratch, "prices of any wording go on a cover, and are compared there") {
    copy_blank_to("blank.pdf");
    for (const Words& prices : {Words{"--price", "15 € TTC"}, Words{"--price", "14,90 € [D] / 15,40 € [A]"},
                                Words{"--price", "US $19.95 / CAN $24.95"},
                                Words{"--price", "EUR 18.50", "--price", "USD 21.95"}}) {
        INFO(command_line(prices));
        must_barline(Words{"place", "blank.pdf", ismn, "-o", "out.pdf"} + prices);
        CHECK(verified("out.pdf", prices).at("findings").empty());
        CHECK(codes(verified("out.pdf", prices + Words{"--price", "CHF 17.35"}).at("findings")) ==
              Words{"price"});
        must_barline({"place", "out.pdf", ismn, "--price", "USD 30.00", "-o", "dearer.pdf"});
        const std::string text = must({"pdftotext", "dearer.pdf", "-"});
        CHECK(has(text, "USD 30.00"));
        CHECK_FALSE((has(text, "€") || has(text, "$") || has(text, "21.95")));
    }
}

TEST_SUITE_END();
