"""From a duty and its limits to a short list of trains that meet them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import permutations

import numpy as np

from cyclones.assessment.checks import NEED_SIZES
from cyclones.assessment.checks import SEPARATION_LIMITS as SEPARATION_LIMITS
from cyclones.calculation.input_errors import duty_problems
from cyclones.calculation.layout import lay_out
from cyclones.case import Case, Stage, Targets
from cyclones.design import calculate
from cyclones.errors import InputError, NoMeaning, refuse
from cyclones.inlet import INLET_NAMES
from cyclones.models.registry import MEASURED_CURVE
from cyclones.result import Check, Result
from cyclones.sentences import Sentence
from cyclones.studies.cost import Estimate, estimate
from cyclones.studies.progress import Steps, portion
from cyclones.studies.search_tools import Shape, excess
from cyclones.studies.sizing.bodies import USUAL_MOST_PARALLEL, bodies, count_is_open, why_not_cheapest, worth_building
from cyclones.studies.sizing.catalog import MAX_SHAPES as MAX_SHAPES
from cyclones.studies.sizing.catalog import allowed_shapes, needs_scroll, own_inlet, preferred_shapes
from cyclones.studies.sizing.duty import sizing_duty as sizing_duty
from cyclones.studies.sizing.judge import Judge
from cyclones.studies.sizing.options import Options
from cyclones.studies.sizing.search import Search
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


@dataclass(frozen=True)
class Sizing:
    case: Case  # the duty and limits that were searched
    options: Options
    candidates: tuple[Candidate, ...]  # best first
    nearest_miss: Candidate | None  # only if there is no candidate
    notes: tuple[str, ...]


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
    judge, searched = Judge(case, options, usual), preferred
    first = found = yield from portion(_search(judge, preferred), 0, 0.4)
    if found and found.candidates:
        found = yield from portion(_with_fewer_bodies(found, judge, preferred), 0.4, 0.6)
    else:
        if usual != widest or preferred != allowed:
            judge, searched = Judge(case, options, widest), allowed
            found = yield from portion(_search(judge, allowed), 0.4, 0.5)
            if found and usual != widest and not all(_within(one, preferred) for one in found.candidates):
                proven = yield from portion(_search(Judge(case, options, widest), preferred), 0.5, 0.6)
                if proven and proven.candidates:
                    found, searched = proven, preferred
        if found is None:
            cause = "No standard shape can be calculated for this duty. Check the flow, the models and the rounding."
            raise InputError("flow", cause)
        found = replace(found, notes=tuple(_why_unusual(found, first, preferred, usual)))
    found = yield from portion(_with_cautious_choice(found, judge, searched), 0.6, 1)
    return replace(found, notes=(*found.notes, *_notes(case, found.candidates, options)))


def _search(judge: Judge, shapes: Sequence[Shape], most: int | None = None) -> Steps[Sizing | None]:
    search, options = Search(judge, shapes, most), judge.options
    found: list[Trains] = []
    for count in range(1, options.max_stages + 1):
        rival = min((train.key(0) for train in found), default=None)
        start, end = (0.7 * (n / options.max_stages) ** 2 for n in (count - 1, count))
        trains = yield from portion(search.best(count, rival), start, end)
        if trains is None and judge.cautious:  # only the best is wanted, and another stage would only cost more
            break
        if trains is not None:
            found += [trains[[row]] for row in range(len(trains))]
    if not found:
        return None
    found.sort(key=lambda train: train.key(0))
    found.insert(0, (yield from portion(search.settled(found[0]), 0.7, 0.9)))
    listed = yield from portion(_short_list(search, found, shapes), 0.9, 1)
    candidates = tuple(_candidate(search, train, shapes) for train in listed)
    return Sizing(judge.case, options, candidates, None if listed else _candidate(search, found[0], shapes), ())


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


def _with_fewer_bodies(found: Sizing, judge: Judge, shapes: Sequence[Shape]) -> Steps[Sizing]:
    if not count_is_open(found.case, found.options):
        return found
    ranking, cheapest = found.options.ranking, found.candidates[0]
    listed = worth_building(found.candidates, ranking)
    if bodies(listed[0]) > USUAL_MOST_PARALLEL:
        compact = yield from _search(judge, shapes, USUAL_MOST_PARALLEL)
        if (
            compact
            and compact.candidates
            and worth_building([listed[0], *compact.candidates], ranking, 1)[0] is not listed[0]
        ):
            listed = worth_building(compact.candidates, ranking)
    notes = () if listed[0] is cheapest else (why_not_cheapest(listed[0], cheapest, ranking),)
    return replace(found, candidates=tuple(listed), notes=notes)


def _with_cautious_choice(found: Sizing, judge: Judge, shapes: Sequence[Shape]) -> Steps[Sizing]:
    """The list, with the cheapest train of these shapes and speeds that meets the limits even at the cautious end."""
    case, listed, by_cost = found.case, list(found.candidates), found.options.ranking.endswith("cost")
    if not listed or (by_cost and listed[0].met_at_cautious_end):
        return found
    if all(getattr(case.limits, key) is None for key in SEPARATION_LIMITS):  # any cyclone would do
        return found
    options = found.options if by_cost else replace(found.options, ranking="yearly_cost")
    strict, safe = Judge(case, options, judge.velocities, cautious=True), None
    with suppress(NoMeaning):  # the default may have none where the chosen models have
        safe = yield from _search(strict, shapes)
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
    found: Sizing, first: Sizing | None, preferred: Sequence[Shape], usual: tuple[float, float]
) -> Iterator[str]:
    low, high = usual
    speeds = [stage.inlet_velocity_m_s for one in found.candidates for stage in one.result.stages]
    missed = first.nearest_miss.missed + first.nearest_miss.binding if first and first.nearest_miss else ()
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


def _candidate(search: Search, train: Trains, allowed: Sequence[Shape]) -> Candidate:
    shapes = tuple(allowed[index] for index in train.shapes[0])
    sizes = zip(shapes, train.diameters[0].tolist(), train.counts[0].tolist(), strict=True)
    stages = tuple(Stage(shape.ratios, d, count, shape.name, inlet=shape.inlet) for shape, d, count in sizes)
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
    )


def _notes(case: Case, candidates: Sequence[Candidate], options: Options) -> Iterator[str]:
    if case.models.efficiency == MEASURED_CURVE:
        yield "A measured curve holds only for the shape that was tested, so only the first stage's shape is searched."
    elif (inlet := own_inlet(case)) and any(one.shapes[0].inlet.kind == inlet.kind for one in candidates):
        yield f"Your design's inlet is kept ({INLET_NAMES[inlet.kind].lower()}). Give it a slot to search the catalog."
    if case.calibration:
        yield "The calibration is applied to every candidate, though it was fitted to one cyclone of one shape."
    if options.ranking.endswith("cost") and any(one.cost.purchase_cost is None for one in candidates):
        yield "Candidates with no purchase cost come last, by fewest cyclones and then lowest pressure drop."
