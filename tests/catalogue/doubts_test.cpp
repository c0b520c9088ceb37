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

std::string complaints() {
    return test::barline({"list", "register.csv"}).err;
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
    for (const std::string title :
         {"Register,Withdrawn numbers", "ISMN register,Withdrawn", "ISMN,Status: withdrawn"}) {
        INFO(title);
        CHECK(silent(title + "\n#\n#\n") == "none");
    }
    CHECK(silent("ISMN,Title (withdrawn)\n#,Air\n") == "none");
    CHECK(silent("Reserved numbers: 2,Page: 1\nISMN,Title\n#,Air\n#,Jig\n") == "none");
    CHECK(silent("ISMN,Withdrawn,Status (active/withdrawn)\n#\n") == "000");
    CHECK(silent("Register,Status: withdrawn\nISMN,Title\n#,Air\n") == "none");
    for (const std::string title : {"Catalogue 2025", "Free Jazz", "Livres", "Old music", "Not withdrawn"}) {
        INFO(title);
        CHECK(silent(title + "\nISMN,Title\n#,Air\n#,Jig\n") == "000 001");
    }
}

TEST_CASE_FIXTURE(Scratch, "nothing else above the header lifts a title's doubt") {
    for (const std::string top :
         {"Withdrawn numbers\nChecked,OK\n", "Withdrawn numbers,,Published", "Withdrawn,,Published",
          "Withdrawn numbers\nCurrent", "Withdrawn numbers: 2", "979-0-52017,Withdrawn numbers",
          "Withdrawn: Blue Series", "* withdrawn", "Withdrawn: Blue Editions", "Current cancellations",
          "Free and withdrawn numbers"}) {
        INFO(top);
        CHECK(silent(top + "\nISMN,Title,Status\n#,Air,\n#,Jig,\n") == "none");
        CHECK(silent(top + "\nISMN,Title,Status\n#,Air,published\n#,Jig,OK\n") == "none");
    }
}

TEST_CASE_FIXTURE(Scratch, "a legend or a note is named for the sheet, since its rows cannot be told") {
    for (const std::string legend :
         {"Grey = withdrawn", "Withdrawn numbers are in red", "Active and cancelled",
          "Register (incl. withdrawn numbers)", "Withdrawn: 3,Assigned: 12"}) {
        INFO(legend);
        CHECK(silent(legend + "\nISMN,Title,Status\n#,Air,\n") == "000");
        CHECK(has(complaints(), "Row 1 says \"" + legend.substr(0, legend.find(','))));
    }
    for (const std::string& footnote :
         Words{"Withdrawn", "* withdrawn", "Note: the Air was withdrawn in May", "cancelled,Reel",
               numbered(2) + " to " + numbered(5) + " withdrawn"}) {
        INFO(footnote);
        CHECK(silent("ISMN,Title\n#,Air\n" + footnote) == "000");
        CHECK(has(complaints(), "Row 3 says"));
    }
    CHECK(silent("ISMN,Title\n#,Air\nThe Air was withdrawn\n#,Jig\nGrey = unused\n") == "000");
    CHECK(has(complaints(), "Row 3 says"));
    CHECK(has(complaints(), "Row 5 says"));
    CHECK(silent("ISMN,Title (grey = withdrawn)\n#,Air\n") == "000");
    CHECK(has(complaints(), "Row 1 says"));
}

TEST_CASE_FIXTURE(Scratch, "a summary that the statuses bear out brings no warning") {
    for (const std::string summary :
         {"Status: assigned / withdrawn", "Status: withdrawn or assigned", "assigned / free / withdrawn",
          "Total withdrawn: 1", "Free: 880,Withdrawn: 1", "Withdrawn,1", "Status:,assigned,withdrawn,free",
          "assigned,it has an item\nwithdrawn,it had one\nfree,it has none",
          "All rights reserved\nNext unused number,12"}) {
        INFO(summary);
        CHECK(silent(summary + "\nISMN,Title,Status\n#,Air,assigned\n#,Jig,withdrawn\n#,Reel,\n") ==
              "000 002");
        CHECK_FALSE(has(complaints(), "warning"));
    }
    CHECK(silent("Withdrawn: 2\nISMN,Status\n#,withdrawn\n#,\n") == "001");
    CHECK(has(complaints(), "Row 1 says"));
    CHECK(silent("Assigned: 12,Withdrawn: 0,Free: 988\nISMN,Title\n#,Air\n") == "000");
    CHECK_FALSE(has(complaints(), "warning"));
}

