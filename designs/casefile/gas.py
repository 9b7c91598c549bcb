"""A case file's `gas`, resolved to values."""

from dataclasses import replace

from cyclones.calculation.input_errors import gas_problems, state_problems
from cyclones.calculation.inputs import list_inputs
from cyclones.case import MAX_ALTITUDE, MIN_ALTITUDE, Gas
from cyclones.errors import InputError, outside, refuse, within
from cyclones.sentences import warn
from cyclones.service.hazards import GasHazards
from cyclones.stream import atmosphere
from designs.casefile.lookup import Lookup
from designs.casefile.schema import GasSection
from materials import gases, models
from materials.gases.properties import IDEAL_GAS_PRESSURE
from materials.units import Conditions, read_quantity, show, to_si

TYPED_TOLERANCE = 0.1  # how far a typed density or viscosity may be from the named gas's with no warning
_VACUUM, _CRYOGENIC = 20e3, 200.0  # Pa and K; below them a slip of the unit is likelier than the state
_ONE_ATMOSPHERE = 1500.0  # Pa; as near as 1 bar is to 1 atm
_MOST_NAMED = 6  # gases in a mixture's label


def read_gas(section: GasSection, lookup: Lookup) -> tuple[Gas, Conditions]:
    """The gas, and what the units of flows and concentrations need to know of it."""
    temperature, pressure = section.temperature, _pressure(section, lookup)
    refuse(state_problems(temperature, pressure))
    _warn_of_wrong_units(temperature, pressure, lookup)
    plain = list_inputs(Gas).keys() - {"name", "temperature", "pressure"}
    typed = {key: value for key, value in section.given().items() if key in plain}
    name, mixture = _mixture(section, pressure, lookup)
    if mixture is None:
        gas = Gas(temperature, pressure, name=name, water_fraction=section.water_fraction or None, **typed)
        if pressure > IDEAL_GAS_PRESSURE and section.compressibility is None:
            text = (
                "No catalog gas is named, so normal volumes are converted as for an ideal gas. Above {limit:g bar} "
                "that may be several percent off: name the gas, or give its compressibility."
            )
            lookup.warnings.append(warn("ideal_normal_volumes", text, limit=IDEAL_GAS_PRESSURE / 1e5))
    else:
        own = gases.properties(mixture, temperature, pressure)
        lookup.warnings += own.warnings
        gas = replace(Gas(temperature, pressure, own.density, own.viscosity, name, own.compressibility), **typed)
        for key in ("density", "viscosity"):
            if abs(getattr(gas, key) / getattr(own, key) - 1) > TYPED_TOLERANCE:
                used, expected = (show(getattr(source, key), key, "si") for source in (gas, own))
                text = "The typed gas {key} of {used} is used, but {gas} has {expected} at these conditions."
                lookup.warnings.append(warn(f"typed_gas_{key}", text, key=key, used=used, gas=name, expected=expected))
    gas = replace(gas, altitude=section.altitude or None)
    gas = replace(gas, hazards=_hazards(section, mixture))
    refuse(gas_problems(gas))
    water, oxygen = gases.water_and_oxygen(mixture) if mixture else (None, None)
    if water is not None:
        if section.water_fraction is not None and abs(section.water_fraction - water) > 1e-3:
            cause = f"This gas has {show(water, 'fraction', 'si')} water vapour."
            raise InputError("water_fraction", f"{cause} To add some, give a composition or a relative humidity.")
        gas = replace(gas, water_fraction=min(water, 1.0) or None)
    return gas, Conditions(temperature, pressure, gas.density, gas.compressibility, None, water, oxygen)


def _hazards(section: GasSection, mixture: gases.Mixture | None) -> GasHazards | None:
    """What a file recorded never hides what the catalog knows of its gas."""
    if mixture:
        return gases.find_hazards(mixture)
    return GasHazards(**section.hazards.given()) if section.hazards else None


def _pressure(section: GasSection, lookup: Lookup) -> float:
    refuse(outside("altitude", section.altitude, MIN_ALTITUDE, MAX_ALTITUDE, "m"))
    site = atmosphere(section.altitude or 0)
    if section.pressure is None:
        if section.altitude is None:
            raise InputError("pressure", "Give the pressure at the inlet, or the site's altitude.")
        return site
    pressure, gauge = (
        to_si(section.pressure, "pressure", atmosphere=site),
        read_quantity(section.pressure, "pressure")[1] == "gauge",
    )
    if pressure <= 0 and gauge:
        raise InputError(
            "pressure", f"That is below a perfect vacuum: the atmosphere is {show(site, 'pressure', 'si')}."
        )
    if pressure <= 0:
        raise InputError("pressure", "Must be above zero. For a gauge pressure use a gauge unit, such as mbar(g).")
    if not gauge and abs(pressure - atmosphere(0)) < _ONE_ATMOSPHERE < abs(pressure - site):
        text = (
            "The gas is at sea level's pressure, which at this altitude is {gauge:.3g kPa} gauge. If it is at the "
            "site's own pressure, leave the pressure empty or give it as gauge."
        )
        lookup.warnings.append(warn("sea_level_pressure", text, gauge=(pressure - site) / 1000))
    return pressure


def _warn_of_wrong_units(temperature: float, pressure: float, lookup: Lookup) -> None:
    if pressure < _VACUUM:
        text = "The gas is at {pressure:s kPa absolute}, a deep vacuum. Was a gauge pressure meant?"
        lookup.warnings.append(warn("deep_vacuum", text, pressure=show(pressure, "pressure", "si").number))
    if temperature < _CRYOGENIC:
        text = "The gas is at {typed:.4g} K, which is {shown}. Was another unit meant?"  # the kelvins stay as typed
        lookup.warnings.append(warn("very_cold", text, typed=temperature, shown=show(temperature, "temperature", "si")))


def _mixture(section: GasSection, pressure: float, lookup: Lookup) -> tuple[str, gases.Mixture | None]:
    """The gas's label, and what it is made of if the catalog knows."""
    name = section.name or ""
    named = lookup.known(models.Gas, name) if name else None
    all_typed = section.density is not None and section.viscosity is not None
    if section.composition is not None:
        if named:
            raise InputError(
                "composition", f"Give a catalog gas or a composition, not both. “{name}” is in the catalog."
            )
        with within("composition"):
            mixture = gases.components(section.composition, lookup.rows(models.Gas))
        name = name or _label(mixture)
    elif all_typed and not named:
        if section.relative_humidity is not None:
            raise InputError("relative_humidity", "This needs a catalog gas or a composition to add the water to.")
        return name, None
    elif name:
        row = named if named and all_typed else lookup.use(models.Gas, name, "name")
        name = name if all_typed else row.name
        with within("name"):
            mixture = gases.mixture_of(row, lookup.rows(models.Gas))
    else:
        field = "viscosity" if section.density is not None else "density" if section.viscosity is not None else "name"
        raise InputError(field, "Name the gas, give its composition, or give both its density and its viscosity.")
    if section.relative_humidity is None:
        return name, mixture
    with within("relative_humidity"):
        mixture = gases.humidify(mixture, section.relative_humidity, section.temperature, pressure)
    return f"{name[:150]} at {show(section.relative_humidity, 'fraction', 'si')} relative humidity", mixture


def _label(mixture: gases.Mixture) -> str:
    ranked = sorted(mixture, key=lambda part: -part[1])
    parts = [f"{show(x, 'fraction', 'si')} {(gas.formula or gas.name)[:16]}" for gas, x in ranked[:_MOST_NAMED]]
    return ", ".join(parts) + (" and others" if ranked[_MOST_NAMED:] else "")
