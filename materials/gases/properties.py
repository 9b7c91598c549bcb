"""A mixture's density and viscosity at a state, and what to be wary of there."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from cyclones.calculation.input_errors import MAX_GAS_DENSITY
from cyclones.errors import InputError
from cyclones.sentences import Sentence, pair_units, warn
from materials.gases import coolprop
from materials.gases.mixtures import Mixture, Species
from materials.units import show
from materials.units.tables import ATMOSPHERE, NORMAL_TEMPERATURE

GAS_CONSTANT = 8.314462618
DEW_POINT_MARGIN = 20.0  # K; walls run cooler than the gas
MAX_CONDENSED = 0.2  # mole fraction that may be past its dew point before the "gas" is refused
IDEAL_GAS_PRESSURE = 10e5  # above it, an ideal gas is a poor guess
LOW_PRESSURE_VISCOSITY = 20e5  # above it, so are Sutherland's law and Wilke's rule
_TRACE = 0.01  # mole fraction below which a gas's own range does not matter
_FROZEN = 0.75  # share of the triple-point temperature below which CoolProp's extrapolation breaks down


class Properties(NamedTuple):
    density: float
    viscosity: float
    compressibility: float  # Z over Z at normal conditions, as `cyclones.case.Gas` wants it
    warnings: tuple[str, ...]


def sutherland(temperature: float, viscosity: float, reference_temperature: float, constant: float) -> float:
    ratio = temperature / reference_temperature
    return float(viscosity * ratio**1.5 * (reference_temperature + constant) / (temperature + constant))


def wilke(fractions: Sequence[float], viscosities: Sequence[float], molar_masses: Sequence[float]) -> float:
    """The viscosity of a mixture at low pressure (Wilke 1950)."""
    gases = list(zip(fractions, viscosities, molar_masses, strict=True))

    def interaction(mu_i: float, m_i: float, mu_j: float, m_j: float) -> float:
        return float((1 + math.sqrt(mu_i / mu_j) * (m_j / m_i) ** 0.25) ** 2 / math.sqrt(8 * (1 + m_i / m_j)))

    return sum(x * mu / sum(y * interaction(mu, m, mu_j, m_j) for y, mu_j, m_j in gases) for x, mu, m in gases)


@lru_cache(maxsize=1024)
def properties(mixture: Mixture, temperature: float, pressure: float) -> Properties:
    """A state that is no gas is refused on the field "temperature" or "pressure"."""
    try:
        _refuse_liquid(mixture, temperature, pressure)
        z = _compressibility(mixture, temperature, pressure)
        molar_density = pressure / (z * GAS_CONSTANT * temperature)
        density = molar_density * sum(species.molar_mass * x for species, x in mixture) / 1000
        if density > MAX_GAS_DENSITY:
            raise InputError("pressure", f"At this pressure the gas is as dense as a liquid: {density:.0f} kg/m³.")
        viscosities = [_viscosity(species, temperature, x * molar_density) for species, x in mixture]
        if not all(0 < value < math.inf for value in (density, *viscosities)):
            raise ValueError
        normal_z = _normal_compressibility(mixture)
        warnings = (*_dew_warnings(mixture, temperature, pressure), *_range_warnings(mixture, temperature, pressure))
    except InputError:
        raise
    except ValueError:
        state = f"{_degrees(temperature)} and {show(pressure, 'pressure', 'si')}"
        cause = (
            f"There are no gas properties at {state}. Check both, or type a density and a viscosity with no gas name."
        )
        raise InputError("temperature", cause) from None
    viscosity = wilke([x for _, x in mixture], viscosities, [species.molar_mass for species, _ in mixture])
    return Properties(density, viscosity, z / normal_z, warnings)


def _compressibility(mixture: Mixture, temperature: float, pressure: float) -> float:
    real: dict[str, float] = {}
    for species, x in mixture:
        if species.fluid:
            real[species.fluid] = real.get(species.fluid, 0) + x
    # Amagat's law joins the gases that CoolProp knows to those taken as ideal.
    return 1 + sum(real.values()) * (coolprop.compressibility(real, temperature, pressure) - 1) if real else 1.0


@lru_cache(maxsize=256)
def _normal_compressibility(mixture: Mixture) -> float:
    """A gas that would condense at 0 °C has normal volumes only by convention, as an ideal gas."""
    if sum(_saturation(species, x * ATMOSPHERE, NORMAL_TEMPERATURE) for species, x in mixture) >= 1:
        return 1.0
    return _compressibility(mixture, NORMAL_TEMPERATURE, ATMOSPHERE)


def _viscosity(species: Species, temperature: float, molar_density: float) -> float:
    if species.sutherland:
        return sutherland(temperature, *species.sutherland)
    return coolprop.viscosity(species.fluid, temperature, molar_density)


def _saturation(species: Species, partial_pressure: float, temperature: float) -> float:
    return partial_pressure / coolprop.vapour_pressure(species.fluid, temperature) if species.fluid else 0.0


def _refuse_liquid(mixture: Mixture, temperature: float, pressure: float) -> None:
    saturations = {}
    for species, x in mixture:
        saturation = _saturation(species, x * pressure, temperature)
        if species.fluid and temperature < _FROZEN * coolprop.fluid(species.fluid).triple_temperature:
            raise InputError("temperature", f"{species.name} is frozen at {_degrees(temperature)}. Check the unit.")
        # A little water past its dew point is a mist, which gets a warning.
        if species.fluid != coolprop.WATER or (
            saturation > 1 and x - x / saturation > MAX_CONDENSED * (1 - x / saturation)
        ):
            saturations[species, x] = saturation
    if sum(saturations.values()) >= 1:  # Raoult's law
        species, x = max(saturations, key=saturations.__getitem__)
        state = f"{_degrees(temperature)} and {show(pressure, 'pressure', 'si')}"
        cause = f"{species.name} would be a liquid at {state}, and these models are for gases."
        if saturations[species, x] >= 1:
            cause += f" It condenses below {_degrees(coolprop.dew_point(species.fluid, x * pressure))}."
        raise InputError("temperature", f"{cause} Raise the temperature or lower the pressure.")


def _dew_warnings(mixture: Mixture, temperature: float, pressure: float) -> Iterator[str]:
    partial = pressure * sum(x for species, x in mixture if species.fluid == coolprop.WATER)
    if not partial or partial < coolprop.vapour_pressure(coolprop.WATER, max(temperature - DEW_POINT_MARGIN, 1)):
        return
    dew_point = coolprop.dew_point(coolprop.WATER, partial)
    if temperature < dew_point - 0.05:
        text = (
            "The gas is below its water dew point of {dew_point}. Water will condense and wet dust will cake, which "
            "no model here covers. The properties count all the water as vapour."
        )
        yield warn("below_dew_point", text, dew_point=_degrees(dew_point))
    else:
        text = (
            "The gas is within {margin:g ΔK} of its water dew point of {dew_point}. Water may condense on the walls "
            "and cake the dust. Insulate or heat the cyclone."
        )
        yield warn("near_dew_point", text, margin=DEW_POINT_MARGIN, dew_point=_degrees(dew_point))


def _range_warnings(mixture: Mixture, temperature: float, pressure: float) -> Iterator[str]:
    main = [species for species, x in mixture if x >= _TRACE]
    for species in main:
        fluid = coolprop.fluid(species.fluid) if species.fluid else None
        low = species.min_temperature or (fluid.triple_temperature if fluid else 0)
        high = species.max_temperature or (fluid.max_temperature if fluid else math.inf)
        if not low <= temperature <= high:
            way, limit = ("down", _degrees(low)) if temperature < low else ("up", _degrees(high))
            text = "{gas}: its properties are known {way} to {limit}, and are extrapolated to {actual}."
            yield warn("gas_extrapolated", text, gas=species.name, way=way, limit=limit, actual=_degrees(temperature))
        if not fluid and pressure > IDEAL_GAS_PRESSURE:
            text = "{gas} is taken as ideal, which above {limit:g bar} may be several percent off in density."
            yield warn("ideal_gas", text, gas=species.name, limit=IDEAL_GAS_PRESSURE / 1e5)
    if pressure > LOW_PRESSURE_VISCOSITY and (len(main) > 1 or any(species.sutherland for species in main)):
        text = (
            "The gas viscosity comes from a method for low pressures, and above {limit:g bar} it may be several "
            "percent low."
        )
        yield warn("viscosity_at_pressure", text, limit=LOW_PRESSURE_VISCOSITY / 1e5)


def _degrees(temperature: float) -> Sentence:
    return pair_units(show(temperature, "temperature", "si"), show(temperature, "temperature", "us"))
