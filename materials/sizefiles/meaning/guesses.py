"""The evidence for each choice, short of the file's own D50."""

import re
from collections import Counter
from typing import NamedTuple

import numpy as np

from materials.sizefiles.choices import CHOSEN, Choices, Decision, Question
from materials.sizefiles.layout.axes import Bins
from materials.sizefiles.layout.headings import Heading, read_heading
from materials.sizefiles.layout.sieves import MESHES, MICROMETRES, openings_um
from materials.sizefiles.layout.tables import Column, Table, is_whole
from materials.sizefiles.meaning.kinds import CUMULATIVE, DENSITIES, possible_kinds

POSITIONS = ("upper", "lower", "middle")
_LARGEST_SIEVE_MM = 125
_HEADING, _NUMBERS, _TITLE = "from the heading", "from the numbers", "from a note beside the table"


class Guess(NamedTuple):
    """One value is settled. Several are a tie, in which the first is assumed if there is a reason for it."""

    values: tuple[str, ...]
    reason: str = ""
    warning: str = ""


def guess_unit(table: Table, column: Column) -> Guess:
    axis = table.axis
    bare = {abs(n) for label in axis.labels if label.unit in ("", "mesh") for n in (label.size, label.other) if n}
    may_be_mesh = all(3 < n < 640 and (2 * n).is_integer() for n in bare)  # most files need not load the sieve tables
    meshes = [series for series in MESHES if may_be_mesh and bare <= set(openings_um(series))]
    if axis.unit == "mesh" and meshes:
        return _guess_mesh(meshes, bare, axis.heading)
    if axis.unit and (axis.unit != "mesh" or any(label.unit for label in axis.labels)):
        return Guess((axis.unit,), _HEADING if axis.heading.unit else "from the cells")
    if len(noted := _noted_units(table)) == 1:
        return Guess(tuple(noted), _TITLE)
    stated = [found.size * MICROMETRES[found.unit] for found in column.stated if found.unit and bare and not meshes]
    spanning = [u for u in ("um", "mm", "nm", "m") if any(min(bare) < d / MICROMETRES[u] < max(bare) for d in stated)]
    if len(spanning) == 1:
        return Guess(tuple(spanning), "only then does the file's own D50 lie among them")
    if meshes and (axis.heading.on_sieve or axis.has_pan):
        return Guess(("um", "mm", *meshes))
    if max(bare, default=0) > _LARGEST_SIEVE_MM and axis.unit != "mesh":
        warning = "The file gives no unit for its sizes. They are read as µm."
        return Guess(("um", "mm", "nm"), "assumed from their range", warning)
    return Guess(("um", "mm"))


def _guess_mesh(meshes: list[str], numbers: set[float], heading: Heading) -> Guess:
    us, tyler = map(openings_um, MESHES)
    names_us = any(word in heading.text.lower().replace(".", "").split() for word in ("us", "astm", "no"))
    if len(meshes) == 1 or names_us or all(us[number] == tyler[number] for number in numbers):
        return Guess((meshes[0],), "from the heading and the sieve numbers")
    warning = "The mesh numbers are read as US sieves (ASTM E11). Some of them have other openings in Tyler's series."
    return Guess(MESHES, "assumed", warning)


def _noted_units(table: Table) -> set[str]:
    """Units in notes such as "Sizes in µm", or in a legend such as "x: size / µm". "Sieved at 2 mm" is not one."""
    legend = [text for text in table.sheet.words if re.match(rf"{re.escape(table.axis.heading.text)} ?[:=] ?\D", text)]
    notes = [read_heading(text) for text in (*table.titles, *legend) if not any(map(str.isdigit, text))]
    return {note.unit for note in notes if note.unit in MICROMETRES and not note.statistic}


def hint(table: Table, column: Column) -> Heading:
    """The column's heading or, where that is only a name, the nearest title that says what the values are."""
    if column.heading.is_quantity:
        return column.heading
    corner = [] if table.axis.heading.is_size else [table.axis.heading]
    notes = [note for note in corner + list(map(read_heading, table.titles)) if not note.statistic]
    return next((note for note in notes if note.kinds and not any(map(str.isdigit, note.text))), column.heading)


