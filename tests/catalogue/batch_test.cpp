#include "support/catalogues.hpp"
#include "support/judges.hpp"

using namespace test;

TEST_SUITE_BEGIN("batch");

TEST_CASE_FIXTURE(Scratch, "each number gets the files that render would write") {
    const Run run = test::barline({"batch", sample("workbook.xlsx"), "--out-dir", "new/out", "--format",
                                   "pdf,png", "--bwr", "20um", "--json"});
    CHECK(run.status == 0);
    CHECK(listing("new/out").size() == 10);
    REQUIRE(run.objects().size() == 5);
    for (const Json& row : run.objects()) {
        for (const Json& file : row.at("files")) {
            const std::string path = file.at("path");
            CHECK(fs::path(path).stem() == row.at("ismn").get<std::string>());
            CHECK(zbar(path) == Words{row.at("gtin")});
            CHECK(read(path) == must_barline({"render", row.at("ismn"), "--bwr", "20um", "-o", "-",
                                              "--format", path.substr(path.size() - 3)}));
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "bad and withdrawn rows get no artwork, and the good ones do") {
    const Run run = test::barline({"batch", sample("faults.csv"), "--out-dir", "out", "--name", "{title}"});
    CHECK(run.status == 1);
    CHECK(has(run.err, "7 rows: 2 written, 4 refused, 1 withdrawn"));
    CHECK(listing("out") == Words{"Good row.pdf", "_._=Second good row.pdf"});
    must_barline({"batch", sample("unimarc.mrc"), "--out-dir", "records", "--name", "{gtin}.pdf"});
    CHECK(listing("records") == Words{"9790321765436.pdf", "9790321765443.pdf", "9790900520210.pdf"});
}

TEST_CASE_FIXTURE(Scratch, "names are safe everywhere, and two rows never share one") {
    std::string csv = "ISMN\tPlate no.\tAdd-on\n";
    int item = 10;
    for (const std::string& name :
         Words{"Étude", "E\xCC\x81TUDE.", "con", "-rf", R"(a<b>:c/d\e|f?*)", "..", std::string(300, 'x')}) {
        csv += fmt::format("979-0-2600-00{}-?\t{}\t51299\n", item++, name);
    }
    write("list.tsv", csv);
    write("victim", "kept");
    must_shell("mkdir out; ln -s ../victim out/_con.svg");
    const std::vector<Json> rows = test::barline({"batch", "list.tsv", "--out-dir", "out", "--format", "svg",
                                                  "--name", "{plate NO.}", "--json"})
                                       .objects();
    CHECK(listing("out") ==
          Words{"_con.svg", "_rf.svg", "a_b__c_d_e_f__.svg", std::string(200, 'x') + ".svg", "Étude.svg"});
    CHECK(rows.at(1).at("error").at("code") == "duplicate");
    CHECK(rows.at(5).at("error").at("code") == "empty");
    CHECK(zbar("out/Étude.svg") == Words{"51299", rows.at(0).at("gtin")});
    CHECK(read("victim") == "kept");
    for (const std::string name : {"{price}", "../{ismn}", "{ismn", "}"}) {
        CHECK(test::barline({"batch", "list.tsv", "--out-dir", "none", "--name", name}).status == 2);
    }
    CHECK(test::barline({"batch", "list.tsv", "--out-dir", "none", "--size", "70%"}).status == 1);
    CHECK_FALSE(fs::exists("none"));
}

TEST_CASE_FIXTURE(Scratch, "any number of threads gives the same files and the same report") {
    write("block.txt", must_barline({"block", "979-0-40000"}));
    const Words batch{"batch", "block.txt", "--out-dir", "out", "--format", "eps", "--json", "--jobs"};
    const std::string report = must_barline(batch + Words{"1"});
    fs::rename("out", "one");
    CHECK(must_barline(batch + Words{"7"}) == report);
    CHECK(listing("out").size() == 1000);
    must({"diff", "-r", "one", "out"});
}

TEST_CASE_FIXTURE(Scratch, "only a terminal gets a progress bar") {
    const Words batch{program(), "batch", sample("clean.csv"), "--out-dir", "out"};
    CHECK(has(must({"script", "-qec", command_line(batch), "/dev/null"}), "] 1 of 5"));
    CHECK_FALSE(has(shell(command_line(batch)).err, "1 of 5"));
}

TEST_CASE_FIXTURE(Scratch, "a long batch keeps within a low limit on open files") {
    const Run run = shell(R"("$BARLINE" block 979-0-2600 >all.txt && ulimit -n 64 &&
                             "$BARLINE" batch all.txt --out-dir out --format eps --jobs 4)");
    CHECK(run.status == 0);
    CHECK(std::distance(fs::directory_iterator("out"), {}) == 10'000);
}

TEST_CASE_FIXTURE(Scratch, "a dry run says what the batch will, and writes nothing") {
    write("list.csv", "ISMN,Title,Status\n" + numbered(1) + ",Suite\n" + numbered(2) + ",SUITE\n" +
                          numbered(3) + ",Mass,withdrawn\n");
    const Words batch{"batch", "list.csv", "--out-dir", "out", "--name", "{title}", "--json"};
    const Run planned = test::barline(batch + Words{"--dry-run"});
    CHECK(listing() == Words{"list.csv"});
    CHECK(planned.objects().at(1).at("error").at("code") == "duplicate");
    CHECK(planned.out == test::barline(batch).out);
}

TEST_SUITE_END();
