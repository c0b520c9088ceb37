"""Times barline beside zint and BWIPP. scripts/bench builds what this needs; docs/performance.md has the method."""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

PROGRAMS = Path(sys.argv[1]).resolve()
BARLINE = str(PROGRAMS / "barline")
PORTABLE = str(Path(__file__).resolve().parent.parent / "build-portable/package/program/barline.mjs")
BWIPP = "/usr/share/libpostscriptbarcode/barcode.ps"
CORES = os.cpu_count() or 1
ROUNDS = 7
NUMBER = "979-0-2600-0043-8"
OUT = Path("out")


@dataclass
class Run:
    """A command, and what it must leave behind for its time to count."""

    words: list[str]
    files: int = 0
    status: int = 0

    def seconds(self, prefix: tuple[str, ...] = ()) -> float:
        empty_out()
        start = time.perf_counter()
        done = subprocess.run([*prefix, *self.words], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
        elapsed = time.perf_counter() - start
        if done.returncode != self.status or len(os.listdir(OUT)) != self.files:
            sys.exit(f"{' '.join(self.words)} did not do its work:\n{done.stderr.decode()[:2000]}")
        return elapsed

    def peak_megabytes(self) -> float:
        self.seconds(("time", "-f", "%M", "-o", "memory"))
        return int(Path("memory").read_text().split()[-1]) * 1024 / 1e6


def empty_out() -> None:
    shutil.rmtree(OUT, ignore_errors=True)
    OUT.mkdir()


def output_of(*words: str) -> str:
    return subprocess.run(words, stdout=subprocess.PIPE, text=True, check=True).stdout


def in_turns(*timers: Callable[[], float], rounds: int) -> list[tuple[float, ...]]:
    """Each timer's times. They take turns, so that a busy spell on the machine falls on all alike."""
    return list(zip(*([timer() for timer in timers] for _ in range(rounds))))


def medians(*timers: Callable[[], float], rounds: int = ROUNDS) -> list[float]:
    return [statistics.median(times) for times in in_turns(*timers, rounds=rounds)]


def times_faster(peer: tuple[float, ...], ours: tuple[float, ...]) -> float:
    """Round by round, since the two medians may come from different spells."""
    return statistics.median(theirs / own for theirs, own in zip(peer, ours))


def file_floor(count: int, size: int, threads: int) -> float:
    empty_out()
    return float(output_of(str(PROGRAMS / "barline_file_floor"), str(OUT), str(count), str(size), str(threads)))


def mean_file_size(run: Run) -> int:
    run.seconds()
    return sum(file.stat().st_size for file in OUT.iterdir()) // run.files


def peer_for(extension: str, numbers: list[str]) -> Run:
    if extension != "pdf":
        scale = ["--scale=8"] if extension == "png" else []
        return Run(
            ["zint", "-b", "EANX", "--batch", *scale, "-i", "numbers.txt", "-o", f"out/~~~~~.{extension}"], len(numbers)
        )
    encode = "(includetext guardwhitespace) /ean13 /uk.co.terryburton.bwipp findresource exec showpage"
    pages = (f"12 6 moveto ({number}) {encode}\n" for number in numbers)
    Path("pages.ps").write_text("<< /PageSize [120 86] >> setpagedevice\n" + "".join(pages))
    return Run(["gs", "-q", "-dSAFER", "-sDEVICE=pdfwrite", "-o", "out/%05d.pdf", BWIPP, "pages.ps"], len(numbers))


def against_peers() -> None:
    block = output_of(BARLINE, "block", "979-0-2600").replace("-", "").split()
    print(
        "| Work | Peer, µs a file | Barline, µs: all cores; 1 job | Times faster: all cores; 1 job "
        "| Floor, µs: all cores; 1 job | Peak MB: peer; Barline | kB a file: peer; Barline |"
    )
    print("|---" * 7 + "|")
    for extension, count in (("svg", 10_000), ("eps", 10_000), ("png", 1_000), ("pdf", 1_000)):
        Path("numbers.txt").write_text("\n".join(block[:count]) + "\n")
        peer = peer_for(extension, block[:count])
        ours = Run([BARLINE, "batch", "numbers.txt", "--out-dir", str(OUT), "--format", extension], count)
        size = mean_file_size(ours)
        times = in_turns(
            peer.seconds,
            ours.seconds,
            Run([*ours.words, "--jobs", "1"], count).seconds,
            lambda: file_floor(count, size, CORES),
            lambda: file_floor(count, size, 1),
            rounds=3 * ROUNDS if extension in ("svg", "eps") else ROUNDS,
        )
        theirs, every, one, floor_every, floor_one = (statistics.median(each) / count * 1e6 for each in times)
        print(
            f"| {count:,} {extension.upper()} | {theirs:.0f} | {every:.0f}; {one:.0f} "
            f"| {times_faster(times[0], times[1]):.2f}; {times_faster(times[0], times[2]):.2f} "
            f"| {floor_every:.0f}; {floor_one:.0f} | {peer.peak_megabytes():.0f}; {ours.peak_megabytes():.0f} "
            f"| {mean_file_size(peer) / 1000:.1f}; {size / 1000:.1f} |",
            flush=True,
        )


def single_calls() -> None:
    zint, pdf, png = medians(
        Run(["zint", "-b", "EANX", "-d", NUMBER.replace("-", ""), "-o", "out/a.eps"], 1).seconds,
        *(Run([BARLINE, "render", NUMBER, "-o", f"out/a.{extension}"], 1).seconds for extension in ("pdf", "png")),
        rounds=41,
    )
    print(f"| One cold `render` to PDF | {pdf * 1000:.1f} ms, {pdf / zint:.1f} times zint's to EPS |")
    print(f"| One cold `render` to PNG | {png * 1000:.1f} ms |")
    lines = (line.split() for line in output_of(str(PROGRAMS / "barline_warm_call")).splitlines())
    warm = ", ".join(f"{name.upper()} {float(micros):.0f} µs" for name, micros in lines)
    print(f"| One warm call through the C API | {warm} |")
    Path("cover.ps").write_text(
        "1 .7 0 .4 setcmykcolor clippath fill "
        "1 setgray /Times-Roman 60 selectfont 80 600 moveto (Sonata) show showpage"
    )
    output_of("gs", "-q", "-sDEVICE=pdfwrite", "-sPAPERSIZE=a4", "-o", "bare.pdf", "cover.ps")
    output_of(BARLINE, "place", "bare.pdf", NUMBER, "-o", "cover.pdf")
    rich_black = ["--ink", "cmyk:60,40,40,100", "--allow-nonconforming"]
    output_of(BARLINE, "place", "bare.pdf", NUMBER, *rich_black, "-o", "faulty.pdf")
    ours, place, mend, plates = medians(
        Run([BARLINE, "verify", "cover.pdf"]).seconds,
        Run([BARLINE, "place", "bare.pdf", NUMBER, "-o", "out/a.pdf"], 1).seconds,
        Run([BARLINE, "mend", "faulty.pdf", "-o", "out/a.pdf"], 1).seconds,
        Run(["gs", "-q", "-sDEVICE=tiffsep", "-r300", "-o", "out/a.tif", "cover.pdf"], 5).seconds,
    )
    print(f"| `verify` of an A4 cover | {ours:.1f} s, {ours / plates:.1f} times Ghostscript's plates at 300 dpi |")
    print(f"| `place` on that cover, with its own check | {place:.1f} s, {place / plates:.1f} times those plates |")
    print(f"| `mend` of it in rich black | {mend:.1f} s, {mend / plates:.1f} times those plates |")


def copies_of_cover(count: int) -> str:
    folder = Path(f"covers-{count}")
    folder.mkdir()
    for index in range(count):
        shutil.copy("cover.pdf", folder / f"{index}.pdf")
    return str(folder)


def many_covers() -> None:
    folder = copies_of_cover(24)
    each_in_turn = f'for file in {folder}/*; do gs -q -sDEVICE=tiffsep -r300 -o out/a.tif "$file"; done'
    ours, plates, node = medians(
        Run([BARLINE, "verify", folder]).seconds,
        Run(["sh", "-ec", each_in_turn], 5).seconds,
        Run([PORTABLE, "verify", folder]).seconds,
        rounds=3,
    )
    print(f"| `verify` of 24 such covers | {ours:.1f} s, {ours / plates:.2f} times Ghostscript's plates of each |")
    print(f"| In Node, the same | {node:.1f} s, {node / ours:.1f} times the native program's |")
    few, many = (Run([BARLINE, "verify", copies_of_cover(count)]).peak_megabytes() for count in (20, 200))
    print(f"| Peak memory of `verify` for 200 covers | {many:.0f} MB, {many / few:.2f} times that for 20 |")


def long_score() -> None:
    page = r"\repeat unfold 36 { c'8 d' e' f' g'4 <c' e' g'> } \pageBreak"
    Path("score.ly").write_text(rf'\version "2.24.0" \paper {{ page-count = 1 }} {{ {page} }}')
    output_of("lilypond", "-s", "-dno-point-and-click", "score.ly")
    output_of("qpdf", "--empty", "--pages", "score.pdf", ",".join("1" * 40), "--", "pages.pdf")
    output_of(BARLINE, "place", "pages.pdf", NUMBER, "--accept", "covered,leftover", "-o", "pages.pdf")
    ours, grey = medians(
        Run([BARLINE, "verify", "pages.pdf", "--accept", "covered,leftover"]).seconds,
        Run(["gs", "-q", "-sDEVICE=pgmraw", "-r300", "-o", os.devnull, "pages.pdf"]).seconds,
        rounds=3,
    )
    print(f"| `verify` of 40 pages of music | {ours:.1f} s, {ours / grey:.1f} times Ghostscript's grey at 300 dpi |")


def onix_product(number: str) -> str:
    return (
        f"<Product><RecordReference>r{number[-6:]}</RecordReference><NotificationType>03</NotificationType>"
        f"<ProductIdentifier><ProductIDType>25</ProductIDType><IDValue>{number}</IDValue></ProductIdentifier>"
        "<DescriptiveDetail><ProductForm>PI</ProductForm><TitleDetail><TitleType>01</TitleType><TitleElement>"
        "<TitleElementLevel>01</TitleElementLevel><TitleText>Sonata</TitleText></TitleElement></TitleDetail>"
        "<Contributor><ContributorRole>A06</ContributorRole><PersonName>Anonymous</PersonName></Contributor>"
        "</DescriptiveDetail></Product>\n"
    )


def large_catalogues() -> None:
    blocks = [output_of(BARLINE, "block", f"979-0-00{digit}") for digit in range(10)]
    Path("large.txt").write_text(blocks[0])
    for name, numbers in (("large.csv", blocks[0]), ("tenfold.csv", "".join(blocks))):
        rows = (f"{number},Sonata {i},Anonymous,score,in print\n" for i, number in enumerate(numbers.split()))
        Path(name).write_text("ISMN,Title,Composer,Format,Status\n" + "".join(rows))
    products = "".join(map(onix_product, blocks[0].replace("-", "").split()))
    Path("large.xml").write_text(f"<ONIXMessage>{products}</ONIXMessage>")
    large, tenfold, onix = medians(
        *(Run([BARLINE, "check", "--input", name]).seconds for name in ("large.csv", "tenfold.csv", "large.xml")),
        rounds=3,
    )
    print(f"| `check` of 100,000 rows of five columns | {large:.2f} s |")
    print(f"| `check` of 1,000,000 such rows | {tenfold:.1f} s, {tenfold / large:.1f} times that |")
    print(f"| `check` of 100,000 ONIX products | {onix:.2f} s |")
    output_of("soffice", "--headless", f"-env:UserInstallation={Path('office').resolve().as_uri()}",
              "--convert-to", "xlsx", "large.csv")
    workbook = Run([BARLINE, "check", "--input", "large.xlsx"]).peak_megabytes()
    print(f"| Peak memory of `check` on those 100,000 rows as LibreOffice's `.xlsx` | {workbook:.0f} MB |")
    # These files would not fit in every memory disk.
    with tempfile.TemporaryDirectory(dir=PROGRAMS) as folder:
        memory = Run([BARLINE, "batch", "large.txt", "--out-dir", folder, "--format", "svg"]).peak_megabytes()
    print(f"| Peak memory of 100,000 rows to SVG | {memory:.0f} MB |")


def portable_build() -> None:
    """On the files that the others have left."""
    for work, words, files in (
        ("`verify` of the A4 cover", ["verify", "cover.pdf"], 0),
        ("`place` on it", ["place", "bare.pdf", NUMBER, "-o", "out/a.pdf"], 1),
        ("`check` of the 100,000 rows", ["check", "--input", "large.csv"], 0),
        ("one cold `render` to PDF", ["render", NUMBER, "-o", "out/a.pdf"], 1),
    ):
        ours, native = medians(*(Run([program, *words], files).seconds for program in (PORTABLE, BARLINE)))
        print(f"| In Node, {work} | {ours:.2f} s, {ours / native:.1f} times the native program's |")


def refusals() -> None:
    Path("rows.txt").write_text(f"{NUMBER}\n" * 1_200_001)
    Path("tags.xml").write_text("<a/>" * 12_000_001)
    slowest = max(
        medians(
            *(
                Run([BARLINE, "check", "--input", name], status=1).seconds
                for name in ("rows.txt", "tags.xml", "/dev/zero")
            ),
            rounds=3,
        )
    )
    print(f"| Refusing too many rows, tags or bytes: the slowest | {slowest:.1f} s |")


def main() -> None:
    with tempfile.TemporaryDirectory(dir="/dev/shm" if os.path.isdir("/dev/shm") else None) as folder:
        os.chdir(folder)
        print(f"{CORES} cores, in {Path(folder).parent}\n")
        against_peers()
        print("\n| Work | Measured |\n|---|---|")
        single_calls()
        many_covers()
        long_score()
        large_catalogues()
        refusals()
        portable_build()


if __name__ == "__main__":
    main()
