from dataclasses import replace

import numpy as np
import pytest

from cyclones.accuracy.likely_range import USUAL_MARGIN, Ends, margins, with_margin
from cyclones.case import Calibration, Case, Dust, Gas, Limits, Models, Stage, Targets
from cyclones.design import calculate
from cyclones.efficiency.consensus import consensus
from cyclones.efficiency.curve import crossing, crossing_near
from cyclones.efficiency.equilibrium_orbit import barth, muschelknautz
from cyclones.efficiency.multi_region import lorenz, mothes_loeffler
from cyclones.inlet import Inlet
from cyclones.models.registry import DEFAULT_MODELS
from cyclones.sizes import Blend, LogNormal
from cyclones.stream import Stream
from cyclones.train import Duty, rate_train
from tests.cyclones.builders import LAPPLE, LORENZ, STAIRMAND, SWIFT_HE, models
from tests.reference.published import SHAPES

CHECK = Case(
    Gas(333.15, 101_325, 1.06, 20.1e-6),
    Dust(2700, 0.01, LogNormal(20, 2.5)),
    DEFAULT_MODELS,
    (Stage(STAIRMAND, 0.9),),
    flow=1.389,
)
FUME = Dust(2300, 0.0101, Blend(LogNormal(0.3, 1.6), LogNormal(60, 2), 0.1))


def loaded(grams, **changes):
    return replace(CHECK, dust=replace(CHECK.dust, loading=grams / 1000, **changes))


@pytest.mark.parametrize(("grams", "percent"), [(0, 95.5), (10, 96.5), (500, 98.2)])
def test_the_check_values(grams, percent):
    result = calculate(loaded(grams))
    assert (round(result.cut_size_um, 2), round(100 * result.overall_efficiency, 1)) == (3.32, percent)


def test_the_check_range():
    result = calculate(CHECK)
    assert [round(100 * end, 1) for end in result.likely.overall_efficiency] == [88.4, 98.5]
    assert result.likely.cut_size_um == pytest.approx((result.cut_size_um / 1.5, result.cut_size_um * 1.5))
    assert result.likely.pressure_drop_pa == pytest.approx(np.array([0.7, 1.2]) * result.pressure_drop_pa)
    assert result.default is None


def test_the_check_value_on_coarse_dust():
    assert round(100 * calculate(loaded(10, sizes=LogNormal(50, 2))).likely.overall_efficiency[0], 1) == 98.5


@pytest.mark.parametrize(("diameter", "slope"), [(0.1, 3.5), (0.3, 3.5), (0.3 * 2**0.5, 2.8), (0.6, 2.1), (3.0, 2.1)])
def test_the_cautious_end_is_the_worse_of_the_two_printed_curves(diameter, slope):
    stream = Stream(1.5 * diameter**2, 1.2, 1.8e-5, 2000, loading=0.05)
    train = rate_train(Duty(stream, LogNormal(10, 2).classes(20), DEFAULT_MODELS), [(STAIRMAND.scaled(diameter), 1)])
    d, k = np.geomspace(1e-7, 1e-3, 17), 2.52 * 1.8e-5 * np.sqrt(np.pi / (2 * 101_325 * 1.2))
    curves = [(1.5 * train.cut_size, 3.5), (1.25 * train.cut_size, slope)]
    escaping = np.max([1 / (1 + (d * (d + k) / (x * (x + k))) ** (m / 2)) for x, m in curves], axis=0)
    assert 1 - Ends(train).cautious.grade_efficiency(d) == pytest.approx(escaping, rel=1e-4)


