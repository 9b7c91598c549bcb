"""A Result: everything a page, sheet or export presents. Plain numbers, whose names are the JSON keys."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from cyclones.calculation.text import short_table
from cyclones.geometry import Geometry
from cyclones.inlet import SLOT, Inlet
from cyclones.sentences import Severity, to_warning

MET, LITTLE_MARGIN, MISSED, NOT_CHECKED = "met", "met with little margin", "missed", "not checked"
SERVICE_CHECKS = ("strength", "acid_dew_point", "dust_outlet", "melting")  # no rules of thumb: the machine fails
NO_CHECK_FAILS = "No check fails."
_EARLIER = "Strength and service (calculated by an earlier release)"


@dataclass(frozen=True)
class Check:
    key: str
    label: str
    passed: bool | Any  # None if it is not checked, as the value and the limit then are
    value: float | Any  # SI
    relation: Literal["≤", "<", "≥", ">"]  # value `relation` limit must hold
    limit: float | Any
    quantity: str  # the kind of quantity, which picks the unit shown
    advice: str  # what to change if it fails
    kind: Literal["limit", "rule"]  # the user's own limit, or a design rule
    stage: int | None = None  # from 1; None for the whole train
    cautious_value: float | None = None  # at the cautious end of the likely range, for a limit that the models decide
    status: str = ""  # MET, LITTLE_MARGIN (missed at the cautious end), MISSED or NOT_CHECKED; empty for arrays
    note: str = ""  # what to know even if it is met

    def __post_init__(self) -> None:
        if not self.status and isinstance(self.passed, bool):
            object.__setattr__(self, "status", MET if self.passed else MISSED)

    @classmethod
    def skip(cls, key: str, label: str, reason: str, stage: int | None = None) -> "Check":
        """A check that applies but cannot be made. The reason is a few words, such as "no data for this plate"."""
        return cls(key, label, None, None, "≤", None, "ratio", "", "rule", stage, status=NOT_CHECKED, note=reason)

    @property
    def missed(self) -> bool:
        return self.status == MISSED


@dataclass(frozen=True)
class Notice:
    code: str
    severity: Severity
    stage: int | None  # from 1; None if it is about no one stage
    text: str


@dataclass(frozen=True)
class DustStream:
    mass_flow_kg_s: float
    mass_fractions: tuple[float, ...]  # over `Result.size_edges_um`; all zero if the stream is empty
    d10_um: float | None  # None if the stream is empty or the size is beyond the table
    d50_um: float | None
    d90_um: float | None
    sauter_um: float | None = None  # the mean by surface, D[3,2]
    de_brouckere_um: float | None = None  # the mean by volume, D[4,3]


@dataclass(frozen=True)
class PartRating:
    part: str
    pressure_pa: float
    vacuum_pa: float


@dataclass(frozen=True)
class Strength:
    """The working of one stage's strength screen. Pressures are gauge and positive, at the gas's temperature."""

    design_pressure_pa: float
    design_vacuum_pa: float
    plate_basis: Literal["stated", "usual", "strength"]  # by the user, for its size, or thickened to hold
    hopper_thickness_m: float | None
    allowable_stress_pa: float | None
    modulus_pa: float | None
    parts: tuple[PartRating, ...]
    pressure_governed_by: str  # a part; both are empty if there is no rating
    vacuum_governed_by: str
    not_screened: str  # why there is none
    not_rated: bool  # for its duty: it is a pressure vessel, its plate is too thin, or it needs stiffeners


@dataclass(frozen=True)
class BankResult:
    """A bank's overall sizes, with its manifolds or casing and any hoppers. The length is along the flow."""

    layout: str
    length_m: float
    width_m: float
    height_m: float
    plate_thickness_m: float  # of the manifolds' trunks, or of the casing
    hopper_thickness_m: float | None = None  # of a shared hopper
    priced_mass_kg: float = 0.0  # for the cost estimate: roughly, without the bodies, and with any stiffeners


