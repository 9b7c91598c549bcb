"""Which published model Altmeyer et al. (2004) would pick for a duty, and why. It is advice, and sets no default."""

from dataclasses import dataclass

from cyclones.case import Gas
from cyclones.models.ranges import DILUTE, MOTHES_TEMPERATURE

SLOW_INLET = 5.0  # m/s; the divisions of tables 12 and 13 in Altmeyer et al. (2004)
HOT = 900.0  # K
PRESSURISED = 2e5  # Pa
HOTTEST_MEASURED = 973.0  # K; of the Euler numbers in Kharoua et al. (2011)


@dataclass(frozen=True)
class Pick:
    key: str
    reason: str


@dataclass(frozen=True)
class Recommendation:
    efficiency: Pick
    cut_size: Pick  # a design has one model for both, and takes the efficiency's
    pressure_drop: Pick


def recommend(gas: Gas, loading: float, inlet_velocity: float | None = None) -> Recommendation:
    """The models for a duty. An unknown inlet velocity is taken to be a usual one, above 5 m/s."""
    if not DILUTE.holds(loading):
        why = "Above 10 g/m³ the dust changes the flow, and Muschelknautz's method covers that"
        pick = Pick("muschelknautz", f"{why}.")
        return Recommendation(
            pick, pick, Pick("muschelknautz", f"{why}, though on clean gas it reads about 60 % high.")
        )
    ambient = MOTHES_TEMPERATURE.holds(gas.temperature) and gas.pressure <= PRESSURISED
    efficiency = _efficiency(gas, ambient)
    if ambient and inlet_velocity is not None and inlet_velocity < SLOW_INLET:
        return Recommendation(
            efficiency,
            Pick("leith-licht", "Below 5 m/s it gave the best cut sizes in Altmeyer's comparison (table 12)."),
            Pick("barth-bohnet", "Below 5 m/s it gave the best pressure drops in Altmeyer's comparison (table 12)."),
        )
    return Recommendation(efficiency, efficiency, _pressure_drop(gas))


def _efficiency(gas: Gas, ambient: bool) -> Pick:
    if gas.temperature > HOT:
        return Pick("leith-licht", "Above 900 K it matched measurements best in Altmeyer's comparison (table 13).")
    if ambient:
        reason = (
            "Up to 450 K and 2 bar Altmeyer found it as good as Lorenz's (table 12), and its equations are checked."
        )
        return Pick("mothes-loeffler", reason)
    reason = "For hot or pressurised gas up to 900 K Altmeyer found Lorenz's best (table 13); this is a reconstruction."
    return Pick("lorenz", reason)


def _pressure_drop(gas: Gas) -> Pick:
    if gas.pressure > PRESSURISED or gas.temperature > HOTTEST_MEASURED:
        return Pick("lorenz", "Above 2 bar or 973 K there is no measurement here, and Altmeyer's table 13 favours it.")
    return Pick("barth", "It has the lowest mean and worst error on the 11 measured Euler numbers, a small set.")
