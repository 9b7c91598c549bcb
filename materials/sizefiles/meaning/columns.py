"""Which of a table's columns to read. One sample often fills several: in each class, cumulative, by number…"""

from dataclasses import replace

import numpy as np

from cyclones.errors import InputError
from materials.sizefiles.layout.tables import Column, Table, is_whole, present
from materials.sizefiles.meaning.kinds import CUMULATIVE, DENSITIES, possible_kinds

_MOST_COMPARED = 30
_NET = "Net mass (g), from two weighings"
_ROUNDING = 0.01  # of the whole, between a cumulative column and the sum of rounded classes


def column_groups(table: Table) -> list[list[Column]]:
    """The columns, grouped by what they hold, the most telling group first. A group has one column for each sample."""
    columns = table.columns
    explained = list(filter(_is_explained, columns))
    are_named = sum(c.is_complete and not c.heading.is_quantity for c in columns) >= max(2, 2 / 3 * len(columns))
    by_mass = [column.heading for column in explained if column.heading.basis == "mass"]  # or "High volume sampler"
    if are_named and not any(heading.kinds or heading.scale or " " not in heading.text for heading in by_mass):
        # The headings are samples' names, so "Area 5" and "Final" mean nothing.
        named = [_as_named(c) for c in columns if c.is_complete or not (c.heading.role or c.heading.is_quantity)]
        return _by_form(named)
    groups: dict[object, list[Column]] = {}
    forms = {column.form for column in explained}
    for column in columns + _net_masses(columns):
        kinds, basis, scale = column.heading.meaning
        # Among columns that say what they hold, one that is only "%" may be moisture. Alone, they are all samples.
        unexplained = bool(forms) and not (_is_explained(column) or (column.is_complete and column.form in forms))
        groups.setdefault((kinds, basis or "mass", scale, role_of(column), unexplained), []).append(column)
    compared = columns[:_MOST_COMPARED]
    ranked = sorted(groups.values(), key=lambda group: min(_preference(column, compared) for column in group[:5]))
    return [part for group in ranked for part in _by_form(group)]


def role_of(column: Column) -> str:
    """What it is, if not a sample. Its numbers outweigh its name: a sample may be called "Stage 2" or "Final"."""
    role = column.heading.role
    is_sample = column.is_complete or (role == "unrelated" and column.heading.scale == "amount")
    return "" if is_sample and role != "derived" else role


def restates(column: Column, other: Column) -> bool:
    """Whether two columns are one sample: in other units, summed up, or counted from the other end."""
    if column.axis is not other.axis or not (column.present.sum() > 0 and other.present.sum() > 0):
        return False
    a, b = (np.nan_to_num(each.values) / each.present.max() for each in (column, other))
    sums = present(column.values + other.values)
    are_opposite = len(sums) > 1 and np.ptp(sums) < _ROUNDING * sums.max()
    is_alike = np.abs(a - b).max() < _ROUNDING or are_opposite
    return bool(is_alike) or _accumulates_to(column, other) or _accumulates_to(other, column)


def _by_form(group: list[Column]) -> list[list[Column]]:
    """Set apart the columns in another form than the samples, such as fractions or sums, where no heading says so."""
    samples: list[Column] = []
    apart: dict[object, list[Column]] = {}
    for column in group:
        unlike = [c for c in samples[-1:] + samples[:_MOST_COMPARED] if any(column.form) and c.form != column.form]
        is_apart = any((any(c.form) and not c.heading.kinds) or restates(column, c) for c in unlike)
        (apart.setdefault(column.form, []) if is_apart else samples).append(column)

    def rank(part: list[Column]) -> tuple[int, ...]:
        is_labelled = part[0].title or part[0].sheet.is_filled[: part[0].rows[0], part[0].index].any()
        has_edges = part[0].axis.labels[1].form == "range"  # shares then leave least open, and otherwise sums
        return -len(part), not is_labelled, not part[0].is_complete, part[0].runs_to_whole == has_edges

    return sorted([samples, *apart.values()], key=rank)


def _accumulates_to(shares: Column, cumulative: Column) -> bool:
    """Whether a running sum of the one gives the other, from either end and with or without each row's own class."""
    own = np.nan_to_num(shares.values) / shares.present.sum()
    target, total = cumulative.values / cumulative.present.max(), np.cumsum(own)
    sums = (total, total - own, 1 - total, 1 - total + own)
    return any(np.nanmax(np.abs(running - target)) < _ROUNDING for running in sums)


def _is_explained(column: Column) -> bool:
    return bool(column.heading.kinds or column.heading.basis or column.heading.scale == "amount")


def _as_named(column: Column) -> Column:
    if column.heading.kinds or not (column.heading.is_quantity or column.heading.role):
        return column
    return replace(column, heading_cells=(), name=column.name or column.heading.text)


def _net_masses(columns: list[Column]) -> list[Column]:
    """What lay on each sieve or stage, where it was weighed empty and full."""
    tares = [column for column in columns if column.heading.role == "tare"]
    full = [column for column in columns if column.heading.role == "gross"]
    pairs = zip(tares, full, strict=True) if len(tares) == len(full) else ()
    return [
        replace(gross, values=gross.values - tare.values, heading_cells=(_NET,), tare=tare)
        for tare, gross in pairs
        if tare.axis is gross.axis
    ]


def _preference(column: Column, others: list[Column]) -> tuple[bool, ...]:
    """Lower is better, and each test counts only where all before it are equal."""
    heading, axis = column.heading, column.axis
    try:
        bins = axis.bins(axis.unit or "um")
    except InputError:
        bins = axis.bins("um")
    kind = possible_kinds(column, bins, heading.kinds)[0]
    if kind in CUMULATIVE:
        has_whole = bool(heading.kinds or column.is_complete) and heading.scale != "amount"
    else:
        has_whole = kind == "classes" and is_whole(float(column.values[column.values > 0].sum()))
    # Shares between known edges leave least open, unless a cumulative column beside them shows them to be a density.
    beside = [other for other in others if other.runs_to_whole and other.axis is axis]
    edges_known = bins.lower_edges is not None or axis.heading.position in ("lower", "upper")
    is_exact = kind == "classes" and edges_known and (not beside or any(restates(column, c) for c in beside))
    return (
        bool(role_of(column)) or not (heading.is_quantity or column.is_complete),
        heading.basis in ("number", "area"),
        not (_is_explained(column) or any(restates(column, other) for other in filter(_is_explained, others))),
        not has_whole,
        not (has_whole or _is_explained(column)),
        kind in DENSITIES,
        not is_exact,
        (kind in CUMULATIVE) != has_whole,  # amounts that are summed up hide whether there is a pan
        kind == "oversize",
    )
