// Title lists as publishers, libraries and the trade export them.
#include "support/cases.hpp"
#include "support/catalogues.hpp"

using namespace test;

namespace {

const Words as_isbn{"--kind", "isbn"};
const Words as_issn{"--kind", "issn"};

/// What `check` says on stderr of a file that it must pass.
std::string remarks(const std::string& text, const Words& options = {}) {
    Words command{"check", "--input", register_of(text)};
    command.insert(command.end(), options.begin(), options.end());
    const Run run = test::barline(command);
    INFO(text, run.err);
    CHECK(run.status == 0);
    return run.err;
}

void check_quiet(const std::string& text, int good, const Words& options = {}) {
    const std::string said = remarks(text, options);
    INFO(text, said);
    CHECK(has(said, fmt::format(": {} good", good)));
    CHECK_FALSE(has(said, "warning"));
}

}  // namespace

TEST_SUITE_BEGIN("lists");

TEST_CASE_FIXTURE(Scratch, "each sample list gives its right result" * doctest::test_suite("cases_lists")) {
    check_cases("lists");
}

TEST_CASE_FIXTURE(Scratch, "titles in the Asian encodings are read") {
    for (const auto& [encoding, title] :
         {std::pair<std::string, std::string>("Shift_JIS", "表題のないソナタ ｶﾉﾝ"),
          {"EUC-JP", "春の海、さくら変奏曲"},
          {"EUC-KR", "아리랑 환상곡"},
          {"GBK", "黄河钢琴协奏曲 镕"},
          {"Big5", "許願：功夫練習曲"}}) {
        CASE_INFO("{}", encoding);
        // Some of these characters end in the byte of a backslash.
        write("utf-8.csv", fmt::format("ISMN,Title\n{},{}\n979-0-2600-0044-5,\"{}\"\n", ismn, title, title));
        write("a.csv", must({"iconv", "-f", "UTF-8", "-t", encoding, "utf-8.csv"}));
        CHECK(column("a.csv", "title", {"--encoding", encoding}) == Words{title, title});
        CHECK(audit("a.csv") == Words{"2 " + ismn, "3 979-0-2600-0044-5"});
    }
}

TEST_CASE_FIXTURE(Scratch, "the title is found under its usual headers, and an exact one wins") {
    for (const std::string headers :
         {"Title ID,Title", "Series title,Book Title", "title_id,publication_title", "titleUrl,bookTitle",
          "Original title,TITLE", "Name,Title of work", "Price,Product name"}) {
        INFO(headers);
        CHECK(column(register_of(headers + ",ISMN\n17,Air,#\n"), "title") == Words{"Air"});
    }
    check_quiet("Order status,Status,ISMN\nshipped,published,#\n", 1);
    check_quiet("OA status,ISMN\ngold,#\nhybrid,#\n", 2);
}

TEST_CASE_FIXTURE(Scratch,
                  "titles that were asked for and are not there bring one warning with the headers") {
    const std::string file = register_of("ISMN,Piece,Price\n#,Air,3\n#,Jig,4\n");
    for (const Words& command : {Words{"batch", file, "--out-dir", "out", "--name", "{gtin} {title}"},
                                 Words{"labels", file, "-o", "a.pdf", "--sheet", "L7160", "--titles"}}) {
        const Run run = test::barline(command);
        INFO(run.err);
        CHECK(run.status == 0);
        CHECK(has(run.err, "Piece"));
        CHECK(has(run.err, "warning"));
        CHECK(run.err.find("warning") == run.err.rfind("warning"));
    }
    CHECK_FALSE(has(test::barline({"batch", file, "--out-dir", "out"}).err, "warning"));
}

