// What `place` says of the cover around the artwork.
#include "support/covers.hpp"

using namespace test;

namespace {

std::string sample_cover(const std::string& name) {
    return source("tests/data/covers/" + name);
}

Json placed(const std::string& file, const Words& options = {}, const std::string& number = ismn) {
    return test::barline(Words{"place", file, number, "-o", "out.pdf", "--json"} + options).object();
}

Words warnings_of(const std::string& file, const Words& options = {}) {
    return codes(placed(file, options).at("warnings"));
}

/// The code of the refusal, which --accept must then turn into a warning.
std::string doubt_of(const std::string& file) {
    const Words corner{"--corner", "bottom-right"};
    const std::string code = placed(file, corner).at("error").at("code");
    CHECK(warnings_of(file, corner + Words{"--accept", code}) == Words{code});
    return code;
}

}  // namespace

TEST_SUITE_BEGIN("surroundings");

TEST_CASE_FIXTURE(Scratch, "what the artwork would cover is avoided, or named if the corner is given") {
    const std::string tint = ".2 0 .4 0 k 0 0 420 595 re f 0 0 0 1 k ";
    write("plain.pdf", page_pdf(a5, tint));
    CHECK(warnings_of("plain.pdf").empty());
    fs::rename("out.pdf", "ours.pdf");
    CHECK(warnings_of("ours.pdf").empty());
    write("line.pdf", page_pdf(a5, tint + "300 60 40 0.3 re f"));
    CHECK(doubt_of("line.pdf") == "covered");
    CHECK(warnings_of("line.pdf").empty());
    CHECK(zbar("out.pdf") == Words{gtin});
    write("full.pdf", page_pdf(a5, tint + "0 100 420 1 re 0 495 420 1 re f"));
    CHECK(placed("full.pdf").at("error").at("code") == "covered");
    if (portable()) {
        return;  // it always has Ghostscript
    }
    const std::string blind = "PATH=/nowhere \"$BARLINE\" place line.pdf " + ismn + " -o out.pdf --json";
    CHECK(shell(blind).object().at("error").at("code") == "unchecked");
    CHECK(codes(shell(blind + " --accept unchecked").object().at("warnings")) == Words{"unchecked"});
}

TEST_CASE_FIXTURE(Scratch, "a full page of music is covered" * doctest::test_suite("engraved")) {
    must({"lilypond", "-s", "-o", "music", source("tests/data/lilypond/full-page.ly")});
    CHECK(doubt_of("music.pdf") == "covered");
}

TEST_CASE_FIXTURE(Scratch, "another barcode is a leftover, unless --keep says that it belongs") {
    const Json old = placed(sample_cover("old-barcode.pdf"), {"--corner", "top-left"});
    CHECK(old.at("error").at("code") == "leftover");
    CHECK(has(old.dump(), "9783161484100"));
    write("in.pdf", page_pdf(a5, ""));
    placed("in.pdf");
    fs::rename("out.pdf", "one.pdf");
    CHECK(placed("one.pdf", {"--keep", "--kind", "isbn", "--corner", "auto"}, "9780306406157")
              .at("warnings")
              .empty());
    CHECK(zbar("out.pdf") == Words{"9780306406157", gtin});
}

TEST_CASE_FIXTURE(Scratch, "it takes what every viewer takes") {
    for (const std::string name : {"damaged-stream.pdf", "damaged-xref.pdf"}) {
        CHECK(warnings_of(sample_cover(name)) == Words{"file-format"});
        must({"qpdf", "--check", "out.pdf"});
    }
    CHECK(warnings_of(sample_cover("owner-all-allowed.pdf")).empty());
    must({"qpdf", "--is-encrypted", "out.pdf"});
    CHECK(zbar("out.pdf") == Words{gtin});
    CHECK(placed(sample_cover("owner-no-modify.pdf")).at("error").at("code") == "encrypted");
    placed(sample_cover("art-box.pdf"));
    CHECK(verified("out.pdf").at("trim_distance_mm").get<double>() == doctest::Approx(11).epsilon(0.05));
}

TEST_CASE_FIXTURE(Scratch, "the back of a wrap-around cover may be on the right") {
    write("wide.pdf", page_pdf("/MediaBox [0 0 860 595]", ""));
    const auto first_edge = [](const Words& options) {
        CHECK(warnings_of("wide.pdf", Words{"--spine", "7mm"} + options).empty());
        return measured_edges("out.pdf", 185).front();
    };
    CHECK(first_edge({}) < 148);
    CHECK(first_edge({"--binding", "right"}) > 155);
}

TEST_CASE_FIXTURE(Scratch,
                  "it says when the plates change or a claimed standard breaks, and tags the artwork") {
    CHECK(doubt_of(sample_cover("rgb-shadow.pdf")) == "regrouped");
    const auto write_claim = [](const std::string& catalogue, const std::string& trailer) {
        write("in.pdf", pdf_of({"<< /Type /Catalog /Pages 2 0 R " + catalogue + " >>",
                                "<< /Type /Pages /Count 1 /Kids [3 0 R] >>",
                                "<< /Type /Page /Parent 2 0 R " + a5 + " >>",
                                "<< /GTS_PDFXVersion (PDF/X-1:2001) /GTS_PDFXConformance (PDF/X-1a:2001) >>",
                                stream(must_shell("cat \"$(find -L /usr/share/color /usr/share/ghostscript "
                                                  "-name srgb.icc | head -1)\""),
                                       "/N 3"),
                                stream("<pdfaid:part>2</pdfaid:part>")},
                               trailer));
    };
    write_claim("", "/Info 4 0 R");
    CHECK(warnings_of("in.pdf").empty());
    CHECK(placed("in.pdf", {"--ink", "#000000"}).at("error").at("code") == "conformance");
    write_claim(
        "/Metadata 6 0 R /OutputIntents [<< /Type /OutputIntent /S /GTS_PDFA1 /DestOutputProfile 5 0 R >>]",
        "");
    CHECK(warnings_of("in.pdf").empty());
    CHECK_FALSE(has(read("out.pdf"), " k\n"));
    CHECK(placed("in.pdf", {"--ink", "spot:Navy:100,70,0,30"}).at("error").at("code") == "conformance");
    write_claim("/MarkInfo << /Marked true >>", "");
    placed("in.pdf");
    CHECK(has(must({"qpdf", "--qdf", "out.pdf", "-"}), "/Artifact"));
}

TEST_SUITE_END();