@pytest.mark.parametrize("diameter", [0.03, 0.2, 2.0])
def test_the_curve_is_the_printed_formula(diameter):
    cyclone, stream = STAIRMAND.scaled(diameter), Stream(1.5 * diameter**2, 1.2, 1.8e-5, 2000)
    xb, xm, xl = (model(cyclone, stream).cut_size for model in (barth, mothes_loeffler, lorenz))
    d = np.geomspace(1e-7, 1e-4, 13)
    y = np.sqrt(d * (d + 2.52 * 1.8e-5 * np.sqrt(np.pi / (2 * 101_325 * 1.2)))) / max(xb, (xb * xm * xl) ** (1 / 3))
    f = (1 + (50 / 2.3) ** 2) ** -0.09
    expected = 1 - (1 - (1 - f) / (1 + (3 * y) ** -3.5)) / (1 + y**3.5)
    assert consensus(cyclone, replace(stream, loading=0.05))(d) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize(
    ("change", "held"),
    [  # each worked from its row of the table in docs/models.md; tan 1° is 0.01745506
        ({"dust_outlet_diameter": 1.0}, {"dust_outlet_diameter": 1 - 5 * 0.01745506}),
        ({"barrel_height": 3.75}, {"dust_outlet_diameter": 1 - 0.5 * (0.01745506 * 0.625) ** 0.5}),
        ({"vortex_finder_length": 0.1}, {"vortex_finder_length": 0.25, "barrel_height": 1.65, "total_height": 4.15}),
        ({"outlet_diameter": 0.9}, {"outlet_diameter": 0.99 * ((1.5 + 2.5 * 1.515625 / 3) / 4) ** 0.5}),
    ],
)
def test_the_blend_takes_the_nearest_shape_on_which_its_models_have_a_meaning(change, held):
    shape, stream = replace(STAIRMAND, **change), Stream(0.0006, 1.2, 1.8e-5, 2000)
    xb = barth(shape.scaled(0.02), stream).cut_size
    xm, xl = (model(replace(shape, **held).scaled(0.02), stream).cut_size for model in (mothes_loeffler, lorenz))
    size = consensus(shape.scaled(0.02), stream).cut_size
    assert np.sqrt(size * (size + 1.6303e-7)) == pytest.approx(np.cbrt(xb * xm * xl), rel=1e-5)


def test_no_loading_leaves_less_than_27_percent_of_the_coarse_dust_escaping():
    curve = consensus(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000, loading=20))
    assert (1 - curve(50e-6)) / (1 - curve.vortex(50e-6)) == pytest.approx(0.27, rel=1e-4)


@pytest.mark.parametrize("guess", [1e-8, 3e-6, 1e-3])
def test_the_quick_search_finds_the_same_cut_size_from_any_guess(guess):
    curve = muschelknautz(LAPPLE.scaled(np.array([0.1, 1.0])), Stream(0.3, 1.2, 1.8e-5, 2000)).vortex
    assert crossing_near(curve, np.full(2, guess)) == pytest.approx(crossing(curve), rel=1e-8)


SPANS = {
    "loading": (1e-5, 10.0),
    "temperature": (250, 1400),
    "pressure": (2e4, 3e6),
    "velocity": (0.05, 30),
    "diameter": (0.01, 6),
}


@pytest.mark.parametrize("variable", SPANS)
@pytest.mark.parametrize("seed", range(6))
def test_the_default_has_no_step_rises_with_size_and_lies_inside_its_range(variable, seed):
    random = np.random.default_rng(seed)
    at = {name: np.exp(random.uniform(*np.log(span))) for name, span in SPANS.items()}
    at[variable] = np.geomspace(*SPANS[variable], 600)
    density = at["pressure"] / (287 * at["temperature"])
    cyclone = (STAIRMAND, LAPPLE, SWIFT_HE, LORENZ)[seed % 4].scaled(at["diameter"])
    flow, viscosity = at["velocity"] * cyclone.inlet_area, 1.8e-5 * (at["temperature"] / 293) ** 0.7
    stream = Stream(flow, density, viscosity, 2500, at["loading"], at["temperature"], at["pressure"])
    duty = Duty(stream, LogNormal(10, 2.5).classes(100), DEFAULT_MODELS)
    train = rate_train(duty, [(cyclone, 1)] * (1 + seed % 2))
    step = np.log(at[variable][1] / at[variable][0])
    for values, steepest in ((train.stages[0].cut_size, 3), (train.pressure_drop, 3), (1 - train.efficiency, 12)):
        assert np.abs(np.diff(np.log(values * np.ones(600)))).max() < steepest * step
    assert (np.diff(train.grade_efficiency(np.geomspace(1e-8, 1e-3, 80)[:, None]), axis=0) >= -1e-15).all()
    ends = Ends(train)
    assert np.all((ends.cautious.efficiency <= train.efficiency) & (train.efficiency <= ends.hopeful.efficiency))
    assert np.all((ends.hopeful.cut_size < train.cut_size) & (train.cut_size < ends.cautious.cut_size))


def test_the_usual_margin_goes_halfway_to_the_cautious_end():
    assert [margins(one) for one in (1, USUAL_MARGIN, 1.5)] == [(1, 1), (1.25, 1.1), (1.5, 1.2)]


def test_any_margin_takes_away_what_a_scroll_gains_on_its_slot():
    shape = SHAPES["stairmand-ht"]
    scroll, slot = (rate_train(Duty.of(CHECK), [(shape.scaled(0.6, Inlet(kind)), 1)]) for kind in ("scroll", "slot"))
    assert with_margin(scroll, 1).cut_size == pytest.approx(scroll.cut_size)
    assert scroll.cut_size < 0.99 * slot.cut_size
    assert with_margin(scroll, 1.05).cut_size == pytest.approx(1.05 * slot.cut_size)


