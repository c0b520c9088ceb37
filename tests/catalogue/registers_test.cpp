#include "support/catalogues.hpp"

using namespace test;

namespace {

Run next_in(const std::string& register_text, const std::string& count = "1",
            const std::string& block = "979-0-2600") {
    write("register.csv", register_text);
    Run run = test::barline({"block", block, "--input", "register.csv", "--next", count});
    CHECK(read("register.csv") == register_text);
    return run;
}

}  // namespace

TEST_SUITE_BEGIN("registers");

TEST_CASE_FIXTURE(Scratch, "list prints the imprint's lines") {
    CHECK(split(must_barline({"list", sample("clean.csv")})) ==
          split(must_shell("tr -d '\\r' <" + command_line({sample("imprint.txt")}))));
    CHECK(must_barline({"list", sample("unimarc.xml")}) ==
          "ISMN 979-0-3217-6543-6 (score)\nISMN 979-0-3217-6544-3 (vocal score)\nISMN 979-0-9005202-1-0\n");
    CHECK(test::barline({"list", sample("faults.csv")}).status == 1);
}

TEST_CASE_FIXTURE(Scratch, "yaz-marcdump accepts the records that we write, and we read both back") {
    for (const std::string style : {"unimarc", "marc21"}) {
        write("records.txt", must_barline({"list", sample("clean.csv"), "--as", style}));
        CHECK(has(read("records.txt"), style == "unimarc" ? "013    $a 979-0-2600-0043-8 $b (partitura)\n"
                                                          : "024 2  $a 9790260000438 $q partitura\n"));
        const Run binary =
            shell("yaz-marcdump -i line -o marc records.txt >records.mrc && yaz-marcdump -n records.mrc");
        CHECK(binary.status == 0);
        CHECK(binary.out + binary.err == "");
        for (const std::string file : {"records.txt", "records.mrc"}) {
            for (const std::string key : {"ismn", "title", "qualifier"}) {
                CHECK(column(file, key) == column(sample("clean.csv"), key));
            }
        }
    }
    CHECK(has(test::barline({"list", sample("faults.csv"), "--as", "unimarc"}).out,
              "013    $z 979-0-2600-0044-5\n"));
}

TEST_CASE_FIXTURE(Scratch, "block prints a whole block, and only one that is in the ranges") {
    for (const auto& [prefix, size] : {std::pair("979-0-001", 100'000U), std::pair("M-2600", 10'000U),
                                       std::pair("ISMN 979–0–69999", 1'000U), std::pair("9790700000", 100U),
                                       std::pair("979-0-9005202-", 10U)}) {
        write("block.txt", must_barline({"block", prefix}));
        CHECK(split(read("block.txt")).size() == size);
        CHECK(must_barline({"check", "--input", "block.txt"}) == read("block.txt"));
    }
    CHECK(split(must_barline({"block", "979-0-2600"})).at(43) == ismn);
    for (const std::string prefix :
         {"979-0-260", "979-0-4000", "979-0-123", "978-0-2600", "2600", "979-0-2600-0043-8"}) {
        CHECK(test::barline({"block", prefix, "--json"}).object().at("error").at("code") == "prefix");
    }
}

TEST_CASE_FIXTURE(Scratch, "the next numbers follow the highest one used or withdrawn") {
    CHECK(next_in(read(sample("czech-windows.csv")), "2").out == "979-0-2600-0048-3\n979-0-2600-0049-0\n");
    CHECK(
        next_in("ISMN,Title,Status\nM260000476,,withdrawn\n" + ismn + "\n,Waiting\nsoon\n979-0-3452-4680-5\n")
            .out == "979-0-2600-0048-3\n");
    CHECK(next_in("ISMN,Parent ISMN\n" + ismn + ",979-0-2600-0050-6\n").out == "979-0-2600-0051-3\n");
    CHECK(next_in("ISMN,Title\n").out == "979-0-2600-0000-1\n");
    CHECK(next_in(read(sample("unimarc.mrc")), "1", "979-0-9005202").out == "979-0-9005202-2-7\n");
    for (const auto& [run, code] :
         {std::pair(next_in(read(sample("faults.csv"))), "Row 3 cannot be read"),
          std::pair(next_in("ISMN,Status\n979-0-2600-0055-5,withdrawn\n"), "Row 2 cannot be read"),
          std::pair(next_in("979-0-9005202-1-0\n", "9", "M9005202"), "[exhausted]")}) {
        CHECK(run.status == 1);
        CHECK(run.out == "");
        CHECK(has(run.err, code));
    }
}

TEST_CASE_FIXTURE(Scratch,
                  "the starter register has the metadata columns, and its rows are free until filled in") {
    std::string starter = must_barline({"block", "979-0-9005202", "--csv"});
    for (const std::string header :
         {"ISMN,", "Product form", "Title", "ISWC", "Series", "Contributor", "Edition", "Language", "Imprint",
          "Music format", "Publisher", "Country", "Date", "Plate number", "Parent ISMN"}) {
        CHECK(has(split(starter).front(), header));
    }
    CHECK(split(starter).at(2) == "979-0-9005202-1-0,free,,,,,,,,,,,,,,,\r");
    CHECK(next_in(starter, "1", "979-0-9005202").out == "979-0-9005202-0-3\n");
    CHECK(next_in(starter.insert(starter.find("1-0,free,") + 9, "Mass"), "1", "979-0-9005202").out ==
          "979-0-9005202-2-7\n");
}

TEST_SUITE_END();
