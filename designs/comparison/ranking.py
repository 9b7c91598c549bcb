"""One design's answer under each model, with the models that match the measurements best at the top."""

import math
from dataclasses import dataclass, replace

from cyclones.result import Prediction
from designs.comparison.scores import Scoreboard
from designs.report import Report
from designs.report.rows import Line, Row, Table

ROLES = ("efficiency", "pressure_drop")
_MEASURED = {"efficiency": "cut sizes", "pressure_drop": "pressure drops"}


@dataclass(frozen=True)
class Ranking:
    role: str
    table: Table
    predictions: tuple[Prediction, ...]  # one for each line
    errors: dict[str, float]  # by model; a user's own curve has none

    @property
    def rows(self) -> list[tuple[Line, Prediction]]:
        return list(zip(self.table.lines, self.predictions, strict=True))


def rankings(report: Report) -> list[Ranking]:
    board = Scoreboard.load()
    return [_rank_models(report, role, board.mean_errors(role)) for role in ROLES]


def _rank_models(report: Report, role: str, errors: dict[str, float]) -> Ranking:
    table: Table = getattr(report, f"{role}_models")
    rows = zip(table.lines, getattr(report.result.spread, f"{role}_models"), strict=True)
    ranked = sorted(rows, key=lambda row: errors.get(row[1].key, math.inf))
    lines = []
    for line, model in ranked:
        error = Row(f"{role}.{model.key}.error", "Measured error", errors.get(model.key), "fraction", report.units)
        lines.append(replace(line, cells=(line.cells[0], error, *line.cells[1:])))
    note = f"The measured error is the model's mean error on the measured {_MEASURED[role]}, not on this design."
    columns = (table.columns[0], "Measured error", *table.columns[1:])
    table = replace(table, columns=columns, lines=tuple(lines), note=note)
    return Ranking(role, table, tuple(model for _, model in ranked), errors)
