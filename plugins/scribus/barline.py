"""Barline for Scribus: draws a number's barcode as one locked group of shapes. docs/engravers.md has the rest.

It must run in Python 3.7, which Scribus has on Windows.
"""

import html
import json
import math
import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Dict, Iterator, List, Optional, Tuple

import scribus  # type: ignore[import]

Json = Dict[str, Any]
Point = Tuple[float, float]
Box = Tuple[float, float, float, float]  # left, top, right and bottom

TITLE = "Barline"
HERE = Path(__file__).resolve().parent
REMEMBERED = Path.home() / ".barline-program"
# All three plug-ins have these two lists. The first is where the program may be, from this file's folder.
PLACES = [
    "barline.exe", "../barline.exe", "../../../bin/barline", "../../../bin/barline.exe", "../../build/bin/barline",
    "../../program/barline.mjs", "~/Barline/barline.exe", "C:/Barline/barline.exe",
    "C:/Program Files/Barline/barline.exe", "~/AppData/Roaming/npm/node_modules/barline-cli/program/barline.mjs",
]
# A program that is started from the Finder has none of these on its PATH.
FOLDERS = [
    "/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin", "~/.local/bin", "~/.npm-global/bin", "~/.volta/bin",
    "~/.nvm/versions/node/*/bin", "/usr/bin",
]
QUESTIONS = {
    "number": ("The ISMN. For another kind of number, begin with ISBN or ISSN.", ""),
    "size": ("Size, from 80% to 200%:", "100%"),
    "bwr": ("Bar width reduction, as your printer gives it:", "0um"),
}
# How Barline's messages are to name the options.
OPTION_NAMES = {
    "size": "the size",
    "bwr": "the bar width reduction",
    "ink": "the ink",
    "kind isbn": "ISBN before the number",
    "kind issn": "ISSN before the number",
    "allow-nonconforming": "Only the barline command, with --allow-nonconforming,",
    "*": "the barline command's --{}",
}
INSET_MM = 10
# As `barline place` has them: from which width a page is a wrap-around cover, and how far to keep from its middle.
NARROWEST_WRAP_MM = 160
HALF_SPINE_MM = 20


class Refusal(Exception):
    """What the user is told. Without words, they have cancelled."""


def tell(message: str, icon: int) -> None:
    scribus.messageBox(TITLE, "<p>" + html.escape(message).replace("\n", "<br>") + "</p>", icon)


