"""Start-up: the fan moves its usual volume before the dust and the heat arrive, which takes more pressure and power."""

from dataclasses import replace

from cyclones.calculation.fan import duct_loss, fan_power
from cyclones.case import Case, Gas
from cyclones.errors import NoMeaning
from cyclones.stream import air_viscosity
from cyclones.train import Train

COLD = 293.15  # K
_AIR_LESS_WATER = (28.965 - 18.015) / 8314.46  # their molar masses' difference, over the gas constant


def heated(gas: Gas, temperature: float) -> Gas:
    """A gas known at one temperature only, moved to another as an ideal gas whose viscosity rises as air's does."""
    ratio = temperature / gas.temperature
    viscosity = gas.viscosity * air_viscosity(temperature) / air_viscosity(gas.temperature)
    return replace(gas, temperature=temperature, density=gas.density / ratio, viscosity=viscosity)


def cold_gas(gas: Gas) -> Gas:
    """At 20 °C, with air in place of its water vapour, which would condense. A colder gas stays as it is.

    >>> steam = Gas(473.15, 101_325, 0.464, 1.6e-5, water_fraction=1.0)
    >>> round(cold_gas(steam).density, 2)
    1.2
    """
    if gas.temperature <= COLD:
        return gas
    cold = heated(gas, COLD)
    heavier = (gas.water_fraction or 0.0) * _AIR_LESS_WATER * gas.pressure / COLD
    return replace(cold, density=cold.density + heavier, water_fraction=None)


def clean_pressure_drop(train: Train, gas: Gas) -> float | None:
    """With the same volume of this gas, and no dust. None where the model has no meaning for that."""
    stream = replace(train.duty.stream.clean, gas_density=gas.density, viscosity=gas.viscosity)
    duty = replace(train.duty, stream=replace(stream, temperature=gas.temperature))
    try:
        return float(train.under_model(duty, "pressure_drop").pressure_drop)  # with no dust, no new grade curve matters
    except NoMeaning:
        return None


def cold_start(case: Case, train: Train) -> tuple[float | None, float | None]:
    """The cyclones' pressure drop, and the fan's power. The ducts' loss goes as the density too."""
    gas, flow = cold_gas(case.gas), float(train.duty.stream.flow)
    if (drop := clean_pressure_drop(train, gas)) is None:
        return None, None
    return drop, fan_power(case, flow, drop + duct_loss(case.fan, flow) * gas.density / case.gas.density)
