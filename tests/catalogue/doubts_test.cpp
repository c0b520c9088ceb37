// The four sentences of "Withdrawn, free and doubtful rows" in docs/catalogues.md.
#include "support/catalogues.hpp"

using namespace test;

namespace {

std::string silent(const std::string& pattern) {
    return drawn_in_silence(register_of(pattern));
}

std::string complaints() {
    return test::barline({"list", "register.csv"}).err;
}

/// The rows that get a line of the imprint.
std::size_t listed(const std::string& file = "register.csv") {
    return split(test::barline({"list", file}).out).size();
}

}  // namespace

TEST_SUITE_BEGIN("doubts");

TEST_CASE_FIXTURE(Scratch, "a status column, a word beside the number or the sheet's name settles") {
    for (const std::string pattern :
         {"ISMN,Title,Status\n#,Air,\n#,Jig,withdrawn", "ISMN,Title,Status\n#,Air,AC\n#,Jig,WI",
          "ISMN,Status\n#,Available for pre-order\n#,free", "ISMN,Title\n#,Air\n# (cancelled),Jig",
          "ISMN,Withdrawn\n#,☐\n#,☑", "ISMN,Date withdrawn\n#,-\n#,May 2025", "ISMN,IsWithdrawn\n#,0\n#,1",
          "ISMN,Status\n#,not withdrawn\n#,withdrawn in 2019"}) {
        INFO(pattern);
        CHECK(silent(pattern) == "000");
        CHECK(listed() == 1);
        CHECK_FALSE(has(complaints(), "warning"));
    }
    const auto rows = [](int item) {
        return "<row>" + text_cell("ISMN") + "</row><row>" + text_cell(numbered(item)) + "</row>";
    };
    write_workbook("a.xlsx", {{"Piano", rows(0)}, {"Cancelled 2024", rows(1)}});
    CHECK(drawn_in_silence("a.xlsx") == "000");
    CHECK(listed("a.xlsx") == 1);
}

TEST_CASE_FIXTURE(Scratch, "a row that a short note puts in doubt gets nothing until that is accepted") {
    for (const std::string pattern :
         {"ISMN,Title,Notes\n#,Air,with CD\n#,Jig,withdrawn 2019", "#,Air\n#,Jig,cancelled in May",
          "ISMN,Info\n#,\n#,withdrawn by the composer", "ISMN,Notes\n#,\n#,reserved",
          "ISMN,Title,Status\n#,Air,\n#,Jig,free", "ISMN,Active\n#,yes\n#,no",
          "Title,ISMN,ISMN reserved\nAir,#,#", "ISMN\n#\n# (old)"}) {
        INFO(pattern);
        CHECK(silent(pattern) == "000");
        CHECK(listed() == 1);
        CHECK(has(complaints(), "[doubtful]"));
        CHECK(split(must_barline({"list", "register.csv", "--accept", "doubtful"})).size() == 2);
    }
}

TEST_CASE_FIXTURE(Scratch, "a heading holds for the rows below it, until the next heading") {
    for (const std::string heading :
         {"Withdrawn numbers", "Withdrawn", "Cancelled ISMNs,as of May 2025",
          "== WITHDRAWN ==", "Stornierte Nummern", "Numéros annulés", "Numeri ritirati", "Cancellations",
          "Unused numbers", "Reserved", "Do not use"}) {
        INFO(heading);
        CHECK(silent(heading + "\nISMN,Title\n#,Air\n#,Jig\n") == "none");
        CHECK(silent(heading + "\n#\n#\n") == "none");
        CHECK(silent("ISMN,Title\n#,Air\n" + heading + "\n#,Jig\n") == "000");
        CHECK(listed() == 1);
    }
    const std::string start = "ISMN,Title\n#,Air\nWithdrawn numbers:\n";
    CHECK(silent(start + "Piano\n#,Jig\n") == "000");
    CHECK(silent(start + "#,Jig\nCurrent titles\n#,Waltz\n") == "000 002");
    CHECK(silent("ISMN,Title,Status\ncancelled,Air,x\n,Reel,withdrawn\n#,Jig,\n") == "000");
}

TEST_CASE_FIXTURE(Scratch, "titles, descriptions and other prose are never a status") {
    for (const std::string top : {"Catalogue 2025", "Free Jazz", "Old music", "Not withdrawn",
                                  "All rights reserved", "Withdrawn: 3,Assigned: 12"}) {
        INFO(top);
        CHECK(silent(top + "\nISMN,Title,Composer,Price,Description,Notes\n"
                           "#,Withdrawn,\"Free, John\",free,Cancelled,misprint in bar 12; CD removed\n"
                           "#,Into the Void,Smith,3.00,An obsolete dance,the composer withdrew to Rome\n"
                           "#,Cancelled Concert,,,,for a wedding that was cancelled twice\n") ==
              "000 001 002");
        CHECK_FALSE(has(complaints(), "warning"));
    }
    CHECK(silent("024 2  $a # $q score\n245 10 $a Withdrawn\n\n024 2  $a # $q cancelled\n245 10 $a Air\n") ==
          "000");
}

TEST_CASE_FIXTURE(Scratch, "tables and editions side by side each have their own status and title") {
    CHECK(silent("ISMN,Title,Status,,ISMN,Title,Status\n#,Air,active,,#,Jig,withdrawn\n") == "000");
    CHECK(column("register.csv", "title") == Words{"Air", "Jig"});
    CHECK(silent("ISMN score,ISMN vocal score,Status vocal score,Status\n#,#,withdrawn,\n#,#,,withdrawn\n") ==
          "000");
    CHECK(silent("ISMN,Title,Status,,ISMN,Title\n#,Air,withdrawn,,#,Jig\n") == "001");
    CHECK(silent("ISMN score,Status,ISMN parts,Availability\n#,withdrawn,#,\n") == "none");
}

TEST_CASE_FIXTURE(Scratch, "statuses that Barline does not know are one warning, with their counts") {
    std::string pattern = "ISMN,Status\n#,published\n";
    for (int row = 0; row < 300; ++row) {
        pattern += "#,on hold\n";
    }
    const std::string file = register_of(pattern + "#,pending\n");
    for (const Words& command : {Words{"check", "--input", file}, Words{"list", file},
                                 Words{"batch", file, "--out-dir", "out", "--format", "svg"}}) {
        const Run run = test::barline(command);
        INFO(run.err);
        CHECK(run.status == 0);
        CHECK(split(run.err).size() == 3);  // with what was read, and the summary
        CHECK(has(run.err, "\"on hold\" (300 rows), \"pending\" (1 row)"));
    }
    CHECK(test::barline({"check", "--input", file, "--json"}).objects().at(300).at("warnings").empty());
}

TEST_SUITE_END();
