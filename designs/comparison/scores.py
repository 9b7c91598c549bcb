"""The models against the catalog's measurements."""

from dataclasses import dataclass
from functools import cached_property

from cyclones.accuracy.likely_range import CUT_SIZE_FACTOR, PRESSURE_DROP_FACTORS
from cyclones.accuracy.scores import Observation, Score, score_cut_sizes, score_euler_numbers
from cyclones.inlet import SLOT
from cyclones.models.registry import DEFAULT_MODELS
from cyclones.stream import Stream
from materials.models import Measurement

KNOWN, LIKELY, UNKNOWN, RECALLED = map(str, Measurement.Lengths)
CUT_SIZE_FACTORS = (1 / CUT_SIZE_FACTOR, CUT_SIZE_FACTOR)
_ANY_DUST = 1000.0  # kg/m³: no pressure-drop model depends on it


@dataclass(frozen=True)
class Held:
    """How many of the measurements lie inside the default's likely range."""

    inside: int
    total: int

    def __str__(self) -> str:
        return f"{self.inside} of {self.total}"


@dataclass(frozen=True)
class Scoreboard:
    """Every list of scores has the best first.

    A handbook's figures are no measurements, and most models were not made for a round inlet's cut size. So both are
    scored apart.
    """

    measurements: list[Measurement]

    @classmethod
    def load(cls) -> "Scoreboard":
        return cls(list(Measurement.objects.filter(retired=False)))

    @cached_property
    def euler_scores(self) -> list[Score]:
        return score_euler_numbers(self._euler_numbers(handbook=False))

    @cached_property
    def cut_size_scores(self) -> list[Score]:
        return score_cut_sizes([seen for seen in self._cut_sizes(handbook=False) if seen.geometry.inlet == SLOT])

    @cached_property
    def round_inlet_scores(self) -> list[Score]:
        return score_cut_sizes([seen for seen in self._cut_sizes(handbook=False) if seen.geometry.inlet != SLOT])

    @cached_property
    def handbook_euler_scores(self) -> list[Score]:
        return score_euler_numbers(self._euler_numbers(handbook=True))

    @cached_property
    def handbook_cut_size_scores(self) -> list[Score]:
        return score_cut_sizes(self._cut_sizes(handbook=True))

    def mean_errors(self, role: str) -> dict[str, float]:
        """By model, for "efficiency" or "pressure_drop"."""
        scores = self.cut_size_scores if role == "efficiency" else self.euler_scores
        return {score.key: score.mean_error for score in scores}

    @property
    def held(self) -> dict[str, Held]:
        efficiency, drop = DEFAULT_MODELS.efficiency, DEFAULT_MODELS.pressure_drop
        sets = {
            "cut_sizes": (of_model(self.cut_size_scores, efficiency), CUT_SIZE_FACTORS),
            "euler_numbers": (of_model(self.euler_scores, drop), PRESSURE_DROP_FACTORS),
            "handbook_cut_sizes": (of_model(self.handbook_cut_size_scores, efficiency), CUT_SIZE_FACTORS),
            "handbook_euler_numbers": (of_model(self.handbook_euler_scores, drop), PRESSURE_DROP_FACTORS),
            "round_inlet_cut_sizes": (of_model(self.round_inlet_scores, efficiency), CUT_SIZE_FACTORS),
        }
        return {key: Held(score.within(*span), len(score.points)) for key, (score, span) in sets.items() if score}

    def rows(self, *, handbook: bool) -> list[Measurement]:
        return [row for row in self.measurements if (row.lengths == RECALLED) == handbook]

    def _euler_numbers(self, *, handbook: bool) -> list[Observation]:
        rows = self.rows(handbook=handbook)
        return [_observation(row, row.euler_measured, _ANY_DUST, 0.0) for row in rows if row.euler_measured]

    def _cut_sizes(self, *, handbook: bool) -> list[Observation]:
        return [
            _observation(row, row.cut_size_um, row.particle_density, row.loading or 0.0)
            for row in self.rows(handbook=handbook)
            if row.cut_size_um and row.particle_density
        ]


def of_model(scores: list[Score], key: str) -> Score | None:
    return next((score for score in scores if score.key == key), None)


def _observation(row: Measurement, measured: float, particle_density: float, loading: float) -> Observation:
    geometry = row.ratios.scaled(row.diameter_m, row.inlet)
    flow = row.inlet_velocity_m_s * geometry.inlet_area
    # A cut size leaves out the dust that drops at the inlet, so it does not depend on the median.
    stream = Stream(
        flow, row.gas_density, row.viscosity, particle_density, loading, row.temperature_k, median_size=1e-5
    )
    name = f"{row.cyclone}, {row.temperature_k:.0f} K"
    return Observation(name, geometry, stream, measured, row.rig or row.cyclone, row.lengths)
