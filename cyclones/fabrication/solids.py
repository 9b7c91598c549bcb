"""One cyclone's parts as solids, placed as in `walls`. A part that the bill leaves out has none.

Only the flanges are their own flat patterns, so the other solids' mass is a check on the patterns.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cyclones.fabrication import assembly
from cyclones.fabrication.inlet_solids import ring
from cyclones.fabrication.inlets import inlet_parts
from cyclones.fabrication.shapes import Frame, Loft, Prism, Shell, Solid, level
from cyclones.fabrication.walls import on_inlet, pipe, walls
from cyclones.fittings.hopper import Hopper
from cyclones.fittings.mechanical import Construction
from cyclones.fittings.transition import Transition

_FLATS = 12  # in a quarter of a transition's round end


def cyclone_solids(built: Construction) -> list[Solid]:
    """For a counterclockwise vortex. A clockwise one is their mirror image in x."""
    body, inlet = walls(built), inlet_parts(built)
    of_inlet, flanges = inlet.solids(), list(_flanges(built))
    solids = [
        replace(solid, item=assembly.INLET_ITEMS[name])
        for name, (_, _, possible) in inlet.cuts().items()
        if possible
        for solid in of_inlet[name]
    ]
    hopper = list(_hopper(built, built.hopper, flanges)) if built.hopper else []
    seat = _shapes(flanges, assembly.DUST_OUTLET_FLANGE) or _shapes(hopper, assembly.HOPPER_LID)
    solids.append(Solid("Cone", body.cone, seat, assembly.CONE))
    if built.vortex_finder_fits:
        solids.append(Solid("Vortex finder with stub", body.finder, item=assembly.VORTEX_FINDER))
    if built.transition:
        solids.append(_transition(built, built.transition, flanges))
    return sorted([*solids, *hopper, *flanges], key=lambda solid: solid.item)


def _shapes(solids: list[Solid], item: int) -> tuple[Prism, ...]:
    """The flat plates of an item. A cone's square-cut edge is dressed to sit on them."""
    return tuple(solid.shape for solid in solids if solid.item == item and isinstance(solid.shape, Prism))


def _flanges(built: Construction) -> Iterator[Solid]:
    thickness, face, bottom = built.flange_thickness, built.duct_length, -built.geometry.total_height
    run = built.transition.length if built.transition else 0
    frames = {
        "Gas inlet flange": on_inlet(built, face - thickness),
        "Gas outlet flange": level(built.outlet_height - thickness),
        "Dust outlet flange": level(bottom - thickness),
        "Transition flange, at the inlet": on_inlet(built, face),
        "Transition flange, at the duct": on_inlet(built, face + thickness + run),
        "Hopper inlet flange": level(bottom - 2 * thickness),
        "Hopper outlet flange": level(built.outlet_height - built.overall_height),
    }
    for item, blank in assembly.whole_flanges(built):
        if item == assembly.INLET_FLANGE and not built.has_duct:  # early editions list it all the same
            continue
        flat = blank.moved(0, -(blank.box.left + blank.box.right) / 2, -(blank.box.bottom + blank.box.top) / 2)
        yield Solid(blank.name, Prism(flat.outline, thickness, frames[blank.name], flat.holes), item=item)


def _hopper(built: Construction, hopper: Hopper, flanges: list[Solid]) -> Iterator[Solid]:
    plate, bore, radius = hopper.thickness, built.geometry.dust_outlet_radius, hopper.diameter / 2
    neck = -built.geometry.total_height - 2 * built.flange_thickness
    lid = neck - hopper.neck_height - plate
    knuckle = radius, lid - hopper.shell_height
    if hopper.neck_height:
        yield Solid("Hopper neck", Shell((bore, neck), (bore, lid + plate), plate), item=assembly.HOPPER_LID)
    yield Solid("Hopper lid", ring(bore, radius + plate, plate, lid), item=assembly.HOPPER_LID)
    yield Solid("Hopper shell", Shell((radius, lid), knuckle, plate), item=assembly.HOPPER_SHELL)
    cone = Shell(knuckle, (hopper.outlet_diameter / 2, knuckle[1] - hopper.cone_height), plate)
    yield Solid("Hopper cone", cone, _shapes(flanges, assembly.HOPPER_FLANGES)[1:], assembly.HOPPER_CONE)


def _transition(built: Construction, piece: Transition, flanges: list[Solid]) -> Solid:
    shape, frame = built.geometry, on_inlet(built, built.duct_length + built.flange_thickness)
    if shape.inlet.traits.rectangular:
        folded = _square_to_round(shape.inlet_height, shape.inlet_width, piece, built.thickness, frame)
        return Solid("Transition", folded, item=assembly.TRANSITION)
    cone = Shell((piece.diameter / 2, piece.length), (shape.inlet_width / 2, 0), built.thickness, frame)
    seats = _shapes(flanges, assembly.TRANSITION_FLANGES) or (pipe(built),)
    return Solid("Transition", cone, seats, assembly.TRANSITION)


def _square_to_round(height: float, width: float, piece: Transition, plate: float, frame: Frame) -> Loft:
    """A section on each fold. The folds fan out from the rectangle's corners."""
    sections, radius = [], piece.diameter / 2
    for quarter, signs in enumerate(((1, 1), (-1, 1), (-1, -1), (1, -1))):
        corner = np.array([height / 2, width / 2, 0]) * (*signs, 0)
        for angle in np.linspace(quarter, quarter + 1, _FLATS + 1) * math.pi / 2:
            out = np.array([math.cos(angle), math.sin(angle), 0]).round(15)
            rim = radius * out + (0, 0, piece.length)
            through = out * plate * math.hypot(1, (radius - corner @ out) / piece.length)
            sections.append([corner, rim, rim + through, corner + through])
    # Two folds meet at each of four points on the rim, and must agree on its outside there.
    corners = np.array(sections)
    corners[:: _FLATS + 1, 1:3] = np.roll(corners[_FLATS :: _FLATS + 1, 1:3], 1, axis=0)
    return Loft(frame.place(corners), smooth=False)
