// Registers as publishers keep them: no number is used twice, and none is passed over in silence.
#include <algorithm>
#include <random>

#include "support/cases.hpp"
#include "support/catalogues.hpp"

using namespace test;

namespace {

void check_audit(const std::string& file, const std::string& right) {
    const Run run = test::barline({"check", "--input", file});
    INFO(run.err);
    const bool good = right.ends_with(" good");
    CHECK(run.status == (good ? 0 : 1));
    CHECK(has(run.err, good ? ": " + right : '[' + right + ']'));
}

using Grid = std::vector<Words>;

class Scatterer {
public:
    explicit Scatterer(unsigned seed) : random_(seed) {}

    int highest = -1;

    int below(int limit) { return static_cast<int>(random_() % static_cast<unsigned>(limit)); }

    Grid sheet() {
        Grid rows{{"Title", "ISMN", below(2) == 0 ? "Notes" : "ISMN parts", "Parent ISMN"}};
        for (int count = 1 + below(5); count > 0; --count) {
            Words row{"Sonata", spelled()};
            row.resize(6);
            std::string& cell = row[static_cast<std::size_t>(below(6))];
            const Words around{"{0}",     "see {0} (parts)",     "{0}; {1}",
                               "{0} {1}", "op. 12, ISMN{0}/{1}", "{0}\n{1}"};
            const std::string& pattern = around[static_cast<std::size_t>(below(6))];
            const std::string first = spelled();
            cell += (cell.empty() ? "" : ", ") +
                    fmt::format(fmt::runtime(pattern), first, has(pattern, "{1}") ? spelled() : "");
            rows.push_back(row);
        }
        return rows;
    }

private:
    std::string spelled() {
        const int item = below(990);
        highest = std::max(highest, item);
        const Words groups = split(numbered(item), '-');
        const Words gaps{"-", "", " ", "\u2013", ".", "\u00A0", " - "};
        const std::string& gap = gaps[static_cast<std::size_t>(below(7))];
        return (below(3) == 0 ? "M" : "979" + gap + '0') + gap + groups[2] + gap + groups[3] + gap +
               groups[4];
    }

    std::mt19937 random_;
};

std::string marked_up(const Grid& rows, const std::string& row_pattern, const std::string& cell_pattern) {
    std::string text;
    for (const Words& row : rows) {
        std::string cells;
        for (const std::string& cell : row) {
            cells += fmt::format(fmt::runtime(cell_pattern), cell);
        }
        text += fmt::format(fmt::runtime(row_pattern), cells);
    }
    return text;
}

void write_scattered(Scatterer& scatterer, unsigned format) {
    const Grid first = scatterer.sheet();
    const Grid second = scatterer.sheet();
    const auto both = [&](const std::string& row, const std::string& cell) {
        return marked_up(first, row, cell) + marked_up(second, row, cell);
    };
    const auto xlsx = [](const Grid& rows) { return marked_up(rows, "<row>{}</row>", text_cell("{}")); };
    const auto ods = [](const Grid& rows) {
        return "<table name='S'>" +
               marked_up(rows, "<table-row>{}</table-row>", "<table-cell><p>{}</p></table-cell>") +
               "</table>";
    };
    if (format == 0) {
        write_workbook("scattered.x", {{"2025", xlsx(first)}, {"Hidden", xlsx(second)}});
    } else if (format == 1) {
        write_ods("scattered.x", "", ods(first) + ods(second));
    } else if (format == 2) {
        write("scattered.x", "<collection>" +
                                 both("<record>{}</record>",
                                      "<datafield tag='500'><subfield code='a'>{}</subfield></datafield>") +
                                 "</collection>");
    } else if (format == 3) {
        write("scattered.x",
              "<ONIXmessage>" +
                  both("<product>{}</product>", "<relatedproduct><b244>{}</b244></relatedproduct>") +
                  "</ONIXmessage>");
    } else {
        write("scattered.x", both("{}\r\n", format == 4 ? "\"{}\";" : "{}\t"));
    }
}

}  // namespace

TEST_SUITE_BEGIN("kept_registers");

