#include "support/cases.hpp"
#include "support/catalogues.hpp"

using namespace test;

TEST_CASE_FIXTURE(Scratch,
                  "each list of the trade gives its right result" * doctest::test_suite("cases_trade")) {
    check_cases("trade");
}

namespace {

/// For each row: its error's code, or else the codes of its warnings, or else "ok".
Words verdicts(const std::string& bytes, const Words& options = {}) {
    write("list.csv", bytes);
    Words all;
    for (const Json& row : barline(Words{"check", "--input", "list.csv", "--json"} + options).objects()) {
        const Words own =
            row.contains("error") ? Words{row.at("error").at("code")} : codes(row.at("warnings"));
        all = all + (own.empty() ? Words{"ok"} : own) + codes(row.value("file_warnings", Json::array()));
    }
    return all;
}

}  // namespace

TEST_SUITE_BEGIN("dealers");

TEST_CASE_FIXTURE(Scratch, "an order number with an M is no ISMN, but a damaged ISMN still is one") {
    for (const std::string code : {"MOL052017030", "MX5201700", "M5201701", "M520170401234", "M123456780"}) {
        INFO(code);
        CHECK(verdicts("ISMN,Order no\n" + numbered(1) + ',' + code + '\n') == Words{"ok"});
        CHECK(next_item("list.csv") == "002");
    }
    CHECK(next_item(register_of("ISMN,Note\n#,M52017090\n")) == "refused");
    CHECK(verdicts("ISMN,Note\n" + numbered(1) + ",M-52017-090-0\n") == Words{"ok", "left-out"});
}

TEST_CASE_FIXTURE(Scratch, "a range is used up to its end, and gets no artwork") {
    for (const std::string end : {" to 019", " bis -019", " - 019", "\u2013019", " through 19", "..019"}) {
        INFO(end);
        write("register.csv", "ISMN,Title\n" + numbered(10) + end + ",Series\n");
        CHECK(next_item("register.csv") == "020");
        CHECK(drawn_in_silence("register.csv") == "none");
        write("register.csv", "ISMN,Note\n" + numbered(1) + ",reserved " + numbered(10) + end + '\n');
        CHECK(next_item("register.csv") == "020");
    }
    CHECK(verdicts("ISMN\n" + numbered(10) + " (2 to 4 players)\n" + numbered(11) + " (op. 12)\n") ==
          Words{"ok", "ok"});
}

TEST_CASE_FIXTURE(Scratch, "each command says of a row what check says") {
    const std::string file = source("tests/data/trade/hidden-withdrawn.xlsx");
    for (const Words& command : {Words{"check", "--input"}, Words{"list"}, Words{"batch", "--out-dir", "out"},
                                 Words{"labels", "--sheet", "L7160", "-o", "a.pdf"}}) {
        const Run run = test::barline(command + Words{file, "--json"});
        CHECK(run.status == 1);
        CHECK(run.objects().back().at("error").at("code") == "withdrawn");
    }
}

TEST_CASE_FIXTURE(Scratch, "a title is withdrawn only if every market says so") {
    for (const auto& [status, due] : {std::pair<std::string, std::string>("AC (US); OP (GB)", "ok"),
                                      {"WI (USA)/WI (GBR)", "withdrawn"},
                                      {"withdrawn (DE) / active (AT)", "ok"},
                                      {"ZZ (USA)/AC (GBR)", "ok"},
                                      {"Active (WD)", "withdrawn"}}) {
        CHECK(verdicts("ISMN\tStatus\n" + ismn + '\t' + status + '\n') == Words{due});
    }
}

