#include "support/judges.hpp"
#include "support/watching.hpp"

using namespace test;

namespace {

// Debian's Wine has no preloader, so now and then a randomised heap covers an address that Windows needs.
const std::string wine = "LC_ALL=C.UTF-8 WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml= WINEPREFIX=" +
                         command_line({built("wine")}) +
                         " $(setarch -R true 2>/dev/null && echo setarch -R) wine ";
const std::string exe = wine + "'Program Files'/barline.exe ";

/// The ZIP that scripts/test-downloads has built, unpacked as a user would.
struct Unpacked : Scratch {
    Unpacked() {
        must_shell("python3 -m zipfile -e " + command_line({built("")}) +
                   "/dist/barline-*-windows.zip .; mv barline-* 'Program Files'");
        // Wine takes seconds to start, so it stays up between the runs. It must not hold a test's streams
        // open. Left alone it poses as Windows 7, which Node refuses.
        const Run start =
            shell("exec </dev/null >wine.log 2>&1; export WINEPREFIX=" + command_line({built("wine")}) +
                  "; mkdir -p \"$WINEPREFIX\"; cd /; wineserver -p20 || true; " + wine + "winecfg -v win10");
        REQUIRE_MESSAGE(start.status == 0, read("wine.log"));
    }
};

}  // namespace

TEST_SUITE_BEGIN("windows");

TEST_CASE_FIXTURE(Unpacked,
                  "it writes the bytes that Linux does, to a file with any name and through stdout") {
    fs::create_directory("Antonín Dvořák");
    write("Antonín Dvořák/předvolba.toml", "bwr = '20um'\r\ndpi = 2400\r\n");
    const Words render{"render", ismn + "+51995",          "--size",   "91,5%",
                       "--ink",  "spot:Modrá:100,80,0,20", "--preset", "Antonín Dvořák/předvolba.toml"};
    for (const std::string format : {"pdf", "svg", "eps", "json"}) {
        const std::string expected = must_barline(render + Words{"-o", "-", "--format", format});
        CHECK(
            has(must_shell(exe + command_line(render + Words{"-o", "Antonín Dvořák\\Largo 楽譜." + format})),
                "Largo 楽譜"));
        CHECK(read("Antonín Dvořák/Largo 楽譜." + format) == expected);
        CHECK(must_shell(exe + command_line(render + Words{"-o", "-", "--format", format}) + " | cat") ==
              expected);
    }
    CHECK(must_shell(exe + "check M260000438 --json") == must_barline({"check", "M260000438", "--json"}));
}

TEST_CASE_FIXTURE(Unpacked, "pipe takes CRLF") {
    const std::string requests = R"({"id":1,"number":"9790260000438","format":"pdf"})"
                                 "\r\n\r\n"
                                 R"({"id":2,"number":"9790260000438","output":"Dvořák.svg"})"
                                 "\r\n";
    const Run run = shell(exe + "pipe", requests);
    CHECK(run.status == 0);
    CHECK(zbar("Dvořák.svg").size() == 1);
    CHECK(run.out == test::barline({"pipe"}, requests).out);
}

TEST_CASE_FIXTURE(Unpacked, "it watches a folder") {
    // Without a console, Wine has no Ctrl-C for the program that barline.exe starts.
    check_watched_folder(exe + "place --input tickets.csv incoming --out-dir press --watch", "KILL");
}

TEST_CASE_FIXTURE(Unpacked, "a failed write leaves the earlier file") {
    must_shell("mkdir out; echo earlier | tee out/a.pdf >out/locked.svg; chmod a-w out/locked.svg");
    for (const std::string other : {"out/missing/b.svg", "out/locked.svg"}) {
        const Run run = shell(exe + "render " + ismn + " -o out/a.pdf -o " + other);
        CHECK(run.status == 1);
        CHECK(has(run.err, "cannot be written"));
        CHECK(read("out/a.pdf") + read("out/locked.svg") == "earlier\nearlier\n");
        CHECK(listing("out") == Words{"a.pdf", "locked.svg"});
    }
}

TEST_CASE_FIXTURE(Unpacked, "it writes and replaces a file on a drive that Windows calls remote") {
    must_shell("mkdir share; ln -sfn \"$PWD/share\" " + command_line({built("wine/dosdevices/n:")}) + "; " +
               wine + R"(reg add 'HKLM\Software\Wine\Drives' /v n: /d network /f)");
    for (const std::string number : {"9790260000445", "9790260000438"}) {
        must_shell(exe + "render " + number + R"( -o 'N:\a.pdf')");
        CHECK(zbar("share/a.pdf") == Words{number});
        CHECK(listing("share") == Words{"a.pdf"});
    }
    fs::remove(built("wine/dosdevices/n:"));
}

