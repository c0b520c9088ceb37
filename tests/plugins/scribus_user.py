"""Runs inside Scribus: in the folder argv[1], runs the script for each list of answers in argv[2], and exports PDF/X.

Without a display nobody can answer a dialogue, so only those functions are stand-ins.
"""

import json
import runpy
import sys
from pathlib import Path

import scribus  # type: ignore[import]

folder, runs = Path(sys.argv[1]), json.loads(sys.argv[2])
document = str(folder / "cover.sla")
if not Path(document).exists():
    scribus.newDocument((420, 595), (9, 9, 9, 9), scribus.PORTRAIT, 1, scribus.UNIT_POINTS, scribus.PAGE_1, 0, 1)
    scribus.defineColorCMYKFloat("Blue <1>", 100, 85, 5, 36)
    scribus.setSpotColor("Blue <1>", True)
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
for answers in runs:
    runpy.run_path(str(folder / "barline.py"), run_name="__main__")
scribus.saveDoc()

pdf = scribus.PDFfile()
pdf.file, pdf.version, pdf.info, pdf.outdst, pdf.usespot = str(folder / "out.pdf"), 11, "Cover", 1, True
pdf.save()
objects = [[name, scribus.getObjectType(name), bool(scribus.isLocked(name))] for name in scribus.getAllObjects()]
(folder / "seen.json").write_text(json.dumps({"said": said, "objects": objects, "unit": scribus.getUnit()}))
