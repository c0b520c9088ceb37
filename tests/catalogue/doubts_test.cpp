// However a register says that a number is not in use, its row gets no artwork in silence.
#include "support/catalogues.hpp"

using namespace test;

namespace {

/// Each # is the next number of the block.
std::string register_of(const std::string& pattern) {
    std::string text;
    int item = 0;
    for (const char c : pattern) {
        text += c == '#' ? numbered(item++) : std::string(1, c);
    }
    write("register.csv", text);
    return "register.csv";
}

std::string silent(const std::string& pattern) {
    return drawn_in_silence(register_of(pattern));
}

}  // namespace

TEST_SUITE_BEGIN("doubts");

TEST_CASE_FIXTURE(Scratch, "a title above the header casts doubt on every row") {
    for (const std::string title :
         {"Withdrawn numbers", "Withdrawn", "Cancelled ISMNs,as of May 2025",
          "== WITHDRAWN ==", "Stornierte Nummern", "Numéros annulés", "Numeri ritirati", "Cancellations",
          "Withdrawn numbers (excluding parts)", "Unused numbers", "Reserved", "Do not use",
          "The numbers that follow were all withdrawn in the course of last year and stay so"}) {
        INFO(title);
        CHECK(silent(title + "\nISMN,Title\n#,Air\n#,Jig\n") == "none");
        CHECK(silent(title + "\n#\n#\n") == "none");
    }
    CHECK(silent("Register,Status: withdrawn\nISMN,Title\n#,Air\n") == "none");
    for (const std::string title : {"Catalogue 2025", "Free Jazz", "Livres", "Old music", "Not withdrawn"}) {
        INFO(title);
        CHECK(silent(title + "\nISMN,Title\n#,Air\n#,Jig\n") == "000 001");
    }
}

TEST_CASE_FIXTURE(Scratch, "a legend is named once, since its rows cannot be told") {
    for (const std::string legend : {"Grey = withdrawn", "Withdrawn numbers are in red", "* withdrawn",
                                     "Register (incl. withdrawn numbers)", "Active and cancelled"}) {
        INFO(legend);
        CHECK(silent(legend + "\nISMN,Title\n#,Air\n") == "000");
        CHECK(has(test::barline({"list", "register.csv"}).err, "Row 1 says \"" + legend));
    }
    for (const std::string summary : {"Status: assigned / withdrawn", "Free: 880,Withdrawn: 3", "Withdrawn,3",
                                      "assigned,it has an item\nwithdrawn,it had one\nfree,it has none"}) {
        const Run run =
            test::barline({"list", register_of(summary + "\nISMN,Title,Status\n#,Air,assigned\n")});
        INFO(summary, run.err);
        CHECK(run.status == 0);
        CHECK_FALSE(has(run.err, "warning"));
    }
}

TEST_CASE_FIXTURE(Scratch, "a heading's doubt passes subheadings, and ends where numbers are in use again") {
    const std::string start = "ISMN,Title\n#,Air\nWithdrawn numbers:\n";
    CHECK(silent(start + "Piano\n#,Jig\n,Reel\nOrgan\n#,March\n") == "000");
    CHECK(silent(start + "#,Jig\n2025\n#,Waltz\nISMN,Title\n#,March\n") == "000");
    CHECK(silent(start + "#,Jig\nCurrent titles\n#,Waltz\n") == "000 002");
    CHECK(silent("ISMN,Title\n#,Air\nWithdrawn 01.05.2024 to 31.12.2024\n#,Jig\n") == "000");
    CHECK(silent("Status,ISMN\nactive,#\nWithdrawn\n,#\n") == "000");
    CHECK(silent("Title,ISMN\nAir,#\nTitle,Withdrawn ISMN\nJig,#\n") == "000");
    CHECK(silent("ISMN,Title,Year\n#,Air\nWithdrawn,,May 2025\n#,Jig\n") == "000");
}

TEST_CASE_FIXTURE(Scratch, "an item without a number, and a repeated header, are no headings") {
    CHECK(silent("ISMN,Title,Status\ncancelled,Air,\n,Reel,withdrawn\n#,Jig,\n") == "000");
    CHECK(silent("ISMN,Withdrawn ISMN\n#,\nISMN,Withdrawn ISMN\n#,\n") == "000 001");
}

