#include "watching.hpp"

#include "judges.hpp"

namespace test {

std::string watching_functions() {
    // Job control gives the command a group of its own, and leaves its SIGINT on.
    return R"sh(set -m
        trap 'kill -- -$watcher 2>/dev/null || true' EXIT
        watch() { seen=0; : >lines; eval "$1 >lines 2>>said </dev/null &"; watcher=$!; }
        stop() { kill -${signal-INT} -- -$watcher; wait $watcher || true; }
        await() {
            for _ in {1..1200}; do
                found=$(tail -n +$((seen + 1)) lines | grep -m1 -n -e "$1" | cut -d: -f1) || true
                [[ -z $found ]] || { seen=$((seen + found)); return; }
                sleep 0.1
            done
            echo "No line has $1" >&2; cat lines said >&2; exit 1
        }
    )sh";
}

void check_watched_folder(const std::string& command, const std::string& signal) {
    fs::create_directory("incoming");
    fs::copy_file(source("tests/data/lines/blank.pdf"), "blank.pdf");
    fs::copy_file(source("tests/data/mend/unreduced.pdf"), "last-title.pdf");
    write("tickets.csv", "File,ISMN\na.pdf,979-0-2600-0044-5\nslow.pdf,979-0-2600-0045-2\n");
    must_shell(watching_functions() + "signal=" + signal + "; command=" + command_line({command}) + R"sh(
        cp blank.pdf incoming/a.pdf; cp blank.pdf incoming/late.PDF; echo no >incoming/broken.pdf; mkfifo incoming/e.pdf
        head -c -20 blank.pdf >incoming/slow.pdf
        watch "$command"
        await 'press.a\.pdf'; await 'broken.*FAILED'; await 'late.*FAILED'
        ls press >first; cp press/a.pdf passed.pdf
        tail -c 20 blank.pdf >>incoming/slow.pdf; await 'press.slow\.pdf'
        echo late.pdf,979-0-2600-0046-9 >>tickets.csv; cp last-title.pdf incoming/a.pdf
        await 'a\.pdf.*FAILED'; seen=0; await 'press.late\.PDF'
        stop; cp lines before
        sed -i s/0045-2/0047-6/ tickets.csv
        watch "$command"; await 'press.slow\.pdf'; stop)sh");
    INFO(read("before"), read("said"));
    CHECK(read("first") == "a.pdf\nfailed\n");
    CHECK(listing("press") == Words{"failed", "late.PDF", "slow.pdf"});
    CHECK(listing("press/failed") == Words{"a proof.pdf", "a.pdf", "broken proof.pdf"});
    CHECK(read("press/failed/a.pdf") == read("passed.pdf"));
    CHECK(has(must({"pdftotext", "press/failed/a proof.pdf", "-"}), "FAILED"));
    CHECK(zbar("press/slow.pdf") == Words{"9790260000476"});
    CHECK(read("incoming/a.pdf") == read("last-title.pdf"));
    CHECK(listing("incoming").size() == 5);
}

}  // namespace test
