"""A Case: everything a calculation needs, with catalog entries resolved to values.

Numbers are SI unless a name says otherwise. The attributes follow the case file's keys, so that a problem's field
is a path in that file. Names (of a gas, a category, a configuration) are labels only.
"""

from dataclasses import dataclass, field

from cyclones import shapes
from cyclones.assessment.permits import Basis
from cyclones.calculation.inputs import REQUIRED, Input, Range, declare, efficiency_problems, list_inputs
from cyclones.errors import not_positive, refuse
from cyclones.fittings.ductwork import BankLayout, Duct
from cyclones.fittings.mechanical import Mechanical
from cyclones.geometry import Geometry, Ratios, usual_inlet
from cyclones.inlet import SLOT, Inlet
from cyclones.numerics.arrays import Values
from cyclones.service.hazards import GasHazards
from cyclones.sizes import Distribution
from cyclones.stream import air_viscosity

MAX_STAGES = 6
MAX_PARALLEL = 10_000
MIN_FLOW, MAX_FLOW = 1e-7, 1e5
MIN_ALTITUDE, MAX_ALTITUDE = -500.0, 6000.0
MAX_GAS_DENSITY, MAX_GAS_VISCOSITY = 400.0, 1.5e-4  # above these it is a liquid, or as good as one
_FLOW, _SIZE, _SPEED = Range(MIN_FLOW, MAX_FLOW, "m³/s"), Range(0.01, 10_000, "µm"), Range(0, 150, "m/s")
_GAS_DENSITY, _VISCOSITY = Range(1e-4, MAX_GAS_DENSITY, "kg/m³"), Range(1e-6, MAX_GAS_VISCOSITY, "Pa·s")
ABRASIVENESS = {"soft": "Soft, as talc", "medium": "Medium, as cement", "hard": "Hard, as quartz"}
_PARTICLE_DENSITY = Range(1, 25_000, "kg/m³")


@dataclass(frozen=True)
class Gas:
    """The gas at the inlet of the first stage.

    Parameters
    ----------
    temperature : float, in K
    pressure : float, absolute, in Pa
    density : float, in kg/m³
    viscosity : float, dynamic, in Pa·s
    name : str, a label
    compressibility : float, default 1. Z here over Z at 0 °C and 101.325 kPa, for normal volumes only.
    water_fraction : float, optional. The share of water vapour, by volume.
    so3_fraction, hazards : optional, for the checks in docs/service.md
    altitude : float, in m, optional. It sets the atmosphere outside the plate, which is otherwise sea level's.

    Examples
    --------
    >>> round(Gas.air(temperature=293.15).density, 3)
    1.204
    """

    temperature: float = declare("Temperature", "temperature", Range(20, 2500, "K"), REQUIRED)
    pressure: float = declare("Pressure (absolute)", "pressure", Range(100, 5e7, "Pa"), REQUIRED)
    density: float = declare("Gas density", "density", _GAS_DENSITY, REQUIRED, empty="computed")
    viscosity: float = declare("Gas viscosity", "viscosity", _VISCOSITY, REQUIRED, empty="computed")
    name: str = declare("Gas", "text", default="", before="temperature")
    compressibility: float = declare(
        "Compressibility", "ratio", Range(0.1, 5), 1.0, empty="optional", help="Z. Used only to convert normal volumes."
    )
    water_fraction: float | None = None
    altitude: float | None = None
    so3_fraction: float | None = declare(
        "Sulfur trioxide, SO₃",
        "trace",
        Range(0, 200_000, "ppm"),
        empty="2 % of the SO₂",
        help="For the acid dew point.",
    )
    hazards: GasHazards | None = None  # None if the composition is not known

    @classmethod
    def air(cls, temperature: float = 293.15, pressure: float = 101_325.0) -> "Gas":
        """Dry air as an ideal gas, with Sutherland's viscosity. It is within 5 % up to 1000 K and 10 bar."""
        refuse(not_positive("temperature", temperature) + not_positive("pressure", pressure))
        density = pressure / (287.05 * temperature)
        return cls(temperature, pressure, density, air_viscosity(temperature), "Air", hazards=GasHazards())


