"""What a mixture holds that burns, poisons or corrodes, by the catalog's limits."""

from collections.abc import Mapping

from cyclones.service.hazards import GasHazards
from materials.gases.mixtures import Mixture, Species

_FLUE_CO2 = 0.02  # a gas that holds this much, and cannot burn, is taken to come from a fire
_MOST_NAMED = 6


def find_hazards(mixture: Mixture) -> GasHazards:
    def share(formula: str, fluid: str) -> float:
        return min(sum(x for gas, x in mixture if gas.fluid == fluid or gas.formula.upper() == formula), 1.0)

    fuels = {gas: x / gas.lower_flammable_limit for gas, x in mixture if gas.lower_flammable_limit}
    poisons = {gas: x / gas.exposure_limit for gas, x in mixture if gas.exposure_limit}
    flammability = sum(fuels.values(), 0.0)  # Le Chatelier's rule
    return GasHazards(
        so2_fraction=share("SO2", "SulfurDioxide"),
        so3_fraction=share("SO3", "SulfurTrioxide"),
        hcl_fraction=share("HCL", "HydrogenChloride"),
        flue_gas=share("CO2", "CarbonDioxide") >= _FLUE_CO2 and flammability < 1,
        flammability=flammability,
        toxicity=max(poisons.values(), default=0.0),
        flammable=_names(fuels),
        toxic=_names({gas: times for gas, times in poisons.items() if times > 1}),
        unknown=_names({gas: x for gas, x in mixture if not gas.hazards_known}),
    )


def _names(weights: Mapping[Species, float]) -> str:
    """The weightiest first."""
    names = [gas.formula or gas.name for gas in sorted(weights, key=weights.__getitem__, reverse=True)]
    return ", ".join(names[:_MOST_NAMED]) + (" and others" if names[_MOST_NAMED:] else "")
