"""Values that are allowed, but that look like a slip of the unit."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from cyclones.case import Dust, Limits
from cyclones.geometry import RATIO_NAMES
from cyclones.models.ranges import outside_span
from cyclones.sentences import to_warning, warn
from materials.models import Configuration
from materials.units import QUANTITIES, Conditions, Unit

# The geometric mean of the ratios is 0.6 to 0.95 for standard shapes. Outside this, a shape is far from all of them.
_ORDINARY_MEAN = (0.45, 1.15)
_LIKE_A_STANDARD = 0.1  # the root mean square of the logarithms' differences
_TELLING_SCALE = 1.5  # in a body that is about one unit wide, lengths and ratios are nearly the same numbers
_COMPARED = RATIO_NAMES[1:]  # a round inlet has no height


def unit_of_lengths(ratios: Mapping[str, float], diameter: float, shapes: Sequence[Configuration]) -> Unit | None:
    """The unit in which the ratios, read as lengths, make a far more usual cyclone than they do as typed."""
    if not (shapes and diameter > 0 and all(ratios.get(key, 0) > 0 for key in _COMPARED)):
        return None
    logs = np.log([ratios[key] for key in _COMPARED])
    standards = np.log([[getattr(row, key) for key in _COMPARED] for row in shapes])

    def oddness(logs: Any) -> float:
        return float(np.sqrt(np.mean((standards - logs) ** 2, axis=1)).min())

    def is_ordinary(logs: Any) -> bool:
        return bool(np.log(_ORDINARY_MEAN[0]) < logs.mean() < np.log(_ORDINARY_MEAN[1]))

    readings = {unit: logs + np.log(unit.factor) - np.log(diameter) for unit in QUANTITIES["dimension"].choices}
    unit = min(readings, key=lambda unit: oddness(readings[unit]))
    nearer = oddness(logs) > max(_LIKE_A_STANDARD, 2 * oddness(readings[unit]))
    if not outside_span({key: ratios[key] for key in _COMPARED}):  # real cyclones have such ratios, samplers among them
        return unit if nearer and oddness(readings[unit]) < 2 * _LIKE_A_STANDARD else None
    far = not is_ordinary(logs) and abs(readings[unit][0] - logs[0]) > np.log(_TELLING_SCALE)
    return unit if is_ordinary(readings[unit]) and (nearer or far) else None


def lengths_warning(number: int, unit: Unit) -> str:
    return warn(
        "ratios_like_lengths",
        f"Stage {number}'s ratios look like lengths in {unit.symbol}, but they are used as ratios: each is multiplied "
        "by the body diameter. To leave no doubt, give the cyclone by its dimensions.",
        stage=number,
    )


def merged_warnings(recorded: Iterable[str], found: Iterable[str]) -> tuple[str, ...]:
    """A slip is looked for at each reading, so one that an export recorded and that is now mended is dropped."""

    def is_unit_warning(text: str) -> bool:
        return to_warning(text).code in ("ratios_like_lengths", "idle_limit")

    texts = [*(text for text in recorded if not is_unit_warning(text)), *sorted(found, key=is_unit_warning)]
    return tuple({text: text for text in texts}.values())  # of two that read the same, today's has the better code


def idle_limits(limits: Limits, dust: Dust, conditions: Conditions) -> Iterator[str]:
    """A bare 50 is 50 kg/m³, which any cyclone meets."""
    entering = (
        ("emission", limits.max_outlet_loading, dust.loading, "kg/m³"),
        ("emission", limits.max_normal_outlet_loading, dust.loading * conditions.expansion, "kg/Nm³"),
        ("emission rate", limits.max_emission_rate, dust.loading * (conditions.flow or 0), "kg/s"),
    )
    for name, limit, fed, unit in entering:
        if limit and 0 < fed < limit:
            yield warn(
                "idle_limit",
                f"The limit on the {name} is above the dust that enters, so it is met with no cyclone at all. "
                f"Check the units. In a case file, a limit with no unit is in {unit}.",
            )
