from dataclasses import replace

import pytest

from cyclones.accuracy.recommendation import recommend
from cyclones.case import Dust, Gas, Limits, Stage
from cyclones.design import calculate
from cyclones.models.registry import EFFICIENCY_MODELS, PRESSURE_DROP_MODELS, with_constants
from tests.cyclones.builders import LAPPLE, TABLE, cooper_alley, models, two_stages


def applying(predictions):
    return {prediction.key for prediction in predictions if prediction.applies}


@pytest.mark.parametrize("case", [cooper_alley(), two_stages()])
def test_each_prediction_is_what_choosing_that_model_gives(case):
    spread = calculate(case).spread
    assert applying(spread.efficiency_models) == set(EFFICIENCY_MODELS) - {"measured-curve"}
    assert applying(spread.pressure_drop_models) == set(PRESSURE_DROP_MODELS)
    efficiencies = [calculate(replace(case, models=models(p.key)), spread=False) for p in spread.efficiency_models]
    drops = [calculate(replace(case, models=models("lapple", key)), spread=False) for key in PRESSURE_DROP_MODELS]
    assert [p.overall_efficiency for p in spread.efficiency_models] == [r.overall_efficiency for r in efficiencies]
    assert [p.pressure_drop_pa for p in spread.pressure_drop_models] == [r.pressure_drop_pa for r in drops]
    assert spread.cut_size_um == (min(r.cut_size_um for r in efficiencies), max(r.cut_size_um for r in efficiencies))


def test_above_10_g_per_m3_only_the_loaded_models_and_the_chosen_one_count():
    case = cooper_alley(dust=Dust(1600, 0.08, TABLE))
    spread = calculate(case).spread
    loaded = {"muschelknautz", "barth-muschelknautz"}
    assert applying(spread.efficiency_models) - {"consensus"} == applying(spread.pressure_drop_models) == loaded
    own = calculate(case)  # Lapple's is outside its range and below the others, and still belongs in the spread
    assert spread.overall_efficiency[0] == own.overall_efficiency
    assert spread.pressure_drop_pa[0] <= own.pressure_drop_pa <= spread.pressure_drop_pa[1]
    with_factor = calculate(replace(case, models=models(loading_factor="briggs"))).spread
    assert applying(with_factor.pressure_drop_models) == set(PRESSURE_DROP_MODELS) - {"barth-bohnet", "lorenz"}


def test_where_no_model_is_in_range_the_spread_takes_all_and_says_so():
    spread = calculate(cooper_alley(flow=60, stages=(Stage(LAPPLE, 5.0),))).spread
    assert not applying(spread.efficiency_models)
    assert spread.overall_efficiency[0] < spread.overall_efficiency[1]
    assert "includes those outside" in spread.notes[0]


def test_a_model_with_no_meaning_has_a_reason_and_no_number():
    spread = calculate(cooper_alley(stages=(Stage(replace(LAPPLE, vortex_finder_length=0.2), 1.0),))).spread
    dietz = next(prediction for prediction in spread.efficiency_models if prediction.key == "dietz")
    assert (dietz.applies, dietz.overall_efficiency, dietz.grade_efficiency) == (False, None, ())
    assert "middle of the inlet" in dietz.notes[0]


def test_a_limit_met_under_only_some_models_lists_both_sides():
    spread = calculate(cooper_alley(limits=Limits(min_efficiency=0.6, max_pressure_drop=5000))).spread
    efficiency, drop = spread.limits
    assert (efficiency.key, efficiency.missed_by, len(efficiency.met_by)) == ("min_efficiency", ("Clift",), 12)
    assert (drop.key, drop.missed_by) == ("max_pressure_drop", ())


def test_an_overridden_constant_changes_only_the_chosen_model_and_is_recorded():
    usual = calculate(cooper_alley(models=models("mothes-loeffler")))
    rough = calculate(cooper_alley(models=models("mothes-loeffler", efficiency_constants={"wall_friction": 0.02})))
    pairs = zip(usual.spread.efficiency_models, rough.spread.efficiency_models, strict=True)
    assert [a.key for a, b in pairs if a.overall_efficiency != b.overall_efficiency] == ["mothes-loeffler"]
    assert rough.models[0].constants == {"wall_friction": 0.02, "diffusivity": 0.0125}
    assert with_constants(models("muschelknautz")).efficiency_constants == {
        "wall_friction": 0.005,
        "loading_constant": 0.025,
        "curve_width": 3,
    }


@pytest.mark.parametrize(
    ("temperature", "bar", "loading", "velocity", "keys"),
    [
        (293, 1, 0.010, 15, ("mothes-loeffler", "mothes-loeffler", "barth")),
        (293, 1, 0.005, None, ("mothes-loeffler", "mothes-loeffler", "barth")),
        (293, 1, 0.005, 3, ("mothes-loeffler", "leith-licht", "barth-bohnet")),
        (293, 1, 0.011, 15, ("muschelknautz",) * 3),
        (700, 1, 0.005, 15, ("lorenz", "lorenz", "barth")),
        (700, 5, 0.005, 15, ("lorenz",) * 3),
        (1100, 6, 0.005, 15, ("leith-licht", "leith-licht", "lorenz")),
    ],
)
def test_the_recommendation_follows_altmeyers_tables(temperature, bar, loading, velocity, keys):
    picks = recommend(Gas(temperature, bar * 1e5, 1, 2e-5), loading, velocity)
    assert (picks.efficiency.key, picks.cut_size.key, picks.pressure_drop.key) == keys
