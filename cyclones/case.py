"""A Case: everything a calculation needs, with catalog entries resolved to values.

Numbers are SI unless a name says otherwise. The attributes follow the case file's keys, so that a problem's field
is a path in that file. Names (of a gas, a category, a configuration) are labels only.
"""

from dataclasses import dataclass, field

from cyclones import shapes
from cyclones.assessment.permits import Basis
from cyclones.errors import not_positive, refuse
from cyclones.fittings.mechanical import Mechanical
from cyclones.geometry import Geometry, Ratios, usual_inlet
from cyclones.inlet import SLOT, Inlet
from cyclones.numerics.arrays import Values
from cyclones.sizes import Distribution
from cyclones.stream import air_viscosity

MAX_STAGES = 6
MAX_PARALLEL = 10_000


@dataclass(frozen=True)
class Gas:
    """The gas at the inlet of the first stage."""

    temperature: float
    pressure: float  # absolute
    density: float
    viscosity: float
    name: str = ""
    compressibility: float = 1.0  # Z here over Z at 0 °C and 101.325 kPa; only normal volumes depend on it
    water_fraction: float | None = None  # of vapour, by volume; None if there is none, or it is not known

    @classmethod
    def air(cls, temperature: float = 293.15, pressure: float = 101_325.0) -> "Gas":
        """Dry air as an ideal gas, with Sutherland's viscosity. It is within 5 % up to 1000 K and 10 bar."""
        refuse(not_positive("temperature", temperature) + not_positive("pressure", pressure))
        return cls(temperature, pressure, pressure / (287.05 * temperature), air_viscosity(temperature), "Air")


@dataclass(frozen=True)
class Dust:
    density: float
    loading: float  # kg per actual m³ at the inlet
    sizes: Distribution | None  # None until there is an analysis
    category: str = ""
    sizes_name: str = ""
    entry_velocity: float | None = None  # of the solids; given, the gas pays for bringing them up to its own speed
    combustible: bool = False
    loading_basis: Basis | None = None  # how the loading was stated, if on dry gas or at a reference oxygen
    constant_rate: bool = False  # it is fed as a mass rate, so at other flows that rate stays and the loading changes


@dataclass(frozen=True)
class MeasuredCurve:
    """A vendor's or a test's grade curve, and the conditions it was taken at."""

    sizes_um: tuple[float, ...]
    efficiencies: tuple[float, ...]
    diameter: float
    flow: float  # through one cyclone
    viscosity: float
    gas_density: float
    particle_density: float


@dataclass(frozen=True)
class Models:
    """Keys from `cyclones.models.registry`. A constant that is left out takes the model's default."""

    efficiency: str
    pressure_drop: str
    loading_factor: str | None = None
    efficiency_constants: dict[str, float] = field(default_factory=dict)
    pressure_drop_constants: dict[str, float] = field(default_factory=dict)
    measured_curve: MeasuredCurve | None = None


def default_models() -> Models:
    """For every duty."""
    return Models("consensus", "barth", "briggs")


@dataclass(frozen=True)
class Calibration:
    """Factors fitted to a running cyclone. They multiply every stage's pressure drop and cut size."""

    pressure_drop_factor: float = 1.0
    cut_size_factor: float = 1.0
    efficiency_model: str = ""  # the models they were fitted with: they mean nothing with others
    pressure_drop_model: str = ""
    source: str = ""


@dataclass(frozen=True)
class Stage:
    """Equal cyclones in parallel. Stages with no diameter, unless they match, share the one unknown diameter."""

    ratios: Ratios
    diameter: float | None = None
    parallel: int = 1
    configuration: str = ""
    match_outlet_velocity: bool = False  # size the inlet for the outlet velocity of the stage before
    inlet: Inlet = SLOT
    by_dimensions: bool = False  # it was given as lengths, and is shown that way

    @classmethod
    def standard(cls, name: str, diameter: float | None = None, parallel: int = 1) -> "Stage":
        """Of a shape in `cyclones.shapes`, with a scroll if its inlet needs one."""
        found = shapes.standard(name)
        return cls(found.ratios, diameter, parallel, found.name, inlet=usual_inlet(found.ratios))

    def geometry(self, diameter: Values = None) -> Geometry:
        """At its own diameter, or at this one if it has none."""
        return self.ratios.scaled(diameter if self.diameter is None else self.diameter, self.inlet)


@dataclass(frozen=True)
class Targets:
    """Values to hit exactly, each for the whole train."""

    efficiency: float | None = None
    at_size: float | None = None  # m; makes `efficiency` a grade efficiency. Alone, it only reads the curve.
    cut_size: float | None = None  # m
    pressure_drop: float | None = None
    inlet_velocity: float | None = None  # of the first stage


@dataclass(frozen=True)
class Limits:
    """Values to check against. Those left at None are not checked, but for the pressure drop's design rule."""

    min_efficiency: float | None = None
    max_pressure_drop: float | None = None  # of the train; if None, each stage is held to 2490 Pa
    max_outlet_loading: float | None = None  # kg per m³ of gas at the inlet's temperature and pressure
    max_normal_outlet_loading: float | None = None  # kg per m³ at 0 °C and 101.325 kPa
    max_height: float | None = None  # of any one cyclone as built, with its outlet stub and hopper
    max_parallel: int | None = None
    max_cut_size: float | None = None  # m; CAPED's "set cut size"
    min_inlet_velocity: float = 10.0
    max_inlet_velocity: float = 30.0
    max_velocity_ratio: float = 1.35  # inlet over saltation velocity
    best_velocity_ratio: float = 1.25
    max_emission_rate: float | None = None  # kg/s
    emission_basis: Basis | None = None  # how `max_normal_outlet_loading` was stated, if not per wet normal m³
    min_efficiency_at_size: float | None = None  # the grade efficiency of the train, at `at_size`
    at_size: float | None = None  # m


@dataclass(frozen=True)
class Operating:
    """The plant's turndown and peak, as total flows at the inlet. They are checked with the normal flow."""

    min_flow: float | None = None
    max_flow: float | None = None


@dataclass(frozen=True)
class Prices:
    """What `cyclones.studies.cost` needs. Money is in US dollars."""

    electricity_per_kwh: float = 0.10
    hours_per_year: float = 8000.0
    fan_efficiency: float = 0.65
    cost_index: float = 797.9  # CEPCI, 2023
    capital_charge: float = 0.2  # share of the purchase cost charged each year


@dataclass(frozen=True)
class Fan:
    """A fan's curve, and the loss of everything else that it drives. With the cyclones they fix the flow."""

    flows: tuple[float, ...]  # rising, in m³/s at the cyclones' inlet
    pressures: tuple[float, ...]  # the fan's rise at each
    duct_loss: float = 0.0  # at `duct_flow`; it goes as the flow squared
    duct_flow: float | None = None
    density: float | None = None  # of the gas that the curve is drawn for; None if that is this case's gas


@dataclass(frozen=True)
class Case:
    gas: Gas
    dust: Dust
    models: Models = field(default_factory=default_models)
    stages: tuple[Stage, ...] = ()  # in series; empty in a duty that is still to be sized
    flow: float | None = None  # total, actual m³/s at the inlet; None when it is the unknown
    targets: Targets = field(default_factory=Targets)
    limits: Limits = field(default_factory=Limits)
    operating: Operating = field(default_factory=Operating)
    calibration: Calibration | None = None
    mechanical: Mechanical = field(default_factory=Mechanical.current)
    prices: Prices = field(default_factory=Prices)
    warnings: tuple[str, ...] = ()  # found while resolving it, such as a gas near its dew point
    fan: Fan | None = None