TEST_CASE_FIXTURE(Scratch, "a header or a sheet's name casts doubt on its numbers") {
    CHECK(silent("Withdrawn ISMN\n#\n") == "none");
    CHECK(silent("Title,ISMN storniert\nAir,#\n") == "none");
    CHECK(silent("Title,ISMN,Void ISMN\nAir,#,#\n") == "000");
    const auto rows = [](int item) {
        return "<row>" + text_cell("ISMN") + "</row><row>" + text_cell(numbered(item)) + "</row>";
    };
    write_workbook("a.xlsx", {{"Piano", rows(0)}, {"Cancelled 2024", rows(1)}});
    CHECK(drawn_in_silence("a.xlsx") == "000");
}

TEST_CASE_FIXTURE(Scratch, "a withdrawal is heard in any cell of the row, but not in a title's own words") {
    CHECK(silent("ISMN,Title,Info\n#,Air,withdrawn by the composer\n#,Jig (withdrawn),\n"
                 "#,CANCELLED 2024 \u2013 Reel,\n#,Into the Void,\n#,Cancelled Concert,\n") == "003 004");
    CHECK(silent("ISMN,Active,In stock\n#,yes,no\n#,no,\n#,FALSE,\n#,,\n") == "000 003");
}

TEST_CASE_FIXTURE(Scratch,
                  "a column or a remark that tells of a number's end casts doubt where it is filled in") {
    for (const std::string header :
         {"Date withdrawn", "Withdrawn on", "Reason for cancellation", "Replaced by"}) {
        INFO(header);
        CHECK(silent("ISMN," + header + "\n#,\n#,May 2025\n#,-\n") == "000 002");
    }
    CHECK(silent("ISMN,Notes\n#,withdrawal requested\n#,superseded\n#,with CD\n") == "002");
}

TEST_CASE_FIXTURE(Scratch,
                  "a number that another row calls withdrawn is doubtful, and its successor is not") {
    const std::string rows = "ISMN,Title,Notes,Cancelled ISMN\n#,Air\n#,Jig\n";
    CHECK(silent(rows + "#,Reel,," + numbered(1)) == "000 002");
    CHECK(has(test::barline({"list", "register.csv"}).err, R"(withdrawn in row 4, column "Cancelled ISMN")"));
    CHECK(silent(rows + "Note: " + numbered(1) + " was withdrawn") == "000");
    CHECK(silent(rows + "#,Reel,replaces the withdrawn ISMN " + numbered(0)) == "001");
    CHECK(silent(rows + "#,Reel,withdrawn; replaced by " + numbered(0)) == "000 001");
    CHECK(silent(rows + "#,Reel,withdrawn - see " + numbered(0)) == "000 001");
}

TEST_CASE_FIXTURE(Scratch, "tables and editions side by side each have their own status and title") {
    CHECK(silent("ISMN,Title,Status,,ISMN,Title,Status\n#,Air,active,,#,Jig,withdrawn\n") == "000");
    CHECK(column("register.csv", "title") == Words{"Air", "Jig"});
    CHECK(silent("ISMN score,ISMN vocal score,Status vocal score,Status\n#,#,withdrawn,\n#,#,,withdrawn\n") ==
          "000");
    CHECK(silent("ISMN score,Status,ISMN parts,Availability\n#,withdrawn,#,\n") == "none");
}

TEST_CASE_FIXTURE(Scratch, "a register with its headers down a column is named as that") {
    CHECK(silent("Title,Air,Jig\nISMN,#,#\nStatus,active,withdrawn\n") == "none");
    CHECK(has(test::barline({"list", "register.csv"}).err, "The headers run down column A"));
    CHECK(next_item("register.csv") == "002");
    CHECK(silent("ISMN,#\nStatus,withdrawn\n\nISMN,#\nStatus,active\n") == "none");
    CHECK(silent("Title,Air\nNumber,#\nStatus,withdrawn\n") == "none");
    CHECK(silent("Format,Number\nISMN score,#\nISMN parts,#\n") == "000 001");
}

TEST_SUITE_END();
