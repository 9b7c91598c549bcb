"""Each kind of quantity, the units offered for it, and how it is shown. The tests check the factors against Pint."""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

NORMAL_TEMPERATURE = 273.15
ISO_TEMPERATURE, EPA_TEMPERATURE = 288.15, 293.15  # of standard volumes: 15 °C, and 20 °C or 68 °F
ATMOSPHERE = 101_325.0

INCH, FOOT, POUND, GRAIN = 0.0254, 0.3048, 0.45359237, 64.79891e-6
_GRAVITY = 9.80665
_PSI = POUND * _GRAVITY / INCH**2
_FT3 = FOOT**3

# The normal cubic metres in one standard volume. Industries disagree on the temperature, so each is stated.
STANDARD_M3 = NORMAL_TEMPERATURE / ISO_TEMPERATURE
STANDARD_FT3 = _FT3 * NORMAL_TEMPERATURE / EPA_TEMPERATURE
_EPA_M3 = NORMAL_TEMPERATURE / EPA_TEMPERATURE

# What a unit measures, where that is not simply the quantity itself. All but "plain" need the gas or the flow.
Basis: TypeAlias = Literal["plain", "gauge", "normal", "dry", "mass_flow", "mass_ratio"]


@dataclass(frozen=True)
class Unit:
    symbol: str  # as shown, and as written in a case file
    factor: float
    aliases: tuple[str, ...] = ()
    offset: float = 0.0
    basis: Basis = "plain"
    note: str = ""  # its reference state, to show beside it
    temperature: float = NORMAL_TEMPERATURE  # of a dry unit's volume; `factor` allows for it already

    @property
    def label(self) -> str:
        return f"{self.symbol} ({self.note})" if self.note else self.symbol

    def to_si(self, number: float) -> float:
        """SI on this unit's own basis: Pa above the atmosphere for a gauge unit, Nm³/s for a normal flow."""
        return number * self.factor + self.offset

    def from_si(self, value: float) -> float:
        return (value - self.offset) / self.factor


@dataclass(frozen=True)
class Quantity:
    name: str  # for messages
    choices: tuple[Unit, ...]
    si: Unit
    us: Unit
    digits: int  # significant digits shown; 0 goes by `decimals` alone
    decimals: tuple[int, int]  # the fewest decimals shown, in the SI and the US unit
    dimensions: dict[Basis, str]  # the SI unit of each basis, for spellings that are not in `choices`

    def unit(self, system: str) -> Unit:
        return self.us if system == "us" else self.si


def _quantity(
    name: str,
    dimensions: dict[Basis, str],
    shown: tuple[str, str],
    *choices: Unit,
    digits: int = 3,
    decimals: tuple[int, int] = (0, 0),
) -> Quantity:
    by_symbol = {unit.symbol: unit for unit in choices}
    return Quantity(name, choices, by_symbol[shown[0]], by_symbol[shown[1]], digits, decimals, dimensions)


def _gauge(unit: Unit, symbol: str = "") -> Unit:
    names = (unit.symbol, *unit.aliases)
    aliases = tuple(name + suffix for name in names for suffix in ("g", "gauge"))
    return replace(unit, symbol=symbol or f"{unit.symbol}(g)", aliases=aliases, basis="gauge")


def _as_gauge(unit: Unit) -> Unit:
    """For a quantity that is gauge whether or not its unit says so."""
    return replace(unit, aliases=(*unit.aliases, *_gauge(unit).aliases))


def _absolute(unit: Unit) -> Unit:
    names = (unit.symbol, *unit.aliases)
    aliases = tuple(name + suffix for name in names for suffix in ("", "a", "abs", "absolute"))
    return replace(unit, aliases=aliases, note="absolute")


def _normal(symbol: str, factor: float, *aliases: str, at: str = "0 °C") -> Unit:
    return Unit(symbol, factor, aliases, basis="normal", note="at 1 atm" if "°" in symbol else f"at {at}, 1 atm")


def _dry(symbol: str, factor: float, *aliases: str, at: str = "0 °C") -> Unit:
    """A normal or standard volume of the gas without its water vapour."""
    temperature = NORMAL_TEMPERATURE if at == "0 °C" else EPA_TEMPERATURE
    return Unit(symbol, factor, aliases, basis="dry", note=f"at {at}, 1 atm", temperature=temperature)


def _standard_ft3(fahrenheit: float) -> float:
    return _FT3 * NORMAL_TEMPERATURE / ((fahrenheit + 459.67) / 1.8)