def answer_from(program: str, request: Json) -> Optional[Json]:
    """None if that is not Barline. The npm command needs the node that was installed with it."""
    beside = [os.path.dirname(program), program.split("/lib/node_modules/")[0] + "/bin"]
    usual = [str(found) for folder in FOLDERS for found in (
        sorted(Path.home().glob(folder[2:])) if folder.startswith("~") else [Path(folder)])]
    path = os.pathsep.join(filter(None, [os.environ.get("PATH"), *beside, *usual]))
    first, *rest = ["node", program] if program.endswith(".mjs") else [program]
    try:
        done = subprocess.run(
            [shutil.which(first, path=path) or first, *rest, "pipe"], input=json.dumps(request).encode(), check=False,
            capture_output=True, timeout=60, env={**os.environ, "PATH": path},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
        answer = json.loads(done.stdout)
    except (OSError, ValueError, subprocess.TimeoutExpired):
        return None
    return answer if isinstance(answer, dict) and "ok" in answer else None


def ask_barline(request: Json) -> Json:
    chosen = [os.environ.get("BARLINE"), REMEMBERED.read_text("utf-8") if REMEMBERED.is_file() else None]
    places = [str(HERE / os.path.expanduser(place)) for place in PLACES]
    for program in filter(None, [*chosen, *filter(os.path.exists, places), "barline"]):
        answer = answer_from(program, request)
        if answer:
            return answer
    program = scribus.fileDialog("Where is the program barline?")
    answer = answer_from(program, request) if program else None
    if not answer:
        raise Refusal("The program barline was not found. Install Barline, run this again, and point to it if asked.")
    REMEMBERED.write_text(program, "utf-8")
    return answer


def items() -> List[str]:
    return list(scribus.getAllObjects(page=scribus.currentPage() - 1))


def earlier_group() -> Tuple[Optional[str], Json]:
    """The page's own barcode, and what it was made with."""
    for name in items():
        for attribute in scribus.getObjectAttributes(name):
            if attribute["Name"] == TITLE:
                return name, json.loads(attribute["Value"])
    return None, {}


def usual_ink(spots: List[str]) -> str:
    """Black, unless the page has only spot inks. Then it is the one that takes most of a scanner's red light."""
    used = set()
    for name in items():
        kind = scribus.getObjectType(name)
        used |= {scribus.getFillColor(name), scribus.getLineColor(name)}
        used |= {scribus.getTextColor(name)} if kind == "TextFrame" else set()
        used |= {"Black"} if kind in ("ImageFrame", "Group") else set()  # whose inks a script cannot see
    inks = [ink for ink in used - {"None"} if ink in spots or any(scribus.getColorFloat(ink))]
    if not inks or any(ink not in spots for ink in inks):
        return "Black"
    return str(max((scribus.getColorFloat(ink)[0] + 2 * scribus.getColorFloat(ink)[3], ink) for ink in inks)[1])


def asked(question: str, suggestion: str) -> str:
    value = str(scribus.valueDialog(TITLE, question, suggestion)).strip()
    if not value:
        raise Refusal()
    return value


def ask_user(earlier: Json) -> Json:
    wishes = {name: asked(question, earlier.get(name, usual)) for name, (question, usual) in QUESTIONS.items()}
    spots = [name for name in scribus.getColorNames() if scribus.isSpotColor(name) and name != "Registration"]
    if spots:
        choices = ", ".join(["Black", *spots])
        wishes["ink"] = asked(f"Ink: {html.escape(choices)}", earlier.get("ink") or usual_ink(spots))
        if wishes["ink"] not in ["Black", *spots]:
            raise Refusal(f"{wishes['ink']} is not a spot colour of this document. Give one of: {choices}.")
    return wishes


def process_colour(name: str, cmyk: Tuple[int, ...]) -> str:
    """The document's colour of that name if it has those very inks, since a Black may have been made rich."""
    if name in scribus.getColorNames() and scribus.getColorFloat(name) == cmyk and not scribus.isSpotColor(name):
        return name
    scribus.defineColorCMYKFloat(f"{TITLE} {name}", *cmyk)
    return f"{TITLE} {name}"


def contours_of(path: List[List[Any]]) -> List[List[Point]]:
    """Scribus's scripts can close only straight sides, so a curve becomes so many that no plate shows them."""
    steps = 12
    contours: List[List[Point]] = []
    for verb, *numbers in path:
        points = list(zip(numbers[::2], numbers[1::2]))
        if verb == "M":
            contours.append([])
        if verb == "C":
            corners = [contours[-1][-1], *points]
            points = [point_on(corners, step / steps) for step in range(1, steps + 1)]
        contours[-1] += points
    return contours


def point_on(curve: List[Point], t: float) -> Point:
    while len(curve) > 1:
        curve = [(ax + (bx - ax) * t, ay + (by - ay) * t) for (ax, ay), (bx, by) in zip(curve, curve[1:])]
    return curve[0]


def joined(contours: List[List[Point]]) -> List[Point]:
    """One outline, which reaches each hole by the shortest way and back. combinePolygons() fails in 1.5.8."""
    outline = contours[0]
    for hole in contours[1:]:
        _, at, start = min(
            (math.hypot(a[0] - b[0], a[1] - b[1]), i, j) for i, a in enumerate(outline) for j, b in enumerate(hole))
        outline = outline[:at + 1] + hole[start:] + hole[:start + 1] + outline[at:]
    return outline


def draw(geometry: Json, ink: str, left: float, top: float) -> str:
    def filled(shape: str, colour: str) -> str:
        scribus.setFillColor(colour, shape)
        scribus.setFillShade(100, shape)
        scribus.setLineColor("None", shape)
        scribus.setLineWidth(0, shape)
        return shape

    paper = scribus.createRect(left, top, geometry["width_mm"], geometry["height_mm"])
    shapes = [filled(paper, process_colour("White", (0, 0, 0, 0)))]
    for bar in geometry["bars"]:
        shapes.append(filled(scribus.createRect(left + bar["x"], top + bar["y"], bar["width"], bar["height"]), ink))
    for glyph in geometry["caption"] + geometry["digits"]:
        outline = joined(contours_of(glyph["path"]))
        shapes.append(filled(scribus.createPolygon([place for x, y in outline for place in (left + x, top + y)]), ink))
    return str(scribus.groupObjects(shapes))


@contextmanager
def whole_or_nothing() -> Iterator[None]:
    """Takes back the shapes and the colours of work that fails."""
    earlier_shapes, earlier_colours = items(), scribus.getColorNames()
    try:
        yield
    except Exception as failure:
        for shape in items():
            if shape not in earlier_shapes:
                scribus.deleteObject(shape)
        for colour in scribus.getColorNames():
            if colour not in earlier_colours:
                scribus.deleteColor(colour, "None")
        raise Refusal(f"Scribus could not draw the barcode, and the page is as it was: {failure}") from failure


def box_of(name: str) -> Box:
    (left, top), (width, height) = scribus.getPosition(name), scribus.getSize(name)
    return left, top, left + width, top + height


def overlap(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def clear_corner(width: float, height: float) -> Point:
    """On the back, which is the left half of a wide page. Text and small items are in the way, and a ground is not."""
    page_width, page_height = scribus.getPageNSize(scribus.currentPage())
    is_wide = page_width > max(NARROWEST_WRAP_MM, 1.05 * page_height)
    back = page_width / 2 - HALF_SPINE_MM if is_wide else page_width
    obstacles = [box_of(name) for name in items() if (
        scribus.getTextLength(name) > 0 if scribus.getObjectType(name) == "TextFrame"
        else scribus.getSize(name)[0] < back - 2 * INSET_MM)]
    for bottom in (page_height - INSET_MM, INSET_MM + height):
        for right in (back - INSET_MM, INSET_MM + width):
            if not any(overlap((right - width, bottom - height, right, bottom), box) for box in obstacles):
                return right, bottom
    raise Refusal(f"No corner of the back is clear for the barcode, which is {width:.0f} × {height:.0f} mm. Draw an "
                  "empty shape where it is to go, select that, and run this again.")


def corner_for(geometry: Json, earlier: Optional[str]) -> Point:
    """The bottom right one. That of an earlier barcode stays, so that a larger symbol grows away from the trim."""
    width, height = geometry["width_mm"], geometry["height_mm"]
    if earlier:
        return box_of(earlier)[2:]
    if scribus.selectionCount() == 1 and scribus.getObjectType(scribus.getSelectedObject()) == "Polygon":
        left, top, right, bottom = box_of(scribus.getSelectedObject())
        if right - left < 3 * width:  # and so no ground
            return (left + right + width) / 2, (top + bottom + height) / 2
    return clear_corner(width, height)


def place(geometry: Json, wishes: Json, earlier: Optional[str]) -> None:
    right, bottom = corner_for(geometry, earlier)
    ink = wishes.get("ink", "Black")
    attribute = dict.fromkeys(("Type", "Parameter", "Relationship", "RelationshipTo", "AutoAddTo"), "none")
    with whole_or_nothing():
        ink = process_colour(ink, (0, 0, 0, 100)) if ink == "Black" else ink
        group = draw(geometry, ink, right - geometry["width_mm"], bottom - geometry["height_mm"])
        scribus.setObjectAttributes([{**attribute, "Name": TITLE, "Value": json.dumps(wishes)}], group)
        if earlier:
            if scribus.isLocked(earlier):
                scribus.lockObject(earlier)
            scribus.deleteObject(earlier)
    scribus.lockObject(scribus.setItemName(geometry["title"], group))


def add_barcode() -> None:
    if not scribus.haveDoc():
        raise Refusal("No document is open. Open the cover, go to its page, and run this again.")
    earlier, earlier_wishes = earlier_group()
    wishes = ask_user(earlier_wishes)
    options = {"size": wishes["size"], "bwr": wishes["bwr"]}
    if wishes["number"][:4].lower() in ("isbn", "issn"):
        options["kind"] = wishes["number"][:4].lower()
    if wishes.get("ink", "Black") != "Black":
        shares = ",".join(f"{share:.2f}" for share in scribus.getColorFloat(wishes["ink"]))
        options["ink"] = f"spot:{wishes['ink']}:{shares}"
    answer = ask_barline(
        {"number": wishes["number"], "format": "geometry", "options": options, "option_names": OPTION_NAMES})
    if not answer["ok"]:
        raise Refusal(answer["error"]["message"])

    unit = scribus.getUnit()
    scribus.setUnit(scribus.UNIT_MILLIMETERS)
    scribus.setRedraw(False)
    try:
        place(answer["data"], wishes, earlier)
    finally:
        scribus.setUnit(unit)
        scribus.setRedraw(True)
        scribus.redrawAll()
    if answer["warnings"]:
        tell("\n\n".join(warning["message"] for warning in answer["warnings"]), scribus.ICON_WARNING)


if __name__ == "__main__":
    try:
        add_barcode()
    except Refusal as refusal:
        if refusal.args:
            tell(str(refusal), scribus.ICON_CRITICAL)
