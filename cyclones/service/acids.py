"""Acid dew points. Pressures are partial, in Pa, and temperatures in K."""

from collections.abc import Iterator

import numpy as np

from cyclones.case import Gas
from cyclones.numerics.arrays import Values
from cyclones.result import Check
from cyclones.sentences import Sentence, warn
from cyclones.service.hazards import GasHazards

SO3_PER_SO2 = 0.02  # 1 to 5 % is usual
MARGIN = 20.0  # K; walls run cooler than the gas
_MM_HG = 101_325 / 760
_MOST_WATER = 101_325  # Pa; above it the fit can fall below the dew point of water itself
_KEY, _LABEL = "acid_dew_point", "Acid dew point"


def verhoff_banchero(water: Values, so3: Values) -> Values:
    """The dew point of sulfuric acid (Verhoff and Banchero 1974).

    >>> round(verhoff_banchero(93.44 * _MM_HG, 0.00249 * _MM_HG) - 273.15)
    129
    """
    w, s = np.log(water / _MM_HG), np.log(so3 / _MM_HG)
    return 1000 / (2.276 - 0.0294 * w - 0.0858 * s + 0.0062 * w * s)


def kiang(water: Values, hcl: Values) -> Values:
    """The dew point of hydrochloric acid (Kiang 1981).

    >>> round(kiang(10_132.5, 10_132.5) - 273.15)
    65
    """
    w, c = np.log(water / _MM_HG), np.log(hcl / _MM_HG)
    return 1000 / (3.7368 - 0.1591 * w - 0.0326 * c + 0.00269 * w * c)


def acid_dew_point(gas: Gas) -> float | None:
    """That of the acid that condenses first. None with no acid, or no water vapour."""
    return max(filter(None, _dew_points(gas)), default=None)


def acid_checks(gas: Gas) -> Iterator[Check]:
    """Only where there is sure to be SO3: it is stated, or the SO2 comes from a fire."""
    if not _is_checked(gas):
        return
    if (dew_point := _dew_points(gas)[0]) is None:
        yield Check.skip(_KEY, _LABEL, "no water vapour is stated")
        return
    passed = bool(gas.temperature > dew_point)
    if passed and gas.pressure * (gas.water_fraction or 0) > _MOST_WATER:
        yield Check.skip(_KEY, _LABEL, "the water's pressure is beyond the correlation")
        return
    advice = Sentence(
        "Sulfuric acid condenses, eats the plate and cakes the dust. Keep the gas above {safe:.0f °C} and insulate the "
        "cyclone, or line it against acid.{basis}",
        safe=dew_point + MARGIN - 273.15,
        basis=_basis(gas),
    )
    label = "Gas temperature, against the sulfuric acid dew point"
    yield Check(_KEY, label, passed, float(gas.temperature), ">", dew_point, "temperature", advice, "rule")


def acid_warnings(gas: Gas) -> Iterator[Sentence]:
    sulfuric, hydrochloric = _dew_points(gas)
    for acid, dew_point, checked, basis in (
        ("sulfuric", sulfuric, _is_checked(gas), _basis(gas)),
        ("hydrochloric", hydrochloric, False, ""),
    ):
        if dew_point is None or gas.temperature > dew_point + MARGIN:
            continue
        if gas.temperature > dew_point:
            text = (
                "The gas is within {margin:g ΔK} of its {acid} acid dew point of {dew:.0f °C}. Acid may condense on "
                "the walls and corrode them. Insulate or heat the cyclone.{basis}"
            )
            yield warn("near_acid_dew_point", text, margin=MARGIN, acid=acid, dew=dew_point - 273.15, basis=basis)
        elif not checked:
            text = (
                "The gas is below its {acid} acid dew point of {dew:.0f °C}. Acid will condense and corrode the "
                "plate. Keep the gas hotter, or line the cyclone against acid.{basis}"
            )
            yield warn("below_acid_dew_point", text, acid=acid, dew=dew_point - 273.15, basis=basis)


def _stated_so3(gas: Gas) -> float | None:
    if gas.so3_fraction is not None:
        return gas.so3_fraction
    return (gas.hazards or GasHazards()).so3_fraction or None


def _so3(gas: Gas) -> float:
    stated = _stated_so3(gas)
    return SO3_PER_SO2 * (gas.hazards or GasHazards()).so2_fraction if stated is None else stated


def _is_checked(gas: Gas) -> bool:
    return _so3(gas) > 0 and (_stated_so3(gas) is not None or bool(gas.hazards and gas.hazards.flue_gas))


def _basis(gas: Gas) -> str:
    if _stated_so3(gas) is not None:
        return ""
    return f" The SO₃ is taken as {100 * SO3_PER_SO2:g} % of the SO₂: state it if it has been measured."


def _dew_points(gas: Gas) -> tuple[float | None, float | None]:
    """Of sulfuric and of hydrochloric acid, at the inlet, where the pressure is highest."""
    water, so3, hcl = (
        gas.pressure * share
        for share in (gas.water_fraction or 0, _so3(gas), (gas.hazards or GasHazards()).hcl_fraction)
    )
    if not water:
        return None, None
    return float(verhoff_banchero(water, so3)) if so3 else None, float(kiang(water, hcl)) if hcl else None