def kinds_of(table: Table, column: Column, unit: str) -> tuple[str, ...]:
    bins = column.axis.bins(unit)
    own = possible_kinds(column, bins, column.heading.kinds)
    if column.heading.kinds:
        return own
    # A title is further from the values than their heading, so it only picks among what the numbers allow.
    titled = hint(table, column).kinds
    if titled[:1] and titled[0] in DENSITIES and own == ("classes",):
        return possible_kinds(column, bins, titled)
    return tuple(kind for kind in own if kind in titled) or own


def guess_kind(table: Table, columns: list[Column], unit: str) -> Guess:
    # Most samples decide for all, so one that happens to rise from end to end is not taken as cumulative.
    found = [kinds_of(table, column, unit) for column in columns]
    votes = Counter(kind for kinds in found for kind in kinds)
    best = [kind for kind, count in votes.items() if count == max(votes.values())]
    heading = columns[0].heading
    if best == ["classes"] and not (heading.kinds or heading.on_sieve or table.axis.has_pan):
        return Guess(("classes", "log-density"), _NUMBERS)  # a density may be scaled to add up to 100
    return Guess(tuple(best), "" if len(best) > 1 else _HEADING if len(heading.kinds) == 1 else _NUMBERS)


def guess_position(table: Table, column: Column, unit: str, kind: str) -> Guess:
    axis = column.axis
    bins = axis.bins(unit)
    if kind in CUMULATIVE:
        return _cumulative_position(column, bins, kind)
    if bins.lower_edges is not None:
        return Guess(("upper",), "the file gives both edges")
    if bins.position and not (bins.position == "middle" and axis.heading.position):
        return Guess((bins.position,), "from the open class at the end")
    if axis.heading.position:
        flipped = {"lower": "upper", "upper": "lower"} if unit == "phi" else {}
        return Guess((flipped.get(axis.heading.position, axis.heading.position),), _HEADING)
    finest, coarsest = np.isnan(column.values[[bins.all_rows[0], bins.all_rows[-1]]])
    on_sieve = axis.heading.on_sieve or hint(table, column).on_sieve or unit in MESHES or has_stages(table)
    if kind == "classes" and (axis.has_pan or on_sieve or (bins.pan is not None and column.values[bins.pan] > 0)):
        if not bins.pan_um or on_sieve:
            return Guess(("lower",), "what lies on a sieve or a stage is coarser than its size")
        return Guess(POSITIONS, "the first class is open below")
    if finest != coarsest and np.isnan(column.values).sum() == 1:
        end = "finest" if finest else "coarsest"
        return Guess(("upper" if finest else "lower", *POSITIONS), f"the {end} size has no value")
    if kind in DENSITIES:
        if "/" in column.heading.text:  # such as dN/dlogDp, which is always given at midpoints
            return Guess(("middle",), "a density belongs to its size")
        warning = "The file does not say whether its sizes are class edges. They are read as midpoints."
        return Guess(("middle", *POSITIONS), "a density belongs to its size", warning)
    return Guess(POSITIONS)


def _cumulative_position(column: Column, bins: Bins, kind: str) -> Guess:
    """The position that takes each value at its own size, unless the table shows otherwise."""
    own, other = ("upper", "lower") if kind == "undersize" else ("lower", "upper")
    if bins.lower_edges is not None:
        values = column.values[bins.rows][:: 1 if kind == "undersize" else -1]
        if values[0] != 0:
            return Guess((own,), "a cumulative value takes in its own class")
        if values[1] > 0.01 * np.nanmax(values):  # either an empty first class, or a value at its other edge
            return Guess((own, other))
        warning = f"The file does not say which edge its cumulative values belong to. They are read at the {own} edge."
        return Guess((own, other), "assumed", warning)
    if column.axis.heading.position == "middle":
        warning = "The sizes are midpoints, so each cumulative value is read as taking in the whole of its class."
        return Guess(("middle",), _HEADING, warning)
    is_said = column.heading.kinds == (kind,) or column.axis.heading.on_sieve or column.axis.heading.position == own
    return Guess((own,) if is_said else (own, *POSITIONS), "a cumulative value belongs to its own size")


