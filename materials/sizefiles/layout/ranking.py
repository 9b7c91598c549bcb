"""From all that looks like a table in a sheet to whole tables, the likeliest first."""

from dataclasses import replace

import numpy as np

from materials.sizefiles.grid.sheets import Sheet
from materials.sizefiles.layout.axes import Axis
from materials.sizefiles.layout.extra_rows import with_ends_named
from materials.sizefiles.layout.folded import find_folded_tables
from materials.sizefiles.layout.search import find_tables
from materials.sizefiles.layout.tables import FEWEST_SIZES, Table

_CUMULATIVE = (("undersize",), ("oversize",))


def gather_tables(sheet: Sheet, left_out: str | None) -> list[Table]:
    found = list(find_folded_tables(sheet))
    for view in (sheet, sheet.turn()):
        parts = [with_ends_named(table, left_out) for table in find_tables(view)]
        parts.sort(key=lambda table: (table.columns[0].rows[0], table.size_column))
        long = [table for table in _join_parts(parts) if len(table.axis.labels) >= FEWEST_SIZES]
        sized = [table for table in long if sum(bool(label.size or label.other) for label in table.axis.labels) > 1]
        tables = [replace(table, is_doubtful=not _shows_sizes(table)) for table in sized]
        found += _with_like_tables([table for table in tables if not table.is_doubtful])
        found += [table for table in tables if table.is_doubtful and _fills_sheet(table) and not table.problem]
    found.sort(key=_preference)
    if not found or found[0].problem:
        return found
    # The best table's numbers, taken sideways, are no table of their own.
    taken = {cell for column in found[0].columns for cell in column.cells}.union(found[0].axis.cells)
    across = [t for t in found if t.sheet.turned != found[0].sheet.turned]
    crossing = {table for table in across if not taken.isdisjoint([*table.axis.cells, *table.columns[0].cells])}
    return [table for table in found if table not in crossing]


def _preference(table: Table) -> tuple[int, ...]:
    """Lower is better, and each test counts only where all before it are equal."""
    are_midpoints = table.axis.heading.position == "middle" and table.axis.labels[1].form == "size"
    is_cumulative = any(c.runs_to_whole or c.heading.kinds[:1] in _CUMULATIVE for c in table.columns)
    return (
        table.is_doubtful,
        table.is_summary,
        not _is_headed_in_order(table),
        not (table.is_vouched_for or any(column.heading.is_quantity for column in table.columns)),
        are_midpoints - len(table.axis.labels),  # midpoints beside edges are the same sizes again
        are_midpoints,
        not is_cumulative,
        table.sheet.turned,
    )


def _is_headed_in_order(table: Table) -> bool:
    """A heading beats every guess from the numbers, unless more than a slip or two puts its sizes out of order."""
    return table.is_headed and len(table.axis.runs()) <= 2 + len(table.axis.labels) // 10


def _join_parts(tables: list[Table]) -> list[Table]:
    """Join a table printed in several parts, side by side or over pages."""
    whole: list[Table] = []
    latest: dict[object, int] = {}
    for table in tables:
        headings = [column.heading for column in table.columns]
        key = (table.axis.heading.unit, *(heading.meaning if heading.kinds else heading.text for heading in headings))
        earlier = whole[latest[key]] if table.is_headed and key in latest else None
        if earlier and (joined := _join(earlier, table) or _join(table, earlier)):
            whole[latest[key]] = joined
        else:
            latest[key] = len(whole)
            whole.append(table)
    return whole


def _join(first: Table, second: Table) -> Table | None:
    # Where values stand for the gaps between sizes, the last size of one part is the first of the next.
    repeats = first.axis.labels[-1] == second.axis.labels[0] and np.isnan(first.columns[0].values[-1])
    keep = len(first.axis.labels) - repeats
    strays = (
        *(stray._replace(at=min(stray.at, keep)) for stray in first.axis.strays),
        *(stray._replace(at=stray.at + keep) for stray in second.axis.strays),
    )
    labels, cells = first.axis.labels[:keep] + second.axis.labels, first.axis.cells + second.axis.cells
    axis = Axis(labels, first.axis.heading, cells, strays)
    if first.columns[0].name != second.columns[0].name or len(axis.runs()) > 1:
        return None
    columns = []
    for a, b in zip(first.columns, second.columns, strict=True):
        rows, indexes = a.rows[:keep] + b.rows, a.indexes[:keep] + b.indexes
        columns.append(replace(a, axis=axis, rows=rows, indexes=indexes, values=np.append(a.values[:keep], b.values)))
    warnings = first.warnings + second.warnings
    return replace(first, columns=columns, problem=first.problem or second.problem, warnings=warnings)


def _shows_sizes(table: Table) -> bool:
    """Sizes with no heading must be vouched for by their values or their steps, or be all that the sheet holds."""
    if table.is_headed:
        is_plain = _is_headed_in_order(table) and not table.axis.heading.statistic
        return is_plain or _fills_sheet(table) or any(c.is_complete or c.heading.is_quantity for c in table.columns)
    if table.is_vouched_for or table.axis.are_channels:
        return True
    sheet, rows = table.sheet, table.columns[0].rows
    # Numbers that each have a label of their own, or a heading that is not for sizes, may be something else.
    is_labelled = sheet.is_filled[rows, : table.size_column].any() if sheet.turned else table.axis.heading.text
    return _fills_sheet(table) and not is_labelled and not sheet.is_timed


def _fills_sheet(table: Table) -> bool:
    return len(table.axis.labels) * (len(table.columns) + 1) >= 0.5 * table.sheet.number_count


def _with_like_tables(tables: list[Table]) -> list[Table]:
    """Tables under the same headings are samples of one table."""
    gathered: dict[object, Table] = {}
    for table in sorted(tables, key=lambda table: -len(table.axis.labels)):
        meanings = frozenset(column.heading.meaning for column in table.columns)
        key = (table.axis.heading.text, meanings, table.columns[0].index > table.size_column)
        first = gathered.setdefault(key, table)
        if first is not table and (len(table.axis.labels) < len(first.axis.labels) / 4 or not table.is_headed):
            gathered[table] = table
        elif first is not table:
            first.columns += table.columns
            first.problem = first.problem or table.problem
            first.warnings = list(dict.fromkeys(first.warnings + table.warnings))
    for table in gathered.values():
        table.columns.sort(key=lambda column: (column.rows[0], column.index))
    return list(gathered.values())
