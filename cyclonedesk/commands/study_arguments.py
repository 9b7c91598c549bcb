"""The arguments of `size`, `screen` and `optimize`. They are apart because they import the studies."""

from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path

from cyclones.geometry import RATIO_NAMES
from cyclones.studies.optimisation import DEFAULT_POINTS, MAX_POINTS, OBJECTIVES
from cyclones.studies.screening import DEFAULT_WEIGHT
from cyclones.studies.sizing.options import MAX_STAGES, RANKINGS, SHAPE_CHOICES, Options


def add_size(parser: ArgumentParser) -> None:
    usual, default = Options(), "(default: %(default)s)"
    _add_common(parser, ["candidates"])
    parser.add_argument("--rank-by", choices=RANKINGS, default=usual.ranking, help=default)
    counts = range(1, MAX_STAGES + 1)
    parser.add_argument("--max-stages", type=int, choices=counts, default=usual.max_stages, help=default)
    meaning = f"all, those that need no scroll inlet, or those that meet every shape rule {default}"
    parser.add_argument("--shapes", choices=SHAPE_CHOICES, default=usual.shapes, help=meaning)
    parser.add_argument(
        "--every-model", action="store_true", help="the limits must hold under every model that applies"
    )
    parser.add_argument("--saltation", action="store_true", help="enforce the saltation rule, and not only report it")
    meaning = "the limits must hold with the cut size times this. The pressure drop's margin follows it: 1.1 at 1.25"
    parser.add_argument("--margin", type=float, default=usual.margin, metavar="FACTOR", help=f"{meaning} {default}")


def add_screen(parser: ArgumentParser) -> None:
    _add_common(parser, ["runs", "effects", "optimum"])
    _add_shapes(parser)
    meaning = "its weight in the optimum, from 1 to 5 (default: %(default)g)"
    for flag in ("--euler-weight", "--cut-size-weight"):
        parser.add_argument(flag, type=float, default=DEFAULT_WEIGHT, metavar="W", help=meaning)


def add_optimize(parser: ArgumentParser) -> None:
    _add_common(parser, ["shapes"])
    _add_shapes(parser)
    parser.add_argument("--objective", choices=OBJECTIVES, default="cut_size", help="(default: %(default)s)")
    meaning = f"on the front, from 2 to {MAX_POINTS} (default: %(default)s)"
    parser.add_argument("--points", type=int, default=DEFAULT_POINTS, metavar="N", help=meaning)


def _add_common(parser: ArgumentParser, tables: Sequence[str]) -> None:
    parser.add_argument("case", metavar="CASE", type=Path, help="a case file (JSON)")
    parser.add_argument("--json", action="store_true", help="print one JSON object, in SI units")
    parser.add_argument("-o", "--output", "--csv", type=Path, metavar="F.csv", help="also write a CSV file")
    parser.add_argument("--units", choices=("si", "us"), default="si", help="of the tables and the CSV (default: si)")
    parser.set_defaults(table=tables[0])
    if len(tables) > 1:
        parser.add_argument("--table", choices=tables, default=tables[0], help="for the CSV (default: %(default)s)")


def _add_shapes(parser: ArgumentParser) -> None:
    parser.add_argument("--stage", type=int, default=1, metavar="N", help="the stage to vary (default: 1)")
    parser.add_argument(
        "--range",
        nargs=3,
        action="append",
        default=[],
        metavar=("RATIO", "LOW", "HIGH"),
        help=f"another range for one of: {', '.join(RATIO_NAMES)}; may be repeated",
    )
