#include "support/covers.hpp"

using namespace test;

namespace {

/// Installs under a prefix with spaces, and returns shell lines that point the tools at it.
std::string install() {
    must({"cmake", "--install", built(""), "--prefix", (fs::current_path() / "my prefix").string()});
    return "prefix=\"$PWD/my prefix\"; lib=$(dirname \"$(find \"$prefix\" -name libbarline.so)\")\n"
           "export PKG_CONFIG_PATH=\"$lib/pkgconfig\"; examples=\"$prefix/share/doc/barline/examples\"\n";
}

}  // namespace

TEST_SUITE_BEGIN("packages");

TEST_CASE_FIXTURE(Scratch,
                  "the examples in C, C++ and Python give the command's bytes from an installed copy") {
    const std::string installed = install();
    // pkg-config escapes the spaces for a shell to read, as make's would.
    must_shell(
        installed +
        R"sh(eval "cc -std=c99 -Wall -Wpedantic -Werror \"\$examples/c/example.c\" $(pkg-config --cflags --libs barline) -o in-c")sh");
    check_same_bytes_as_command(installed + "LD_LIBRARY_PATH=$lib ./in-c");
    must_shell(
        installed +
        R"(cmake -G Ninja -S "$examples/cpp" -B in-cpp -DCMAKE_PREFIX_PATH="$prefix" && cmake --build in-cpp)");
    check_same_bytes_as_command("in-cpp/example");
    check_same_bytes_as_command(installed + R"(LD_LIBRARY_PATH=$lib python3 "$examples/python/example.py")");
}

TEST_CASE_FIXTURE(Scratch, "a host links the installed catalogue, cover and preflight libraries") {
    write("cover.pdf", page_pdf(a5, ""));
    must_shell(
        install() +
        R"(cmake -G Ninja -S "$examples/cpp" -B in-cpp -DCMAKE_PREFIX_PATH="$prefix" && cmake --build in-cpp)");
    CHECK(must({"in-cpp/press", source("tests/data/catalogues/clean.csv"), "cover.pdf", "press.pdf"}) ==
          gtin + " grade A\n");
}

TEST_CASE_FIXTURE(Scratch, "the installed plug-in, manual page and completion work") {
    const std::string installed = install();
    must_shell(
        installed +
        R"(env -u BARLINE lilypond -I "$prefix/share/barline/lilypond" "$examples/lilypond/score.ly")");
    CHECK(zbar("score.pdf", 2) == Words{gtin});
    const Run manual =
        shell(installed + R"(LC_ALL=C.UTF-8 man --warnings -l "$prefix/share/man/man1/barline.1")");
    CHECK(has(manual.out, "--bwr LENGTH"));
    CHECK(manual.err == "");
    CHECK(must_shell(installed + R"(source "$prefix/share/bash-completion/completions/barline"
        COMP_WORDS=(barline render --bw) COMP_CWORD=2; _barline; echo "${COMPREPLY[@]}")") == "--bwr\n");
}

TEST_CASE_FIXTURE(Scratch,
                  "libbarline is versioned, exports only its API and loads nothing that it does not need") {
    const std::string library = built("lib/libbarline.so");
    CHECK(has(must({"readelf", "-d", library}), "soname: [libbarline.so.1]"));
    const Words symbols = split(must({"nm", "-DC", "--defined-only", "--format=just-symbols", library}));
    CHECK(symbols.size() > 50);
    for (const std::string& symbol : symbols) {
        INFO(symbol);
        CHECK((symbol.starts_with("barline") || has(symbol, " for barline::v2::Error") ||
               symbol.starts_with("BARLINE_")));
        CHECK_FALSE(has(symbol, "detail::"));
    }
    const std::string loaded = must({"ldd", library});
    for (const std::string name :
         {"ZXing", "yaz", "libzip", "pugixml", "uchardet", "utf8proc", "libgs", "qpdf", "gnutls"}) {
        CHECK_FALSE(has(loaded, name));
    }
}

TEST_CASE_FIXTURE(Scratch, "the unpacked .deb renders without the build tree") {
    must({"cpack", "--config", built("CPackConfig.cmake"), "-B", fs::current_path().string()});
    const std::string depends = must_shell("dpkg-deb -f barline_*.deb Depends");
    for (const std::string package :
         {"libcairo2", "libqpdf", "libtiff", "libfreetype6", "libzxing", "libyaz5"}) {
        CHECK(has(depends, package));
    }
    CHECK_FALSE(has(depends, "fonts-ocr-b"));
    must_shell("dpkg-deb -x barline_*.deb root");
    // The loader's trace shows every place that it even tries.
    const Run run = shell("env -i LD_DEBUG=libs root/usr/bin/barline render " + ismn + " -o a.pdf");
    CHECK(run.status == 0);
    CHECK(has(run.err, "calling init: " + fs::current_path().string() + "/root/usr/"));
    CHECK_FALSE(has(run.err, built("lib")));
    CHECK(zbar("a.pdf") == Words{gtin});
    const auto batch = [](const std::string& file, const std::string& format) {
        return shell("env -i LD_DEBUG=files root/usr/bin/barline batch --out-dir out " +
                     command_line({source("tests/data/catalogues/" + file), "--format", format}));
    };
    const Run light = batch("clean.csv", "svg");
    CHECK(light.status == 0);
    CHECK_FALSE((has(light.err, "libcairo") || has(light.err, "libzip")));
    const Run heavy = batch("libreoffice.xlsx", "png");
    CHECK((has(heavy.err, "libcairo") && has(heavy.err, "libzip")));
    CHECK(zbar("out/" + ismn + ".png") == Words{gtin});
}

TEST_SUITE_END();
