"""Shapes to build, from the literature and at random."""

import numpy as np

from cyclones.fittings.mechanical import Mechanical
from cyclones.geometry import Ratios
from cyclones.inlet import Inlet

LAPPLE = Ratios(0.5, 0.25, 0.5, 0.625, 2, 4, 0.25)
STAIRMAND = Ratios(0.5, 0.2, 0.5, 0.5, 1.5, 4, 0.375)
LORENZ = Ratios(0.533, 0.133, 0.333, 0.733, 0.693, 2.58, 0.333)
STERN = Ratios(0.61, 0.32, 0.56, 0.91, 1.4, 2.7, 0.4)

NAMED = {
    "50 mm sampler": (STAIRMAND.scaled(0.05), Mechanical()),
    "400 mm, one sheet": (STAIRMAND.scaled(0.4), Mechanical(rotation="counterclockwise", flanges=False)),
    "1 m Lapple": (LAPPLE.scaled(1.0), Mechanical()),
    "5 m": (LAPPLE.scaled(5.0), Mechanical()),
    "5 m, counterclockwise": (STAIRMAND.scaled(5.0), Mechanical(rotation="counterclockwise")),
    "Lorenz": (LORENZ.scaled(0.3), Mechanical()),
    "thick plate": (STAIRMAND.scaled(0.6), Mechanical(thickness=0.025)),
    "small sheet": (LAPPLE.scaled(2.0), Mechanical(sheet_length=0.5, sheet_width=1.0)),
    "no taper": (Ratios(0.5, 0.2, 0.5, 0.6, 1.5, 4, 1).scaled(1.2), Mechanical()),
    "hardly any taper": (Ratios(0.5, 0.2, 0.5, 0.6, 1.5, 4, 0.99999).scaled(1.2), Mechanical()),
    "nearly flat cone": (Ratios(0.5, 0.2, 0.5, 0.6, 2, 2.01, 0.3).scaled(0.8), Mechanical()),
    "inlet as tall as the barrel": (Ratios(0.7, 0.2, 0.4, 0.7, 0.7, 3, 0.3).scaled(0.7), Mechanical()),
}


def random_designs(count, seed):
    """Any shape that can exist, however odd, with any valid plate."""
    rng = np.random.default_rng(seed)

    def between(low, high):
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    def sometimes(low, high):
        return between(low, high) if rng.random() < 0.3 else None

    while count:
        barrel = between(0.3, 6)
        ratios = Ratios(
            barrel * between(0.05, 1),
            between(0.02, 0.49),
            between(0.05, 0.9),
            between(0.05, 3),
            barrel,
            barrel + between(0.02, 8),
            between(0.03, 1),
        )
        if ratios.problems():
            continue
        count -= 1
        mechanical = Mechanical(
            thickness=sometimes(0.0005, 0.03),
            rotation=str(rng.choice(["clockwise", "counterclockwise"])),
            inlet_duct_length=sometimes(0.05, 8),
            outlet_stub_length=sometimes(0.002, 3),
            flanges=rng.random() < 0.8,
            flange_width=sometimes(0.01, 0.3),
            sheet_length=between(1, 6),
            sheet_width=between(0.6, 2.5),
        )
        yield ratios.scaled(between(0.02, 6)), mechanical


HIGH_FLOW = Ratios(0.75, 0.375, 0.75, 0.875, 1.5, 4, 0.375)
WORKSHOP = Ratios(1 / 3, 1 / 3, 0.4, 0.7, 1, 2.7, 1 / 3)
TUBE = Ratios(0.4, 0.2, 0.55, 0.9, 1.5, 3, 0.4)


def random_inlets(kind, count, seed):
    """Random bodies and plate, with any inlet of one kind that can be built."""
    rng = np.random.default_rng(seed)
    for geometry, mechanical in random_designs(100 * count, seed):
        inlet = Inlet(
            kind,
            wrap_degrees=float(rng.choice([rng.uniform(90, 360), rng.uniform(300, 360), 360])),
            vanes=int(rng.integers(3, 20)),
            vane_angle_degrees=rng.uniform(15, 30),
            vane_shape=str(rng.choice(["straight", "curved"])),
        )
        ratios, geometry = geometry.ratios, geometry.ratios.scaled(geometry.diameter, inlet)
        built = mechanical.construction(geometry)
        if not ratios.problems(inlet) and built.vortex_finder_fits and (built.has_duct or built.has_swirler):
            yield geometry, mechanical
            if not (count := count - 1):
                return


def _both_ways(name, geometry, **choices):
    turns = ("clockwise", "counterclockwise")
    return {f"{name}, {turn}": (geometry, Mechanical.current(rotation=turn, **choices)) for turn in turns}


def _random(kind, count):
    return {f"random {kind} {n}": design for n, design in enumerate(random_inlets(kind, count, seed=5))}


SCROLLS = {
    **_both_ways("full 180", HIGH_FLOW.scaled(0.8, Inlet("scroll"))),
    **_both_ways("half 360", STERN.scaled(0.5, Inlet("half-scroll", 360))),
    **{f"full {wrap}": (HIGH_FLOW.scaled(0.6, Inlet("scroll", wrap)), Mechanical()) for wrap in (90, 270, 350, 360)},
    "half 180": (STERN.scaled(1.0, Inlet("half-scroll")), Mechanical()),
    "thick plate": (HIGH_FLOW.scaled(0.6, Inlet("scroll", 120)), Mechanical(thickness=0.02)),
    "5 m": (HIGH_FLOW.scaled(5.0, Inlet("scroll", 270)), Mechanical()),
    **_random("scroll", 5),
    **_random("half-scroll", 5),
}
PIPES = {
    **_both_ways("18 in", WORKSHOP.scaled(0.4572, Inlet("round")), standard="us"),
    **_both_ways("small sheet", WORKSHOP.scaled(2.0, Inlet("round")), sheet_length=0.7, sheet_width=0.4),
    "thick plate": (WORKSHOP.scaled(0.6, Inlet("round")), Mechanical(thickness=0.02)),
    "6 m": (WORKSHOP.scaled(6.0, Inlet("round")), Mechanical()),
    **_random("round", 8),
}
SWIRLERS = {
    **_both_ways("9 in", TUBE.scaled(0.2286, Inlet("axial")), standard="us"),
    "curved": (TUBE.scaled(0.25, Inlet("axial", vane_shape="curved")), Mechanical()),
    "no hub": (STAIRMAND.scaled(0.3, Inlet("axial", vanes=12, vane_shape="twisted")), Mechanical(thickness=0.015)),
    "as wide as the annulus": (LAPPLE.scaled(0.25, Inlet("axial", vane_angle_degrees=15)), Mechanical()),
    **_random("axial", 4),
}