TEST_CASE_FIXTURE(Scratch, "a heading's doubt passes subheadings, and ends where numbers are in use again") {
    const std::string start = "ISMN,Title\n#,Air\nWithdrawn numbers:\n";
    CHECK(silent(start + "Piano\n#,Jig\n,Reel\nOrgan\n#,March\n") == "000");
    CHECK(silent(start + "#,Jig\n2025\n#,Waltz\nISMN,Title\n#,March\n") == "000");
    for (const std::string subheading : {"New editions", "Op. 12", "Published", "Assigned 2019", ",Live"}) {
        INFO(subheading);
        CHECK(silent(start + subheading + "\n#,Jig\n") == "000");
    }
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
    CHECK(has(complaints(), R"(withdrawn in row 4, column "Cancelled ISMN")"));
    CHECK(silent(rows + "Note: " + numbered(1) + " was withdrawn") == "000");
    CHECK(silent(rows + "#,Reel,withdrawn: " + numbered(0) + " and " + numbered(1)) == "none");
    CHECK(silent(rows + "#,Reel," + numbered(0) + " & " + numbered(1) + " were withdrawn") == "none");
    CHECK(silent(rows + "#,Reel,replaces the withdrawn ISMN " + numbered(0)) == "001");
    CHECK(silent(rows + "#,Reel,withdrawn; replaced by " + numbered(0)) == "000 001");
    CHECK(silent(rows + "#,Reel,withdrawn - see " + numbered(0)) == "000 001");
}

TEST_CASE_FIXTURE(Scratch, "tables and editions side by side each have their own status and title") {
    CHECK(silent("ISMN,Title,Status,,ISMN,Title,Status\n#,Air,active,,#,Jig,withdrawn\n") == "000");
    CHECK(column("register.csv", "title") == Words{"Air", "Jig"});
    CHECK(silent("ISMN score,ISMN vocal score,Status vocal score,Status\n#,#,withdrawn,\n#,#,,withdrawn\n") ==
          "000");
    CHECK(silent("ISMN,Title,Status,,ISMN,Title\n#,Air,withdrawn,,#,Jig\n") == "001");
    std::string header = "ISMN,Status";
    std::string numbers = "#,active";
    for (int table = 1; table < 40; ++table) {
        header += ",ISMN,Status";
        numbers += ",#,withdrawn";
    }
    CHECK(silent(header + '\n' + numbers) == "000");
    CHECK(silent("ISMN score,Status,ISMN parts,Availability\n#,withdrawn,#,\n") == "none");
}

TEST_CASE_FIXTURE(Scratch, "a register with its headers down a column is named as that") {
    CHECK(silent("Title,Air,Jig\nISMN,#,#\nStatus,active,withdrawn\n") == "none");
    CHECK(has(complaints(), "The headers run down column A"));
    CHECK(next_item("register.csv") == "002");
    CHECK(silent("ISMN,#\nStatus,withdrawn\n\nISMN,#\nStatus,active\n") == "none");
    CHECK(silent("Title,Air\nNumber,#\nStatus,withdrawn\n") == "none");
    CHECK(silent("Format,Number\nISMN score,#\nISMN parts,#\n") == "000 001");
}