@dataclass(frozen=True)
class Dust:
    """The solids that the gas carries in.

    Parameters
    ----------
    density : float, of the particles, in kg/m³
    loading : float, in kg per actual m³ at the inlet
    sizes : LogNormal, RosinRammler, Percentiles, SizeTable or Blend; None until there is an analysis
    category, sizes_name : str, labels
    entry_velocity : float in m/s, optional. Given, the gas pays for bringing the solids up to its own speed.
    combustible : bool
    loading_basis : Basis, optional. How the loading was stated, if on dry gas or at a reference oxygen.
    constant_rate : bool. At other flows the mass rate stays, and not the loading.
    abrasiveness, melting_temperature, solid_up_to : optional, for the checks in docs/service.md

    Examples
    --------
    >>> from cyclones import LogNormal
    >>> Dust(density=2700, loading=0.01, sizes=LogNormal(20, 2.5)).sizes.mass_median_um
    20
    """

    density: float = declare(
        "Particle density", "density", _PARTICLE_DENSITY, REQUIRED, help="Not the bulk density of the powder."
    )
    loading: float = declare("Inlet loading", "loading", default=REQUIRED)
    sizes: Distribution | None  # type: ignore[misc]
    category: str = declare("Dust", "text", default="", before="density")
    sizes_name: str = ""
    entry_velocity: float | None = declare(
        "Speed of the solids at the inlet", "velocity", _SPEED, empty="the gas's",
        help="Enter 0 if they drop in just before the inlet. Speeding them up adds to the pressure drop.",
    )  # fmt: skip
    combustible: bool = declare("Combustible", "flag", default=False)
    loading_basis: Basis | None = None
    constant_rate: bool = False
    abrasiveness: str = declare(
        "Abrasiveness",
        "text",
        default="",
        help="For the wear index.",
        choices={"": "As the material is", **ABRASIVENESS},
    )
    melting_temperature: float | None = declare(
        "Melting point", "temperature", Range(200, 5000, "K"), empty="catalog's"
    )
    solid_up_to: float | None = None  # K, for a dust with no melting point


@dataclass(frozen=True)
class MeasuredCurve:
    """A vendor's or a test's grade curve, and the conditions it was taken at."""

    sizes_um: tuple[float, ...]
    efficiencies: tuple[float, ...]
    diameter: float = declare("Body diameter in the test", "dimension", Range(0.002, 20, "m"), REQUIRED)
    flow: float = declare("Flow in the test", "flow", _FLOW, REQUIRED, help="Actual, through one cyclone.")
    viscosity: float = declare("Gas viscosity in the test", "viscosity", _VISCOSITY, REQUIRED)
    gas_density: float = declare("Gas density in the test", "density", _GAS_DENSITY, REQUIRED)
    particle_density: float = declare("Particle density in the test", "density", _PARTICLE_DENSITY, REQUIRED)


@dataclass(frozen=True)
class Models:
    """The models that rate a case.

    Parameters
    ----------
    efficiency, pressure_drop : str, keys from `cyclones.models.registry`
    loading_factor : str, optional. The key of a factor for dust on a clean-gas pressure drop.
    efficiency_constants, pressure_drop_constants : dict. A constant that is left out takes the model's default.
    measured_curve : MeasuredCurve, for the efficiency model "measured-curve"

    References
    ----------
    docs/models.md lists the keys, with each model's source and constants.

    Examples
    --------
    >>> default_models() == Models("consensus", "barth", loading_factor="briggs")
    True
    """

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
    """Equal cyclones in parallel. Stages with no diameter, unless they match, share the one unknown diameter.

    Parameters
    ----------
    ratios : Ratios
    diameter : float, of the body, in m; None to solve for it
    parallel : int, default 1
    configuration : str, a label
    match_outlet_velocity : bool. Size the inlet for the outlet velocity of the stage before.
    inlet : Inlet, default a slot
    by_dimensions : bool. It was given as lengths, and is shown that way.
    bank : BankLayout, optional. Without it, what joins the cyclones is not counted.
    duct : Duct, optional, from the stage before

    Examples
    --------
    >>> Stage.standard("lapple", diameter=0.8, parallel=2).geometry().inlet_width
    0.2
    """

    ratios: Ratios
    diameter: float | None = None
    parallel: int = 1
    configuration: str = ""
    match_outlet_velocity: bool = False
    inlet: Inlet = SLOT
    by_dimensions: bool = False
    bank: BankLayout | None = None
    duct: Duct | None = None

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
    """Values to hit exactly, each for the whole train. Each one solves for a flow or diameter that is left out.

    Parameters
    ----------
    efficiency : float, from 0 to 1
    at_size : float, in m. It makes `efficiency` a grade efficiency. Alone, it only reads the curve.
    cut_size : float, in m
    pressure_drop : float, in Pa
    inlet_velocity : float, of the first stage, in m/s

    Examples
    --------
    >>> targets = Targets(efficiency=0.9, at_size=10e-6)  # 90 % of 10 µm particles
    """

    efficiency: float | None = declare("Target efficiency", "fraction", efficiency_problems)
    at_size: float | None = declare("At particle size", "particle_size", _SIZE)
    cut_size: float | None = declare("Target cut size", "particle_size", _SIZE)
    pressure_drop: float | None = declare("Target pressure drop", "pressure_drop", not_positive)
    inlet_velocity: float | None = declare(
        "Target inlet velocity", "velocity", Range(0.2, 140, "m/s"), help="Of the first stage."
    )


