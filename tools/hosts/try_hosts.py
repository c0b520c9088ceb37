"""Places each format in each layout program, exports a PDF, and prints what `verify` finds in it.

Arguments: the barline program, then the names of the hosts to try (default: all).
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
NUMBER = "979-0-2600-0043-8"
SPOT = "spot:PANTONE 281 C:100,85,5,36"
ALL = "pdf eps svg png tif"


@dataclass
class Trial:
    """A folder with the artwork in it, where a host leaves out.pdf."""

    folder: Path
    file: str
    width_mm: float
    height_mm: float

    def run(self, *command: str | Path) -> str:
        environment = os.environ | {"QT_QPA_PLATFORM": "offscreen", "HOME": str(self.folder), "LC_ALL": "C.UTF-8"}
        return subprocess.run(command, cwd=self.folder, env=environment, stdin=subprocess.DEVNULL, text=True,
                              capture_output=True, timeout=300, check=False).stdout

    def write(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text, encoding="utf-8")
        return name


Place = Callable[[Trial], str]


def scribus(way: str) -> Place:
    unseen = ("-platform", "offscreen", "-g", "-ns")  # Scribus 1.6 overrides QT_QPA_PLATFORM
    return lambda trial: trial.run("scribus", *unseen, "-py", HERE / "in_scribus.py", way, trial.file)


def inkscape(trial: Trial) -> str:
    return trial.run("inkscape", trial.file, "--export-filename=out.pdf")


def writer(trial: Trial) -> str:
    return trial.run("/usr/bin/python3", HERE / "in_writer.py", trial.file)


def pdflatex(trial: Trial) -> str:
    text = (r"\documentclass{article}\usepackage{graphicx}\begin{document}"
            r"\includegraphics{%s}\end{document}" % trial.file)
    return trial.run("pdflatex", "-halt-on-error", trial.write("out.tex", text))


def typst(trial: Trial) -> str:
    return trial.run("typst", "compile", trial.write("out.typ", f'#image("{trial.file}")'))


def musescore(sized: bool) -> Place:
    def place(trial: Trial) -> str:
        size = f'<size w="{trial.width_mm}" h="{trial.height_mm}"/><sizeIsSpatium>0</sizeIsSpatium>' if sized else ""
        image = f"<Image><linkPath>{trial.folder / trial.file}</linkPath><autoScale>0</autoScale>{size}</Image>"
        score = (HERE.parents[1] / "examples/musescore/score.mscx").read_text(encoding="utf-8")
        frame = f"<VBox><height>40</height>{image}</VBox><Measure"
        return trial.run("mscore3", "-o", "out.pdf", trial.write("a.mscx", score.replace("<Measure", frame, 1)))
    return place


def lilypond(trial: Trial) -> str:
    # \epsfile takes the width of the bounding box in whole points, and takes it in staff spaces.
    points = -(-trial.width_mm * 72 // 25.4)
    text = r'\version "2.24.0" \markup \epsfile #X #%f "%s"' % (points * 72.27 / 72 / 5, trial.file)
    return trial.run("lilypond", trial.write("out.ly", text))


# Each with the formats that are worth offering it.
WAYS: list[tuple[str, str, Place, str]] = [
    ("Scribus", "Import > Get Vector File", scribus("vector"), "pdf eps svg"),
    ("Scribus", "image frame", scribus("frame"), "pdf eps png tif"),
    ("Scribus", "image frame, Embed PDF & EPS", scribus("embedded"), "pdf eps"),
    ("Inkscape", "open", inkscape, "pdf svg"),  # an EPS waits in a dialogue
    ("Writer", "Insert > Image", writer, ALL),
    ("pdfLaTeX", r"\includegraphics", pdflatex, ALL),
    ("Typst", "#image", typst, ALL),
    ("MuseScore", "picture in a frame", musescore(False), "svg png tif"),
    ("MuseScore", "picture, with its size typed", musescore(True), "svg png tif"),
    ("LilyPond", r"\epsfile", lilypond, "eps"),
]


def outcome(barline: str, place: Place, extension: str, ink: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        trial = Trial(Path(folder), "a." + extension, 0, 0)
        made = json.loads(trial.run(barline, "render", NUMBER, "--ink", ink, "-o", trial.file, "--json"))["files"][0]
        trial.width_mm, trial.height_mm = made["width_mm"], made["height_mm"]
        place(trial)
        if not (trial.folder / "out.pdf").exists():
            return "not taken"
        found = json.loads(trial.run(barline, "verify", "out.pdf", "--expect", NUMBER, "--json").splitlines()[0])
        images = [line.split() for line in trial.run("pdfimages", "-list", "out.pdf").splitlines()[2:]]
        if found["magnification"] is None:
            return "no symbol"
        return "; ".join([f"{100 * found['magnification'] / made['magnification']:.1f} %",
                          "+".join(found["inks"]),
                          f"{images[0][12]} dpi {images[0][5]} {images[0][8]}" if images else "vectors",
                          *(finding["code"] for finding in found["findings"] if finding["code"] != "near-trim")])


def main(barline: str, *hosts: str) -> None:
    known = dict.fromkeys(host for host, *_ in WAYS)
    for host in hosts:
        if host not in known:
            sys.exit(f'There is no host "{host}". Give some of {", ".join(known)}, or none to try them all.')
    for host, way, place, formats in WAYS:
        for extension in formats.split() if not hosts or host in hosts else ():
            for ink in ("black", SPOT) if extension in ("pdf", "eps") else ("black",):
                print(f"{host} | {way} | {extension} | {ink.split(':')[0]} | {outcome(barline, place, extension, ink)}",
                      flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
