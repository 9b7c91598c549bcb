"""What Dyssol 1.1.1 gives with its unit "Cyclone Muschelknautz" and 2,500 size classes.

Dyssol does not convert a scroll's wrap, so it was entered in radians. The vanes were straight, and 0.008 D thick.
"""

from typing import NamedTuple

from cyclones.case import Dust, Gas, Stage
from cyclones.geometry import Ratios
from cyclones.inlet import Inlet
from cyclones.sizes import LogNormal

ROOM_AIR = Gas(293.15, 101_325, 1.2047, 1.82e-5)


class DyssolRun(NamedTuple):
    gas: Gas
    dust: Dust
    stage: Stage
    flow: float
    overall: float
    grade: dict  # by µm


RUNS = {
    "stairmand-light": DyssolRun(
        Gas(300, 103320, 1.2, 1.81e-5),
        Dust(2700, 0.002, LogNormal(8, 2.5)),
        Stage(Ratios(0.5, 0.2, 0.5, 0.5, 1.5, 4, 0.375), 0.5),
        flow=0.4,
        overall=0.953057,
        grade={0.5: 0.6705, 1: 0.6741, 2: 0.7723, 3: 0.8656, 5: 0.9654, 10: 1.0, 20: 1.0, 50: 1.0},
    ),
    "stairmand-loaded": DyssolRun(
        Gas(300, 103320, 1.2, 1.81e-5),
        Dust(2700, 0.06, LogNormal(8, 2.5)),
        Stage(Ratios(0.5, 0.2, 0.5, 0.5, 1.5, 4, 0.375), 0.5),
        flow=0.4,
        overall=0.97352,
        grade={0.5: 0.8394, 1: 0.8395, 2: 0.8786, 3: 0.9232, 5: 0.9758, 10: 1.0, 20: 1.0, 50: 1.0},
    ),
    "hot-heavy": DyssolRun(
        Gas(1100, 101024, 0.32, 4.6e-5),
        Dust(2600, 1.6, LogNormal(50, 2.2)),
        Stage(Ratios(0.6, 0.25, 0.4, 0.7, 1.4, 3.4, 0.3), 3),
        flow=25,
        overall=0.999104,
        grade={0.5: 0.9961, 1: 0.9961, 2: 0.9961, 3: 0.9961, 5: 0.9961, 10: 0.9963, 20: 0.9975, 50: 0.9996},
    ),
    "full-scroll-180": DyssolRun(
        ROOM_AIR,
        Dust(1600, 0.005, LogNormal(15, 2.2)),
        Stage(Ratios(0.75, 0.375, 0.75, 0.875, 1.5, 4, 0.375), 0.8, inlet=Inlet("scroll", 180)),
        flow=3.2,
        overall=0.896194,
        grade={1: 0.6329, 2: 0.6329, 3: 0.6362, 5: 0.6876, 7: 0.7602, 10: 0.8507, 20: 0.9829},
    ),
    "full-scroll-270": DyssolRun(
        ROOM_AIR,
        Dust(1600, 0.08, LogNormal(12, 2.4)),
        Stage(Ratios(0.6, 0.25, 0.45, 0.7, 1.5, 3.8, 0.35), 1.2, inlet=Inlet("scroll", 270)),
        flow=4.0,
        overall=0.94648,
        grade={1: 0.7688, 2: 0.7693, 3: 0.792, 5: 0.8616, 7: 0.9166, 10: 0.9666, 20: 1.0},
    ),
    "half-scroll-180": DyssolRun(
        ROOM_AIR,
        Dust(1600, 0.002, LogNormal(10, 2.3)),
        Stage(Ratios(0.55, 0.3, 0.5, 0.65, 1.6, 3.9, 0.4), 0.6, inlet=Inlet("half-scroll", 180)),
        flow=1.0,
        overall=0.869356,
        grade={1: 0.4799, 2: 0.4879, 3: 0.5573, 5: 0.7248, 7: 0.8454, 10: 0.9465, 20: 1.0},
    ),
    "axial-straight": DyssolRun(
        ROOM_AIR,
        Dust(1600, 0.003, LogNormal(10, 2.3)),
        Stage(Ratios(0.4, 0.25, 0.5, 0.8, 1.8, 3.2, 0.4), 0.25, inlet=Inlet("axial", vanes=8, vane_angle_degrees=25)),
        flow=0.16,
        overall=0.823718,
        grade={1: 0.4262, 2: 0.4262, 3: 0.4682, 5: 0.6299, 7: 0.7663, 10: 0.897, 20: 1.0},
    ),
}