@dataclass(frozen=True)
class Limits:
    """Values to check against. Those left at None are not checked, but for the pressure drop's design rule.

    Parameters
    ----------
    min_efficiency, min_efficiency_at_size : float from 0 to 1: overall, and for particles of `at_size`
    max_pressure_drop : float, of the train, in Pa. If None, each stage is held to 2490 Pa.
    max_outlet_loading : float, in kg per m³ of gas at the inlet's temperature and pressure
    max_normal_outlet_loading : float, in kg per m³ at 0 °C and 101.325 kPa
    emission_basis : Basis, how that limit was stated, if not per wet normal m³
    max_emission_rate : float, in kg/s
    max_height, max_cut_size, at_size : float, in m
    max_parallel : int
    max_footprint : float, in m², of all stages together
    min_inlet_velocity, max_inlet_velocity : float, in m/s
    max_velocity_ratio, best_velocity_ratio : float, the inlet velocity over Kalen and Zenz's saltation velocity

    Examples
    --------
    >>> limits = Limits(max_pressure_drop=1500, max_normal_outlet_loading=150e-6)  # 150 mg/Nm³
    """

    min_efficiency: float | None = declare("Lowest efficiency", "fraction", efficiency_problems)
    max_pressure_drop: float | None = declare("Highest pressure drop", "pressure_drop", not_positive)
    max_outlet_loading: float | None = declare("Highest emission (actual)", "emission", not_positive)
    max_normal_outlet_loading: float | None = declare(
        "Highest emission (reference state)", "normal_emission", not_positive
    )
    max_height: float | None = declare(
        "Greatest height", "length", not_positive, help="With the outlet stub or manifold, and any hopper."
    )
    max_parallel: int | None = declare("Most cyclones in parallel", "count", Range(1, MAX_PARALLEL))
    max_cut_size: float | None = declare("Largest cut size", "particle_size", _SIZE)  # CAPED's "set cut size"
    min_inlet_velocity: float = declare("Lowest inlet velocity", "velocity", _SPEED, 10.0)
    max_inlet_velocity: float = declare("Highest inlet velocity", "velocity", not_positive, 30.0)
    max_velocity_ratio: float = declare(
        "Highest inlet over saltation velocity", "ratio", Range(0.1, 10), 1.35,
        help="Above it the gas lifts dust off the wall again.",
    )  # fmt: skip
    best_velocity_ratio: float = declare(
        "Best inlet over saltation velocity", "ratio", Range(0.1, 10), 1.25, help="Sets the optimum number in parallel."
    )
    max_emission_rate: float | None = declare("Highest emission rate", "mass_flow", not_positive, before="max_height")
    emission_basis: Basis | None = None
    min_efficiency_at_size: float | None = declare(
        "Lowest efficiency at one size", "fraction", efficiency_problems, before="min_inlet_velocity"
    )
    at_size: float | None = declare("That particle size", "particle_size", _SIZE, before="min_inlet_velocity")
    max_footprint: float | None = declare(
        "Greatest footprint", "area", not_positive, before="max_parallel",
        help="Length times width, of all stages together. Cyclones in parallel need a bank to have one.",
    )  # fmt: skip


@dataclass(frozen=True)
class Operating:
    """The plant's turndown and peak. They are checked with the normal flow.

    Parameters
    ----------
    min_flow, max_flow : float, optional, the total actual flows at the inlet, in m³/s

    Examples
    --------
    >>> operating = Operating(min_flow=1.0, max_flow=1.6)
    """

    min_flow: float | None = declare("Minimum flow", "flow", _FLOW)
    max_flow: float | None = declare("Maximum flow", "flow", _FLOW, help="Both are checked with the normal flow.")


