#include "support/catalogues.hpp"
#include "support/covers.hpp"

using namespace test;

namespace {

/// Every way of writing one file, less its name.
std::vector<std::pair<std::string, Words>> writers() {
    write("cover.pdf", page_pdf(a5, ""));
    must_barline({"render", ismn, "-o", "symbol.png"});
    std::vector<std::pair<std::string, Words>> all{
        {"pdf", {"place", "cover.pdf", ismn, "--accept", "unchecked", "-o"}},
        {"pdf", {"labels", ismn, "--sheet", "L7160", "-o"}},
        {"pdf", {"verify", "symbol.png", "--report"}}};
    for (const std::string& format : all_formats) {
        all.emplace_back(format, Words{"render", ismn, "-o"});
    }
    return all;
}

/// Root may write anywhere until it gives up that right.
std::string unprivileged(const Words& arguments) {
    return "$( ((EUID)) || echo setpriv --bounding-set=-dac_override,-dac_read_search) " +
           command_line(Words{program()} + arguments);
}

}  // namespace

TEST_SUITE_BEGIN("faults");

TEST_CASE_FIXTURE(
    Scratch,
    "a short write, a full device or an unwritable folder leaves the earlier file and nothing else") {
    for (const auto& [format, command] : writers()) {
        CASE_INFO("{} {}", command_line(command), format);
        const std::string name = "a." + format;
        must_shell("rm -rf out; mkdir out; ln -sf /dev/full full." + format);
        const Words replace = command + Words{"out/" + name};
        must_barline(replace);
        const std::string earlier = read("out/" + name) + "%earlier\n";
        write("out/" + name, earlier);
        for (const std::string& script :
             {"ulimit -f 1; " + command_line(Words{program()} + replace),
              "ulimit -f 1; " + command_line(Words{program()} + command + Words{"out/new." + format}),
              command_line(Words{program()} + command + Words{"full." + format}),
              "chmod 555 out; trap 'chmod 755 out' EXIT; " + unprivileged(replace)}) {
            const Run run = shell(script);
            INFO(script, run.err);
            CHECK(run.status == 1);
            CHECK(has(run.err, "cannot be written"));
            CHECK(listing("out") == Words{name});
            CHECK(read("out/" + name) == earlier);
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "a batch that cannot write says so for each row and leaves no part of a file") {
    for (const std::string& format : all_formats) {
        const Words batch{"batch", sample("clean.csv"), "--out-dir", format, "--format", format};
        must_barline(batch);
        must({"cp", "-r", format, format + "-before"});
        const Run run =
            shell("set -o pipefail; (ulimit -f 1; " +
                  command_line(Words{program()} + batch + Words{"--size", "90%"}) + ") 2>&1 | cat");
        CHECK(run.status == 1);
        CHECK(has(run.out, "5 rows: 0 written, 5 refused"));
        must({"diff", "-r", format, format + "-before"});
    }
    CHECK(shell("mkdir -m 555 locked; " + unprivileged({"batch", sample("clean.csv"), "--out-dir", "locked"}))
              .status == 1);
    CHECK(listing("locked").empty());
}

TEST_CASE_FIXTURE(Scratch,
                  "a long batch needs few descriptors, and one row's failure spares its neighbours") {
    write("block.txt", must_barline({"block", "M2600"}));
    fs::create_directories("out/" + ismn + ".eps");
    const Run run = shell("ulimit -n 160; " + command_line({program(), "batch", "block.txt", "--out-dir",
                                                            "out", "--format", "eps,svg", "--jobs", "4"}));
    CHECK(run.status == 1);
    CHECK(has(run.err, "10000 rows: 9999 written, 1 refused"));
    CHECK(listing("out").size() == 2 * 9999 + 1);
}

TEST_CASE_FIXTURE(Scratch, "a closed, full or abandoned stdout is an error") {
    for (const Words& command : {Words{"check", ismn}, Words{"render", ismn, "-o", "-", "--format", "svg"},
                                 Words{"block", "M2600"}, Words{"list", sample("clean.csv")},
                                 Words{"batch", sample("clean.csv"), "--out-dir", "out", "--json"}}) {
        for (const std::string redirection : {" >&-", " >/dev/full"}) {
            if (portable() && redirection == " >&-") {
                continue;  // Node puts /dev/null in its place
            }
            const Run run = shell(command_line(Words{program()} + command) + redirection);
            INFO(command_line(command), redirection, run.err);
            CHECK(run.status == 1);
            CHECK(has(run.err, "[write]"));
        }
    }
    CHECK(shell(R"(set -o pipefail; "$BARLINE" block M001 | head -n 1)").status == 1);
}

TEST_CASE_FIXTURE(Scratch, "an interrupt in mid-batch leaves whole files only") {
    write("block.txt", must_barline({"block", "M001"}));
    for (const auto& [signal, number] : {std::pair("INT", 2), std::pair("TERM", 15), std::pair("KILL", 9)}) {
        // Job control keeps the shell from making a background job ignore INT.
        const Run run = shell(fmt::format(
            R"(rm -rf out; mkdir out; set -m; "$BARLINE" batch block.txt --out-dir out --format pdf,eps &
            while kill -0 $! && (($(ls out | wc -l) < 20)); do sleep 0.02; done; kill -{} $!; wait $!)",
            signal));
        CHECK(run.status == 128 + number);
        CHECK(has(run.err, "[interrupted]") == (number != 9));
        const Words names = listing("out");
        CHECK(names.size() >= 20);
        CHECK(names.size() < 200'000);
        for (const std::string& name : names) {
            // Node has no files without names, so only a killed one leaves its hidden drafts.
            if (portable() && number == 9 && name.starts_with(".barline-")) {
                continue;
            }
            CHECK((name.starts_with("979-0-001-") && read("out/" + name).ends_with("%%EOF\n")));
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "/dev/stdout is written to, and a symbolic link stays one") {
    const std::string svg = must_barline({"render", ismn, "-o", "-", "--format", "svg"});
    const std::string render = "\"$BARLINE\" render " + ismn + " -o /dev/stdout --format svg";
    CHECK(must_shell(render + " | cat") == svg);
    must_shell("echo first >log; " + render + " >>log");
    CHECK(read("log") == "first\n" + svg);
    must_shell("mkdir real; echo old >real/a.svg; chmod 640 real/a.svg; ln -s real/a.svg a.svg; ln -s "
               "real/new.svg dangling.svg; ln -s loop.svg loop.svg");
    must_barline({"render", ismn, "-o", "a.svg", "-o", "dangling.svg"});
    CHECK((fs::is_symlink("a.svg") && fs::is_symlink("dangling.svg")));
    CHECK(read("real/a.svg") == svg);
    CHECK(read("real/new.svg") == svg);
    CHECK(must({"stat", "-c", "%a", "real/a.svg"}) == "640\n");
    CHECK(test::barline({"render", ismn, "-o", "loop.svg"}).status == 1);
}

TEST_CASE_FIXTURE(Scratch,
                  "a parent that ignores SIGCHLD does not turn a failed Ghostscript into a success") {
    if (portable()) {
        return;  // its Ghostscript is no process
    }
    must_barline({"render", ismn, "-o", "a.pdf"});
    const std::string verify = R"(env --ignore-signal=CHLD "$BARLINE" verify a.pdf --json)";
    CHECK(shell(verify).status == 0);
    fs::create_directory("bin");
    write("bin/gs", "#!/bin/sh\n" + must_shell("printf %s $(command -v gs)") + " \"$@\"; exit 1\n");
    const Run failed = shell("chmod +x bin/gs; PATH=$PWD/bin:$PATH " + verify);
    CHECK(failed.status == 1);
    CHECK(failed.object().at("error").at("code") == "ghostscript");
}

TEST_SUITE_END();
