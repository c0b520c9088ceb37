#include "support/catalogues.hpp"

using namespace test;

namespace {

std::string element(const std::string& tag, const std::string& content) {
    return fmt::format("<{0}>{1}</{0}>", tag, content);
}

std::string identifier(const std::string& type, const std::string& value) {
    return element("productidentifier", element("b221", type) + element("b244", value));
}

std::string ods_cell(const std::string& text, const std::string& attributes = "") {
    return "<table:table-cell " + attributes + "><text:p>" + text + "</text:p></table:table-cell>";
}

}  // namespace

TEST_SUITE_BEGIN("trade_formats");

TEST_CASE_FIXTURE(Scratch, "ONIX 2.1 with a DTD's entities, in Latin-1") {
    write("onix.xml",
          "<?xml version='1.0' encoding='ISO-8859-1'?><!DOCTYPE ONIXMessage SYSTEM "
          "'onix.dtd'><ONIXMessage><Product>"
          "<RecordReference>x</RecordReference><ISMN>M520170000</ISMN><EAN13>9790520170000</EAN13>"
          "<Series><Title><TitleType>01</TitleType><TitleText>Series</TitleText></Title></Series>"
          "<Title><TitleType>01</TitleType><TitlePrefix>L'</TitlePrefix><TitleWithoutPrefix>\xE9t&eacute; "
          "&ndash; &amp;ndash;</TitleWithoutPrefix></Title>"
          "<ReplacesEAN13>9790520170055</ReplacesEAN13></Product></ONIXMessage>");
    CHECK(audit("onix.xml") == Words{"1 " + numbered(0)});
    CHECK(column("onix.xml", "title") == Words{"L'été – &ndash;"});
    CHECK(next_item("onix.xml") == "006");
}

TEST_CASE_FIXTURE(Scratch, "ONIX 3 with short tags") {
    const std::string detail = element(
        "descriptivedetail",
        element("b014", "Score") +
            element(
                "collection",
                element("titledetail",
                        "<b202>01</b202><titleelement><x409>02</x409><b203>Series</b203></titleelement>")) +
            element("titledetail",
                    "<b202>01</b202><titleelement><x409>01</x409><x501/><b031>Mass</b031></titleelement>") +
            "<contributor><b035>B01</b035><b036>Editor</b036></contributor><contributor><b035>A06</"
            "b035><b039>William</b039><b040>Byrd</b040></contributor>");
    std::string products;
    for (const std::string& product :
         {identifier("01", numbered(7)) + identifier("15", "9790520170000") +
              identifier("05", "M-52017-000-0") + detail,
          identifier("25", numbered(1)) + identifier("03", numbered(2)),
          identifier("25", numbered(3)) + "<publishingdetail><b394>01</b394></publishingdetail>",
          identifier("25", numbered(4)) + "<publishingdetail><b394>07</b394></publishingdetail>",
          "<a002>89</a002>" + identifier("25", numbered(5)), identifier("03", "9780306406157")}) {
        products += element("product", product);
    }
    CHECK(
        audit_text("<ONIXmessage release='3.1'>" + products + "</ONIXmessage>") ==
        Words{"1 " + numbered(0), "2 conflict", "3 withdrawn", "4 " + numbered(4), "5 withdrawn", "6 empty"});
    test::barline({"batch", "catalogue", "--out-dir", "out", "--name", "{contributor} {title} {qualifier}"});
    CHECK(fs::exists("out/William Byrd Mass Score.pdf"));
    CHECK(next_item("catalogue") == "008");
}

TEST_CASE_FIXTURE(Scratch, "OpenDocument: repeats, merges, stored values, struck text and hidden sheets") {
    const auto row = [](const std::string& cells) { return element("table:table-row", cells); };
    const std::string header = row(ods_cell("Title") + ods_cell("ISMN") +
                                   "<table:table-cell table:number-columns-repeated='16000'/>");
    write_ods(
        "a.ods",
        "<style:style style:name='s'><style:text-properties "
        "style:text-line-through-style='solid'/></style:style>"
        "<style:style style:name='h'><style:table-properties table:display='false'/></style:style>",
        "<table:table table:name='Now'>" + element("table:table-header-rows", header) +
            "<table:table-row table:number-rows-repeated='1000000'><table:table-cell/></table:table-row>" +
            row(ods_cell("<text:span>Mass</text:span> <text:span>in</text:span><text:s/>B",
                         "table:number-rows-spanned='2'") +
                ods_cell("9.79E+12", "office:value-type='float' office:value='9790520170000'")) +
            row("<table:covered-table-cell/>" + ods_cell(numbered(1), "table:style-name='s'")) +
            "</table:table><table:table table:name='Old' table:style-name='h'>" + header +
            row(ods_cell("Air") + ods_cell(numbered(2))) + "</table:table>");
    CHECK(audit("a.ods") == Words{"1000002 " + numbered(0), "1000003 doubtful", "2 " + numbered(2)});
    CHECK(column("a.ods", "title") == Words{"Mass in B", "Mass in B", "Air"});
    const Run run = test::barline({"list", "a.ods"});
    CHECK(split(run.out).size() == 1);
    CHECK(has(run.err, "struck through"));
    write_ods(
        "a.ods", "",
        "<table><table-row number-rows-repeated='2000000000'>" + ods_cell("x") + "</table-row></table>");
    CHECK(audit("a.ods") == Words{"limit"});
}

TEST_CASE_FIXTURE(Scratch, "columns that were lined up by eye") {
    write("a.txt",
          fmt::format("Title\t\t\tComposer\tISMN\nAir\t\t\tByrd\t\t{}\nThree Autumn Songs\tAnonymous\t{}\n",
                      numbered(0), numbered(1)));
    CHECK(column("a.txt", "title") == Words{"Air", "Three Autumn Songs"});
    CHECK(column("a.txt", "ismn") == Words{numbered(0), numbered(1)});
    CHECK(audit_text(fmt::format("Title    Composer   ISMN\n-----    --------   ----\nAir\u00A0\u00A0        "
                                 "       {}\nMass     Byrd\n",
                                 numbered(0))) == Words{"3 " + numbered(0), "4 empty"});
    write("a.txt", numbered(0) + "   score\n" + numbered(1) + "   parts\n");
    CHECK(column("a.txt", "qualifier") == Words{"score", "parts"});
}

TEST_CASE_FIXTURE(Scratch, "escaped pairs, short mantissas, marks and padding") {
    write_workbook(
        "a.xlsx",
        {{"S", "<row>" + text_cell("ISMN") + text_cell("Title") + "</row><row><c><v>9.79052017E12</v></c>" +
                   text_cell("_xD834__xDD1E_") + "</row><row><c><v>9.79052018E12</v></c></row>"}});
    CHECK(audit("a.xlsx") == Words{"2 " + numbered(0), "3 spreadsheet-rounded"});
    CHECK(column("a.xlsx", "title").front() == "\U0001D11E");
    CHECK(audit_text("ISMN\n9.79052017E12\n") == Words{"2 spreadsheet-rounded"});
    write("a.txt", "013    $a " + ismn + "\n200 1  $a \xC2\x98The \xC2\x9CSalt <<of>> Road\n");
    CHECK(column("a.txt", "title") == Words{"The Salt of Road"});
    const std::string records = read(sample("marc21.mrc"));
    CHECK(audit_text("\xEF\xBB\xBF" + records + std::string(50, '\0')) == audit(sample("marc21.mrc")));
}

TEST_SUITE_END();