@dataclass(frozen=True)
class StageResult:
    configuration: str
    diameter_m: float
    parallel: int
    dimensions_m: Geometry
    inlet_pressure_pa: float
    gas_density_kg_m3: float
    flow_per_cyclone_m3_s: float
    inlet_loading_kg_m3: float
    inlet_velocity_m_s: float
    outlet_velocity_m_s: float
    efficiency: float | None
    cut_size_um: float
    pressure_drop_pa: float
    euler_number: float
    inlet_separation: float  # share of the dust that drops at the inlet under a loading limit
    critical_size_um: float
    threshold_size_um: float | None  # Zenz's; given with Leith-Licht only
    natural_length_m: float
    core_diameter_m: float
    annulus_volume_m3: float | None  # None if the vortex finder ends above the middle of the inlet
    vortex_volume_m3: float
    volume_constant: float | None
    configuration_factor: float | None
    vortex_exponent: float
    relaxation_time_s: float  # of a particle of the cut size
    inlet_velocity_heads: float
    surface_area_m2: float
    surface_parameter: float
    separation_factor: float
    friction_loss_m: float
    saltation_velocity_m_s: float
    velocity_ratio: float
    set_size_over_cut_size: float | None
    set_size_over_critical_size: float | None
    optimum_parallel: int  # at this diameter
    collected: DustStream
    emitted: DustStream
    grade_efficiency: tuple[float, ...]  # at `Result.curve_sizes_um`
    inlet: Inlet = SLOT
    # What one cyclone's hopper is sized for. None with no hopper, and up to release 1.1.0.
    hopper_catch_kg_s: float | None = None
    # These are None up to release 1.1.0. The ratings are gauge, and None too if any part is not screened.
    plate_thickness_m: float | None = None
    pressure_rating_pa: float | None = None
    vacuum_rating_pa: float | None = None
    strength: Strength | None = None
    # These are None where they are not known or not asked for: see docs/service.md.
    wear_index: float | None = None
    rotary_valve_volume_m3: float | None = None  # swept in one turn, under one cyclone or a shared hopper
    dipleg_column_m: float | None = None
    # Estimates, which count in the result's pressure drop and not in the stage's own. None where there is no such part.
    manifold_pressure_drop_pa: float | None = None
    duct_pressure_drop_pa: float | None = None
    bank: BankResult | None = None

    def __post_init__(self) -> None:
        # JSON keeps the inlet beside the dimensions, so that those stay plain lengths.
        if self.dimensions_m.inlet != self.inlet:
            object.__setattr__(self, "dimensions_m", replace(self.dimensions_m, inlet=self.inlet))


@dataclass(frozen=True)
class ModelUsed:
    role: Literal["efficiency", "pressure_drop", "loading_factor"]
    key: str
    name: str
    standing: str
    reference: str
    constants: dict[str, float]
    out_of_range: bool | None = None  # None for a loading factor, and where only the spread recorded it


@dataclass(frozen=True)
class OperatingPoint:
    name: Literal["minimum", "normal", "maximum"]
    flow_m3_s: float
    overall_efficiency: float | None
    cut_size_um: float
    pressure_drop_pa: float
    outlet_loading_kg_m3: float | None
    normal_outlet_loading_kg_m3: float | None
    inlet_velocities_m_s: tuple[float, ...]  # a stage each
    checks: tuple[Check, ...]  # those that depend on the flow


@dataclass(frozen=True)
class Alternative:
    """Another arrangement, offered when a design misses an efficiency, emission, cut size or pressure drop limit."""

    kind: Literal["parallel", "series"]
    description: str
    stages: tuple[tuple[int, float, int], ...]  # (index of the stage whose shape it has, diameter in m, parallel)
    overall_efficiency: float | None
    pressure_drop_pa: float
    meets_limits: bool


@dataclass(frozen=True)
class Prediction:
    """One model's answer for the design as it stands. Efficiency models leave the pressure drop out, and so on."""

    key: str
    name: str
    standing: str
    chosen: bool
    applies: bool  # it has a meaning here and is inside its range
    notes: tuple[str, ...]  # why it does not apply
    cut_size_um: float | None = None
    overall_efficiency: float | None = None
    outlet_loading_kg_m3: float | None = None
    normal_outlet_loading_kg_m3: float | None = None
    pressure_drop_pa: float | None = None
    grade_efficiency: tuple[float, ...] = ()  # at `Result.curve_sizes_um`