def has_stages(table: Table) -> bool:
    """Whether it is an impactor's table."""
    return table.axis.heading.stage or any(read_heading(text).stage and len(text) < 60 for text in table.titles)


def decide_scale(table: Table, columns: list[Column], kind: str, choices: Choices) -> Decision:
    if kind in DENSITIES:
        return Decision("amount", "only a density's shape counts")
    if choices.scale or choices.total:
        return Decision(choices.scale, CHOSEN) if choices.scale else Decision("amount", "a total is given")
    said = columns[0].heading.scale or hint(table, columns[0]).scale
    values = [np.nan_to_num(column.values) for column in columns]
    total = float(np.median([v.max() if kind in CUMULATIVE else v.sum() for v in values]))
    if said == "amount" or (total > 102 and said != "percent"):
        return Decision("amount", _HEADING if said == "amount" else "they add up to more than 100")
    is_counted = "number" in (choices.basis, columns[0].heading.basis, columns[0].noted_basis, *table.noted_bases)
    if is_counted and not said and kind not in CUMULATIVE and not all(column.is_complete for column in columns):
        return Decision("amount", "they are counts")
    small = total <= 1.02
    if is_whole(total) or (not small and said == "percent"):
        return Decision("fraction" if small else "percent", _HEADING if said == "percent" and not small else _NUMBERS)
    if (said == "fraction" or kind in CUMULATIVE) and said != "percent":
        return Decision("fraction" if small else "percent", _NUMBERS)
    cause = f"The values {'reach' if kind in CUMULATIVE else 'add up to'} only {total:.4g}. What are they in?"
    answers = ["percent", *(["fraction"] if small else []), *([] if said == "percent" else ["amount"])]
    raise Question("scale", f"{cause} A heading such as “Mass (%)” or “Mass (g)” would say.", answers)


def decide_basis(table: Table, column: Column, is_amount: bool, choices: Choices) -> Decision:
    if choices.basis:
        return Decision(choices.basis, CHOSEN)
    said = hint(table, column)
    if noted := column.heading.basis or column.noted_basis or said.basis:
        return Decision(noted, _HEADING if column.heading.basis else _TITLE)
    may_count = "number" in table.noted_bases or table.sheet.is_timed  # a counter's first class is open too
    has_pan = table.axis.has_pan or (not may_count and any(label.form == "under" for label in table.axis.labels))
    if has_pan or table.axis.heading.on_sieve or said.on_sieve or said.scale == "amount":
        return Decision("mass", "it was weighed")
    is_open = is_amount and not column.is_complete and not said.scale
    if is_open and len(table.noted_bases) == 1:
        return Decision(min(table.noted_bases), _TITLE)
    if is_open and not choices.scale:
        cause = "The values are not percentages, and nothing says whether they are masses or counts. Which are they?"
        raise Question("basis", f"{cause} A heading such as “Mass (g)” or “Count” would say.", ("mass", "number"))
    return Decision("mass", "assumed, as nothing says otherwise")


def decide_diameter(table: Table, chosen: str | None) -> Decision:
    if chosen:
        return Decision(chosen, CHOSEN)
    heading = table.axis.heading
    if heading.aerodynamic:
        return Decision("aerodynamic", _HEADING)
    if any(word in heading.text.lower() for word in ("stokes", "physical", "geometric", "mobility")):
        return Decision("physical", _HEADING)
    if table.has_aerodynamic_note:
        return Decision("aerodynamic", _TITLE)
    if has_stages(table) and heading.unit in ("", "um", "nm"):
        return Decision("aerodynamic", "an impactor's cut sizes are aerodynamic")
    return Decision("physical", "assumed, as nothing says otherwise")
