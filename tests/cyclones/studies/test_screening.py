from dataclasses import replace

import numpy as np
import pytest

from cyclones.case import Dust, Gas, Limits, Models, Stage, Targets
from cyclones.design import calculate
from cyclones.errors import InputError
from cyclones.geometry import Ratios
from cyclones.models.registry import EFFICIENCY_MODELS, MEASURED_CURVE, PRESSURE_DROP_MODELS
from cyclones.sizes import LogNormal
from cyclones.studies.progress import finish
from cyclones.studies.screening import ELSAYED_BOUNDS, screen
from cyclones.studies.subject import SYMBOLS, Bounds, subject
from tests.cyclones.studies.duties import CEMENT, LAPPLE, STAIRMAND, VENT

FRICTION = {"wall_friction": 0.005}
ELSAYED = replace(
    VENT,
    gas=Gas(293.15, 101_325, 1.2, 1.8e-5),
    dust=Dust(2000, 0.0, LogNormal(5, 2)),
    models=Models("barth", "barth", efficiency_constants=FRICTION, pressure_drop_constants=FRICTION),
    flow=13.5 * 0.1 * 0.2**2,
    stages=(Stage(STAIRMAND, 0.2),),
)


def main_effects(surface):
    return [SYMBOLS[effect.factors[0]] for effect in surface.effects if len(effect.factors) == 1]


def test_barth_gives_the_ranking_of_elsayed_and_lacor():
    surfaces = finish(screen(subject(ELSAYED))).surfaces
    euler, cut = main_effects(surfaces["euler_number"]), main_effects(surfaces["cut_size_um"])
    assert (euler[0], set(euler[1:3])) == ("De", {"a", "b"})
    assert (cut[:2], set(cut[2:4])) == (["De", "b"], {"a", "H"})
    for surface in surfaces.values():
        pairs = [{SYMBOLS[i] for i in effect.factors} for effect in surface.effects if len(set(effect.factors)) == 2]
        assert {"b", "De"} in pairs[:2]
        assert {"a", "De"} in pairs[:3]
    signs = [
        {SYMBOLS[e.factors[0]]: np.sign(e.size) for e in s.effects if len(e.factors) == 1} for s in surfaces.values()
    ]
    assert (signs[0]["De"], signs[1]["De"], signs[1]["H"], signs[1]["B"]) == (-1, 1, -1, 0)


def test_the_optimum_beats_every_run_on_the_surfaces_and_is_rated_again_with_the_real_model():
    found = finish(screen(subject(ELSAYED)))
    optimum, (euler, cut) = found.optimum, found.surfaces.values()
    points = np.vstack([found.coded, np.random.default_rng(1).uniform(-1, 1, (20_000, 7))])
    rivals = np.sqrt(euler.desirability(euler(points)) * cut.desirability(cut(points)))
    assert optimum.predicted["desirability"] >= rivals.max() - 1e-3
    flow = 13.5 * optimum.ratios.inlet_height * optimum.ratios.inlet_width * 0.2**2
    real = calculate(replace(ELSAYED, flow=flow, stages=(Stage(optimum.ratios, 0.2),)), spread=False)
    assert optimum.rated["euler_number"] == pytest.approx(real.stages[0].euler_number)
    assert optimum.rated["cut_size_um"] == pytest.approx(real.cut_size_um)
    assert calculate(optimum.case).stages[0].inlet_velocity_m_s == pytest.approx(13.5, rel=1e-3)


def test_a_weight_pulls_the_optimum_towards_its_response():
    quiet, fine = (finish(screen(subject(ELSAYED), ELSAYED_BOUNDS, *w)).optimum.rated for w in ((5, 1), (1, 5)))
    assert quiet["euler_number"] < fine["euler_number"]
    assert fine["cut_size_um"] < quiet["cut_size_um"]


@pytest.mark.parametrize(
    "keys",
    list(
        zip((key for key in EFFICIENCY_MODELS if key != MEASURED_CURVE), ["barth", *PRESSURE_DROP_MODELS], strict=True)
    ),
    ids=str,
)
def test_every_model_can_be_screened(keys):
    found = finish(screen(subject(replace(VENT, models=Models(*keys)))))
    assert main_effects(found.surfaces["euler_number"])[0] == "De"
    assert np.isfinite(list(found.optimum.rated.values())).all()


def test_shapes_that_cannot_exist_are_left_out_or_refused():
    some = Bounds(ELSAYED_BOUNDS.low, replace(ELSAYED_BOUNDS.high, barrel_height=3.2))
    assert "2 runs are left out" in " ".join(finish(screen(subject(ELSAYED), some)).notes)
    with pytest.raises(InputError, match="too few to fit"):
        finish(screen(subject(ELSAYED), Bounds(some.low, replace(some.high, outlet_diameter=1.2))))


def test_bounds_name_the_ratio_at_fault():
    with pytest.raises(InputError) as refusal:
        Bounds(replace(LAPPLE, inlet_width=float("nan")), Ratios(0.6, 0.3, 0.4, 0.7, 2.5, 5, 0.3))
    assert [field for field, _ in refusal.value.problems] == ["bounds.inlet_width", "bounds.outlet_diameter"]


def test_a_later_stage_is_fed_what_the_first_lets_through():
    case = replace(VENT, stages=(Stage(LAPPLE, 1.0), Stage(STAIRMAND, 0.5, 4)))
    assert subject(case, 2).duty.stream.loading == pytest.approx(calculate(case).stages[1].inlet_loading_kg_m3)
    with pytest.raises(InputError, match="no stage 3"):
        subject(case, 3)


def test_a_target_is_solved_first():
    case = replace(VENT, stages=(Stage(LAPPLE),), targets=Targets(pressure_drop=1000), limits=Limits())
    assert subject(case).stage.diameter == pytest.approx((2 / 0.125 / (1000 / 4 / 1.204) ** 0.5) ** 0.5)


def test_a_duty_with_no_stages_gets_the_fewest_cyclones_that_fit():
    stage = subject(CEMENT).stage
    assert stage.parallel == 5  # at 20 m/s four would be 9.4 m tall
    assert 160_000 / 3600 / 5 / (0.1 * stage.diameter**2) == pytest.approx(20, rel=2e-3)
