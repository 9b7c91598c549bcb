"""One flat part as lines and words, for the pattern sheets and the cutting file alike."""

from collections import defaultdict

from cyclones.fabrication import Build, Part
from cyclones.fabrication.blanks import Blank
from designs.drawings.lettering import figure, length, thickness
from designs.drawings.model import Drawing

CONVENTIONS = (
    "Rolled parts are developed on the neutral axis and drawn INSIDE FACE UP, top edge uppermost. Dashed lines stay "
    "parallel to the rolls. Edges butt, with no allowance for kerf, root gap or flats at the ends."
)
TANGENT_EDGE = "Edge T is welded to the duct's outer wall."


def blank_lines(blank: Blank) -> Drawing:
    """In metres, where the blank lies."""
    drawing = Drawing()
    for loop in (blank.outline, *blank.holes):
        drawing.loop("CUT", loop)
    for line in (*blank.roll_lines, *blank.bend_lines):
        drawing.line("BEND", *line)
    return drawing


def piece_lines(blank: Blank) -> Drawing:
    """At full size, with the lower left corner of its rectangle at the origin."""
    drawing = Drawing()
    drawing.add(blank_lines(blank), -1000 * blank.box.left, -1000 * blank.box.bottom, 1000)
    return drawing


def piece_title(part: Part, parallel: int) -> str:
    """Its total is the bill's count."""
    count = f"make\u00a0{part.count_for(parallel)}"
    if parallel > 1 and not part.of_bank:
        count += f" ({part.count}\u00a0per\u00a0cyclone)"
    return f"{part.mark} {part.name}: {count}"


def edge_note(blank: Blank) -> str:
    return (blank.edge_note or TANGENT_EDGE) if blank.tangent_edge else ""


def piece_details(part: Part, blank: Blank, units: str) -> str:
    details = [f"Thickness\u00a0{thickness(part.thickness, part.thickness_name, units)}."]
    details += [figure(item, units) for item in blank.figures]
    if blank.by_corners:
        left, bottom = blank.box[:2]
        corners = (f"({length(x - left, units)},\u00a0{length(y - bottom, units)})" for x, y, _ in blank.outline)
        details.append(f"Corners, from the left and the bottom: {' '.join(corners)}.")
    if blank.bend_lines:
        details.append("Inside face up: bend UP on each dashed line, by the angle in the pattern pages' table.")
    return " ".join(filter(None, [*details, edge_note(blank)]))


def barrel_courses(build: Build) -> list[list[str]]:
    """The marks of the barrel's plates: courses from the top, and left to right as seen from inside."""
    courses = defaultdict(list)
    for part in build.parts:
        for place in part.blank.places if part.blank else ():
            courses[place.course].append((place.x, part.mark))
    return [[mark for _, mark in sorted(plates)] for _, plates in sorted(courses.items())]
