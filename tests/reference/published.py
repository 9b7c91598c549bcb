"""Shapes and measurements from papers and handbooks. SI, but for particle sizes in µm."""

import csv
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from cyclones.geometry import Ratios

# Altmeyer et al. (2004), tables 9 and 11. Stern and PV: Kharoua et al. (2011), table 1. The two high-throughput shapes
# and 1D3D are the usual textbook values, and the NIIOGAZ ratios are unverified.
SHAPES = {
    "stairmand-he": Ratios(0.5, 0.2, 0.5, 0.5, 1.5, 4, 0.375),
    "swift-he": Ratios(0.44, 0.21, 0.4, 0.5, 1.4, 3.9, 0.4),
    "lapple": Ratios(0.5, 0.25, 0.5, 0.625, 2, 4, 0.25),
    "swift-gp": Ratios(0.5, 0.25, 0.5, 0.6, 1.75, 3.75, 0.4),
    "peterson-whitby": Ratios(0.583, 0.208, 0.5, 0.583, 1.333, 3.173, 0.5),
    "lorenz-1": Ratios(0.533, 0.133, 0.333, 0.733, 0.693, 2.58, 0.333),
    "lorenz-2": Ratios(0.533, 0.133, 0.233, 0.733, 0.693, 2.58, 0.333),
    "lorenz-3": Ratios(0.4, 0.1, 0.233, 0.733, 0.693, 2.58, 0.333),
    "patterson-munz": Ratios(0.5, 0.25, 0.5, 1.06, 1.99, 3.98, 0.25),
    "parker": Ratios(0.38, 0.19, 0.31, 1.13, 1.81, 4.31, 0.38),
    "stern": Ratios(0.61, 0.32, 0.56, 0.91, 1.4, 2.7, 0.4),
    "pv": Ratios(0.56, 0.25, 0.32, 0.56, 1.6, 3.8, 0.4),
    "stairmand-ht": Ratios(0.75, 0.375, 0.75, 0.875, 1.5, 4, 0.375),
    "swift-ht": Ratios(0.8, 0.35, 0.75, 0.85, 1.7, 3.7, 0.4),
    "1d3d": Ratios(0.5, 0.25, 0.5, 0.625, 1, 4, 0.25),
    "tsn-11": Ratios(0.48, 0.2, 0.59, 1.56, 2.06, 4.06, 0.35),
    "tsn-15": Ratios(0.66, 0.2, 0.59, 1.74, 2.26, 4.26, 0.35),
}


class HandbookType(NamedTuple):
    cut_size_um: float  # at D = 0.6 m, 3.5 m/s over the body's section, 1930 kg/m³ and 22.2 µPa·s
    body_velocity_heads: float  # at D = 0.5 m
    loading_factors: dict  # on the pressure drop, by g/m³


# Kobzar (2007) and other Russian teaching manuals.
NIIOGAZ = {
    "TsN-11": HandbookType(3.65, 245, {10: 0.96, 20: 0.94, 40: 0.92, 80: 0.9, 120: 0.87}),
    "TsN-15": HandbookType(4.5, 155, {10: 0.93, 20: 0.92, 40: 0.91, 80: 0.9, 120: 0.87, 150: 0.86}),
}

# Zenz's chart for coarse solids (Perry's handbook, 7th edition, figure 17-41), as others digitised it.
# By g/m³: what three cyclones collect. The first row is their efficiency on a light loading.
ZENZ_CHART = {
    1: (0.85, 0.97, 0.99),
    5: (0.87, 0.975, 0.992),
    10: (0.902, 0.981, 0.9938),
    20: (0.93, 0.983, 0.9945),
    50: (0.961, 0.988, 0.9958),
    100: (0.973, 0.992, 0.9961),
    200: (0.981, 0.9932, 0.997),
    500: (0.984, 0.9935, 0.9971),
    1000: (0.988, 0.9937, 0.9973),
    2100: (0.99, 0.9938, 0.9973),
}


class EulerTest(NamedTuple):
    cyclone: str
    ratios: Ratios
    diameter_m: float
    inlet_velocity_m_s: float
    temperature_k: float
    gas_density: float
    viscosity: float
    euler_measured: float
    euler_chen_shi: float
    euler_cfd: float