def test_fume_gets_no_credit_for_loading():
    assert calculate(replace(loaded(500), targets=Targets(at_size=1e-7))).efficiency_at_size < 0.005


def test_with_another_model_the_range_and_the_answer_beside_it_are_the_defaults():
    usual, other = calculate(CHECK), calculate(replace(CHECK, models=models("clift", "core")))
    assert replace(other.likely, basis="") == replace(usual.likely, basis="")
    assert "around the default" in other.likely.basis
    assert (other.default.overall_efficiency, other.default.pressure_drop_pa) == (
        usual.overall_efficiency,
        usual.pressure_drop_pa,
    )


@pytest.mark.parametrize(
    "changes",
    [{"models": models("measured-curve")}, {"models": models(), "calibration": Calibration(1.3, 2.0)}],
    ids=["measured curve", "calibration"],
)
def test_the_range_follows_the_users_own_measurements(changes):
    result = calculate(replace(CHECK, **changes))
    assert result.likely.cut_size_um == pytest.approx((result.cut_size_um / 1.5, result.cut_size_um * 1.5))
    assert result.default.cut_size_um == pytest.approx(3.32, abs=0.005)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, None),
        ({"gas": Gas(325, 101_325, 1.09, 2e-5)}, "is hotter than"),
        ({"stages": (Stage(STAIRMAND, 0.91),)}, "is larger than"),
        ({"gas": Gas(293, 1.25e5, 1.49, 1.8e-5)}, "is at a higher pressure than"),
        ({"dust": CHECK.dust, "stages": (Stage(STAIRMAND, 1.0),)}, "is larger and more loaded than"),
    ],
)
def test_the_basis_says_how_the_duty_goes_beyond_the_measurements(changes, words):
    basis = calculate(replace(loaded(1), **{"gas": Gas(293, 101_325, 1.2, 1.8e-5)} | changes)).likely.basis
    assert words in basis if words else "this duty" not in basis


@pytest.mark.parametrize(
    ("limits", "status"),
    [
        (Limits(min_efficiency=0.88), "met"),
        (Limits(min_efficiency=0.92), "met with little margin"),
        (Limits(min_efficiency=0.97), "missed"),
        (Limits(max_pressure_drop=1010), "met"),  # 838 Pa is predicted
        (Limits(max_pressure_drop=1000), "met with little margin"),
        (Limits(max_emission_rate=0.01389 * 0.05), "met with little margin"),  # 5 % of the dust fed
        (Limits(max_emission_rate=0.01389 * 0.03), "missed"),
    ],
)
def test_a_limit_is_met_met_with_little_margin_or_missed(limits, status):
    assert calculate(replace(CHECK, limits=limits)).checks[0].status == status


@pytest.mark.parametrize("key", ["muschelknautz", "barth-muschelknautz"])
def test_a_loading_limit_that_catches_fume_says_how_much(key):
    case = replace(CHECK, dust=FUME, models=Models(key, key), limits=Limits(min_efficiency=0.95))
    result = calculate(case)
    (warning,) = (text for text in result.warnings if "loading limit" in text)
    share = result.stages[0].inlet_separation
    assert f"counts {100 * share:.0f} % of the dust finer than" in warning
    assert f"{10 * share:.1f} % of the feed" in warning
    assert any("the default model misses it" in text for text in result.warnings)
    assert result.rests_on_loading_limit
    assert not calculate(replace(case, models=DEFAULT_MODELS)).rests_on_loading_limit


def test_more_cyclones_are_not_advised_against_fume():
    check = calculate(replace(CHECK, dust=FUME, limits=Limits(min_efficiency=0.99))).checks[0]
    assert "filter" in check.advice
    assert "parallel" not in check.advice


def test_solids_from_rest_are_warned_of_until_their_speed_is_given():
    speed = 1.389 / 0.081
    unsaid, from_rest, at_half = (calculate(loaded(2000, entry_velocity=entry)) for entry in (None, 0.0, speed / 2))
    assert "adds 590 Pa" in unsaid.warnings[0]  # 2 kg/m³ × (17.15 m/s)²
    assert from_rest.pressure_drop_pa - unsaid.pressure_drop_pa == pytest.approx(2 * speed**2)
    assert at_half.pressure_drop_pa - unsaid.pressure_drop_pa == pytest.approx(speed**2)
    assert from_rest.warnings == calculate(CHECK).warnings == ()
    assert from_rest.clean_pressure_drop_pa == pytest.approx(calculate(loaded(0)).pressure_drop_pa)


def test_a_combustible_dust_gets_a_plain_note():
    assert "explode" in calculate(loaded(10, combustible=True)).warnings[0]
