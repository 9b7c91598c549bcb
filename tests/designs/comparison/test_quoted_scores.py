"""Every sentence that quotes a score, in the code, the pages or the manual, gives the score as it is computed today."""

import re
from pathlib import Path

import pytest

from designs.comparison.scores import Scoreboard, of_model

pytestmark = pytest.mark.usefixtures("catalogs")
ROOT = Path(__file__).parents[3]
SOURCES = ("README.md", "docs/*.md", "cyclones/**/*.py", "designs/**/*.py", "templates/**/*.html")


def percent(error, digits=0):
    return f"{100 * abs(error):.{digits}f}"


def quotations(board):
    """Each way of quoting a score, with the figures that belong in it."""
    cuts, pipes = (of_model(scores, "consensus") for scores in (board.cut_size_scores, board.round_inlet_scores))
    drops, sure, held = of_model(board.euler_scores, "barth"), cuts.among(("known", "likely")), board.held
    (cut, total), (drop, eulers), (pipe, pipe_total) = (
        (held[key].inside, held[key].total) for key in ("cut_sizes", "euler_numbers", "round_inlet_cut_sizes")
    )
    [largest] = cuts.by_rig()["900 mm"].points
    return {
        r"(\d+) of (?:the )?(\d+) (?:measured )?cut sizes": (cut, total),
        r"all (\d+) (?:measured )?pressure drops": (drop if drop == eulers else "no longer all",),
        r"(\d+) (?:measured )?Euler numbers": (eulers,),
        r"against (\d+) measurements \| (\d+) % mean error. The likely range holds (\d+)": (
            total,
            percent(cuts.mean_error),
            cut,
        ),
        r"against (\d+) measurements \| ([\d.]+) % mean error, and ([\d.]+) % at worst": (
            eulers,
            percent(drops.mean_error, 1),
            percent(drops.worst_error, 1),
        ),
        r"either way \| (\d+) of (\d+) \| (\d+ of \d+)": (cut, total, held["handbook_cut_sizes"]),
        r"the prediction \| (\d+) of (\d+) \| (\d+ of \d+)": (drop, eulers, held["handbook_euler_numbers"]),
        r"round inlet \| The same \| (\d+) of (\d+)": (pipe, pipe_total),
        r"On (\d+) such cut sizes, the default's mean error is (\d+) %": (pipe_total, percent(pipes.mean_error)),
        r"all (\d+) \| The (\d+) \| The other (\d+)": (total, len(sure.points), total - len(sure.points)),
        r"the (\d+) whose lengths": (len(sure.points),),
        r"errors on (\d+) measurements with clean gas": (eulers,),
        r"\| (\d+) cut sizes \|": (total,),
        r"cuts (\d+) % coarser than the default": (percent(largest.measured / largest.predicted - 1),),
    }


def test_quoted_scores_are_the_computed_ones():
    paths = [path for pattern in SOURCES for path in ROOT.glob(pattern)]
    texts = {path: re.sub(r"[\s#]+", " ", path.read_text("utf-8")) for path in paths}
    for pattern, figures in quotations(Scoreboard.load()).items():
        found = [(path, match) for path, text in texts.items() for match in re.finditer(pattern, text)]
        assert found, f"Nothing reads {pattern} any more. Give its new wording here."
        for path, match in found:
            assert match.groups() == tuple(map(str, figures)), f"{path.name}: {match[0]}"