@dataclass(frozen=True)
class Prices:
    """What `cyclones.studies.cost` needs. Money is in US dollars."""

    electricity_per_kwh: float = declare("Electricity (US$ per kWh)", "ratio", Range(0, 100), 0.10)
    hours_per_year: float = declare("Running hours a year", "ratio", Range(1, 8784), 8000.0)
    fan_efficiency: float = declare("Fan efficiency", "fraction", Range(0.05, 1), 0.65, help="With its motor.")
    cost_index: float = declare("Cost index (CEPCI)", "ratio", Range(50, 10_000), 797.9, help="It was 797.9 in 2023.")
    capital_charge: float = declare(
        "Yearly capital charge", "fraction", Range(0, 1), 0.2, help="As a share of the purchase cost."
    )


@dataclass(frozen=True)
class Fan:
    """A fan's curve, and the loss of everything else that it drives. With the cyclones they fix the flow.

    Parameters
    ----------
    flows : rising floats, in m³/s at the cyclones' inlet
    pressures : floats, the fan's rise at each flow, in Pa
    duct_loss, duct_flow : float, a loss in Pa and its flow in m³/s. The loss goes as the flow squared.
    density : float in kg/m³, of the gas that the curve is drawn for; None if that is this case's gas

    Examples
    --------
    >>> fan = Fan(flows=(0.5, 1.5, 2.5), pressures=(2400, 2000, 900), duct_loss=400, duct_flow=1.5, density=1.2)
    """

    flows: tuple[float, ...]
    pressures: tuple[float, ...]
    duct_loss: float = declare(
        "Loss in the ducts", "pressure_drop", Range(0, 1e6, "Pa"), 0.0, empty="none", help="All but the cyclones."
    )
    duct_flow: float | None = declare("Flow at that loss", "flow", not_positive)
    density: float | None = declare(
        "Gas density of the curve", "density", _GAS_DENSITY, empty="this gas", before="duct_loss",
        help="A maker's curve is usually for air at 1.2 kg/m³ (0.075 lb/ft³). It is then scaled to your gas.",
    )  # fmt: skip


@dataclass(frozen=True)
class Case:
    """All that `calculate` needs. `dataclasses.replace` makes a variant.

    Parameters
    ----------
    gas, dust : Gas and Dust, at the inlet
    models : Models, by default those of `default_models`
    stages : tuple of Stage, in series; empty in a duty that is still to be sized
    flow : float, the total actual flow at the inlet, in m³/s; None when it is the unknown
    targets, limits, operating : Targets to hit, Limits to check, and the Operating flows to check them at too
    calibration : Calibration, optional
    mechanical : Mechanical, by default under today's workshop rules
    prices : Prices
    warnings : tuple of str, found while resolving it, such as a gas near its dew point
    fan : Fan, optional. It takes the place of `flow`.

    Examples
    --------
    >>> from cyclones import calculate
    >>> wanted = Targets(inlet_velocity=15)
    >>> case = Case(Gas.air(), Dust(2700, 0, None), stages=(Stage.standard("stairmand-he"),), flow=1.5, targets=wanted)
    >>> round(calculate(case).stages[0].diameter_m, 3)
    1.0
    """

    gas: Gas
    dust: Dust
    models: Models = field(default_factory=default_models)
    stages: tuple[Stage, ...] = ()
    flow: float | None = None
    targets: Targets = field(default_factory=Targets)
    limits: Limits = field(default_factory=Limits)
    operating: Operating = field(default_factory=Operating)
    calibration: Calibration | None = None
    mechanical: Mechanical = field(default_factory=Mechanical)
    prices: Prices = field(default_factory=Prices)
    warnings: tuple[str, ...] = ()
    fan: Fan | None = None


_SECTIONS = {"gas": Gas, "dust": Dust, "fan": Fan, "targets": Targets, "limits": Limits, "operating": Operating}
_SECTIONS |= {"models.measured_curve": MeasuredCurve, "mechanical": Mechanical, "prices": Prices}
_SECTIONS |= {"stages[].bank": BankLayout, "stages[].duct": Duct}
# Every declared input, by its path in a case file.
INPUTS: dict[str, Input] = {
    f"{path}.{key}": one for path, section in _SECTIONS.items() for key, one in list_inputs(section).items()
}
