"""python3 host.py cover.pdf press.pdf 979-0-2600-0043-8

A host that puts a number on a cover, and checks the result, through one running `barline pipe`.
"""

import json
import os
import subprocess
import sys
from typing import Any

# So that a message names the host's own controls, and not the command's flags.
OPTION_NAMES = {"replace": "the box “Replace the old barcode”", "*": "the setting “{}”"}


def ask(barline: "subprocess.Popen[str]", **request: object) -> dict[str, Any]:
    """Sends one request. A refusal ends the program with Barline's message, which has the way out."""
    assert barline.stdin and barline.stdout
    print(json.dumps({**request, "option_names": OPTION_NAMES}), file=barline.stdin, flush=True)
    answer: dict[str, Any] = json.loads(barline.stdout.readline())
    if not answer["ok"]:
        sys.exit(answer["error"]["message"])
    return answer


def main(cover: str, output: str, numbers: list[str]) -> None:
    command = [os.environ.get("BARLINE", "barline"), "pipe"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as barline:
        placed = ask(barline, cover=cover, number=numbers, output=output, options={"bwr": "20um", "kind": "auto"})
        for warning in placed["warnings"]:
            print("Warning:", warning["message"])
        # Placing has judged its result. A host verifies what it has exported or changed since, and for the proof.
        proof = os.path.splitext(output)[0] + " proof.pdf"
        verified = ask(barline, action="verify", cover=output, number=numbers, report=proof,
                       options={"expect-bwr": "20um"})
        for symbol in verified["symbols"]:
            print(f"{symbol['gtin']} is on page {symbol['page']}, with the grade {symbol['grade_letter']}.")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], sys.argv[3:])
