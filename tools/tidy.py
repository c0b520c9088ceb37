"""Runs clang-tidy on each source of the given builds, unless it has passed with the same text and settings.

Usage: tidy.py BUILD_FOLDER...
"""

import hashlib
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PASSED = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "barline" / "tidy"
INCLUDE_FOLDERS = [ROOT / folder for folder in ("lib/include", "lib/src", "cli", "tests", "web")]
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


def passes(file: Path, build: str, command: str, version: bytes) -> bool:
    record = PASSED / fingerprint(file, command, version)
    if record.exists():
        return True
    words = ["clang-tidy", "--quiet", "-p", build, *(f"--extra-arg={flag}" for flag in FLAGS), str(file)]
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    if done.returncode == 0:
        record.touch()
    else:
        print(done.stdout + done.stderr, flush=True)
    return done.returncode == 0


def main() -> int:
    PASSED.mkdir(parents=True, exist_ok=True)
    version = subprocess.run(["clang-tidy", "--version"], capture_output=True, check=True).stdout
    sources: dict[Path, tuple[str, str]] = {}
    for build in sys.argv[1:]:
        for entry in json.loads((Path(build) / "compile_commands.json").read_text()):
            if not Path(entry["file"]).is_relative_to(Path(build).resolve()):
                sources.setdefault(Path(entry["file"]), (build, entry["command"]))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda file: passes(file, *sources[file], version), sources))
    print(f"clang-tidy: {sum(results)} of {len(results)} sources are clean")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
