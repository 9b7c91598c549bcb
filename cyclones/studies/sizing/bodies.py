"""Release 1.1.0's preference for few bodies, kept for scripts. Sizing now prices the manifolds in its place."""

import math
from collections.abc import Sequence
from itertools import dropwhile
from typing import TYPE_CHECKING

from cyclones.case import Case
from cyclones.studies.sizing.options import Options

if TYPE_CHECKING:
    from cyclones.studies.sizing.candidates import Candidate

USUAL_MOST_PARALLEL = 12
_HALVING_IS_WORTH = 1.1  # times the estimated cost


def count_is_open(case: Case, options: Options) -> bool:
    """A user who limits the number in parallel has said how many she will take."""
    return options.ranking.endswith("cost") and case.limits.max_parallel is None


def bodies(candidate: "Candidate") -> int:
    """Axial tubes share one casing."""
    return sum(stage.parallel if stage.inlet.traits.tangential else 1 for stage in candidate.case.stages)


def worth_building(candidates: Sequence["Candidate"], ranking: str, least: float = 2) -> list["Candidate"]:
    """The list, from the first whose saving pays for its extra bodies over any that it has `least` times as many as."""

    def beats(few: "Candidate", many: "Candidate") -> bool:
        times, costs = bodies(many) / bodies(few), (getattr(few.cost, ranking), getattr(many.cost, ranking))
        return (
            times >= least
            and times > 1
            and None not in costs
            and costs[0] <= costs[1] * _HALVING_IS_WORTH ** math.log2(times)
        )

    return list(dropwhile(lambda one: any(beats(other, one) for other in candidates), candidates))


def why_not_cheapest(first: "Candidate", cheapest: "Candidate", ranking: str) -> str:
    saving = 1 - getattr(cheapest.cost, ranking) / getattr(first.cost, ranking)
    return (
        f"By this estimate {bodies(cheapest)} smaller cyclones would cost {max(100 * saving, 1):.0f} % less, which "
        "would not pay for their manifolds and hoppers. To see them, set a limit on the number in parallel."
    )
