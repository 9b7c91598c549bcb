"""Score every model against the catalog's measurements."""

import argparse
import json
import textwrap
from dataclasses import asdict

from cyclonedesk.bootstrap import prepare
from designs.comparison import score_tables
from designs.comparison.scores import Scoreboard
from designs.report.models_used import STANDING_MEANING
from designs.report.text import WIDTH, table_lines


def run(args: argparse.Namespace) -> int:
    prepare()
    board = Scoreboard.load()
    if args.json:
        scores = {
            "pressure_drop_models": board.euler_scores,
            "efficiency_models": board.cut_size_scores,
            "handbook_pressure_drop_models": board.handbook_euler_scores,
            "handbook_efficiency_models": board.handbook_cut_size_scores,
            "round_inlet_efficiency_models": board.round_inlet_scores,
        }
        held = {key: asdict(count) for key, count in board.held.items()}
        listed = {key: list(map(asdict, rows)) for key, rows in scores.items()}
        print(json.dumps(listed | {"likely_range_holds": held, "notes": score_tables.caveats(board)}))
        return 0
    for table in (score_tables.cut_size_table(board), *score_tables.rig_tables(board), score_tables.euler_table(board)):
        if table.lines:
            print(*table_lines(table), textwrap.fill(table.note, WIDTH), "", sep="\n")
    for note in (*score_tables.coverage(board), *score_tables.caveats(board), STANDING_MEANING):
        print(textwrap.fill(note, WIDTH, initial_indent="- ", subsequent_indent="  "))
    return 0
