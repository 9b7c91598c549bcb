"""Settle a table's unit, kind and edge convention. A stated D50 breaks the ties that the file leaves; else, ask."""

import math
from collections.abc import Iterator
from contextlib import suppress
from statistics import median
from typing import NamedTuple

from cyclones.errors import InputError
from materials.sizefiles.choices import CHOSEN, Choices, Decision, Question, Reading
from materials.sizefiles.layout.sieves import MESHES, to_um
from materials.sizefiles.layout.tables import Column, Table
from materials.sizefiles.meaning.curves import MATTERS, Curve, build_curve
from materials.sizefiles.meaning.guesses import (
    Guess,
    decide_basis,
    decide_scale,
    guess_kind,
    guess_position,
    guess_unit,
)

AGREES = 0.03  # with the file's own D50; instruments interpolate in ways of their own
_SAMPLES_TRIED = 5
_FIELDS = ("unit", "kind", "position")
_QUESTIONS = {
    "unit": "The file does not say what unit its sizes are in. Which is it? A heading such as “Size (µm)” would say.",
    "kind": "The values could be read in more than one way. What are they? "
    "A heading such as “Passing (%)”, “Cumulative retained (%)” or “In class (%)” would say.",
    "position": "The file does not say whether each value stands at its class's upper edge, lower edge or midpoint. "
    "Which is it? A heading such as “Upper size (µm)”, or the laboratory's D50 beside the table, would say.",
}


class Match(NamedTuple):
    """A stated D50 and the table's, in µm and on one basis."""

    error: float
    stated: float
    own: float  # 0 if it is off the table


class _Way(NamedTuple):
    """One way to read a table that its headings allow."""

    reading: Reading
    departures: int  # from what would be assumed


def interpret(table: Table, columns: list[Column], choices: Choices) -> Reading:
    """The unit, kind, position and scale, which all the table's samples share."""
    ways = list(_ways(table, columns, choices))
    ways = _giving_stated(table, columns, ways, choices) or [way for way in ways if not way.departures]
    for name in _FIELDS:
        answers = list(dict.fromkeys(way.reading[name].value for way in ways))
        if len(answers) > 1 and not _alike(table, columns[0], ways, choices):
            raise Question(name, _QUESTIONS[name], answers)
        ways = [way for way in ways if way.reading[name].value == answers[-1 if name == "position" else 0]]
    reading = {
        name: decision if decision.reason else Decision(decision.value, "the other readings give the same")
        for name, decision in ways[0].reading.items()
    }
    return reading | {"scale": decide_scale(table, columns, reading["kind"].value, choices)}


def match_stated(column: Column, unit: str, curve: Curve, basis: str) -> Match | None:
    """The nearest of the file's own D50s. One that names no basis is on the table's, and so is `curve`."""
    # A D50 with no unit is in the table's, or in µm where the table's is known.
    bare = [own for own in (unit, *(("um", "mm") if column.axis.unit else ())) if own not in MESHES]
    matches = []
    for stated in (stated for stated in column.stated if stated.basis in ("", basis, "mass")):
        medians = (curve.by_mass(basis) if stated.basis == "mass" else curve).medians_um()
        for size in (to_um(stated.size, own) for own in ([stated.unit] if stated.unit else bare)):
            matches += [Match(abs(math.log(own / size)), size, medians[0]) for own in medians]
            if not medians and stated.unit and basis == "mass":  # the table's lies past one of its ends
                end = min(curve.sizes_um[0], size) if curve.undersize[0] >= 0.5 else max(curve.sizes_um[-1], size)
                matches += [Match(abs(math.log(end / size)), size, 0.0)] if end != size else []
    return min(matches, default=None)


def _ways(table: Table, columns: list[Column], choices: Choices) -> Iterator[_Way]:
    for unit, a in _options(guess_unit(table, columns[0]), choices.unit):
        for kind, b in _options(guess_kind(table, columns, unit.value), choices.kind):
            for position, c in _options(guess_position(table, columns[0], unit.value, kind.value), choices.position):
                yield _Way({"unit": unit, "kind": kind, "position": position}, a + b + c)


def _options(guess: Guess, chosen: str | None) -> Iterator[tuple[Decision, bool]]:
    """Each value, and whether it departs from an assumption."""
    guess = Guess((chosen,), CHOSEN) if chosen else guess
    first, *others = dict.fromkeys(guess.values)
    yield Decision(first, guess.reason, guess.warning), False
    yield from ((Decision(value, ""), bool(guess.reason)) for value in others)


def _curve(table: Table, column: Column, way: _Way, choices: Choices) -> Curve | None:
    try:
        scale = decide_scale(table, [column], way.reading["kind"].value, choices)
        unit, kind, position = (way.reading[name].value for name in _FIELDS)
        return build_curve(column, unit, kind, position, scale.value, choices.remainder)
    except InputError:
        return None


def _giving_stated(table: Table, columns: list[Column], ways: list[_Way], choices: Choices) -> list[_Way]:
    """The ways that give the file's own D50 with the fewest departures. It takes a close match to depart at all."""
    tried = [column for column in columns if column.stated][:_SAMPLES_TRIED]
    basis = "mass"
    with suppress(Question):  # it is asked later
        basis = decide_basis(table, columns[0], True, choices).value
    fits = []
    for way in ways:
        curves = [(column, curve) for column in tried if (curve := _curve(table, column, way, choices))]
        found = [match_stated(column, way.reading["unit"].value, curve, basis) for column, curve in curves]
        errors = [match.error for match in found if match and match.own]
        if errors and (error := round(median(errors), 6)) <= (MATTERS if way.departures else AGREES):
            fits.append(((error > MATTERS, way.departures, error), way))
    best = [way for rank, way in fits if rank == min(rank for rank, _ in fits)]
    settled = [name for name in _FIELDS if len({way.reading[name].value for way in best}) == 1]
    for way in best:
        for name in settled:
            if way.reading[name].warning or not way.reading[name].reason:
                way.reading[name] = Decision(way.reading[name].value, "it gives the file's own D50")
    return best


def _alike(table: Table, column: Column, ways: list[_Way], choices: Choices) -> bool:
    """Whether they all give the same median."""
    medians = [curve.medians_um() if (curve := _curve(table, column, way, choices)) else [] for way in ways]
    return all(medians) and max(m[0] for m in medians) <= (1 + MATTERS) * min(m[0] for m in medians)