_M, _MM, _IN, _FT = Unit("m", 1), Unit("mm", 1e-3), Unit("in", INCH, ('"',)), Unit("ft", FOOT)
_LENGTHS = (_M, _MM, Unit("cm", 1e-2), _FT, _IN)
_MICRON = ("um", "micron", "microns")
_PA, _KPA, _MBAR, _BAR = Unit("Pa", 1), Unit("kPa", 1e3), Unit("mbar", 100), Unit("bar", 1e5)
_MPA, _PSI_UNIT, _ATM = Unit("MPa", 1e6), Unit("psi", _PSI), Unit("atm", ATMOSPHERE)
_OF_WATER = ("H2O", "WC", "WG", "water", "of water", "water gauge", "water column")
_IN_WATER = Unit(
    "inH2O",
    INCH * 1000 * _GRAVITY,
    (*(f"{inch} {water}" for inch in ("in", "inch", "inches", '"') for water in _OF_WATER), "iwc", "iwg"),
)
_MM_WATER = Unit("mmH2O", _GRAVITY, (*(f"mm {water}" for water in _OF_WATER), "mmWS", "mmAq"))
_MM_MERCURY, _IN_MERCURY = Unit("mmHg", 133.322387415), Unit("inHg", 133.322387415 * 25.4)
_MASS_FLOWS = (Unit("kg/h", 1 / 3600), Unit("kg/s", 1), Unit("t/h", 1 / 3.6), Unit("lb/h", POUND / 3600))
_AS_MASS_FLOW = tuple(replace(unit, basis="mass_flow") for unit in _MASS_FLOWS)
_PER_ACTUAL = (
    Unit("g/m³", 1e-3, ("g/Am³",)),
    Unit("mg/m³", 1e-6, ("mg/Am³",)),
    Unit("kg/m³", 1),
    Unit("gr/ft³", GRAIN / _FT3, ("gr/acf", "gr/cf")),
)
_PER_NORMAL = (
    _normal("g/Nm³", 1e-3),
    _normal("mg/Nm³", 1e-6),
    _normal("gr/scf", GRAIN / STANDARD_FT3, at="68 °F"),
)
_PER_DRY = (
    _dry("g/Nm³ dry", 1e-3),
    _dry("mg/Nm³ dry", 1e-6),
    _dry("gr/dscf", GRAIN / STANDARD_FT3, "gr/scf dry", at="68 °F"),
    _dry("mg/dscm", 1e-6 / _EPA_M3, at="20 °C"),
)
_CONCENTRATION: dict[Basis, str] = {"plain": "kg/m^3", "normal": "kg/m^3", "dry": "kg/m^3"}