@dataclass(frozen=True)
class LimitVote:
    """Which of the models in the spread meet one of the user's limits."""

    key: str
    label: str
    met_by: tuple[str, ...]  # model names
    missed_by: tuple[str, ...]


@dataclass(frozen=True)
class Spread:
    """How far the models disagree, with no calibration. It is not a confidence interval.

    Each range is (lowest, highest) over the chosen model and those that apply. Where fewer than two of a kind do, it
    is over all that have a meaning, and `notes` says so.
    """

    efficiency_models: tuple[Prediction, ...]
    pressure_drop_models: tuple[Prediction, ...]
    cut_size_um: tuple[float, float]
    overall_efficiency: tuple[float, float] | None
    outlet_loading_kg_m3: tuple[float, float] | None
    normal_outlet_loading_kg_m3: tuple[float, float] | None
    pressure_drop_pa: tuple[float, float]
    limits: tuple[LimitVote, ...]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Likely:
    """The range that measurements support, each (low, high): see `cyclones.accuracy.likely_range`."""

    cut_size_um: tuple[float, float]
    overall_efficiency: tuple[float, float] | None
    pressure_drop_pa: tuple[float, float]
    outlet_loading_kg_m3: tuple[float, float] | None
    normal_outlet_loading_kg_m3: tuple[float, float] | None
    basis: str  # one sentence: what it rests on, and how this duty goes beyond that
    emission_rate_kg_s: tuple[float, float] | None = None
    efficiency_at_size: tuple[float, float] | None = None


@dataclass(frozen=True)
class Answer:
    """The default models' headline numbers, given beside those of other models."""

    cut_size_um: float
    overall_efficiency: float | None
    pressure_drop_pa: float
    outlet_loading_kg_m3: float | None
    normal_outlet_loading_kg_m3: float | None
    efficiency_at_size: float | None = None


@dataclass(frozen=True)
class FanBalance:
    """Where the fan's curve meets the cyclones and ducts. Pressures are for the case's own gas."""

    flow_m3_s: float
    fan_pressure_pa: float
    duct_loss_pa: float
    likely_flow_m3_s: tuple[float, float] | None  # over the pressure drop's likely range; None off the fan's curve
    flows_m3_s: tuple[float, ...]  # for the plot
    fan_pressures_pa: tuple[float, ...]
    system_pressures_pa: tuple[float, ...]  # cyclones and ducts