# Kharoua, Khezzar and Nemouchi (2011, CC BY), tables 1 to 3, after Chen and Shi (2007). Clean air; 293 K is assumed.
EULER_TESTS = [
    EulerTest("Stairmand", SHAPES["stairmand-he"], 0.305, 5.05, 293, 1.2, 1.81e-5, 5.68, 5.9, 5.63),
    EulerTest("Stern", SHAPES["stern"], 0.335, 16.07, 293, 1.2, 1.81e-5, 7.25, 8.45, 8.36),
    EulerTest(
        "Lapple1", Ratios(0.53, 0.23, 0.52, 1.6, 2.1, 4.3, 0.25), 0.287, 14.97, 293, 1.2, 1.81e-5, 7.19, 5.49, 6.783
    ),
    EulerTest(
        "Lapple2", Ratios(0.53, 0.11, 0.52, 1.6, 2.1, 4.3, 0.25), 0.287, 28.42, 293, 1.2, 1.81e-5, 3.68, 3.65, 3.748
    ),
    EulerTest("PV1", SHAPES["pv"], 0.3, 20, 293, 1.2, 1.81e-5, 20.3, 20.85, 20.86),
    EulerTest("PV2", Ratios(0.56, 0.26, 0.32, 0.56, 1.6, 3.8, 0.4), 0.4, 18.89, 293, 1.2, 1.81e-5, 21.74, 22.22, 21.88),
    EulerTest("PV3", Ratios(0.56, 0.26, 0.32, 0.56, 1.6, 3.8, 0.4), 0.6, 14.98, 293, 1.2, 1.81e-5, 22.56, 22.85, 20.75),
    EulerTest("PV1", SHAPES["pv"], 0.3, 19.62, 470, 0.69, 2.6115e-5, 19.3, 18.52, 18.43),
    EulerTest("PV1", SHAPES["pv"], 0.3, 20.11, 685, 0.49, 3.368e-5, 18.4, 17, 15.08),
    EulerTest("PV1", SHAPES["pv"], 0.3, 16.14, 676, 0.49, 3.368e-5, 18.4, 16.5, 16.64),
    EulerTest("PV1", SHAPES["pv"], 0.3, 36.29, 973, 0.34, 4.1994e-5, 17.4, 16.98, 15.06),
]


# Samplers with a round inlet: Peters et al., as Coury et al. tabulate them in Air Pollution Control Engineering (tables
# 16, 20 and 21). Each is a shape, D, L/min and the aerodynamic cut size. The SCC's barrel height is our reading.
_SCC = Ratios(0.24, 0.24, 0.27, 0.35, 0.45, 1.58, 0.24)
_AN = Ratios(0.274, 0.274, 0.296, 0.421, 0.633, 1.921, 0.348)
ROUND_INLET_TESTS = [
    (_SCC, 0.02141, 6.7, 2.52),
    (_SCC, 0.02141, 7.0, 2.35),
    (_SCC, 0.01829, 5.0, 2.44),
    (_AN, 0.0368, 24.0, 2.72),
    (_AN, 0.0368, 28.1, 2.33),
]


class GradeTest(NamedTuple):
    curve: str
    rig: str
    lengths: str
    ratios: Ratios
    diameter_m: float
    inlet_velocity_m_s: float
    particle_density: float
    points: list  # (µm, efficiency)

    @property
    def cut_size_um(self):
        """Where the points first cross 50 %, linear in log size. None if they never do."""
        for (fine, below), (coarse, above) in pairwise(self.points):
            if below < 0.5 <= above:
                return fine * (coarse / fine) ** ((0.5 - below) / (above - below))
        return None


def read_grade_tests():
    lines = Path(__file__).with_name("grade_curves.csv").read_text("utf-8").splitlines()
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        ratios = Ratios(*map(float, row["ratios"].split()))
        conditions = (float(row[column]) for column in ("D", "v", "density"))
        points = [tuple(map(float, point.split(":"))) for point in row["points"].split()]
        yield GradeTest(row["curve"], row["rig"], row["lengths"], ratios, *conditions, points)
