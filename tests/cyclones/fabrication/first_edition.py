"""What a cyclone's parts were in 1.0.0, in short.

`first_edition.json` holds inputs, each with what `fingerprint` gave when it was run on that release's own code.
Never write it again from a later release.
"""

import hashlib

import numpy as np

from cyclones.fabrication import build
from cyclones.fabrication.bill import bill_of_materials
from cyclones.fabrication.stl import gas_volume, gas_volume_stl
from cyclones.fittings.mechanical import Mechanical
from cyclones.geometry import Geometry

PART = ("item", "mark", "name", "count", "thickness", "length", "width", "area", "mass")
BLANK = (
    "name",
    "outline",
    "count",
    "holes",
    "roll_lines",
    "figures",
    "short_side",
    "cut_out",
    "tangent_edge",
    "places",
)


def fingerprint(lengths, choices):
    geometry, mechanical = Geometry(*lengths), Mechanical(**choices, edition=1)
    made, stl = build(geometry, mechanical), gas_volume_stl(geometry, mechanical)
    bill = bill_of_materials(made, 3)
    corners = np.frombuffer(stl, [("normal", "<f4", 3), ("corners", "<f4", 9), ("", "<u2")], offset=84)["corners"]
    nozzles = [(n.mark, n.size, n.flange and (n.flange.bolt, n.flange.bolts, n.flange.hole)) for n in made.nozzles]
    return {
        "totals": plain(
            [bill.piece_count, bill.mass, made.construction.overall_height, gas_volume(geometry, mechanical)]
        ),
        "left out": list(made.left_out),
        "bill": digest([[getattr(part, name) for name in PART] for part in made.parts]),
        "outlines": digest([[getattr(part.blank, name, None) for name in BLANK] for part in made.parts]),
        "words": digest([nozzles, made.notes, made.warnings, mechanical.warnings(geometry, 800)]),
        "stl": digest([stl[:84].hex(), np.round(corners.astype(float) * 1000).astype(int).tobytes().hex()]),
    }


def plain(value):
    """Numbers to a millionth, nudged so that no round one falls on a boundary."""
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return round(float(value) + 1.234e-8, 6) + 0.0 if isinstance(value, int | float) else value


def digest(value):
    return hashlib.sha256(repr(plain(value)).encode()).hexdigest()[:12]
