"""Rated cases to draw."""

from dataclasses import replace
from datetime import UTC, datetime

from cyclones.case import Case, Dust, Gas, Models, Stage
from cyclones.design import calculate
from cyclones.fittings.mechanical import Mechanical
from cyclones.sizes import LogNormal
from tests.cyclones.fabrication.shapes import LAPPLE


def rated(*stages: Stage, temperature=293.15, **mechanical):
    first = stages[0]
    flow = 15 * first.parallel * first.ratios.scaled(first.diameter).inlet_area
    case = Case(
        gas=Gas(temperature, 101_325, 1.2, 1.8e-5),
        dust=Dust(2000, 0.005, LogNormal(10, 2.5)),
        models=Models("muschelknautz", "muschelknautz")
        if first.inlet.kind == "axial"
        else Models("lapple", "shepherd-lapple"),
        stages=stages,
        flow=flow,
        mechanical=Mechanical(**{"edition": 1} | mechanical),
    )
    return case, calculate(case, spread=False)


def rated_as(geometry, mechanical):
    """Only the dimensions matter to a drawing, and the models refuse some shapes that can be built."""
    case, result = rated(Stage(LAPPLE, 1.0))
    stage = replace(result.stages[0], diameter_m=geometry.diameter, dimensions_m=geometry, inlet=geometry.inlet)
    stage = replace(stage, strength=None, plate_thickness_m=None)  # that plate was chosen for another cyclone
    return replace(case, mechanical=mechanical), replace(result, stages=(stage,))


def document(*stages: Stage, approved=True, superseded_by=None, **mechanical):
    """A revision that was never stored."""
    from designs.sheets.document import Document, Issue

    day = datetime(2026, 3, 4, tzinfo=UTC)
    details = {"name": "Kiln", "tag": "CY-101", "project": "", "client": "", "notes": ""}
    issue = Issue(2, day, "Issued", approved=day if approved else None)
    return Document(
        *rated(*stages, **mechanical), details, (issue,), "1", "Kiln rev 2", "CD-1", superseded_by=superseded_by
    )