TEST_CASE_FIXTURE(Unpacked, "covers, workbooks and rasters go to the bundled build, under any name") {
    must_shell("mkdir 'Antonín Dvořák'; cp " + command_line({source("tests/data/covers/blank-page.pdf")}) +
               " 'Antonín Dvořák/obálka 楽譜.pdf'; cp " +
               command_line({source("tests/data/registers/hidden-sheet.xlsx")}) +
               " 'Antonín Dvořák/řada.xlsx'");
    const std::string folder = "Z:" + must_shell(R"(printf %s "$PWD" | tr / '\\')") + "\\Antonín Dvořák\\";
    must_shell(exe + command_line({"place", folder + "obálka 楽譜.pdf", ismn, "-o", folder + "hotová.pdf"}));
    CHECK(read("Antonín Dvořák/hotová.pdf") ==
          must_barline({"place", "Antonín Dvořák/obálka 楽譜.pdf", ismn, "-o", "-"}));
    CHECK(has(must_shell(exe + R"(verify 'Antonín Dvořák\hotová.pdf' --expect )" + ismn + " | cat"),
              "hotová.pdf: page 1: " + gtin + " passed"));
    CHECK(shell(exe + R"(verify 'Antonín Dvořák\hotová.pdf' --expect 9790260000445)").status == 1);
    const std::string both = shell(exe + R"(verify 'Antonín Dvořák\*.PDF' --json)").out;
    CHECK((has(both, "hotová.pdf") && has(both, "楽譜.pdf") && !has(both, "řada")));

    fs::copy_file("/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf", "Antonín Dvořák/house.ttf");
    write("Program Files/house.toml", "font = '" + folder + "house.ttf'\r\n");
    CHECK(must_shell(exe + "render " + ismn +
                     R"( --preset 'Program Files\house.toml' --format pdf -o - | cat)") ==
          must_barline({"render", ismn, "--font", "Antonín Dvořák/house.ttf", "--format", "pdf", "-o", "-"}));

    must_shell(exe + command_line({"batch", folder + "řada.xlsx", "--out-dir", folder + "čárové\\kódy",
                                   "--format", "pdf,png"}));
    must_barline({"batch", "Antonín Dvořák/řada.xlsx", "--out-dir", "native", "--format", "pdf,png"});
    must({"diff", "-r", "native", "Antonín Dvořák/čárové/kódy"});

    const std::string requests =
        R"({"id":1,"number":"9790260000438","format":"png"})"
        "\n"
        R"({"id":2,"number":"9790260000438","cover":"Antonín Dvořák/obálka 楽譜.pdf","output":"ž.pdf"})"
        "\n";
    const Run run = shell(exe + "pipe", requests);
    CHECK(zbar("ž.pdf") == Words{gtin});
    CHECK(run.out == test::barline({"pipe"}, requests).out);
    CHECK(must_shell(exe + "--help") == must_barline({"--help"}));
    CHECK(has(shell(exe + "render " + ismn + " -o ab:c.png").err, "ab:c.png cannot be written"));
}

TEST_CASE_FIXTURE(Unpacked, "taken from its folder, it still draws, and says what it lacks") {
    fs::remove_all("Program Files/program");
    must_shell(exe + "render " + ismn + " -o a.pdf");
    for (const std::string& arguments : Words{"render " + ismn + " -o a.png", "verify a.pdf"}) {
        const Run run = shell(exe + arguments + " --json");
        CHECK(run.status == 1);
        CHECK(run.object().at("error").at("code") == "unavailable");
    }
    CHECK_FALSE(has(must_shell(exe + "--help"), "verify"));
}

TEST_CASE_FIXTURE(Unpacked, "the C example runs against the DLL, and neither needs one that Windows lacks") {
    must({"x86_64-w64-mingw32-gcc-posix", "-std=c99", source("examples/c/example.c"),
          "-IProgram Files/include", "-LProgram Files/lib", "-lbarline", "-o", "Program Files/example.exe"});
    check_same_bytes_as_command(wine + "'Program Files'/example.exe", {"pdf", "svg", "eps"});
    CHECK(must_shell("x86_64-w64-mingw32-objdump -p 'Program Files'/barline.{exe,dll} | sed -n 's/.*DLL "
                     "Name: //p' | LC_ALL=C sort -u") == "KERNEL32.dll\nSHELL32.dll\nmsvcrt.dll\n");
}

TEST_CASE_FIXTURE(Unpacked, "the LilyPond plug-in finds the program beside its folder") {
    // Debian's LilyPond cannot start a Windows program but through a script.
    must_shell(
        R"(cd 'Program Files'; mv barline.exe real.exe; printf '#!/bin/sh\n%s "${0%%/*}/real.exe" "$@"' )" +
        command_line({wine}) + " >barline.exe; chmod +x barline.exe");
    write(
        "a.ly",
        R"(\version "2.24.0" \include "Program Files/lilypond/barline.ily" \markup \ismn-barcode "9790260000438")");
    must_shell("env -u BARLINE lilypond a.ly");
    CHECK(zbar("a.pdf") == Words{gtin});
}

TEST_CASE_FIXTURE(Unpacked, "the system layer passes its own tests") {
    CHECK(has(must_shell("timeout 300 env " + wine +
                         command_line({source("build-windows/bin/barline_system_tests.exe")})),
              "SUCCESS"));
}

TEST_CASE_FIXTURE(Unpacked, "it carries the notices of what is built in") {
    CHECK(has(read("Program Files/NOTICES.txt"), "University of Cincinnati"));
    CHECK(has(read("Program Files/NOTICES.txt"), "winpthreads"));
    CHECK(has(read("Program Files/NOTICES.txt"), "Node.js"));
    CHECK(has(read("Program Files/README.txt"), "Affero"));
    CHECK(has(read("Program Files/README.txt"), "-source.tar.gz"));
    CHECK(has(read("Program Files/NOTICES.txt"), "GNU LESSER GENERAL PUBLIC LICENSE"));
    CHECK(has(read("Program Files/barline.html"), "Niels Lohmann"));
}

TEST_SUITE_END();