TEST_CASE_FIXTURE(Scratch,
                  "each sample register gives its right result" * doctest::test_suite("cases_registers")) {
    for (const auto& [line, cells] : rows_of("registers")) {
        CASE_INFO("BARLINE_ROW={}: {} {}", line, cells[0], cells[1]);
        const std::string file = source("tests/data/registers/" + cells[0]);
        if (cells[1] == "next") {
            CHECK(has(cells[2], next_item(file)));
        } else if (cells[1] == "batch") {
            CHECK(drawn_in_silence(file) == cells[2]);
        } else if (cells[1] == "titles") {
            CHECK(column(file, "title") == split(cells[2], ';'));
        } else {
            check_audit(file, cells[2]);
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "wherever used numbers are scattered, the next one is above them all") {
    for (unsigned seed = 0; seed < 180; ++seed) {
        Scatterer scatterer(seed);
        write_scattered(scatterer, seed % 6);
        INFO("seed ", seed);
        CHECK(next_item("scattered.x", seed % 5 == 0 ? Words{"--column", "A"} : Words{}) ==
              fmt::format("{:03}", scatterer.highest + 1));
    }
}

TEST_CASE_FIXTURE(Scratch, "a damaged number stops --next only if it might be the highest") {
    const std::string start = "ISMN,EAN,Notes\n" + numbered(998) + ',';
    CHECK(next_item(register_of(start + "9.79052E+12,was 979-0-52017-004-9")) == "999");
    const std::string low = "ISMN,Notes\n" + numbered(1) + ',';
    for (const std::string damaged : {"979-0-52017-O04-8", "979-0-52017-04-8", "979-0-52071-004-8",
                                      "9.79052E+12", "979-0-52017-0044-8"}) {
        CHECK(next_item(register_of(low + damaged)) == "refused");
    }
    CHECK(next_item(register_of(low + "979-0-2600-0043-9")) == "002");
    CHECK(next_item(register_of(low + "52017-005-5")) == "006");
    CHECK(next_item(register_of(low + numbered(4) + " to 009-3")) == "010");
    CHECK(has(test::barline({"block", "M52017", "--input", "register.csv"}).err,
              R"(979-0-52017-009-3, in row 2, column "Notes" (B))"));
    const Run full =
        test::barline({"block", "M9005202", "--input", register_of(must_barline({"block", "M9005202"}))});
    CHECK(has(full.err, "write \"free\""));
    CHECK_FALSE(has(full.err, "agency"));
}

TEST_CASE_FIXTURE(Scratch, "editions side by side are items, and what is left out is named") {
    const std::string file =
        register_of("Title;ISMN;;;EAN;Parent ISMN\n;Score;Parts;Vocal score;;\n" +
                    fmt::format("Mass;{};\"{} (violin)\n{} (viola)\";-;9790520170000;{}\n", numbered(0),
                                numbered(1), numbered(2), numbered(9)));
    CHECK(column(file, "qualifier") == Words{"Score", "Parts; violin", "Parts; viola"});
    CHECK(column(file, "column") == Words{"ISMN Score", "ISMN Parts", "ISMN Parts"});
    CHECK(has(test::barline({"list", file}).err,
              numbered(9) + R"( in row 3, column "Parent ISMN" (F) is left out)"));
    const Run chosen = test::barline({"list", file, "--column", "B"});
    CHECK(chosen.out == "ISMN " + numbered(0) + '\n');
    CHECK(has(chosen.err, "with 1 more after it, is left out"));
    CHECK(audit_text("ISMN,Title,Scoring\n" + ismn + ",Air,flute\n" + ismn + ",Air,oboe\n") ==
          Words{"2 " + ismn, "3 duplicate"});
}

TEST_CASE_FIXTURE(Scratch, "a status counts wherever it stands, and a free number is audited but not drawn") {
    CHECK(drawn_in_silence(register_of(fmt::format(
              "ISMN,Lieferstatus,Notes\n{},published 2024,\n{},not withdrawn,\n{},,cancelled in May\n"
              "{} (old),,\nScore: ISMN {},,\n",
              numbered(0), numbered(1), numbered(2), numbered(3), numbered(4)))) == "000 001 004");
    CHECK(drawn_in_silence(register_of("ISMN,ISMN reserved\n" + numbered(0) + ',' + numbered(1))) == "000");
    const std::string starter = register_of(must_barline({"block", "M9005202", "--csv"}));
    check_audit(starter, "10 good");
    const Run listed = test::barline({"list", starter, "--as", "unimarc"});
    CHECK(listed.out == "");
    CHECK(has(listed.err, "10 free"));
}

TEST_CASE_FIXTURE(Scratch, "a number that is given by its end counts as used") {
    const std::string start = "ISMN,Notes\n" + numbered(0) + ',';
    CHECK(next_item(register_of(start + "parts: -001-7 / -002-4")) == "003");
    CHECK(next_item(register_of(start + "plate AB-002-4")) == "001");
}

TEST_CASE_FIXTURE(Scratch, "past the warnings that name places, the rest are counted") {
    std::string header = "ISMN";
    std::string row = numbered(0);
    for (int item = 1; item <= 53; ++item) {
        header += ",Notes";
        row += ",see " + numbered(item);
    }
    CHECK(has(test::barline({"list", register_of(header + '\n' + row)}).err, "3 more numbers are left out"));
}

TEST_CASE_FIXTURE(Scratch, "a comment's numbers are used, and its withdrawal is heard") {
    for (const std::string& file : {sample("commented.ods"), sample("commented.xlsx")}) {
        INFO(file);
        CHECK(next_item(file) == "010");  // on an empty cell of an empty row
        CHECK(drawn_in_silence(file) == "000");
        CHECK(has(test::barline({"list", file}).err,
                  numbered(7) + R"( in the comment on A1 of "All" is left out)"));
    }
}

TEST_SUITE_END();
