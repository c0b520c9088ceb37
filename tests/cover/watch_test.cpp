#include "support/judges.hpp"
#include "support/watching.hpp"

using namespace test;

TEST_SUITE_BEGIN("watch");

TEST_CASE_FIXTURE(Scratch,
                  "a watched folder has a slow copy, a late ticket, a failed revision and a restart") {
    check_watched_folder("\"$BARLINE\" place --input tickets.csv incoming --out-dir press --watch");
}

TEST_CASE_FIXTURE(Scratch, "verify copies what passes, and takes it back when its row is withdrawn") {
    fs::create_directory("incoming");
    fs::copy_file(source("tests/data/covers/good.pdf"), "incoming/a.pdf");
    write("tickets.csv", "File,ISMN,Status\n");
    must_shell(watching_functions() + R"sh(
        watch '"$BARLINE" verify --input tickets.csv incoming --out-dir press --watch --json'
        await '"ok":false'
        echo a.pdf,979-0-2600-0043-8, >>tickets.csv; await '"ok":true'
        cmp incoming/a.pdf press/a.pdf
        sed -i '2s/$/withdrawn/' tickets.csv; await '"withdrawn"'; stop)sh");
    CHECK(split(read("lines")).size() == 3);
    CHECK(listing("press") == Words{"failed"});
    CHECK(listing("press/failed") == Words{"a proof.pdf", "a.pdf"});
}

TEST_CASE_FIXTURE(Scratch, "one run copies what passes too, and a pipe does not hold it up") {
    must_shell("mkdir in; mkfifo in/e.pdf");
    fs::copy_file(source("tests/data/covers/good.pdf"), "in/a.pdf");
    must_barline({"render", ismn, "-o", "in/b.tif"});
    must_barline({"verify", "in", "--expect", ismn, "--out-dir", "out"});
    CHECK(read("out/a.pdf") + read("out/b.tif") == read("in/a.pdf") + read("in/b.tif"));
    CHECK(test::barline({"verify", "in", "--expect", "9790260000445", "--out-dir", "out"}).status == 1);
    CHECK(listing("out") == Words{"failed"});
    for (const Words& wrong :
         {Words{"verify", "in/a.pdf"}, Words{"mend", "in", "--out-dir", "in"},
          Words{"mend", "out/failed", "--out-dir", "out"}, Words{"mend", "in", "-o", "a.pdf"},
          Words{"place", "in", "--out-dir", "out", "--size", "huge"}}) {
        CHECK_MESSAGE(test::barline(wrong + Words{"--watch"}).status == 2, command_line(wrong));
    }
}

TEST_SUITE_END();