@dataclass(frozen=True)
class Result:
    """What `calculate` gives. With no size analysis, whatever needs one is None or empty.

    Attributes
    ----------
    flow_m3_s, cut_size_um, pressure_drop_pa, ... : float, in the unit that ends the name
    overall_efficiency, ... : float. Efficiencies and fractions run from 0 to 1, by mass.
    likely : Likely, the range that measurements support for each headline number
    stages : a StageResult for each stage
    checks : a Check for each limit and design rule
    warnings, notices : the warnings as texts, and with their codes and severities, hazards first
    state : one line that sums up the hazards, checks and warnings
    not_checked : what nobody should take as checked, as short texts

    Examples
    --------
    >>> from cyclones import Case, Dust, Gas, LogNormal, Stage, calculate
    >>> dust = Dust(density=2700, loading=0.01, sizes=LogNormal(20, 2.5))
    >>> case = Case(Gas.air(333.15), dust, stages=(Stage.standard("stairmand-he", 0.9),), flow=1.389)
    >>> [round(end) for end in calculate(case).likely.pressure_drop_pa]
    [586, 1005]
    """

    flow_m3_s: float
    overall_efficiency: float | None
    cut_size_um: float  # of the whole train
    pressure_drop_pa: float
    outlet_loading_kg_m3: float | None  # per m³ at the inlet's conditions, so times `flow_m3_s` it is the dust emitted
    normal_outlet_loading_kg_m3: float | None  # per m³ at 0 °C and 101.325 kPa
    pm10_fraction: float | None  # of the emitted dust, by aerodynamic diameter
    pm2_5_fraction: float | None
    efficiency_at_size: float | None  # at `Targets.at_size`
    solved_for: tuple[str, ...]  # "flow", "diameter", both or neither
    stages: tuple[StageResult, ...]
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]
    models: tuple[ModelUsed, ...]
    # A table's own edges, or round ones over a continuous distribution. A table's oversize is a last class of no width.
    size_edges_um: tuple[float, ...]
    feed: DustStream
    collected: DustStream
    emitted: DustStream
    curve_sizes_um: tuple[float, ...]
    grade_efficiency: tuple[float, ...]  # of the whole train
    feed_undersize: tuple[float, ...]
    emitted_undersize: tuple[float, ...]
    operating_points: tuple[OperatingPoint, ...]  # empty unless the case has a minimum or maximum flow
    alternatives: tuple[Alternative, ...]
    spread: Spread | None  # None if the caller left it out
    # These are None in a revision that release 1.0.0 stored.
    likely: Likely | None = None
    default: Answer | None = None  # only if other models were chosen
    fan_power_w: float | None = None  # at `Prices.fan_efficiency`, for the cyclones and any stated duct loss
    clean_pressure_drop_pa: float | None = None  # with no dust
    emission_rate_kg_s: float | None = None
    fan: FanBalance | None = None
    # These are None in a revision that release 1.1.0 or an earlier one stored, and where they cannot be known.
    pm10_efficiency: float | None = None  # the share collected of the feed that is under that aerodynamic diameter
    pm2_5_efficiency: float | None = None
    cold_start_pressure_drop_pa: float | None = (
        None  # on the same volume of clean, cold gas: see `cyclones.calculation.start_up`
    )
    cold_start_fan_power_w: float | None = None
    notices: tuple[Notice, ...] = field(default=(), init=False)  # one for each of the `warnings`
    not_checked: tuple[str, ...] = (_EARLIER, "Supports", "Explosion protection")  # the default is an old revision's
    state: str = field(default="", init=False)
    acid_dew_point_k: float | None = None

    def __post_init__(self) -> None:
        notices = (Notice(text.code, text.severity, text.stage, text) for text in map(to_warning, self.warnings))
        object.__setattr__(self, "notices", tuple(notices))
        object.__setattr__(self, "state", self.describe_state())

    def describe_state(self, more: Iterable[Severity] = ()) -> str:
        """The worst comes first. A check counts once, at its worst stage and flow, and a note not at all.

        `more` are the severities of further warnings that the reader is shown.
        """
        checks = (*self.checks, *(check for point in self.operating_points for check in point.checks))
        severities = [*(notice.severity for notice in self.notices), *more]
        missed = {check.key for check in checks if check.missed}
        limits, service = missed & {check.key for check in checks if check.kind == "limit"}, missed & {*SERVICE_CHECKS}
        thin, skipped = ({c.key for c in checks if c.status == one} - missed for one in (LITTLE_MARGIN, NOT_CHECKED))
        faults = [
            _count(severities.count("hazard"), "There {be} {n} hazard{s}."),
            _count(len(service), "{n} service check{s} {be} missed."),
            _count(len(limits), "{n} limit{s} {be} missed."),
            _count(len(thin), "{n} limit{s} {be} met with little margin."),
            _count(len(missed - limits - service), "{n} design rule{s} {be} broken."),
        ]
        opening = "There" if any(faults) else "No check fails, but there"
        parts = [*faults, _count(severities.count("warning"), opening + " {be} {n} warning{s}.")]
        if not any(parts):
            parts.append(NO_CHECK_FAILS)
        if skipped:  # not counted, since `not_checked` also lists what is never checked
            parts.append("Not every check could be made.")
        if _EARLIER in self.not_checked:
            parts.append("Strength and service were not checked.")
        return " ".join(filter(None, parts))

    def __repr__(self) -> str:
        return short_table(self)

    @property
    def has_sizes(self) -> bool:
        return self.overall_efficiency is not None

    @property
    def rests_on_loading_limit(self) -> bool:
        """Whether its model counts a share of every size, fume included, as dropping out at the inlet."""
        return any(stage.inlet_separation > 1e-3 for stage in self.stages)


def _count(number: int, template: str) -> str:
    return template.format(n=number, s="s" if number > 1 else "", be="are" if number > 1 else "is") if number else ""
