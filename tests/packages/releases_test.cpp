// What programs that were written for earlier releases may rely on.
#include "support/covers.hpp"

using namespace test;

namespace {

/// The examples have been the same since this release.
std::string released(const std::string& name) {
    return source("tests/data/release-1.0/" + name);
}

/// As ./host, with today's headers and libraries.
void build_host(const std::string& file) {
    const Words compiler = file.ends_with(".c") ? Words{"cc"} : Words{"c++", "-std=c++20"};
    must(Words{"ccache"} + compiler + Words{"-c", file, "-o", "host.o", "-I" + source("lib/include")});
    must(compiler + Words{"host.o", "-o", "host", "-L" + built("lib"), "-Wl,-rpath," + built("lib"),
                          "-lbarline_catalogue", "-lbarline_cover", "-lbarline_preflight", "-lbarline"});
}

}  // namespace

TEST_SUITE_BEGIN("releases");

TEST_CASE_FIXTURE(Scratch, "the released examples compile from their source, and run") {
    for (const std::string example : {"example.c", "example.cpp"}) {
        build_host(released(example));
        check_same_bytes_as_command("./host");
    }
    build_host(released("press.cpp"));
    write("cover.pdf", page_pdf(a5, ""));
    CHECK(must({"./host", source("tests/data/catalogues/clean.csv"), "cover.pdf", "press.pdf"}) ==
          gtin + " grade A\n");
}

TEST_CASE_FIXTURE(Scratch, "a host that ignores SIGCHLD is told that it cannot verify") {
    build_host(released("press.cpp"));
    write("cover.pdf", page_pdf(a5, ""));
    const Run run =
        shell(command_line({"env", "--ignore-signal=CHLD", "./host",
                            source("tests/data/catalogues/clean.csv"), "cover.pdf", "press.pdf"}));
    CHECK(run.status != 0);
    CHECK(has(run.err, "SIGCHLD"));
}

TEST_CASE_FIXTURE(Scratch, "the C API keeps its symbols, and the loader finds no C++ symbol of release 1") {
    CHECK(has(must({"readelf", "-d", built("lib/libbarline.so")}), "soname: [libbarline.so.1]"));
    const std::string exported = must_shell("nm -D --defined-only --format=just-symbols " +
                                            command_line({built("lib")}) + "/libbarline*.so");
    const Words of_c = split(read(released("c-symbols.txt")));
    REQUIRE(of_c.size() > 20);
    for (const std::string& symbol : of_c) {
        CHECK_MESSAGE(has(exported, symbol + '\n'), symbol);
    }
    for (const std::string& symbol : split(exported)) {
        CHECK_MESSAGE((!has(symbol, "7barline") || symbol.ends_with("@BARLINE_2")), symbol);
    }
}

TEST_SUITE_END();
