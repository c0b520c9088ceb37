#include <barline/options.hpp>

#include <algorithm>
#include <iterator>
#include <sstream>

#include "support/judges.hpp"

using namespace test;

namespace {

const Words lilypond{"lilypond", "-I", source("plugins/lilypond")};
/// A third of a short run goes to collecting garbage. Books are tested with that on, as it frees their
/// places.
const Words short_run = Words{"env", "GC_DONT_GC=1"} + lilypond;

Run engrave(const std::string& body, const Words& options = {}) {
    const Words& command = has(body, "\\book") ? lilypond : short_run;
    write("a.ly",
          "\\version \"2.24.0\"\n\\include \"barline.ily\"\n\\header { tagline = ##f }\n" + body + '\n');
    fs::remove("a.pdf");
    // Guile closes each possible descriptor before it starts a program, and containers allow very many.
    return shell("ulimit -Sn 256; " + command_line(command + options + Words{"a.ly"}));
}

}  // namespace

TEST_SUITE_BEGIN("lilypond");

TEST_CASE_FIXTURE(Scratch,
                  "the example's barcode is exact and on K alone, at two staff sizes and in both back ends") {
    const std::vector<double> expected = standard_edges(gtin, 0.33);
    for (const int staff_size : {14, 26}) {
        INFO("staff size ", staff_size);
        write("score.ly", fmt::format("#(set-global-staff-size {})\n", staff_size) +
                              read(source("examples/lilypond/score.ly")));
        must(lilypond + Words{"score.ly"});
        must(lilypond + Words{"--svg", "score.ly"});
        CHECK(has(must({"pdftotext", "score.pdf", "-"}), "ISMN " + ismn + " (score)"));
        CHECK(inked_plates("score.pdf", 2) == Words{"Black"});
        must_shell("rsvg-convert -d 400 -p 400 -b white score-2.svg -o svg.png");
        CHECK(zbar("svg.png") == Words{gtin});
        CHECK(zbar("score.pdf", 2) == Words{gtin});
        for (const std::string file : {"score.pdf", "score-2.svg"}) {
            INFO(file);
            const std::vector<double> edges = measured_edges(file, 270, 2);
            const double error = worst_error_um(edges, expected, edges.at(0));
            MESSAGE(file, ": ", error, " um");
            CHECK(error <= 3);
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "options are markup overrides") {
    REQUIRE(
        engrave(
            R"ly(\markup \override #'((size . "SC4") (bwr . "30um") (ink . "spot:Blue (dark):100,80,0,20") (overprint . #t))
                         \ismn-barcode "M-2600-0043-8")ly")
            .status == 0);
    CHECK(inked_plates("a.pdf") == Words{"Blue (dark)"});
    const std::vector<double> edges = measured_edges("a.pdf", 25);
    CHECK(worst_error_um(edges, standard_edges(gtin, 0.396, 0.03), edges.at(0) - 0.015) <= 3);
}

TEST_CASE("the plug-in knows every option") {
    const std::string plugin = read(source("plugins/lilypond/barline.ily"));
    Words known;
    for (const char* list : {"barline:switch-names", "barline:option-names"}) {
        const std::size_t start = plugin.find("'(", plugin.find(list)) + 2;
        std::istringstream names(plugin.substr(start, plugin.find(')', start) - start));
        known.insert(known.end(), std::istream_iterator<std::string>(names), {});
    }
    Words due;
    for (const bool switches : {true, false}) {
        for (const barline::OptionInfo& option : barline::option_table()) {
            if (option.value_name.empty() == switches) {
                due.emplace_back(option.name);
            }
        }
    }
    CHECK(known == due);
}

TEST_CASE_FIXTURE(Scratch, "a price, a text and a line without bars are overrides too") {
    REQUIRE(engrave(R"ly(\markup \override #'((price . "USD 24.95") (barcode-text . "HP 101 für Sänger"))
                         \ismn-barcode "9790260000438"
                         { c'1_\markup \override #'(number-only . #t) \ismn-barcode "9790260000445 (viola)" })ly")
                .status == 0);
    CHECK(zbar("a.pdf") == Words{"52495", gtin});
}

TEST_CASE_FIXTURE(Scratch, "a colour around the markup does not reach the bars") {
    REQUIRE(engrave(R"(\markup \with-color #black \ismn-barcode "9790260000438")").status == 0);
    CHECK(inked_plates("a.pdf") == Words{"Black"});
}

TEST_CASE_FIXTURE(Scratch, "the header's number is the nearest one, and never a guess") {
    const std::string header = "\\header { ismn = \"979-0-3452-4680-5\" }\n";
    REQUIRE(engrave(header + "\\markup \\header-ismn-barcode").status == 0);
    CHECK(zbar("a.pdf") == Words{"9790345246805"});
    REQUIRE(engrave(header + R"(\book { \header { ismn = "9790260000438" } \markup \header-ismn-barcode })")
                .status == 0);
    CHECK(zbar("a.pdf") == Words{gtin});
    REQUIRE(
        engrave(header + R"(\bookpart { \header { ismn = "9790260000438" } \markup \header-ismn-barcode })")
            .status == 0);
    CHECK(zbar("a.pdf") == Words{gtin});
    const std::string in_music = R"({ c'1^\markup \header-ismn-barcode })";
    REQUIRE(engrave(header + in_music).status == 0);
    CHECK(zbar("a.pdf") == Words{"9790345246805"});
    CHECK(has(engrave(header + R"(\score { { c'1 } \header { ismn = "9790260000438" } })" + in_music).err,
              "several ISMNs"));
    CHECK(has(
        engrave(R"(\score { { c'1 } \header { ismn = "9790260000438" } } \markup \header-ismn-barcode)").err,
        "That of a \\score is not enough"));
    CHECK(has(engrave("\\markup \\header-ismn-barcode").err, "a.ly:4:8: error: The \\header has no ismn"));
}

TEST_CASE_FIXTURE(Scratch,
                  "each book and book part has its own number, however they are made and in whatever order") {
    // Each has a page with the book's number and a page with its part's. One markup and one part serve them
    // all.
    const Words ways{R"(\book { \bookOutputName "{0}" {1} })",
                     R"(own = \book { \bookOutputName "{0}" {1} } #(print-book-with-defaults own))",
                     R"(own = \book { {1} } #(ly:book-process own $defaultpaper $defaultlayout "{0}"))",
                     R"(own = \book { {1} } 
                        #(let ((made (ly:make-book $defaultpaper (ly:book-header own))))
                           (for-each (lambda (part) (ly:book-add-bookpart! made part)) (reverse (ly:book-book-parts own)))
                           (ly:book-process made $defaultpaper $defaultlayout "{0}")))"};
    const Words numbers = split(must_shell(R"("$BARLINE" block 979-0-2600 | tr -d - | sed -n 1,200p)"));
    std::string text = R"(#(set-default-paper-size "a8") \header { ismn = "9790345246805" }
        code = \markup \header-ismn-barcode shared = \bookpart { \header { subtitle = ##f } \code })"
                       "\n";
    std::size_t count = 0;
    Words order = ways;
    std::sort(order.begin(), order.end());
    do {
        for (std::string way : order) {
            way.replace(way.find("{0}"), 3, std::to_string(count));
            text +=
                way.replace(
                    way.find("{1}"), 3,
                    fmt::format(
                        R"(\header {{ ismn = "{}" }} \bookpart {{ \shared }} \bookpart {{ \header {{ ismn = "{}" }} \code }})",
                        numbers.at(2 * count), numbers.at(2 * count + 1))) +
                '\n';
            ++count;
        }
    } while (std::next_permutation(order.begin(), order.end()));
    const Run run = engrave(text, {"--ps"});
    REQUIRE_MESSAGE(run.status == 0, run.err);
    const Words read =
        split(must_shell(fmt::format("gs -q -sDEVICE=pgmraw -r300 -sPAPERSIZE=a8 -dFIXEDMEDIA -o %03d.pgm "
                                     "{{0..{}}}.ps && zbarimg -q --raw --nodbus *.pgm",
                                     count - 1)));
    CHECK(read == Words(numbers.begin(), numbers.begin() + static_cast<std::ptrdiff_t>(2 * count)));
}

TEST_CASE_FIXTURE(Scratch, "a book or part without a number does not get another's") {
    const std::string numbered = R"({ \header { ismn = "9790260000438" } \markup \header-ismn-barcode })";
    for (const std::string& body :
         {"\\book " + numbered +
              R"( own = \book { \markup \header-ismn-barcode } #(print-book-with-defaults own))",
          "\\bookpart " + numbered + R"( \bookpart { \markup \header-ismn-barcode })",
          "\\bookpart " + numbered + R"( \bookpart { \paper { oddFooterMarkup = \markup \header-ismn-barcode
                                        evenFooterMarkup = \oddFooterMarkup } \markup "x" })"}) {
        const Run run = engrave(body);
        CHECK(run.status != 0);
        CHECK_MESSAGE(has(run.err, "has no ismn"), run.err);
    }
}

TEST_CASE_FIXTURE(Scratch, "messages name overrides, and survive a quiet log") {
    CHECK(has(
        engrave(R"(\markup \ismn-barcode "978-0-306-40615-7")", {"-s"}).err,
        R"(a.ly:4:23: error: 978-0-306-40615-7 is not an ISMN, which begins with 979-0 or M. It is an ISBN: to print it as one, use \override #'(kind . "isbn").)"));
    const Run low = engrave(R"(\markup \override #'(height . "15mm") \ismn-barcode "9790260000438")",
                            {"--loglevel=WARN", "--png"});
    CHECK(low.status == 0);
    CHECK(has(low.err, R"(Leave out \override #'(height . ...) if)"));
    CHECK(has(low.err, "warning: In a PNG"));
    CHECK(engrave(R"(\markup \ismn-barcode "9790260000438")", {"-s"}).err.empty());
}

TEST_CASE_FIXTURE(Scratch, "a wrong number fails the compilation where it stands") {
    const Run run = engrave("% 979-0-2600-0055-5\n\\markup \\ismn-barcode \"979-0-2600-0055-5\"");
    CHECK(run.status != 0);
    CHECK(has(run.err, "a.ly:5:23: error: 979-0-2600-0055-5 does not check"));
    CHECK_FALSE(fs::exists("a.pdf"));
}

TEST_CASE_FIXTURE(Scratch, "the number's text stays text") {
    REQUIRE(engrave(R"ly(\markup \ismn-imprint "9790260000438 (\"; $(touch x) \\ ~a č)")ly").status == 0);
    CHECK(has(must({"pdftotext", "a.pdf", "-"}), R"x(("; $(touch x) \ ~a č))x"));
    CHECK_FALSE(fs::exists("x"));
}

TEST_CASE_FIXTURE(Scratch, "a missing program is named") {
    setenv("BARLINE", "./nowhere", 1);
    CHECK(has(engrave(R"(\markup \ismn-barcode "9790260000438")").err, "./nowhere could not be run"));
}

TEST_SUITE_END();
