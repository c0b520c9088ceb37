#include "support/catalogues.hpp"

using namespace test;

namespace {

const std::string& a = five_ismns[0];
const std::string& b = five_ismns[1];
const Words titles{"Symfonie C dur", "Slovanské tance, op. 46", "Po zarostlém chodníčku",
                   "Smyčcový kvartet č. 1 \"Z mého života\"", "Písně; výběr 1/2"};
const Words qualifiers{"partitura", "klavírní výtah", "svazek 1", "soubor hlasů", "vyšší hlas"};

}  // namespace

TEST_SUITE_BEGIN("catalogue");

TEST_CASE_FIXTURE(Scratch, "each sample spreadsheet gives the same five") {
    for (const std::string name : {"clean.csv", "czech-windows.csv", "unicode-text.txt", "imprint.txt",
                                   "workbook.xlsx", "libreoffice.xlsx"}) {
        INFO(name);
        CHECK(column(sample(name), "ismn") == five_ismns);
        CHECK(column(sample(name), "title") == (name == "imprint.txt" ? Words(5) : titles));
        CHECK(column(sample(name), "qualifier") == (name == "workbook.xlsx" ? Words(5) : qualifiers));
        CHECK(split(test::barline({"check", "--input", "-"}, read(sample(name))).out) == five_ismns);
    }
    const Run run = test::barline({"check", "--input", sample("czech-windows.csv")});
    CHECK(run.status == 0);
    CHECK(has(
        run.err,
        "windows-1250, separated by \";\", numbers in column \"Číslo ISMN\" (C) below the header in row 3"));
    CHECK(has(run.err, "give --encoding"));
    CHECK(audit(sample("czech-windows.csv")).front() == "4 " + a);
}

TEST_CASE_FIXTURE(Scratch, "each fault is reported with its row, and the summary counts them") {
    CHECK(audit(sample("faults.csv")) == Words{"2 " + a, "3 spreadsheet-rounded", "4 check-digit",
                                               "5 duplicate", "6 withdrawn", "7 empty",
                                               "8 " + five_ismns[2]});
    const Run run = test::barline({"check", "--input", sample("faults.csv")});
    CHECK(run.status == 1);
    CHECK(has(run.err, "error: row 5: 979-0-2600-0043-8 is already in row 2"));
    CHECK(has(run.err, "7 rows: 2 good, 4 refused, 1 withdrawn"));
}

