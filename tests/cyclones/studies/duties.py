from dataclasses import replace

from cyclones.case import Case, Dust, Gas, Limits, Models
from cyclones.geometry import Ratios
from cyclones.sizes import LogNormal
from cyclones.studies.search_tools import Shape

# Altmeyer et al. (2004), tables 9 and 11; Kharoua et al. (2011), table 1.
SHAPES = [
    Shape(key, Ratios(*ratios), key)
    for key, ratios in {
        "stairmand-he": (0.5, 0.2, 0.5, 0.5, 1.5, 4, 0.375),
        "swift-he": (0.44, 0.21, 0.4, 0.5, 1.4, 3.9, 0.4),
        "lapple": (0.5, 0.25, 0.5, 0.625, 2, 4, 0.25),
        "stern": (0.61, 0.32, 0.56, 0.91, 1.4, 2.7, 0.4),
        "swift-gp": (0.5, 0.25, 0.5, 0.6, 1.75, 3.75, 0.4),
        "peterson-whitby": (0.583, 0.208, 0.5, 0.583, 1.333, 3.173, 0.5),
        "lorenz-1": (0.533, 0.133, 0.333, 0.733, 0.693, 2.58, 0.333),
        "parker": (0.38, 0.19, 0.31, 1.13, 1.81, 4.31, 0.38),
    }.items()
]
STAIRMAND, SWIFT, LAPPLE, STERN = (shape.ratios for shape in SHAPES[:4])

CEMENT = Case(
    Gas(363.15, 89_900, 0.8622, 2.145e-5),
    Dust(1600, 0.08, LogNormal(25, 2.5)),
    Models("mothes-loeffler", "chen-shi"),
    flow=160_000 / 3600,
    limits=Limits(min_efficiency=0.8, max_pressure_drop=1470, max_height=9, max_parallel=16),
)
VENT = Case(
    Gas(293.15, 101_325, 1.204, 1.81e-5),
    Dust(2700, 0.005, LogNormal(8, 2.5)),
    Models("lapple", "shepherd-lapple"),
    flow=2.0,
    limits=Limits(min_efficiency=0.8, max_pressure_drop=2000, max_parallel=6),
)


def limited(case, **limits):
    return replace(case, limits=replace(case.limits, **limits))
