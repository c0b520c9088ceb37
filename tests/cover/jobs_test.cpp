#include "support/cases.hpp"
#include "support/catalogues.hpp"
#include "support/covers.hpp"

using namespace test;

namespace {

void write_blanks(const std::string& folder, const Words& names) {
    fs::create_directories(folder);
    for (const std::string& name : names) {
        write(fs::path(folder) / name, page_pdf(a5, ""));
    }
}

/// For each answer: its file's name, its row or a dash, and its error or "ok".
Words outcomes(const Run& run) {
    Words all;
    for (const Json& answer : run.objects()) {
        const Words found = answer.contains("findings") ? codes(answer.at("findings")) : Words();
        const Json row = answer.value("row", Json());
        all.push_back(fmt::format("{} {} {}", fs::path(answer.value("file", "")).filename().string(),
                                  row.is_null() ? "-" : row.dump(),
                                  answer.contains("error") ? answer.at("error").at("code").get<std::string>()
                                  : found.empty()          ? "ok"
                                                           : found.front()));
    }
    return all;
}

Run run_json(const Words& words) {
    return barline(words + Words{"--json"});
}

std::string digits_of(std::string number) {
    std::erase(number, '-');
    return number;
}

/// Three pages: a title, this imprint, and a back with the barcode.
void write_book(const std::string& imprint, const std::string& number = ismn,
                const std::string& hiding = "") {
    postscript_cover("book.pdf",
                     fmt::format("showpage /Helvetica 7 selectfont 50 90 moveto ({}) show {} showpage {}",
                                 imprint, hiding, embedded_artwork({"--kind", "auto"}, 200, 100, 1, number)));
}

}  // namespace

TEST_CASE_FIXTURE(Scratch, "each sample job gets its result" * doctest::test_suite("cases_jobs")) {
    check_cases("jobs");
}

TEST_CASE_FIXTURE(Scratch,
                  "an edition is placed and verified with two commands" * doctest::test_suite("edition")) {
    std::string list = "Plate no;Title;ISMN;Size\n";
    Words names;
    for (int item = 10; item < 40; ++item) {
        list += fmt::format("ED {0};Étude {0};{1};{2}\n", item, numbered(item), item % 3 == 0 ? "90%" : "");
        names.push_back(fmt::format("ed {}.pdf", item));
    }
    write("register.csv", list);
    write_blanks("scores", names);
    const Words common{"--input", "register.csv", "--match", "{Plate no}"};
    const Run placed =
        test::barline(Words{"place", "scores", "--size", "{Size}", "--out-dir", "press"} + common);
    CHECK(placed.status == 0);
    CHECK(placed.err.ends_with("30 files: 30 placed, 0 failed; 0 rows without a file\n"));
    const Run verified = run_json(Words{"verify", "press", "--expect-size", "{Size}", "--strict"} + common);
    CHECK(verified.status == 0);
    REQUIRE(verified.objects().size() == names.size());
    for (int item = 10; item < 40; ++item) {
        const Json answer = verified.objects().at(static_cast<std::size_t>(item - 10));
        CHECK(answer.at("title") == fmt::format("Étude {}", item));
        CHECK(answer.at("magnification").get<double>() ==
              doctest::Approx(item % 3 == 0 ? 90 : 100).epsilon(0.002));
        CHECK(zbar(answer.at("file")) == Words{digits_of(numbered(item))});
        CHECK(read(fmt::format("scores/ed {}.pdf", item)) == page_pdf(a5, ""));
    }
}

TEST_SUITE_BEGIN("jobs");

TEST_CASE_FIXTURE(Scratch, "only case, the ending and the encoding of accents are forgiven") {
    write("list.csv", "File,ISMN,Status\nin\\Étude.indd," + numbered(1) + "\nOp. 12," + numbered(2) +
                          "\ntwice," + numbered(3) + "\nTWICE.pdf," + numbered(4) +
                          "\nwrong,979-0-52017-005-0\n," + numbered(6) + "\ngone.pdf," + numbered(7) +
                          ",withdrawn\nlate.pdf," + numbered(8) + '\n');
    write_blanks("in", {"E\xCC\x81TUDE.PDF", "Etude.pdf", "Op. 12.pdf", "Op.pdf", "twice.pdf", "wrong.pdf",
                        "x" + digits_of(numbered(6)) + "-2.pdf", "._Op. 12.pdf", "notes.txt"});
    const Run run = run_json({"place", "--input", "list.csv", "in", "--out-dir", "out"});
    CHECK(outcomes(run) == Words{"Etude.pdf - unmatched", "Op. 12.pdf 3 ok", "Op.pdf - unmatched",
                                 "twice.pdf - unmatched", "wrong.pdf 6 check-digit",
                                 "x" + digits_of(numbered(6)) + "-2.pdf 7 ok", "E\xCC\x81TUDE.PDF 2 ok"});
    CHECK(run.status == 1);
    CHECK(listing("out").size() == 3);
    CHECK(codes(run.objects().front().at("file_warnings")) == Words{"missing"});
    CHECK(has(run.err, "late.pdf is named in row 9"));
    CHECK(run.err.ends_with("7 files: 3 placed, 1 failed, 3 unmatched; 3 rows without a file\n"));
}

