"""Checks that the library keeps to docs/architecture.md: what each area includes, and its namespace."""

import re
import sys
from pathlib import Path
from typing import Iterator

SOURCES = Path(__file__).resolve().parent.parent / "lib" / "src"
# Each may include those before it.
FOLDERS = [
    "support", "number", "symbology", "layout", "vector", "system", "ports", "raster", "font", "capi", "absent",
    "pdf", "catalogue", "preflight/imaging", "preflight/finding", "preflight/measuring", "preflight/reading",
    "preflight/inspecting", "preflight/judging", "preflight/proof", "preflight", "cover",
]
# These declare or stand in for what another area defines.
GUESTS = {"support/host.hpp": "system", "vector/formats.hpp": "raster", "absent/raster.cpp": "raster"}


def folder_of(path: str) -> str:
    return next(folder for folder in FOLDERS if path.startswith(folder + "/"))


def faults_in(path: str, text: str) -> Iterator[str]:
    for included in re.findall(r'^#include "(.+)"', text, re.MULTILINE):
        if FOLDERS.index(folder_of(included)) > FOLDERS.index(folder_of(path)):
            yield f"includes {included}, which belongs to a later layer"
    area = path.partition("/")[0]
    own = {None if area == "support" else area, GUESTS.get(path, area)}
    for detail in re.finditer(r"^namespace (?:barline::)?detail\b(?:::inline (\w+))?", text, re.MULTILINE):
        if detail[1] not in own:
            yield f"opens the namespace of {detail[1] or 'support'}, and not its own"


def misnamed_ends(text: str) -> Iterator[str]:
    """clang-format would check these comments, but misreads an inline namespace."""
    for match in re.finditer(r"^(?:inline )?(namespace[\w: ]*?) \{\n\n", text, re.MULTILINE):
        if f"\n}}  // {match[1]}\n" not in text:
            yield f"has no comment at the end of {match[1]}"


def main() -> int:
    faults = []
    for file in map(Path, sys.argv[1:]):
        text = file.read_text()
        found = list(misnamed_ends(text))
        if file.resolve().is_relative_to(SOURCES):
            found += faults_in(file.resolve().relative_to(SOURCES).as_posix(), text)
        faults += [f"{file} {fault}." for fault in found]
    print("\n".join(faults) or f"layers: {len(sys.argv) - 1} files keep to them")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
