"""The Validation page: every model against the catalog's measurements."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from cyclones.accuracy.likely_range import PRESSURE_DROP_FACTORS
from cyclones.models.registry import DEFAULT_MODELS, EFFICIENCY_MODELS, LOADING_FACTORS, PRESSURE_DROP_MODELS, STANDINGS
from designs.comparison import score_tables
from designs.comparison.charts import default_chart, parity_chart
from designs.comparison.scores import CUT_SIZE_FACTORS, Scoreboard, of_model

_CUT_SIZE, _EULER = ("cut size (µm)", CUT_SIZE_FACTORS), ("Euler number", PRESSURE_DROP_FACTORS)


@require_safe
def validation(request: HttpRequest) -> HttpResponse:
    board = Scoreboard.load()
    default = of_model(board.cut_size_scores, DEFAULT_MODELS.efficiency)
    handbook = of_model(board.handbook_cut_size_scores, DEFAULT_MODELS.efficiency)
    sets = [
        (score_tables.cut_size_table(board), score_tables.rig_tables(board), board.cut_size_scores, _CUT_SIZE),
        (score_tables.euler_table(board), [], board.euler_scores, _EULER),
    ]
    context = {
        "board": board,
        "default_chart": default and default_chart(default, handbook, *_CUT_SIZE),
        "coverage": score_tables.coverage(board),
        "caveats": score_tables.caveats(board),
        "sets": [(table, rigs, parity_chart(scores, *axes)) for table, rigs, scores, axes in sets if scores],
        "catalog": {
            "Efficiency models": EFFICIENCY_MODELS.values(),
            "Pressure-drop models": PRESSURE_DROP_MODELS.values(),
            "Dust loading factors": LOADING_FACTORS.values(),
        },
        "standings": STANDINGS,
    }
    return render(request, "comparison/validation.html", context)