TEST_CASE_FIXTURE(Scratch, "paths from another machine pair by their names when that is asked for") {
    write("list.csv", "File,ISMN\nC:\\jobs\\a.indd," + numbered(1) + '\n');
    write_blanks("in", {"a.pdf"});
    const Words place{"place", "--input", "list.csv", "in", "--out-dir", "out"};
    CHECK(has(test::barline(place).err, "--match"));
    CHECK(outcomes(run_json(place + Words{"--match", "{File}"})) == Words{"a.pdf 2 ok"});
}

TEST_CASE_FIXTURE(Scratch, "a row gives its own options, and a bad one stops only its file") {
    write("list.csv", "File,ISMN,Size,Price,Customer\na," + numbered(1) + ",120%,24.95,../up\nb," +
                          numbered(2) + ",huge,,x\nc," + numbered(3) + ",,,x\nd," + numbered(4) + ",,,x\n");
    write_blanks("in", {"a.pdf", "b.pdf", "c.pdf"});
    write("in/d.pdf", "not a PDF");
    const Words place{"place",   "--input",     "list.csv",  "in",
                      "--price", "USD {Price}", "--out-dir", "out/{Customer}"};
    const Run run = run_json(place + Words{"--size", "{Size}"});
    CHECK(outcomes(run) == Words{"a.pdf 2 ok", "b.pdf 3 usage", "c.pdf 4 ok", "d.pdf 5 file-format"});
    CHECK(run.status == 1);
    CHECK(run.objects().at(0).at("files").at(0).at("magnification") == 120);
    CHECK(listing("out") == Words{"_._up", "x"});
    CHECK(zbar("out/_._up/a.pdf") == Words{"52495", digits_of(numbered(1))});
    CHECK(zbar("out/x/c.pdf") == Words{digits_of(numbered(3))});
    CHECK(test::barline(place + Words{"--size", "{Scale}"}).status == 2);
    CHECK(has(test::barline(place + Words{"--size", "10%"}).err, "is moved to out/x/failed/c.pdf"));
    CHECK_FALSE(fs::exists("out/x/c.pdf"));
}

TEST_CASE_FIXTURE(Scratch, "no output takes the place of an original or of another output") {
    write_blanks("in", {gtin + ".pdf"});
    write_blanks("more", {gtin + ".pdf", "9790260000439.pdf"});
    for (const Words& words :
         {Words{"in", "--out-dir", "./in/"}, Words{"in", "more", "--out-dir", "more"},
          Words{"more", ismn, "-o", "a.pdf"}, Words{"in", "--out-dir", "out", "-o", "a.pdf"},
          Words{"in", "--out-dir", "out", "--match", "{title}"}}) {
        CHECK_MESSAGE(test::barline(Words{"place"} + words).status == 2, command_line(words));
    }
    CHECK(listing() == Words{"in", "more"});
    CHECK(outcomes(run_json({"place", "in", "more", "--out-dir", "out"})) ==
          Words{gtin + ".pdf - ok", gtin + ".pdf - duplicate", "9790260000439.pdf - unmatched"});
    CHECK(zbar("out/" + gtin + ".pdf") == Words{gtin});
    CHECK(read("in/" + gtin + ".pdf") == page_pdf(a5, ""));
}

TEST_CASE_FIXTURE(Scratch,
                  "a songbook's row puts both its numbers on one file, and an issue is known by its add-on") {
    write_blanks("in", {"Lantern Songs.pdf"});
    const Words songs{"--input", source("tests/data/trade/songbooks.csv"), "--match", "{title}", "--kind",
                      "auto"};
    must_barline(Words{"place", "in", "--out-dir", "out"} + songs);
    CHECK(zbar("out/Lantern Songs.pdf") == Words{"9781999990015", "9790260000476"});
    CHECK(test::barline(Words{"verify", "out", "--strict"} + songs).status == 0);
    const Words issues{source("tests/data/trade/issn-issues.csv"), "--kind", "issn"};
    must_barline(Words{"batch", "--out-dir", "issues", "--format", "png"} + issues);
    fs::copy_file("issues/0311-175X+01.png", "issues/0311-175X+03.png", fs::copy_options::overwrite_existing);
    CHECK(outcomes(run_json(Words{"verify", "issues", "--input"} + issues)) ==
          Words{"0311-175X+01.png 2 ok", "0311-175X+02.png 3 ok", "0311-175X+03.png 4 wrong-number"});
}