TEST_CASE_FIXTURE(Scratch, "every objection is heard in every place") {
    const Words places{"ISMN,Title,Notes\n#,Air,\n#,Jig,@",
                       "ISMN,Title,Info\n#,Air,\n#,Jig,@",
                       "ISMN,Title,Status\n#,Air,\n#,Jig,@",
                       "ISMN,Title,Active\n#,Air,yes\n#,Jig,@",
                       "ISMN,Title,Cancelled ISMN\n#,Air,\n#,Jig,@",
                       "ISMN,Title,@\n#,Air,\n#,Jig,x",
                       "ISMN,Title\n#,Air\n#,Jig (@)",
                       "ISMN,Title\n#,Air\n#,@",
                       "ISMN,Title\n#,Air\n# (@),Jig",
                       "#,Air\n#,Jig,@",
                       "ISMN,Title\n#,Air\n@\n#,Jig",
                       "ISMN,Title\n#,Air\nPiano,@\n#,Jig"};
    for (const std::string objection :
         {"withdrawn", "cancellation requested", "superseded", "obsolete", "inactive", "no longer in use",
          "not yet assigned", "reserved", "unused", "wrong number", "do not use", "nicht mehr aktiv",
          "nepoužívat", "„withdrawn“", "«annulé»", "❌withdrawn", "No - cancelled", "zurückgez.",
          "Reserved: Bach"}) {
        for (std::string place : places) {
            place.replace(place.find('@'), 1, objection);
            INFO(place);
            CHECK(silent(place) == (place.ends_with("#,cancellation requested") ? "000 001" : "000"));
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "a heading with other words in it still holds for the rows below") {
    for (const std::string heading :
         {"Withdrawn: Blue Series", "*Withdrawn numbers", "Withdrawn = do not print",
          "Numbers marked as withdrawn", "Assigned and later withdrawn", "Active and withdrawn",
          "Reserved for the Bach edition", "Withdrawn: 1", "01.05.2024 - 31.12.2024 withdrawn",
          "Withdrawn,Withdrawn,Withdrawn", "Blue: withdrawn"}) {
        INFO(heading);
        CHECK(silent("ISMN,Title,Composer\n#,Air\n" + heading + "\n#,Jig\n") == "000");
    }
    CHECK(silent("ISMN,Title,Composer\n#,Air\n,Withdrawn,as of 2024\n#,Jig\n") == "000");
    CHECK(silent("Year,ISMN,Title\n2020,#,Air\nWithdrawn,,Piano works\n2021,#,Jig\n") == "000");
    CHECK(silent("ISMN,Title\n#,Air\n#,Jig\nAll of the above are withdrawn\n") == "none");
    CHECK(silent("ISMN,Title,,ISMN,Title\n#,Air,,#,Jig\n#,Reel,,Withdrawn\n#,March,,#,Polka\n") == "000 001");
    CHECK(silent("ISMN,Title,,ISMN,Title\n#,Air,,#,Jig\n#,Reel,,,Withdrawn\n#,March,,#,Polka\n") ==
          "000 001");
    CHECK(silent("Title,ISMN score,ISMN parts\nAir,#,withdrawn\nJig,#,#\n") == "000 001 002");
}

TEST_CASE_FIXTURE(Scratch, "a sign is no blank") {
    CHECK(silent("ISMN,Status\n#,-\n#,*\n#,!!\n#,†\n#,ditto\n#,not cancelled but wrong\n# †,\n") == "000");
    CHECK(silent("ISMN,Active\n#,✓\n#,✗\n#,☐\n#,ditto\n") == "000");
    CHECK(silent("ISMN,Status\n#,not withdrawn\n#,\u2013\n#,•\n#,+\n#,no. withdrawn\n") == "000 001");
    CHECK(silent("ISMN,Active (Y/N)\n#,Y\n#,2024-05-01\n#,F\n#,off\n#,unknown\n") == "000 001");
    CHECK(silent("ISMN,IsActive,IsWithdrawn\n#,1,0\n#,0,0\n#,1,1\n") == "000");
    CHECK(silent("ISMN,Active\n#,2\n#,0\n") == "000");
    CHECK(silent("ISMN,Allocated\n#,2\n#,no\n") == "000");
    CHECK(silent("ISMN,Reserved\n#,\n#,45123\n") == "000");
    CHECK(silent("ISMN,Title\n#,Air\n#,Withdrawn-Jig\n") == "000");
    CHECK(silent("ISMN,Active\n#,x\n#,\n") == "000");
    CHECK(silent("ISMN,Withdrawn\n#,☐\n#,☑\n") == "000");
    CHECK(silent("ISMN,Cancelled ISMN\n#,n/a\n#,yes\n#,2024-05-01 12:00\n") == "000");
}

TEST_CASE_FIXTURE(Scratch, "the same words mean nothing of a price, a stock or a title") {
    CHECK(silent("ISMN,Title,Composer,Price,Reserved,Allocated,Notes\n"
                 "#,Sugar-free Rag,\"Free, John\",free,3,0,misprint in bar 12; CD removed\n"
                 "#,Free,Smith,3.00,0,4,reprinted!\n#,Les Invalides\n#,Allegro non troppo\n") ==
          "000 001 002 003");
    CHECK_FALSE(has(complaints(), "warning"));
    CHECK(silent("ISMN,Title\n#,free\n#,Jig withdrawn\n#,WITHDRAWN Reel\n#,Withdrawn: Air\n") == "none");
}

TEST_CASE_FIXTURE(Scratch, "a row shares the objection of the row that it repeats or that adds to it") {
    CHECK(silent("ISMN,Notes\n#,with CD\n#,ditto\n#,withdrawn\n#,\"\"\"\"\n#,as above\n#,\n") ==
          "000 001 005");
    CHECK(silent("Section,ISMN\nPiano,#\n,#\nWithdrawn,#\n,#\nOrgan,#\n") == "000 001 004");
    CHECK(silent(",ISMN\n,#\nwithdrawn,#\n,#\n") == "000 002");
    CHECK(silent("ISMN,Title,Status\n#,Air,\n#,Jig,\n,,withdrawn\n") == "000");
    const auto cell = [](const std::string& text, const std::string& attributes = "") {
        return "<table:table-cell " + attributes + "><text:p>" + text + "</text:p></table:table-cell>";
    };
    const auto row = [](const std::string& cells) {
        return "<table:table-row>" + cells + "</table:table-row>";
    };
    write_ods("a.ods", "",
              R"(<table:table table:name="Register">)" + row(cell("ISMN") + cell("Title") + cell("Status")) +
                  row(cell(numbered(0), R"(table:number-rows-spanned="2")") + cell("Air")) +
                  row("<table:covered-table-cell/>" + cell("for flute") + cell("withdrawn")) +
                  row(cell(numbered(1)) + cell("Jig")) + "</table:table>");
    CHECK(drawn_in_silence("a.ods") == "001");
}

TEST_CASE_FIXTURE(Scratch, "a number that is doubtful in one row is so in every row") {
    const std::string rows = "ISMN,Title,Status,Notes\n#,Air\n#,Jig\n";
    CHECK(silent(rows + "Withdrawn numbers\n" + numbered(0) + ",Air\n") == "001");
    CHECK(has(complaints(), "is also in row 5, where it is doubtful"));
    CHECK(silent(rows + numbered(0) + ",Air,,withdrawn in May\n") == "001");
    CHECK(silent(rows + ",Air,withdrawn," + numbered(0)) == "001");
    const auto row = [](const std::string& cells) { return "<row>" + cells + "</row>"; };
    const std::string own =
        row(text_cell("ISMN")) + row(text_cell(numbered(0))) + row(text_cell(numbered(1)));
    for (const auto& notes : std::vector<std::pair<std::string, std::string>>{
             {"Cancelled 2024", row(text_cell(numbered(0)))},
             {"Notes", row(text_cell(numbered(0)) + text_cell("withdrawn"))},
             {"Notes",
              row(text_cell("Withdrawn:")) + row(text_cell("in May, " + numbered(0) + " of the Air"))}}) {
        INFO(notes.second);
        write_workbook("a.xlsx", {{"Register", own}, notes});
        CHECK(drawn_in_silence("a.xlsx") == "001");
    }
}

TEST_CASE_FIXTURE(Scratch, "rows under a header that differs from the first are doubtful") {
    const std::string start = "ISMN,Title,Composer,Year\n#,Air,Smith,2020\n";
    CHECK(silent(start + "ISMN,Title,Year,Active\n#,Jig,2021,no\nISMN,Title,Composer,Year\n#,Reel\n") ==
          "000 002");
    CHECK(has(complaints(), "Its header in row 3 differs from the one in row 1"));
    CHECK(silent(start + "ISMN,Composer,Title\n#,Smith,Jig\n") == "000");
    CHECK(silent(start + "ISMN,Titel,Komponist,Jahr\n#,Jig\n") == "000 001");
}

TEST_CASE_FIXTURE(Scratch, "a record's title and qualifier may object too") {
    CHECK(
        silent("024 2  $a # $q score\n245 10 $a Into the Void\n\n024 2  $a # $q cancelled\n245 10 $a Air\n\n"
               "024 2  $a #\n245 10 $a Jig (withdrawn)\n") == "000");
}

TEST_CASE_FIXTURE(Scratch,
                  "a comment outside an item's row is named, and heard of the number that it cites") {
    const auto row = [](const std::string& text, const std::string& comment = "") {
        return "<table:table-row><table:table-cell>" +
               (comment.empty() ? ""
                                : "<office:annotation><text:p>" + comment + "</text:p></office:annotation>") +
               "<text:p>" + text + "</text:p></table:table-cell></table:table-row>";
    };
    write_ods("a.ods", "",
              R"(<table:table table:name="Register">)" + row("ISMN", "most are superseded") +
                  row(numbered(0)) + row(numbered(1)) + row("", numbered(1) + " was withdrawn") +
                  "</table:table>");
    CHECK(drawn_in_silence("a.ods") == "000");
    const std::string warnings = test::barline({"list", "a.ods"}).err;
    CHECK(has(warnings, R"(Row 1 of "Register" says "most are superseded")"));
    CHECK(has(warnings, R"(Row 4 of "Register" says)"));
    CHECK(has(warnings, "called withdrawn in the comment on A4"));
}

TEST_SUITE_END();
