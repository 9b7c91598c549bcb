"""The ways in which people ask: from an inlet velocity, with no dust analysis, or with Lapple's turns."""

import math
from dataclasses import replace

import pytest

from cyclones.case import Dust, Gas, Limits, Models, Operating, Stage, Targets
from cyclones.design import calculate
from cyclones.errors import InputError
from cyclones.models.registry import DEFAULT_MODELS, EFFICIENCY_MODELS
from cyclones.sizes import LogNormal
from tests.cyclones.builders import LAPPLE, STAIRMAND, cooper_alley, models, two_stages

NO_ANALYSIS = Dust(1600, 0.0, None)


def test_an_inlet_velocity_gives_the_diameter():
    case = cooper_alley(flow=1.0, stages=(Stage(STAIRMAND),), targets=Targets(inlet_velocity=20))
    assert calculate(case).stages[0].diameter_m == pytest.approx(0.5**0.5)


def test_a_velocity_and_a_pressure_drop_fix_a_size_only_if_the_model_sees_size():
    def solved(chosen):
        drop = calculate(cooper_alley(models=chosen)).pressure_drop_pa
        targets = Targets(pressure_drop=drop, inlet_velocity=20)
        return calculate(cooper_alley(models=chosen, flow=None, stages=(Stage(LAPPLE),), targets=targets))

    assert solved(models(pressure_drop="chen-shi")).flow_m3_s == pytest.approx(2.5)
    with pytest.raises(InputError, match="whatever the diameter"):
        solved(DEFAULT_MODELS)


def test_lapples_turns_can_be_given():
    # Air at 350 K: √(9 × 2.08e-5 × 0.15/(2π × 8 × 20 × 999)) = 5.29 µm, and 5.28 with 2.075e-5.
    case = cooper_alley(
        gas=Gas(350, 101_325, 1.01, 2.075e-5),
        dust=Dust(1000, 0.0, None),
        models=Models("lapple", "stairmand", efficiency_constants={"turns": 8}),
        stages=(Stage(LAPPLE, 0.6),),
        flow=20 * 0.3 * 0.15,
    )
    stage = calculate(case).stages[0]
    assert (stage.cut_size_um, stage.critical_size_um) == pytest.approx((5.28, 5.28 * 2**0.5), abs=0.005)


@pytest.mark.parametrize("key", EFFICIENCY_MODELS)
@pytest.mark.parametrize("build", [cooper_alley, two_stages])
def test_particle_density_alone_gives_all_that_needs_no_sizes(key, build):
    case = build(models=models(key), targets=Targets(at_size=5e-6), operating=Operating(2.0))
    bare = calculate(replace(case, dust=NO_ANALYSIS))
    full = calculate(replace(case, dust=Dust(1600, 0.0, LogNormal(8, 2))), spread=False)
    for name in ("cut_size_um", "pressure_drop_pa", "efficiency_at_size"):
        assert getattr(bare, name) == pytest.approx(getattr(full, name))
    unknown = (bare, bare.likely, bare.default, bare.spread, bare.operating_points[0])
    assert {(one.overall_efficiency, one.normal_outlet_loading_kg_m3) for one in unknown} == {(None, None)}
    assert (bare.has_sizes, bare.size_edges_um, bare.stages[0].efficiency) == (False, (), None)


def test_a_target_at_a_stated_size_needs_no_analysis_but_an_overall_one_does():
    case = cooper_alley(dust=NO_ANALYSIS, stages=(Stage(LAPPLE),), targets=Targets(efficiency=0.8, at_size=1e-5))
    assert calculate(case).cut_size_um == pytest.approx(5.0)  # 1/(1 + (5/10)²)
    with pytest.raises(InputError, match=r"targets\.efficiency: .* size analysis"):
        calculate(replace(case, targets=Targets(efficiency=0.8)))


def test_what_needs_the_analysis_is_said_and_never_passed():
    dust, limits = Dust(1600, 0.1, None), Limits(min_efficiency=0.5, max_emission_rate=1.0, max_cut_size=1e-6)
    result = calculate(cooper_alley(dust=dust, limits=limits, models=Models("muschelknautz", "muschelknautz")))
    assert [check.key for check in result.checks if check.kind == "limit"] == ["max_cut_size"]
    assert sum("size analysis" in text for text in result.warnings) == 2
    assert result.grade_efficiency[0] < 0.01


def test_the_means_of_a_log_normal_dust_are_hatch_and_choates():
    feed = calculate(cooper_alley(dust=Dust(1600, 0.005, LogNormal(20, 2)))).feed
    half_variance = math.log(2) ** 2 / 2
    assert feed.sauter_um == pytest.approx(20 * math.exp(-half_variance), rel=1e-4)
    assert feed.de_brouckere_um == pytest.approx(20 * math.exp(half_variance), rel=1e-4)