TEST_CASE_FIXTURE(Scratch, "verify looks up the barcode of a file that no row names") {
    write("list.csv",
          "ISMN,Title,Status,Size\n" + numbered(1) + ",One,,150%\n" + numbered(2) + ",Two,withdrawn\n");
    fs::create_directory("in");
    for (const int item : {1, 2, 3}) {
        must_barline({"render", numbered(item), "-o", fmt::format("in/{}.png", item)});
    }
    const Words verify{"verify", "--input", "list.csv", "in"};
    const Run run = run_json(verify + Words{"--report", "proof.pdf"});
    CHECK(outcomes(run) == Words{"1.png 2 unmatched", "2.png 3 withdrawn", "3.png - wrong-number"});
    CHECK(run.objects().at(0).at("ok") == true);
    CHECK(run.status == 1);
    CHECK(outcomes(run_json(verify + Words{"--expect-size", "{Size}"})).at(0) == "1.png 2 size");
    const std::string table = must({"pdftotext", "-layout", "-l", "1", "proof.pdf", "-"});
    CHECK(has(table, "3 files: 1 passed, 2 failed"));
    CHECK(table.find("in/3.png") < table.find("in/1.png"));
    CHECK(has(table, "not compared"));
}

TEST_CASE_FIXTURE(Scratch, "PASSED is green only where a number was compared, and the proof has its date") {
    must_barline({"render", ismn, "-o", "a.png"});
    const auto is_green = [](const std::string& options) {
        must_shell("SOURCE_DATE_EPOCH=1000000000 \"$BARLINE\" verify a.png --report proof.pdf " + options);
        CHECK(has(must({"pdftotext", "proof.pdf", "-"}), "2001-09-09"));
        // The table, and the top of the symbol's page.
        return split(
            must_shell("pdftoppm -r 100 -H 112 -f 2 proof.pdf p && pdftoppm -r 100 -l 1 proof.pdf p && "
                       "for page in p-?.ppm; do convert $page -fuzz 15% -fill black +opaque '#008033' "
                       "-format '%[fx:maxima>0]\\n' info:; done"));
    };
    CHECK(is_green("--expect " + ismn) == Words{"1", "1"});
    CHECK(is_green("") == Words{"0", "0"});
}

TEST_CASE_FIXTURE(Scratch, "mend redraws a day's jobs, and never chooses between a ticket and the bars") {
    fs::copy(source("tests/data/jobs"), ".", fs::copy_options::recursive);
    write("press.toml", "bwr = '20um'\n");
    const Run run = run_json({"mend", "--input", "tickets.csv", "customers", "--preset", "press.toml",
                              "--size", "{Size}", "--out-dir", "mended", "--report", "proof.pdf"});
    CHECK(outcomes(run) == Words{"job-1.pdf 2 ok", "job-2.pdf 3 wrong-number", "job-3.pdf 4 ok"});
    CHECK(listing("mended") == Words{"job-1.pdf", "job-3.pdf"});
    CHECK(zbar("mended/job-3.pdf") == Words{"9790260000452"});
    CHECK(has(must({"pdftotext", "proof.pdf", "-"}), "3 files: 2 passed, 1 failed"));
    CHECK(test::barline({"verify", "--input", "tickets.csv", "mended", "--preset", "press.toml"}).status ==
          0);
}

TEST_CASE_FIXTURE(Scratch, "under --strict a warning writes nothing") {
    write_blanks(".", {"a.pdf"});
    const Run run = run_json({"place", "a.pdf", ismn, "--inset", "1mm", "--strict", "-o", "b.pdf"});
    CHECK(run.object().at("error").at("code") == "near-trim");
    CHECK(listing() == Words{"a.pdf"});
}