TEST_CASE_FIXTURE(Scratch, "a magazine's issues differ in the add-on or the variant") {
    const Words issn{"--kind", "issn"};
    CHECK(verdicts("ISSN,Add-on\n0311-175X,01\n0311-175X+02,\n0311-175X,01\n", issn) ==
          Words{"ok", "ok", "duplicate"});
    CHECK(verdicts("ISSN,EAN\n0311-175X,9770311175001\n0311-175X,9770311175018\n", issn) ==
          Words{"ok", "ok"});
    CHECK(column("list.csv", "variant", issn) == Words{"00", "01"});
    const std::string file = source("tests/data/trade/issn-variant.pdf");
    CHECK(test::barline({"verify", file, "--expect", "0311-175X"}).status == 0);
    CHECK(test::barline({"verify", file, "--expect", "0311-175X+08"}).status == 1);
    CHECK(test::barline({"verify", file, "--expect", "9770311175001"}).status == 1);
}

TEST_CASE_FIXTURE(Scratch, "another form of the number is compared as far as it is left") {
    const Words isbn{"--kind", "isbn"};
    CHECK(verdicts("ISBN,ISBN13\n1999990013,9.78199999002E+12\n1999990021,9.782E+12\n", isbn) ==
          Words{"ok", "ok"});
    CHECK(verdicts("ISBN13,ISBN\n9.78055500123E+12,1999990013\n036000291452,1999990021\n", isbn) ==
          Words{"conflict", "conflict"});
    CHECK(column("list.csv", "isbn", isbn) == Words{"978-1-9999900-2-2"});
    CHECK(verdicts("ISBN,ISMN,EAN\n9781999990015," + ismn + ",9781999990015\n,9790260000445,9781999990022\n",
                   {"--kind", "auto"}) == Words{"ok", "ok", "conflict"});
}

TEST_CASE_FIXTURE(Scratch, "the sign between the numbers in a cell is not taken for the separator") {
    std::string list = "Title\tAuthor\tISMN\n";
    for (int item = 10; item < 40; item += 3) {
        list +=
            fmt::format("Suite\tAnon.\t{}|{}|{}\n", numbered(item), numbered(item + 1), numbered(item + 2));
    }
    CHECK(verdicts(list) == Words(30, "ok"));
}

TEST_CASE_FIXTURE(Scratch, "a percentage in a workbook is read as it is shown") {
    write_workbook("sizes.xlsx",
                   {{"A", "<row>" + text_cell("ISMN") + text_cell("Size") + "</row><row>" + text_cell(ismn) +
                              R"(<c s="1"><v>0.9</v></c></row>)"}},
                   "", R"(<cellXfs><xf numFmtId="0"/><xf numFmtId="9"/></cellXfs>)");
    must_barline({"batch", "sizes.xlsx", "--name", "{Size}", "--out-dir", "out"});
    CHECK(listing("out") == Words{"90%.pdf"});
}

TEST_CASE_FIXTURE(Scratch, "text that is not in its encoding is refused, and the way out reads its numbers") {
    write("stray.csv", "\xEF\xBB\xBFISMN,Title\n" + ismn + ",A pilot\x92s tale\n");
    const Run stray = test::barline({"check", "--input", "stray.csv"});
    CHECK(stray.status == 1);
    CHECK(has(stray.err, "Line 2 of stray.csv is not UTF-8 text"));
    CHECK(has(stray.err, "--encoding ISO-8859-1"));
    CHECK(column("stray.csv", "ismn", {"--encoding", "ISO-8859-1"}) == Words{ismn});

    must_shell("echo " + ismn + " | iconv -t UTF-16LE >unmarked.txt");
    CHECK(has(test::barline({"check", "--input", "unmarked.txt"}).err, "--encoding UTF-16LE"));
    CHECK(column("unmarked.txt", "ismn", {"--encoding", "UTF-16LE"}) == Words{ismn});
}

TEST_CASE_FIXTURE(Scratch, "UTF-8 with one accent is not taken for a code page") {
    for (const std::string title : {"Für Elise", "Études", "Canción", "A pilot’s tale"}) {
        write("a.csv", fmt::format("ISMN,Title\n{},{}\n", ismn, title));
        CHECK(column("a.csv", "title") == Words{title});
    }
}

TEST_SUITE_END();
