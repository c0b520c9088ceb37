"""Runs inside Scribus: in the folder argv[1], runs the script for each list of answers in argv[2], and exports PDF/X.

Without a display nobody can answer a dialogue, so only those functions are stand-ins. The answer "!NAME" makes that
function fail. If another Python and scribus_remote.py follow, the script runs there, and calls through a pipe.
With a file design.py in the folder, the document is a wrap-around cover, on which that draws first.
"""

import json
import pickle
import runpy
import subprocess
import sys
from pathlib import Path

import scribus  # type: ignore[import]

folder, runs = Path(sys.argv[1]), json.loads(sys.argv[2])
document = str(folder / "cover.sla")
if not Path(document).exists():
    width = 860 if (folder / "design.py").exists() else 420
    scribus.newDocument((width, 595), (9, 9, 9, 9), scribus.PORTRAIT, 1, scribus.UNIT_POINTS, scribus.PAGE_1, 0, 1)
    scribus.defineColorCMYKFloat("Blue <1>", 100, 85, 5, 36)
    scribus.setSpotColor("Blue <1>", True)
    if (folder / "design.py").exists():
        runpy.run_path(str(folder / "design.py"))
    scribus.saveDocAs(document)
    scribus.closeDoc()
    # PDF/X needs colour management, which a script cannot switch on.
    Path(document).write_text(Path(document).read_text("utf-8").replace('DPuse="0"', 'DPuse="1"'), "utf-8")
scribus.openDoc(document)

said: list[str] = []
answers: list[str] = []
scribus.messageBox = lambda _title, message, _icon: said.append(message)
scribus.valueDialog = lambda _title, _question, suggestion: answers.pop(0).replace("=", suggestion)
scribus.fileDialog = lambda _title: answers.pop(0)


def fail(*_: object) -> None:
    raise ValueError("It is broken.")


def run_remotely(command: list[str]) -> None:
    words = [*command, str(folder / "barline.py")]
    with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        assert child.stdin and child.stdout
        while call := pickle.load(child.stdout):
            name, arguments, named = call
            try:
                member = getattr(scribus, name)
                reply = (True, member(*arguments, **named) if callable(member) else member)
            except Exception as failure:
                reply = (False, str(failure))
            pickle.dump(reply, child.stdin, protocol=4)
            child.stdin.flush()


for answers in runs:
    broken = {answer[1:]: getattr(scribus, answer[1:]) for answer in answers if answer.startswith("!")}
    vars(scribus).update(dict.fromkeys(broken, fail))
    if len(sys.argv) > 3:
        run_remotely(sys.argv[3:])
    else:
        runpy.run_path(str(folder / "barline.py"), run_name="__main__")
    vars(scribus).update(broken)
scribus.saveDoc()

pdf = scribus.PDFfile()
pdf.file, pdf.version, pdf.info, pdf.outdst, pdf.usespot = str(folder / "out.pdf"), 11, "Cover", 1, True
pdf.save()
objects = [[name, scribus.getObjectType(name), bool(scribus.isLocked(name))] for name in scribus.getAllObjects()]
seen = {"said": said, "objects": objects, "unit": scribus.getUnit()}
(folder / "seen.json").write_text(json.dumps(seen))
