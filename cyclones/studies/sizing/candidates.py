"""From a duty and its limits to a short list of trains that meet them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import permutations

import numpy as np

from cyclones.assessment.checks import NEED_SIZES, RULE_PRESSURE_DROP
from cyclones.assessment.checks import SEPARATION_LIMITS as SEPARATION_LIMITS
from cyclones.calculation.input_errors import duty_problems
from cyclones.calculation.layout import lay_out
from cyclones.calculation.machine import Machine
from cyclones.case import Case, Stage, Targets
from cyclones.design import calculate
from cyclones.errors import InputError, NoMeaning, refuse
from cyclones.inlet import INLET_NAMES
from cyclones.models.registry import MEASURED_CURVE
from cyclones.result import Check, Result
from cyclones.sentences import Sentence
from cyclones.studies.cost import Estimate, estimate
from cyclones.studies.progress import Steps, finish, portion
from cyclones.studies.search_tools import Shape, excess
from cyclones.studies.sizing.catalog import MAX_SHAPES as MAX_SHAPES
from cyclones.studies.sizing.catalog import allowed_shapes, needs_scroll, own_inlet, preferred_shapes
from cyclones.studies.sizing.duty import sizing_duty as sizing_duty
from cyclones.studies.sizing.judge import Judge
from cyclones.studies.sizing.layouts import choose_bank
from cyclones.studies.sizing.options import Options
from cyclones.studies.sizing.search import WITHIN_REACH, Search
from cyclones.studies.sizing.trains import Trains

LIST_LENGTH = 6
_ALIKE = 1.12  # two shapes are alike if inlet area, gas outlet and height are each within this factor
_AT_LIMIT = 0.02
_SAME_COST = 1.002


@dataclass(frozen=True)
class Candidate:
    case: Case
    result: Result
    cost: Estimate
    shapes: tuple[Shape, ...]  # a stage each
    needs_scroll: bool
    in_range: bool  # of both chosen models
    missed: tuple[Check, ...]  # limits and enforced rules, with the margins, each at its worst flow
    missed_under: str  # the model's name, if only another than the chosen one misses
    binding: tuple[Check, ...]  # those that it meets with under 2 % to spare
    met_at_cautious_end: bool = False  # every limit holds even there
    footprint: float | None = None  # m², of all stages


@dataclass(frozen=True)
class Sizing:
    case: Case  # the duty and limits that were searched
    options: Options
    candidates: tuple[Candidate, ...]  # best first
    nearest_miss: Candidate | None  # only if there is no candidate
    notes: tuple[str, ...]
    # If no one bank meets the limits, and these are not the nearest miss:
    nearest_bank: Candidate | None = None  # the single stage that comes nearest
    two_stages: Candidate | None = None  # with no candidate: two that do better, at a higher pressure drop


def size(case: Case, shapes: Sequence[Shape], options: Options) -> Steps[Sizing]:
    """Search for the shapes, diameters, counts and stages that meet a case's limits.

    What is built in practice comes first: proven shapes at usual speeds. Only if none fits does the search widen.

    Parameters
    ----------
    case : Case, in SI units, with a flow and limits
        `sizing_duty` makes one from a design. Its own stages matter only for their inlet, or a measured curve.
    shapes : the Shapes to search
    options : Options, such as the ranking and the most stages

    Returns
    -------
    Steps that report the progress. `finish` runs them and gives the Sizing, whose `candidates` are best first.

    References
    ----------
    docs/studies.md describes the search and the costs.

    Examples
    --------
    >>> from cyclones import Dust, Gas, Limits, LogNormal, shape
    >>> from cyclones.studies.progress import finish
    >>> duty = Case(Gas.air(), Dust(2700, 0.005, LogNormal(20, 2.5)), flow=2.0, limits=Limits(min_efficiency=0.8))
    >>> found = finish(size(duty, [Shape("Stairmand", shape("stairmand-he"))], Options("count", max_stages=1)))
    >>> found.candidates[0].result.stages[0].parallel
    1
    """
    _check(case, options)
    allowed = allowed_shapes(case, shapes, options.shapes)
    preferred, usual = preferred_shapes(case, allowed), options.velocities(case.limits)
    widest = (case.limits.min_inlet_velocity, case.limits.max_inlet_velocity)
    attempts = [(usual, preferred)]
    for wider in ((widest, preferred), (widest, allowed)):
        if wider not in attempts:
            attempts.append(wider)
    searches: list[_Found] = []
    for step, (velocities, searched) in enumerate(attempts):
        search = Search(Judge(case, options, velocities), searched)
        searches.append(last := (yield from portion(_search(search), 1 - 0.7**step, 1 - 0.7 ** (step + 1))))
        if last.candidates:
            found = last.sizing
            if step:
                first = searches[0].nearest_miss if searches[0].trains else None
                found = replace(found, notes=tuple(_why_unusual(found, first, preferred, usual)))
            found = yield from portion(_with_cautious_choice(found, search.judge, searched), 0.7, 1)
            break
    else:
        found = yield from portion(_nearest(searches, preferred), 0.7, 1)
    return replace(found, notes=(*found.notes, *_notes(found)))


@dataclass(frozen=True)
class _Found:
    """What one search gave. A miss is worked out in full only if it is to be shown."""

    search: Search
    trains: list[Trains]  # best first
    candidates: tuple[Candidate, ...] = ()

    @cached_property
    def nearest_miss(self) -> Candidate:
        best = self.trains[0]
        return _candidate(self.search, finish(self.search.settled(best)) if best.marks.gap[0] > WITHIN_REACH else best)

    @property
    def sizing(self) -> Sizing:
        judge, miss = self.search.judge, None if self.candidates else self.nearest_miss
        sizing = Sizing(judge.case, judge.options, self.candidates, miss, ())
        single = next((train for train in self.trains if train.shapes.size == 1), None)
        shown = self.candidates or [self.nearest_miss]
        if single is None or single.marks.acceptable[0] or any(len(one.shapes) == 1 for one in shown):
            return sizing
        nearest = _candidate(self.search, self.search.confirmed(single))
        return replace(sizing, nearest_bank=nearest) if nearest.missed else sizing


def _search(search: Search) -> Steps[_Found]:
    found = yield from portion(search.every_length(), 0, 0.7)
    if not found or found[0].marks.gap[0] > WITHIN_REACH:
        return _Found(search, found)
    found.insert(0, (yield from portion(search.settled(found[0]), 0.7, 0.9)))
    listed = yield from portion(_short_list(search, found, search.diameters.shapes), 0.9, 1)
    return _Found(search, found, tuple(_candidate(search, train) for train in listed))


def _nearest(searches: Sequence[_Found], preferred: Sequence[Shape]) -> Steps[Sizing]:
    """With no candidate: the nearest of the proven shapes, at any speed that the limits allow."""
    if not (rated := [one for one in searches if one.trains]):
        cause = "No standard shape can be calculated for this duty. Check the flow, the models and the rounding."
        raise InputError("flow", cause)
    found = ([one for one in rated if one.search.diameters.shapes == preferred] or rated)[-1]
    return replace(found.sizing, two_stages=(yield from _two_stages(found.search, found.trains[0])))


def _two_stages(strict: Search, nearest: Trains) -> Steps[Candidate | None]:
    """The two stages that come nearest with more pressure drop, and as little as will do. None if that is no help."""
    judge, most = strict.judge, 2 * RULE_PRESSURE_DROP
    if judge.options.max_stages < 2 or (judge.case.limits.max_pressure_drop or most) >= most:
        return None
    eased = replace(judge.case, limits=replace(judge.case.limits, max_pressure_drop=most))
    search = Search(Judge(eased, replace(judge.options, ranking="pressure_drop")), strict.diameters.shapes)
    found = yield from search.best(2, None)
    if found is None or found.key(0)[:2] >= (0, nearest.marks.shortfall[0]) or _has_spare_stage(search, found[[0]]):
        return None
    two = _candidate(strict, search.confirmed(found[[0]]))
    return two if two.missed else None


def _check(case: Case, options: Options) -> None:
    refuse(duty_problems(case))
    if case.dust.sizes is None:
        asked = [f"limits.{key}" for key in NEED_SIZES if getattr(case.limits, key) is not None]
        if options.ranking == "efficiency":
            asked.append("ranking")
        if asked:
            raise InputError(asked[0], "This needs the dust's size analysis. Without one, size for a cut size.")
        if case.limits.max_cut_size is None and case.limits.min_efficiency_at_size is None:
            cause = "With no size analysis of the dust, give the cut size to reach, or an efficiency at one size."
            raise InputError("limits.max_cut_size", cause)
    if options.ranking != "efficiency" and all(getattr(case.limits, key) is None for key in SEPARATION_LIMITS):
        cause = "Give a limit on efficiency, emission or cut size, or rank by highest efficiency."
        raise InputError("limits.min_efficiency", cause)


def _with_cautious_choice(found: Sizing, judge: Judge, shapes: Sequence[Shape]) -> Steps[Sizing]:
    """The list, with the cheapest train of these shapes and speeds that meets the limits even at the cautious end."""
    case, listed, by_cost = found.case, list(found.candidates), found.options.ranking.endswith("cost")
    if by_cost and listed[0].met_at_cautious_end:
        return found
    if all(getattr(case.limits, key) is None for key in SEPARATION_LIMITS):  # any cyclone would do
        return found
    options = found.options if by_cost else replace(found.options, ranking="yearly_cost")
    strict, safe = Judge(case, options, judge.velocities, cautious=True), None
    with suppress(NoMeaning):  # the default may have none where the chosen models have
        safe = yield from _search(Search(strict, shapes))
    already = [one for one in listed if one.met_at_cautious_end]
    if not (safe and safe.candidates):
        none = "No design of these shapes and speeds meets the limits at the cautious end of the likely range."
        return found if already else replace(found, notes=(*found.notes, none))
    cheapest = safe.candidates[0]
    if any(strict.score(one.case.stages) <= _SAME_COST * strict.score(cheapest.case.stages) for one in already):
        return found
    first, *others = listed[: LIST_LENGTH - 1]
    others = sorted([*others, cheapest], key=lambda one: judge.score(one.case.stages))
    return replace(found, candidates=(first, *others))


def _within(candidate: Candidate, shapes: Sequence[Shape]) -> bool:
    return all(shape in shapes for shape in candidate.shapes)


def _why_unusual(
    found: Sizing, nearest: Candidate | None, preferred: Sequence[Shape], usual: tuple[float, float]
) -> Iterator[str]:
    low, high = usual
    speeds = [stage.inlet_velocity_m_s for one in found.candidates for stage in one.result.stages]
    missed = nearest.missed + nearest.binding if nearest else ()
    names = " and ".join(dict.fromkeys(check.label.split(",")[0].lower() for check in missed if check.kind == "limit"))
    because = f": the nearest is stopped by the limit on {names}" if names else ""
    none_fits = "No design at the usual {usual:g m/s} meets the limits with the margin{because}. So {instead}"
    if min(speeds, default=low) < low * 0.999:
        instead = "slower ones are offered. Dust settles more readily in their inlet ducts."
        yield Sentence(none_fits, usual=usual, because=because, instead=instead)
    if max(speeds, default=high) > high * 1.001:
        instead = "faster ones are offered. Their walls wear more quickly."
        yield Sentence(none_fits, usual=usual, because=because, instead=instead)
    if not all(_within(one, preferred) for one in found.candidates):
        tried = "with your kind of inlet" if own_inlet(found.case) else "that is built in practice"
        yield f"No shape {tried} meets the limits with the margin, so the other shapes were searched too."


def _short_list(search: Search, found: list[Trains], shapes: Sequence[Shape]) -> Steps[list[Trains]]:
    """The best train with each number of stages, then the next best that are unlike those already listed."""
    acceptable = [train for train in found if train.marks.acceptable[0]]
    listed: list[Trains] = []
    length = 1 if search.judge.cautious else LIST_LENGTH
    for new_stage_counts_only in (True, False):
        for train in acceptable:
            peers = [other for other in listed if other.shapes.size == train.shapes.size]
            if len(listed) == length or (peers and new_stage_counts_only):
                continue
            if any(_alike(train, other, shapes) for other in peers) or _has_spare_stage(search, train):
                continue
            if (confirmed := search.confirmed(train)).marks.acceptable[0]:
                listed.append(confirmed)
            yield len(listed) / length
    return sorted(listed, key=lambda train: train.key(0))


def _alike(first: Trains, second: Trains, shapes: Sequence[Shape]) -> bool:
    """Whether two trains have like shapes, in whatever order."""
    traits = np.log(
        [(r.inlet_height * r.inlet_width, r.outlet_diameter, r.total_height) for r in (s.ratios for s in shapes)]
    )
    return any(
        np.all(np.abs(traits[first.shapes[0]] - traits[list(order)]) < np.log(_ALIKE))
        for order in permutations(second.shapes[0])
    )


def _has_spare_stage(search: Search, train: Trains) -> bool:
    stages = search.stages(train)
    if len(stages) == 1 or search.judge.ranking == "efficiency":
        return False
    shorter = (stages[:index] + stages[index + 1 :] for index in range(len(stages)))
    return any(search.judge.rate(search.duty, rest).acceptable[0] for rest in shorter)


def _candidate(search: Search, train: Trains) -> Candidate:
    shapes = tuple(search.diameters.shapes[index] for index in train.shapes[0])
    stages = tuple(
        Stage(one.ratios, d, count, one.name, inlet=one.inlet, bank=choose_bank(search.judge.case, one.inlet, count))
        for one, d, count in zip(shapes, train.diameters[0].tolist(), train.counts[0].tolist(), strict=True)
    )
    case = replace(search.judge.case, stages=stages, targets=Targets(at_size=search.judge.case.limits.at_size))
    result = calculate(case)
    worst = {(check.key, check.stage): check for check in sorted(search.judge.checks(stages), key=excess)}.values()
    missed, missed_under = [check for check in worst if not check.passed], ""
    if not missed and (vote := search.judge.worst_vote(search.full_duty, search.stages(train))):
        missed_under, missed = vote[0], [vote[1]]
    rated = lay_out(search.full_duty, case.stages, rounding=case.mechanical.rounding)
    return Candidate(
        case,
        result,
        estimate(case, result),
        shapes,
        needs_scroll=any(map(needs_scroll, shapes)),
        in_range=bool(rated.in_range("efficiency") and rated.in_range("pressure_drop")),
        missed=tuple(missed),
        missed_under=missed_under,
        binding=tuple(check for check in worst if check.passed and excess(check) > -_AT_LIMIT),
        met_at_cautious_end=not missed and search.judge.holds_at_cautious_end(stages),
        footprint=float(Machine(case, rated).footprint),
    )


def _notes(found: Sizing) -> Iterator[str]:
    case, candidates, options = found.case, found.candidates, found.options
    shown = [*candidates, *filter(None, [found.nearest_miss])]
    if case.models.efficiency == MEASURED_CURVE:
        yield "A measured curve holds only for the shape that was tested, so only the first stage's shape is searched."
    elif (inlet := own_inlet(case)) and any(one.shapes[0].inlet.kind == inlet.kind for one in shown):
        yield f"Your design's inlet is kept ({INLET_NAMES[inlet.kind].lower()}). Give it a slot to search the catalog."
    if case.calibration:
        yield "The calibration is applied to every candidate, though it was fitted to one cyclone of one shape."
    if options.ranking.endswith("cost") and any(one.cost.purchase_cost is None for one in candidates):
        yield "Candidates with no purchase cost come last, by fewest cyclones and then lowest pressure drop."