TEST_CASE_FIXTURE(Scratch, "text is read however it was saved") {
    const std::string clean = command_line({sample("clean.csv")});
    for (const std::string how :
         {R"(sed '1s/^\(\xef\xbb\xbf\)\?/\xef\xbb\xbf/' | iconv -f UTF-8 -t UTF-16BE)",
          "iconv -f UTF-8 -t UTF-32", "iconv -f UTF-8 -t UTF-16", "iconv -f UTF-8 -t CP1250",
          "iconv -f UTF-8 -t ISO-8859-2", R"(tr -d '\r' | tr '\n' '\r')",
          R"(sed '1s/^/\xef\xbb\xbfsep=,\n/')", R"(sed -E 's/^(979[-0-9]*)/="\1"/; s/-//g')",
          R"(sed -E 's/^(979[-0-9]*)/"=""\1"""/')",
          R"(sed '1s/^/ISMN register 2026\n\n/; 3s/^/,,,\n/; $s/$/\n\x1a/')",
          R"(sed 's/é/e\xcc\x81/g; s/Symfonie/Sym\xc2\xadfonie/')"}) {
        INFO(how);
        must_shell("cat " + clean + " | " + how + " >saved.csv");
        CHECK(column("saved.csv", "ismn") == five_ismns);
        CHECK(column("saved.csv", "title") == titles);
    }
    write("bg.txt", "Заглавие;ISMN\nПесни за глас и пиано;" + a + '\n');
    must_shell("iconv -f UTF-8 -t CP1251 bg.txt >legacy.csv");
    CHECK(column("legacy.csv", "title", {"--encoding", "windows-1251"}) == Words{"Песни за глас и пиано"});
    CHECK(audit("legacy.csv", {"--encoding", "UTF-8"}) == Words{"encoding"});
}

TEST_CASE_FIXTURE(Scratch, "rows keep the spreadsheet's numbers, and a stray quote swallows none") {
    const Words both{"2 " + a, "3 " + b};
    CHECK(audit_text("sep=|\nTitle|ISMN\n\"Two\nlines\"|" + a + "\nx|" + b) == both);
    CHECK(audit_text("Title,ISMN\n\"Moonlight," + a + "\n12\" single," + b + '\n') == both);
    CHECK(audit_text("Spring list\n" + a + "\n" + b + '\n') == both);
    CHECK(audit_text("Title,ISMN\r\r\nx," + a + "\r\r\ny," + b) == both);
    CHECK(audit_text("979-0-26\n" + a + "\n\nsoon\n") == Words{"1 length", "2 " + a, "4 empty"});
    CHECK(audit_text(",Sonata,Mozart\n" + a + ",Mass,Byrd\n") == Words{"1 empty", "2 " + a});
    CHECK(audit_text("ISMN\n9,79026E+12\n") == Words{"2 spreadsheet-rounded"});
    CHECK(audit_text(a + ", " + b + '\n' + b + '\n') == Words{"1 several", "2 " + b});
    write("list.txt", a + " (score, parts; bound)\n" + b + ", vocal score\n");
    CHECK(column("list.txt", "qualifier") == Words{"score, parts; bound", "vocal score"});
}

TEST_CASE_FIXTURE(Scratch, "the column is found by header and content, or by --column") {
    CHECK(audit_text("Parent ISMN,ISBN,ISMN\n" + b + ",9780306406157," + a) == Words{"2 " + a});
    CHECK(audit_text("EAN,Nr,Parent ISMN\n9780306406157," + a + ',' + b) == Words{"2 " + a});
    CHECK(audit_text("ISMN (M form),ISMN (new)\nM-2600-0043-8," + a) == Words{"2 " + a});
    CHECK(audit_text("ISMN,Parent ISMN\n," + b) == Words{"2 empty"});
    CHECK(audit_text("ISMN,Remark\n," + b) == Words{"2 empty"});
    CHECK(audit_text("Title,Price\nMass,12") == Words{"empty"});
    const std::string two = "ISMN score,ISMN parts\n" + a + ',' + b;
    CHECK(audit_text(two) == Words{"2 " + a, "2 " + b});
    CHECK(has(test::barline({"check", "--input", "catalogue"}).err,
              R"(column "ISMN score" (A), column "ISMN parts" (B))"));
    for (const std::string choice : {"ismn PARTS", "b", "2"}) {
        CHECK(audit_text(two, {"--column", choice}) == Words{"2 " + b});
    }
    CHECK(audit_text(two, {"--column", "Price"}) == Words{"usage"});
}

TEST_CASE_FIXTURE(Scratch, "workbooks: sheets, shared and formatted text, stored numbers and formulas") {
    const std::string header = "<row>" + text_cell("ISMN") + text_cell("Title") + "</row>";
    const std::string first =
        header +
        R"(<row r="5"><c r="A5"><v>9.7902600004379999E+12</v></c><c r="B5" t="s"><v>0</v></c></row>)" +
        R"(<row><c><v>9.79026E+12</v></c></row><row><c><f>C7</f></c></row>)";
    const std::string second = header + "<row>" + text_cell(b) + "</row>";
    const std::string shared = "<si><r><t>Mass_x000D_</t></r><r><t xml:space='preserve'> </t></r><r><t>in "
                               "B</t></r><rPh><t>guide</t></rPh></si>";
    write_workbook("a.xlsx",
                   {{"Hidden", second}, {"Notes", "<row>" + text_cell(b) + "</row>"}, {"2026", first}},
                   shared);
    CHECK(audit("a.xlsx") == Words{"2 " + b, "5 " + a, "6 spreadsheet-rounded", "7 character"});
    CHECK(column("a.xlsx", "title").at(1) == "Mass in B");
    const Run listed = test::barline({"list", "a.xlsx"});
    CHECK(listed.out == "ISMN " + a + '\n');
    CHECK(has(listed.err, "The worksheet is hidden"));
    CHECK(has(listed.err, "a formula without a stored result"));
    write_workbook("a.xlsx", {{"Spring", first}, {"Autumn", second}}, shared);
    CHECK(column("a.xlsx", "sheet") == Words{"Spring", "Spring", "Spring", "Autumn"});
    CHECK(audit("a.xlsx", {"--worksheet", "autumn"}) == Words{"2 " + b});
    CHECK(audit("a.xlsx", {"--worksheet", "2"}) == Words{"2 " + b});
    CHECK(audit("a.xlsx", {"--worksheet", "Winter"}) == Words{"usage"});
    CHECK(audit_text(read("a.xlsx").substr(0, 900)) == Words{"file-format"});
}

TEST_CASE_FIXTURE(Scratch, "a format that is not read is named, with what to save instead") {
    write("old.xls", "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1");
    write("list.bib", "% Works\n@book{mass,\n ismn = {" + a + "}\n}\n");
    write("list.json", R"([{"ismn": ")" + a + "\"}]");
    write("page.xls", "<!DOCTYPE html><p>" + a + "<br>");
    write("old.xml", "<?xml version='1.0'?><Workbook/>");
    for (const auto& [file, named] :
         {std::pair("old.xls", "(.xls)"), std::pair("list.bib", "BibTeX"), std::pair("list.json", "is JSON"),
          std::pair("page.xls", "HTML"), std::pair("old.xml", "Excel 2003")}) {
        const Run run = test::barline({"check", "--input", file});
        CHECK(run.status == 1);
        CHECK(has(run.err, named));
        CHECK(has(run.err, "Save it as .xlsx or as CSV"));
    }
}

TEST_CASE_FIXTURE(Scratch,
                  "the audit finds a number used again, but lets a withdrawn row and a repeated item pass") {
    CHECK(audit_text("ISMN;Stav\n" + a + ";\nM260000438;Staženo\n" + b + ";not withdrawn\n") ==
          Words{"2 withdrawn", "3 withdrawn", "4 " + b});
    CHECK(test::barline({"check", "--input", "catalogue"}).status == 1);
    CHECK(audit_text("ISMN,Titre,Retiré\n" + a + ",Messe,x\n" + b + ",Messe,non\n" + b + ",messe,\n") ==
          Words{"2 withdrawn", "3 " + b, "4 " + b});
    const Run run = test::barline({"check", "--input", "catalogue"});
    CHECK(run.status == 0);
    CHECK(has(run.err, "warning: row 4: 979-0-2600-0044-5 is already in row 3"));
    CHECK(audit_text("ISMN,Title,Qualifier\n" + a + ",Mass,score\n" + a + ",Mass,parts\n") ==
          Words{"2 " + a, "3 duplicate"});
    CHECK(audit_text("ISMN,Add-on\n" + a + ",5\n") == Words{"2 length"});
}

TEST_CASE_FIXTURE(Scratch, "library records give their numbers once, in all three forms") {
    for (const std::string format : {"unimarc", "marc21"}) {
        write("lines.txt", must({"yaz-marcdump", sample(format + ".mrc")}));
        for (const std::string& file : Words{sample(format + ".mrc"), sample(format + ".xml"), "lines.txt"}) {
            INFO(file);
            if (format == "unimarc") {
                CHECK(audit(file) == Words{"1 979-0-3217-6543-6", "1 979-0-3217-6544-3",
                                           "2 979-0-9005202-1-0", "2 withdrawn", "3 withdrawn"});
                CHECK(column(file, "qualifier") == Words{"score", "vocal score", ""});
                CHECK(column(file, "title").at(2) == "Песни");
            } else {
                CHECK(audit(file) == Words{"1 979-0-008-04847-0", "2 979-0-001-11420-2"});
                CHECK(column(file, "qualifier") == Words{"score", ""});
            }
            CHECK(test::barline({"check", "--input", file}).status == 0);
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "records as libraries really send them") {
    CHECK(audit_text("013 ## $6z01$aM-9005202-1-0$zM-9005202-1-X\n") ==
          Words{"1 979-0-9005202-1-0", "1 withdrawn"});
    CHECK(audit_text("=LDR  00000ncm\n=024  2\\$z" + a + "\n=LDR  00000ncm\n=024  3\\$a9790260000438\n") ==
          Words{"1 withdrawn", "2 " + a});
    CHECK(has(test::barline({"check", "--input", "catalogue"}).err, "may only have been misprinted"));
    CHECK(audit_text("013    $a US-123\n024 3  $a 9780306406157\n245 10 $a Patent /\n\n024 2  " + a + '\n') ==
          Words{"1 empty", "2 file-format"});
    write("marc8.mrc", must({"yaz-marcdump", "-f", "UTF-8", "-t", "MARC8", "-o", "marc", "-l", "9=32",
                             sample("marc21.mrc")}));
    CHECK(column("marc8.mrc", "title").front() == "Sämtliche Werke");
    const std::string whole = read(sample("marc21.mrc"));
    CHECK(audit_text(whole + "\r\n" + whole.substr(0, 100)) ==
          Words{"1 979-0-008-04847-0", "2 979-0-001-11420-2", "3 file-format"});
}

TEST_SUITE_END();