QUANTITIES: dict[str, Quantity] = {
    "length": _quantity("length", {"plain": "m"}, ("m", "ft"), *_LENGTHS, decimals=(2, 1)),
    "dimension": _quantity("length", {"plain": "m"}, ("mm", "in"), *_LENGTHS, decimals=(1, 2)),
    "particle_size": _quantity(
        "particle size", {"plain": "m"}, ("µm", "µm"), Unit("µm", 1e-6, _MICRON), _MM, _M, digits=2, decimals=(1, 1)
    ),
    "micrometres": _quantity(
        "particle size",
        {"plain": "micrometer"},
        ("µm", "µm"),
        Unit("µm", 1, _MICRON),
        Unit("mm", 1e3),
        digits=2,
        decimals=(1, 1),
    ),
    "flow": _quantity(
        "gas flow",
        {"plain": "m^3/s", "normal": "m^3/s", "dry": "m^3/s", "mass_flow": "kg/s"},
        ("m³/s", "ft³/min"),
        Unit("m³/s", 1, ("Am³/s",), note="actual"),
        Unit("m³/h", 1 / 3600, ("Am³/h", "cmh"), note="actual"),
        Unit("m³/min", 1 / 60, ("Am³/min",), note="actual"),
        Unit("L/min", 1e-3 / 60, ("lpm",), note="actual"),
        Unit("ft³/min", _FT3 / 60, ("cfm", "acfm"), note="actual"),
        _normal("Nm³/h", 1 / 3600),
        _normal("Nm³/s", 1),
        _normal("Sm³/h", STANDARD_M3 / 3600, at="15 °C"),
        _normal("Sm³/h 20 °C", _EPA_M3 / 3600),
        _normal("scfm", STANDARD_FT3 / 60, at="68 °F"),
        _normal("scfm 60 °F", _standard_ft3(60) / 60),
        _normal("scfm 70 °F", _standard_ft3(70) / 60),
        _dry("Nm³/h dry", 1 / 3600),
        _dry("dscfm", STANDARD_FT3 / 60, "scfm dry", at="68 °F"),
        *_AS_MASS_FLOW,
        digits=4,
    ),
    "velocity": _quantity(
        "velocity",
        {"plain": "m/s"},
        ("m/s", "ft/s"),
        Unit("m/s", 1),
        Unit("ft/s", FOOT, ("fps",)),
        Unit("ft/min", FOOT / 60, ("fpm",)),
    ),
    "temperature": _quantity(
        "temperature",
        {},
        ("°C", "°F"),
        Unit("°C", 1, ("C", "degC", "celsius", "degree_Celsius", "degrees C"), offset=273.15),
        Unit("K", 1, ("kelvin", "°K", "degK")),
        Unit("°F", 1 / 1.8, ("F", "degF", "fahrenheit", "degree_Fahrenheit", "degrees F"), offset=459.67 / 1.8),
        Unit("°R", 1 / 1.8, ("R", "degR", "rankine")),
        digits=0,
        decimals=(1, 1),
    ),
    "pressure": _quantity(
        "pressure",
        {"plain": "Pa"},
        ("kPa", "psia"),
        *map(_absolute, (_KPA, _PA, _MPA, _BAR, _MBAR, _ATM)),
        replace(_absolute(_PSI_UNIT), symbol="psia"),
        *map(_absolute, (_MM_MERCURY, _IN_MERCURY)),
        *map(_gauge, (_KPA, _PA, _MPA, _BAR, _MBAR)),
        _gauge(_PSI_UNIT, "psig"),
        *map(_gauge, (_IN_WATER, _MM_WATER)),
        digits=4,
    ),
    "pressure_drop": _quantity(
        "pressure drop", {"plain": "Pa"}, ("kPa", "inH2O"), _KPA, _PA, _MBAR, _BAR, _MM_WATER, _IN_WATER, _PSI_UNIT
    ),
    "gauge_pressure": _quantity(
        "gauge pressure",
        {"plain": "Pa"},
        ("kPa", "inH2O"),
        *map(_as_gauge, (_KPA, _PA, _MBAR, _BAR, _MPA, _MM_WATER, _IN_WATER, _PSI_UNIT)),
    ),
    "stress": _quantity("stress", {}, ("MPa", "ksi"), _MPA, Unit("ksi", 1e3 * _PSI)),
    "modulus": _quantity("modulus", {}, ("GPa", "ksi"), Unit("GPa", 1e9), Unit("ksi", 1e3 * _PSI)),
    "density": _quantity(
        "density",
        {"plain": "kg/m^3"},
        ("kg/m³", "lb/ft³"),
        Unit("kg/m³", 1),
        Unit("g/cm³", 1e3, ("g/cc",)),
        Unit("lb/ft³", POUND / _FT3, ("pcf",)),
        digits=4,
    ),
    "viscosity": _quantity(
        "dynamic viscosity",
        {"plain": "Pa*s"},
        ("µPa·s", "cP"),
        Unit("µPa·s", 1e-6, ("uPa·s",)),
        Unit("Pa·s", 1, ("Pa-s",)),
        Unit("cP", 1e-3, ("mPa·s",)),
        Unit("lb/(ft·s)", POUND / FOOT, ("lb/ft-s",)),
        Unit("lb/(ft·h)", POUND / FOOT / 3600, ("lb/ft-h", "lb/ft-hr")),
        digits=4,
    ),
    "loading": _quantity(
        "dust loading",
        {**_CONCENTRATION, "mass_ratio": "kg/kg", "mass_flow": "kg/s"},
        ("g/m³", "gr/ft³"),
        *(replace(unit, note="actual") for unit in _PER_ACTUAL),
        *_PER_NORMAL,
        *_PER_DRY,
        Unit("kg/kg", 1, ("lb/lb",), basis="mass_ratio", note="dust per gas"),
        *_AS_MASS_FLOW,
    ),
    "emission": _quantity(
        "dust concentration", _CONCENTRATION, ("mg/m³", "gr/ft³"), *_PER_ACTUAL, *_PER_NORMAL, *_PER_DRY
    ),
    "normal_emission": _quantity(
        "dust concentration at normal conditions",
        {"normal": "kg/m^3", "dry": "kg/m^3"},
        ("mg/Nm³", "gr/scf"),
        *_PER_NORMAL,
        *_PER_DRY,
    ),
    "mass_flow": _quantity("mass flow", {"plain": "kg/s"}, ("kg/h", "lb/h"), *_MASS_FLOWS),
    "mass": _quantity("mass", {"plain": "kg"}, ("kg", "lb"), Unit("kg", 1), Unit("lb", POUND)),
    "area": _quantity("area", {"plain": "m^2"}, ("m²", "ft²"), Unit("m²", 1), Unit("ft²", FOOT**2)),
    "volume": _quantity("volume", {"plain": "m^3"}, ("m³", "ft³"), Unit("m³", 1), Unit("ft³", _FT3)),
    "swept_volume": _quantity("volume", {"plain": "m^3"}, ("L", "ft³"), Unit("L", 1e-3), Unit("ft³", _FT3)),
    "power": _quantity(
        "power", {}, ("kW", "hp"), Unit("kW", 1e3), Unit("W", 1), Unit("hp", 550 * FOOT * POUND * _GRAVITY)
    ),
    "time": _quantity("time", {"plain": "s"}, ("ms", "ms"), Unit("ms", 1e-3), Unit("s", 1)),
    "fraction": _quantity("percentage", {}, ("%", "%"), Unit("%", 0.01, ("percent",)), digits=2, decimals=(1, 1)),
    "trace": _quantity("share by volume", {}, ("ppm", "ppm"), Unit("ppm", 1e-6, ("ppmv",)), Unit("%", 0.01)),
    "ratio": _quantity("plain number", {}, ("", ""), Unit("", 1)),
    "count": _quantity("whole number", {}, ("", ""), Unit("", 1), digits=0),
}
