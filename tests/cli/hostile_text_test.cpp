#include "support/catalogues.hpp"
#include "support/covers.hpp"

using namespace test;

namespace {

const std::string hostile = R"x(-a) "b' <c>&[d] \e %f #(g) $h {i} /j)x";

bool has_controls(const std::string& text) {
    return text.find_first_of("\x1B\a\r") != std::string::npos || has(text, "\xC2\x9B");
}

}  // namespace

TEST_SUITE_BEGIN("hostile_text");

TEST_CASE_FIXTURE(Scratch, "an ink's name stays a name in PDF, EPS, SVG and on a cover") {
    const Words ink{"--ink", "spot:" + hostile + ":100,80,0,30"};
    must_barline(Words{"render", ismn, "-o", "a.pdf", "-o", "a.eps", "-o", "a.svg"} + ink);
    write("cover.pdf", page_pdf(a5, ""));
    must_barline(Words{"place", "cover.pdf", ismn, "-o", "cover.pdf"} + ink);
    must({"xmllint", "--noout", "a.svg"});
    for (const std::string file : {"a.pdf", "a.eps", "cover.pdf"}) {
        CHECK(verified(file).at("inks") == Json{hostile});
    }
    CHECK(test::barline({"render", ismn, "-o", "b.eps", "--ink", "spot:a\n%%EOF:100,80,0,30"}).status == 2);
    must_barline({"render", ismn, "-o", "a.pdf", "--ink", "spot:Reflex\u00A0Blue:100,80,0,30"});
    CHECK(inked_plates("a.pdf") == Words{"Reflex Blue"});
}

TEST_CASE_FIXTURE(Scratch,
                  "a title and a qualifier stay text in LilyPond" * doctest::test_suite("engraved")) {
    write("a.tsv", "ISMN\tTitle\tQualifier\n" + ismn + '\t' + hostile + '\t' + hostile + '\n');
    write("list.ly", "\\version \"2.24.0\"\n" + must_barline({"list", "a.tsv", "--as", "lilypond"}));
    must({"lilypond", "-dwarning-as-error", "list.ly"});
    CHECK(has(must({"pdftotext", "list.pdf", "-"}), '(' + hostile + ')'));
}

TEST_CASE_FIXTURE(Scratch, "a title and a qualifier stay text in records, labels and file names") {
    write("a.tsv", "ISMN\tTitle\tQualifier\n" + ismn + '\t' + hostile + '\t' + hostile + '\n');
    write("record.txt", must_barline({"list", "a.tsv", "--as", "marc21"}));
    CHECK(column("record.txt", "qualifier") == Words{hostile});
    CHECK(column("record.txt", "title") == Words{hostile});
    CHECK_FALSE(has(must({"yaz-marcdump", "-i", "line", "-o", "marcxml", "record.txt"}), "code=\"h\""));

    must_barline({"labels", ismn, "-o", "a.pdf", "--sheet", "5163", "--title=" + hostile});
    CHECK(has(must({"pdftotext", "a.pdf", "-"}), hostile));
    must_barline({"batch", "a.tsv", "--out-dir", "out", "--name", "{title}"});
    CHECK(listing("out") == Words{"_a) _b' _c_&[d] _e %f #(g) $h {i} _j.pdf"});
}

TEST_CASE_FIXTURE(Scratch, "a file's name means nothing to Ghostscript") {
    for (const std::string name :
         {"-dNOSAFER.pdf", "%pipe%touch x.eps", "|touch x.pdf", "@args.pdf", "a%d (b) \\ $(touch x).eps"}) {
        INFO(name);
        must_barline({"render", ismn, "--output=" + name});
        CHECK(verified(name).at("file") == name);
        CHECK(listing() == Words{name});
        fs::remove(name);
    }
}

TEST_CASE_FIXTURE(Scratch, "control characters never reach the terminal") {
    const std::string controls = "x\x1B[2J\a\xC2\x9By";
    write(controls + ".csv",
          fmt::format("ISMN {1},Title,Qualifier\n{0},{1},{1}\n{0},other\n{1},{1}\n", ismn, controls));
    for (const Words& command :
         {Words{"check", controls}, Words{"check", "--input", controls + ".csv"},
          Words{"list", controls + ".csv"},
          Words{"batch", controls + ".csv", "--out-dir", controls, "--name", "{title}"},
          Words{"render", ismn, "-o", controls + ".png"},
          Words{"verify", controls + ".png", controls, "--report", "p.pdf"},
          Words{"labels", ismn, "-o", "a.pdf", "--sheet", controls}, Words{"check", "--" + controls},
          Words{"block", controls}}) {
        for (const Words& json : {Words{}, Words{"--json"}}) {
            const Run run = test::barline(command + json);
            INFO(run.out, run.err);
            CHECK_FALSE((run.out + run.err).empty());
            CHECK_FALSE(has_controls(run.out + run.err));
        }
    }
}

TEST_SUITE_END();
