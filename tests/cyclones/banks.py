"""Banks for the tests of their loss, their plates and their drawings."""

import math
from dataclasses import replace

from cyclones import Case, Dust, Gas, Inlet, LogNormal, Stage
from cyclones.case import BankLayout
from cyclones.fittings.mechanical import Mechanical

HOPPER = {"hopper_hours": 8, "bulk_density": 900}


def bank_case(count=4, layout="row", kind="slot", diameter=0.6, speed=18.0, shared=False, wrap=180, **mechanical):
    stage = Stage.standard("stairmand-he", diameter, count)
    if kind in ("round", "scroll", "half-scroll"):
        stage = replace(stage, ratios=replace(stage.ratios, inlet_width=0.3))
    stage = replace(stage, inlet=Inlet(kind, wrap), bank=BankLayout(layout, speed, shared))
    flow = math.ceil(1500 * count * stage.geometry().inlet_area) / 100
    dust = Dust(2700, 0.01, LogNormal(20, 2.5))
    return Case(Gas.air(), dust, stages=(stage,), flow=flow, mechanical=Mechanical.current(**mechanical))


BANKS = {
    "2 in a row": bank_case(2),
    "6 on one hopper": bank_case(6, "two-rows", shared=True, **HOPPER),
    "48 tubes": bank_case(48, "casing", "axial", 0.25, **HOPPER),
    "7 tubes, open bottom": bank_case(7, "casing", "axial", 0.15),
    "round, own hoppers": bank_case(3, kind="round", rotation="counterclockwise", **HOPPER),
    "2 full scrolls, slow": bank_case(2, "two-rows", "scroll", speed=5, wrap=360),
    "half scrolls, inches": bank_case(4, "two-rows", "half-scroll", 1.1, standard="us"),
    "16 on a trough, fast": bank_case(16, diameter=0.3, speed=40, shared=True, **HOPPER),
    "tiny, no flanges": bank_case(8, "two-rows", "round", 0.08, flanges=False),
    "larger than a sheet": bank_case(2, diameter=4.5),
}
