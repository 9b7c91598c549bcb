"""What a gas holds that burns, poisons or corrodes."""

from collections.abc import Iterator
from dataclasses import dataclass

from cyclones.errors import Problem, outside
from cyclones.sentences import Sentence, Severity, warn

NEAR_FLAMMABLE = 0.25  # of the lower limit, where gas detectors are usually set to alarm
# Multiples of the exposure limit above which a gas is a hazard. Everyone knows not to breathe an ordinary flue gas.
_VERY_TOXIC, _VERY_TOXIC_FLUE = 10, 1000


@dataclass(frozen=True)
class GasHazards:
    """Found from a gas's composition and the catalog. The defaults are those of air.

    Parameters
    ----------
    so2_fraction, so3_fraction, hcl_fraction : float, by volume
    flue_gas : bool. It comes from a fire, so some of its SO2 is taken to be SO3.
    flammability : float, Le Chatelier's sum of each gas's share over its lower flammable limit
    toxicity : float, the highest of any gas's share over its exposure limit
    flammable, toxic, unknown : str, the gases that burn, that are over their limits, and that have no data
    """

    so2_fraction: float = 0.0
    so3_fraction: float = 0.0
    hcl_fraction: float = 0.0
    flue_gas: bool = False
    flammability: float = 0.0
    toxicity: float = 0.0
    flammable: str = ""
    toxic: str = ""
    unknown: str = ""

    def problems(self) -> list[Problem]:
        highest = {"so2_fraction": 1, "so3_fraction": 1, "hcl_fraction": 1, "flammability": 1e4, "toxicity": 1e10}
        return [one for key, high in highest.items() for one in outside(key, getattr(self, key), 0, high)]

    def warnings(self) -> Iterator[Sentence]:
        if self.flammability >= 1:
            text = (
                "The gas is flammable ({gases}), at {times:.1f} times its lower flammable limit. If air leaks in or "
                "gas leaks out, the mixture can explode. Build the cyclone gas-tight, seal its dust outlet, and purge "
                "it before each start and after each stop."
            )
            yield warn("flammable_gas", text, "hazard", gases=self.flammable, times=self.flammability)
        elif self.flammability >= NEAR_FLAMMABLE:
            text = (
                "The gas is at {share:.0f} % of its lower flammable limit ({gases}), and that limit falls as it gets "
                "hotter. An upset could make it flammable: monitor it."
            )
            yield warn("near_flammable", text, gases=self.flammable, share=100 * self.flammability)
        if self.toxicity > 1:
            mild: Severity = "note" if self.flue_gas else "warning"
            severity = "hazard" if self.toxicity > (_VERY_TOXIC_FLUE if self.flue_gas else _VERY_TOXIC) else mild
            text = (
                "The gas is toxic ({gases}), at up to {times:,.10g} times the workplace limit. Keep the joints and "
                "the dust outlet gas-tight, and purge the cyclone before it is opened."
            )
            yield warn("toxic_gas", text, severity, gases=self.toxic, times=float(f"{self.toxicity:.2g}"))