TEST_CASE_FIXTURE(Scratch, "a preset expects what it gives, as it would draw that") {
    write("press.toml", "size = '100%'\nink = 'black'\ndpi = 1200\nbwr = '20um'\nheight = '20mm'\n");
    const auto findings = [](const Words& drawn, const Words& expected) {
        must_barline(Words{"render", ismn, "-o", "a.pdf", "--preset", "press.toml"} + drawn);
        return codes(verified("a.pdf", Words{"--preset", "press.toml"} + expected).at("findings"));
    };
    CHECK(findings({}, {}).empty());
    CHECK(codes(verified("a.pdf", {"--expect-size", "100%"}).at("findings")) == Words{"size"});
    CHECK(findings({"--size", "90%"}, {"--expect-size", "90%"}).empty());
    CHECK(findings({"--size", "90%"}, {}) == Words{"size"});
    CHECK(findings({"--bwr", "0"}, {}) == Words{"bwr"});
    CHECK(findings({"--height", "18mm"}, {}) == Words{"size"});
    CHECK(findings({"--ink", "spot:Blue:100,85,5,36"}, {}) == Words{"ink"});
}

TEST_CASE_FIXTURE(Scratch, "the imprint must have the barcode's number, if it shows any of its kind") {
    const auto findings = [] { return codes(verified("book.pdf").at("findings")); };
    write_book("ISBN 1-9999900-2-1", "9781999990015");
    CHECK(findings() == Words{"imprint"});
    write_book("ISBN 1-9999900-2-1, ISBN 978-0-306-40615-7", "9781999990015");
    CHECK(findings() == Words{"lettering"});
    write_book("ISBN 978-1-9999900-2-2, paperback 1-9999900-1-3", "9781999990015");
    CHECK(findings().empty());
    write_book("ISBN 978-1-9999900-2-2");
    CHECK(findings().empty());
    write_book("ISMN M-2600-0045-2", ismn, "1 setgray 40 80 200 30 rectfill");
    CHECK(findings().empty());
    write_book("This edition has ISMN " + ismn);
    const Run reprint = run_json({"place", "book.pdf", "9790260000445", "--replace", "-o", "book.pdf"});
    CHECK(reprint.object().at("error").at("code") == "imprint");
}

TEST_CASE_FIXTURE(Scratch, "an interrupt midway leaves only whole files") {
    Words names;
    for (int item = 10; item < 70; ++item) {
        names.push_back(numbered(item) + ".pdf");
    }
    write_blanks("in", names);
    const Run run = shell(R"(mkdir tmp; TMPDIR=$PWD/tmp "$BARLINE" place in --out-dir out --jobs 2 &
                             until [[ -n $(ls out 2>/dev/null) ]] || ! kill -0 $!; do sleep 0.02; done; kill $!; wait $!)");
    CHECK(run.status == 128 + 15);
    CHECK(has(run.err, "of 60 files"));
    CHECK(listing("tmp").empty());
    const Words written = listing("out");
    CHECK(written.size() == split(run.out).size());
    for (const std::string& name : written) {
        CHECK(zbar("out/" + name) == Words{digits_of(fs::path(name).stem().string())});
    }
}

TEST_CASE_FIXTURE(Scratch,
                  "a file that one row names, and whose name has another row's number, is in doubt") {
    write("list.csv", "File,ISMN\n" + numbered(2) + ".pdf," + numbered(1) + "\nb.pdf," + numbered(2) + '\n');
    write_blanks("in", {numbered(2) + ".pdf", "b.pdf"});
    const Words place{"place", "--input", "list.csv", "in", "--out-dir", "out"};
    const Words in_doubt{numbered(2) + ".pdf 2 conflict", "b.pdf 3 ok"};
    CHECK(outcomes(run_json(place)) == in_doubt);
    CHECK(listing("out") == Words{"b.pdf"});
    must_barline(place + Words{"--accept", "conflict"});
    CHECK(outcomes(run_json({"verify", "--input", "list.csv", "out"})) == in_doubt);
}

TEST_CASE_FIXTURE(Scratch, "names that a Mac takes for one do not share a result") {
    write_blanks("in", {"É.pdf"});
    write_blanks("more", {"e\xCC\x81.pdf"});
    CHECK(outcomes(run_json({"place", "in", "more", ismn, "--out-dir", "out"})) ==
          Words{"É.pdf - ok", "e\xCC\x81.pdf - duplicate"});
}

TEST_CASE_FIXTURE(Scratch, "nothing is written if the proof cannot be") {
    fs::create_directory("in");
    must_barline({"render", ismn, "-o", "in/a.pdf"});
    for (const Words& output : {Words{"in/a.pdf", "-o", "b.pdf"}, Words{"in", "--out-dir", "out"}}) {
        const Run run = test::barline(Words{"mend", "--report", "missing/proof.pdf"} + output);
        CHECK(has(run.err, "missing/proof.pdf cannot be written"));
        CHECK(listing() == Words{"in"});
    }
    must_barline({"mend", "in", "--out-dir", "out", "--report", "out/proof.pdf"});
    CHECK(listing("out") == Words{"a.pdf", "proof.pdf"});
}

TEST_SUITE_END();
