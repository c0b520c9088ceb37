// Programs that were built against earlier releases, with today's libraries.
#include <algorithm>

#include "support/covers.hpp"

using namespace test;

namespace {

std::string of_release(const std::string& release, const std::string& path) {
    return source("tests/data/release-" + release + '/' + path);
}

/// As ./host.
void build_against(const std::string& release, const std::string& file, const Words& more = {}) {
    const Words compiler = file.ends_with(".c") ? Words{"cc"} : Words{"c++", "-std=c++20"};
    must(Words{"ccache"} + compiler +
         Words{"-c", file, "-o", "host.o", "-I" + of_release(release, "include")} + more);
    must(compiler + Words{"host.o", "-o", "host"} + more +
         Words{"-L" + built("lib"), "-Wl,-rpath," + built("lib"), "-lbarline_catalogue", "-lbarline_cover",
               "-lbarline_preflight", "-lbarline"});
}

void check_proof_says_what_was_read() {
    CHECK(has(must({"pdftotext", "-layout", "proof.pdf", "-"}), " read, read "));
    CHECK_FALSE(has(must({"pdftotext", "-layout", "proof.pdf", "-"}), "not read"));
}

void check_host_of_1_0(const std::string& release) {
    INFO(release);
    build_against(release, source("tests/packages/released_1_0_host.cpp"));
    write("cover.pdf", page_pdf(a5, ""));
    write("list.csv", "ISMN,Title,Add-on\n" + ismn + ",Sonata,12\n");
    CHECK(must({"./host"}) == "0.297 <?xml Sonata 2 1 1 12 wrong-number 0A\n");
    CHECK(zbar("out/" + ismn + ".pdf") == Words{"12", gtin});
    check_proof_says_what_was_read();
}

void check_host_of_1_1(const std::string& release) {
    INFO(release);
    build_against(release, source("tests/packages/released_1_1_host.cpp"));
    write("cover.pdf", page_pdf(a5, ""));
    CHECK(must({"./host"}) == "12 1 0 1 1 1A1\n");
    check_proof_says_what_was_read();
}

}  // namespace

TEST_SUITE_BEGIN("releases");

TEST_CASE_FIXTURE(Scratch, "the examples of release 1.0 run") {
    for (const std::string example : {"example.c", "example.cpp"}) {
        build_against("1.0", of_release("1.0", example));
        check_same_bytes_as_command("./host");
    }
    build_against("1.0", of_release("1.0", "press.cpp"));
    write("cover.pdf", page_pdf(a5, ""));
    CHECK(must({"./host", source("tests/data/catalogues/clean.csv"), "cover.pdf", "press.pdf"}) ==
          gtin + " grade A\n");
}

TEST_CASE_FIXTURE(Scratch, "a program of each release calls each function whose structs have grown") {
    check_host_of_1_0("1.0");
    check_host_of_1_0("1.2");
    check_host_of_1_1("1.1");
    check_host_of_1_1("1.2");
    build_against("1.2", source("tests/packages/released_1_2_host.cpp"));
    CHECK(must({"./host"}) == gtin + " option 1 option size media-box\n");
}

TEST_CASE_FIXTURE(Scratch, "each released symbol is still exported") {
    const std::string exported = must_shell("nm -D --defined-only --format=just-symbols " +
                                            command_line({built("lib")}) + "/libbarline*.so");
    for (const std::string release : {"1.0", "1.1", "1.2"}) {
        for (const std::string& symbol : split(read(of_release(release, "symbols.txt")))) {
            // The rest are the standard library's: they vary with the compiler, and a program has its own.
            if (has(symbol, "barline") || symbol == "BARLINE_1") {
                CHECK_MESSAGE(has(exported, symbol + '\n'), symbol);
            }
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "each public type has the size that it was released with") {
    const std::string host = source("tests/packages/sizes_host.cpp");
    must({"c++", "-std=c++20", host, "-DRELEASE=3", "-DWITH_COMPAT", "-I" + source("lib/include"),
          "-I" + source("lib/src"), "-o", "today"});
    const Words today = split(must({"./today"}));
    // A struct whose size this file has may grow only behind its `more`.
    Words released = split(read(of_release("1.3", "sizes.txt")));
    for (const std::string minor : {"0", "1", "2"}) {
        build_against("1." + minor, host, {"-DRELEASE=" + minor});
        released = released + split(must({"./host"}));
    }
    // It is only returned, so no function's name has it, and compat keeps it with the rest of its release.
    std::replace(released.begin(), released.end(), std::string("N7barline11PagePictureE 96"),
                 std::string("N7barline4v1_111PagePictureE 96"));
    CHECK(released.size() > 150);
    for (const std::string& line : released) {
        CHECK_MESSAGE(std::count(today.begin(), today.end(), line) == 1, line);
    }
}

TEST_SUITE_END();