TEST_CASE_FIXTURE(Scratch, "a row's own number again is one item, and print and electronic are two") {
    check_quiet("ISMN,ISMN print,ISMN electronic\n" + ismn + ',' + ismn + ",#\n", 2);
    check_quiet("isbn,isbn_print,isbn_electronic\n9781873671009,9781873671009,9780306406157\n", 2, as_isbn);
    check_quiet("ISBN10,ISBN13\n0306406152,9780306406157\n", 1, as_isbn);
    check_quiet("print_identifier\tonline_identifier\n0311-175X\t0317-8471\n", 2, as_issn);
    CHECK(audit_text("ISBN10,ISBN13\n0306406152,9781873671009\n", as_isbn) == Words{"2 conflict"});
    CHECK(has(remarks("ISMN,Title\n" + ismn + ",\"Air, Jig.\"\n" + ismn + ",Air & jig\n"), "same item"));
    CHECK(audit_text("ISMN,Title\n" + ismn + ",Air in C#\n" + ismn + ",Air in C\n").at(1) == "3 duplicate");
}

TEST_CASE_FIXTURE(Scratch, "a link, a DOI and a span of years are no numbers") {
    check_quiet(
        "ISBN,ISBN URL,DOI\n9781873671009,https://example.org/9780306406157,10.1000/978-0-306-40615-7\n", 1,
        as_isbn);
    check_quiet("ISSN,DOI,Description\n0311-175X,10.1002/(ISSN)0317-8471,\"Music, 1660-1815\"\n", 1, as_issn);
}

TEST_CASE_FIXTURE(Scratch, "ISBNs and ISSNs are listed, left out and replaced by their twin as ISMNs are") {
    check_quiet("ISSN,Title\n0311-175X (print); 0317-8471 (online),Journal\n", 2, as_issn);
    check_quiet("ISBN13,ISBN10\n,0306406152\n9.78187E+12,1873671008\n9780140449136,\n", 3, as_isbn);
    CHECK(has(remarks("ISSN,Notes\n0311-175X,continues 0317-8471\n", as_issn), "0317-8471 in row 2"));
    CHECK(column(register_of("020    $a 0306406152 (pbk.)\n245 10 $a Air\n"), "gtin", as_isbn) ==
          Words{"9780306406157"});
    CHECK(column(register_of("022    $a 0311-175X\n245 10 $a Air\n"), "issn", as_issn) == Words{"0311-175X"});
}

TEST_CASE_FIXTURE(Scratch,
                  "zeros that a spreadsheet dropped are restored only where the number then checks") {
    const Words accepted{"--accept", "doubtful"};
    CHECK(audit_text("ISBN\n306406152\n", as_isbn) == Words{"2 doubtful"});
    CHECK(column(register_of("ISBN\n306406152\n"), "isbn", as_isbn + accepted) == Words{"978-0-306-40615-7"});
    CHECK(column(register_of("ISSN\n3178471\n"), "issn", as_issn + accepted) == Words{"0317-8471"});
    CHECK(audit_text("ISBN\n306406153\n", as_isbn) == Words{"2 length"});
}

TEST_CASE_FIXTURE(Scratch, "a list of another kind is told the kind once") {
    for (const auto& [text, kind] : {std::pair("Title,ISBN\nAir,9781873671009\nJig,9780306406157\n", "isbn"),
                                     std::pair("0311-175X\n0317-8471\n", "issn")}) {
        const Run run = test::barline({"check", "--input", register_of(text)});
        INFO(run.err);
        CHECK(run.status == 1);
        CHECK(has(run.err, std::string("--kind ") + kind));
        CHECK(run.err.find("--kind") == run.err.rfind("--kind"));
        CHECK(has(remarks(text, {"--kind", kind}), ": 2 good"));
    }
}

TEST_CASE_FIXTURE(Scratch, "a long worksheet loses no row where it is cut into pieces") {
    constexpr int count = 1000;
    std::string rows;
    std::string strings;
    Words long_titles;
    for (int item = 0; item < count; ++item) {
        long_titles.push_back(fmt::format("{} {}", std::string(500, 'a'), item));
        strings += "<si><t>" + long_titles.back() + "</t></si>";
        rows += fmt::format(R"(<row>{}<c t="s"><v>{}</v></c>{}</row>)", text_cell(numbered(item)), item,
                            text_cell(std::string(500, 'b')));
    }
    write_workbook("a.xlsx", {{"All", "<row>" + text_cell("ISMN") + text_cell("Title") + "</row>" + rows}},
                   strings);
    CHECK(column("a.xlsx", "title") == long_titles);
}

TEST_SUITE_END();
