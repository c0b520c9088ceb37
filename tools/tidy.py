"""Compiles each source of the given builds by itself and runs clang-tidy on it, unless it has passed as it is.

Usage: tidy.py BUILD_FOLDER...
"""

import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
PASSED = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "barline" / "tidy"
INCLUDE_FOLDERS = [ROOT / folder for folder in ("lib/include", "lib/src", "cli", "tests", "web")]
CLANG_TIDY = "clang-tidy-22"  # it passes over system headers, which halves the time
# At its default of 225,000 steps a function, the analyzer alone would take half an hour on two cores.
FLAGS = ["-Wno-unknown-warning-option", "-Xclang", "-analyzer-config", "-Xclang", "max-nodes=15000"]


@cache
def includes(file: Path) -> list[Path]:
    names = re.findall(r'^#include [<"](.+)[>"]', file.read_text(), re.MULTILINE)
    return [path for name in names for folder in (file.parent, *INCLUDE_FOLDERS) if (path := folder / name).is_file()]


def fingerprint(file: Path, command: str, version: bytes) -> str:
    files = [file]
    for known in files:
        files += [header for header in includes(known) if header not in files]
    files += [settings for folder in file.parents if (settings := folder / ".clang-tidy").is_file()]
    text = command.replace(str(ROOT), "").encode()
    return hashlib.sha256(b"\0".join([version, text, *(path.read_bytes() for path in files)])).hexdigest()


class Source(NamedTuple):
    file: Path
    build: str
    command: str
    record: Path  # exists once the source has passed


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


def check(sources: list[Source]) -> None:
    """Only a source by itself can fail, which also gives true line numbers."""
    if len(sources) > 1:
        sources = list(filter(compiles_alone, sources))
    passed = len(sources) > 1 and pass_together(sources)
    for source in sources:
        if passed or (done := tidy(source)).returncode == 0:
            source.record.touch()
        else:
            print(done.stdout + done.stderr, flush=True)


def main() -> int:
    PASSED.mkdir(parents=True, exist_ok=True)
    version = subprocess.run([CLANG_TIDY, "--version"], capture_output=True, check=True).stdout
    sources: dict[Path, Source] = {}
    alike: dict[tuple[Path, str], list[Source]] = {}
    for build in sys.argv[1:]:
        for entry in json.loads((Path(build) / "compile_commands.json").read_text()):
            file, command = Path(entry["file"]), entry["command"].partition(" -o ")[0]
            if file not in sources and not file.is_relative_to(Path(build).resolve()):
                sources[file] = Source(file, build, command, PASSED / fingerprint(file, command, version))
                if not sources[file].record.exists():
                    alike.setdefault((file.parent, command), []).append(sources[file])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(check, sorted(alike.values(), key=len, reverse=True)))
    clean = sum(source.record.exists() for source in sources.values())
    print(f"clang-tidy: {clean} of {len(sources)} sources are clean")
    return 0 if clean == len(sources) else 1


if __name__ == "__main__":
    sys.exit(main())
