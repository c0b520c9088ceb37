"""Compiles each source of the given builds by itself, and runs clang-tidy on it.

Usage: tidy.py BUILD_FOLDER...
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
CLANG_TIDY = "clang-tidy-22"  # it passes over system headers, which halves the time
# At its default of 225,000 steps a function, the analyzer alone would take half an hour on two cores.
FLAGS = ["-Wno-unknown-warning-option", "-Xclang", "-analyzer-config", "-Xclang", "max-nodes=15000"]


class Source(NamedTuple):
    file: Path
    build: str
    command: str


def tidy(source: Source, *options: str) -> subprocess.CompletedProcess[str]:
    words = [CLANG_TIDY, "--quiet", "-p", source.build, *options, *(f"--extra-arg={flag}" for flag in FLAGS)]
    return subprocess.run([*words, str(source.file)], capture_output=True, text=True, check=False)


def compiles_alone(source: Source) -> bool:
    """In a unity build, and joined for clang-tidy, a source may lean on the includes of the one before it."""
    if source.file.is_relative_to(ROOT / "tests"):
        return True  # scripts/test builds each by itself
    flags = shlex.split(source.command)[1:]
    words = ["clang++", "-fsyntax-only", "-w", "-x", "c++", *flags, str(source.file)]
    return subprocess.run(words, check=False).returncode == 0


def pass_together(sources: list[Source]) -> bool:
    """Most of the time goes to the headers, so the sources are joined and stand in for the first of them."""
    with tempfile.TemporaryDirectory() as folder:
        joined, overlay = Path(folder, "joined.cpp"), Path(folder, "overlay.json")
        joined.write_bytes(b"".join(source.file.read_bytes() for source in sources))
        stand_in = {"type": "file", "name": str(sources[0].file), "external-contents": str(joined)}
        overlay.write_text(json.dumps({"version": 0, "use-external-names": False, "roots": [stand_in]}))
        return tidy(sources[0], f"--vfsoverlay={overlay}").returncode == 0


def passes_alone(source: Source) -> bool:
    done = tidy(source)
    if done.returncode != 0:
        print(done.stdout + done.stderr, flush=True)
    return done.returncode == 0


def count_clean(sources: list[Source]) -> int:
    """Only a source by itself can fail, which also gives true line numbers."""
    if len(sources) > 1:
        sources = list(filter(compiles_alone, sources))
    return len(sources) if len(sources) > 1 and pass_together(sources) else sum(map(passes_alone, sources))


def main() -> int:
    files: set[Path] = set()
    alike: dict[tuple[Path, str], list[Source]] = {}
    for build in sys.argv[1:]:
        for entry in json.loads((Path(build) / "compile_commands.json").read_text()):
            file, command = Path(entry["file"]), entry["command"].partition(" -o ")[0]
            if file not in files and not file.is_relative_to(Path(build).resolve()):
                files.add(file)
                alike.setdefault((file.parent, command), []).append(Source(file, build, command))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        clean = sum(pool.map(count_clean, sorted(alike.values(), key=len, reverse=True)))
    print(f"clang-tidy: {clean} of {len(files)} sources are clean")
    return 0 if clean == len(files) else 1


if __name__ == "__main__":
    sys.exit(main())
