import math
from dataclasses import replace

import pytest

from cyclones.case import Models, Stage, Targets
from cyclones.design import calculate
from cyclones.errors import InputError
from cyclones.fittings.mechanical import Mechanical
from cyclones.geometry import usual_inlet
from cyclones.inlet import SLOT, Inlet
from cyclones.models.registry import DEFAULT_MODELS
from tests.cyclones.builders import FINE_DUST, LAPPLE, STAIRMAND, cooper_alley, models

INLETS = [SLOT, Inlet("round"), Inlet("scroll", 270), Inlet("half-scroll"), Inlet("axial", vane_shape="curved")]
MUSCHELKNAUTZ = Models("muschelknautz", "muschelknautz")
every_inlet = pytest.mark.parametrize("inlet", INLETS, ids=lambda inlet: inlet.kind)


def design(inlet, ratios=LAPPLE, velocity=18, **changes):
    stage = Stage(ratios, 0.4, 2, inlet=inlet)
    case = cooper_alley(dust=FINE_DUST, models=DEFAULT_MODELS, stages=(stage,))
    return replace(case, flow=2 * velocity * stage.geometry().inlet_area, **changes)


@pytest.mark.parametrize(
    ("inlet", "area"),
    [
        (Inlet("round"), 0.0490874),  # π/4 × 0.25²
        (Inlet("scroll"), 0.125),
        (Inlet("axial", vanes=10, vane_angle_degrees=30, vane_thickness_ratio=0.01), 0.2695243),  # ¼ (0.375π − 0.1)
    ],
)
def test_the_inlet_velocity_follows_the_kind(inlet, area):
    result = calculate(cooper_alley(models=DEFAULT_MODELS, stages=(Stage(LAPPLE, 1.0, inlet=inlet),), flow=1.0))
    assert result.stages[0].inlet_velocity_m_s == pytest.approx(1 / area, rel=1e-6)


@pytest.mark.parametrize("chosen", [MUSCHELKNAUTZ, models("dietz", "chen-shi")], ids=str)
def test_a_round_pipe_rates_as_the_slot_of_its_area_and_says_so(chosen):
    pipe = calculate(design(Inlet("round"), models=chosen))
    slot = calculate(design(SLOT, replace(LAPPLE, inlet_height=math.pi / 16), models=chosen))
    assert (pipe.overall_efficiency, pipe.pressure_drop_pa) == pytest.approx(
        (slot.overall_efficiency, slot.pressure_drop_pa)
    )
    assert pipe.stages[0].dimensions_m.inlet_height == 0.1
    assert any("our approximation" in text for text in pipe.warnings)


def test_the_default_takes_away_the_contraction_of_a_round_pipes_jet():
    pipe, slot = calculate(design(Inlet("round"))), calculate(design(SLOT, replace(LAPPLE, inlet_height=math.pi / 16)))
    # By hand, for Lapple's shape: F = 0.25, ri/Rin = 2/3, λ(H − S)/ri = 0.0675 and α = 0.7172.
    expected = (0.25 * 2 / 3 + 0.0675) / (0.25 * 0.7172 * 2 / 3 + 0.0675)
    slip = 2.52 * 2.069e-5 * math.sqrt(math.pi / (2 * 101_325 * 1.004)) * 1e6
    with_pipe, with_slot = (math.sqrt(one.cut_size_um * (one.cut_size_um + slip)) for one in (pipe, slot))
    assert with_pipe / with_slot == pytest.approx(expected, rel=1e-4)
    assert pipe.pressure_drop_pa == pytest.approx(slot.pressure_drop_pa)


@pytest.mark.parametrize("inlet", INLETS[2:], ids=lambda inlet: inlet.kind)
def test_the_cautious_end_gives_a_scroll_or_vanes_no_credit_over_their_slot(inlet):
    same_area = replace(LAPPLE, inlet_height=LAPPLE.scaled(1.0, inlet).inlet_area / 0.25)
    own, slot = calculate(design(inlet)), calculate(design(SLOT, same_area))
    assert own.likely.cut_size_um[1] == pytest.approx(1.5 * max(own.cut_size_um, slot.cut_size_um))


@pytest.mark.parametrize("inlet", INLETS[2:], ids=lambda inlet: inlet.kind)
def test_the_default_scales_its_slot_by_muschelknautzs_ratio_on_clean_gas(inlet):
    same_area = replace(LAPPLE, inlet_height=LAPPLE.scaled(1.0, inlet).inlet_area / 0.25)
    clean = {"models": MUSCHELKNAUTZ, "dust": replace(FINE_DUST, loading=0.0)}
    own, slot, own_clean, slot_clean = (
        calculate(design(*shape, **changes)) for changes in ({}, clean) for shape in ((inlet,), (SLOT, same_area))
    )
    for name in ("cut_size_um", "pressure_drop_pa"):
        ratio = getattr(own_clean, name) / getattr(slot_clean, name)
        assert getattr(own, name) == pytest.approx(getattr(slot, name) * ratio, rel=1e-6)
    assert any("our approximation" in text for text in own.warnings)


def test_other_models_rate_a_scroll_as_a_slot_and_say_so():
    scroll, slot = (calculate(design(inlet, models=models())) for inlet in (Inlet("scroll"), SLOT))
    assert (scroll.overall_efficiency, scroll.pressure_drop_pa) == (slot.overall_efficiency, slot.pressure_drop_pa)
    assert sum("no form for a scroll" in text for text in scroll.warnings) == 2


def test_other_models_have_no_meaning_for_vanes():
    with pytest.raises(InputError, match=r"models\.\w+: .* no form for an axial inlet"):
        calculate(design(Inlet("axial"), models=models()))
    spread = calculate(design(Inlet("axial"))).spread
    assert {one.key for one in spread.efficiency_models if one.cut_size_um} == {"consensus", "muschelknautz"}


@every_inlet
@pytest.mark.parametrize("chosen", [DEFAULT_MODELS, MUSCHELKNAUTZ], ids=["default", "muschelknautz"])
def test_every_inlet_round_trips_through_each_solve(inlet, chosen):
    case = design(inlet, models=chosen)
    rated = calculate(case, spread=False)
    values = {
        "efficiency": rated.overall_efficiency,
        "cut_size": rated.cut_size_um * 1e-6,
        "pressure_drop": rated.pressure_drop_pa,
        "inlet_velocity": 18,
    }
    unsized = (replace(case.stages[0], diameter=None),)
    asked = [(changes, [key]) for changes in ({"flow": None}, {"stages": unsized}) for key in values]
    pairs = [[key, held] for key in ("efficiency", "cut_size") for held in ("pressure_drop", "inlet_velocity")]
    for changes, keys in asked + [({"flow": None, "stages": unsized}, pair) for pair in pairs]:
        found = calculate(replace(case, targets=Targets(**{key: values[key] for key in keys}), **changes), spread=False)
        assert (found.flow_m3_s, found.stages[0].diameter_m) == pytest.approx((case.flow, 0.4), rel=1e-5), keys
        assert found.stages[0].inlet == inlet


@every_inlet
def test_rounding_keeps_the_inlet(inlet):
    built = calculate(design(inlet, mechanical=Mechanical(rounding=0.015))).stages[0].dimensions_m
    assert built.inlet == inlet
    assert (built.inlet_height == built.inlet_width) == (inlet.kind == "round")


@pytest.mark.parametrize(
    ("width", "outlet", "kind"), [(0.25, 0.5, "slot"), (0.32, 0.56, "half-scroll"), (0.375, 0.75, "scroll")]
)
def test_a_wide_inlet_gets_the_smaller_scroll_that_clears_the_vortex_finder(width, outlet, kind):
    ratios = replace(LAPPLE, inlet_width=width, outlet_diameter=outlet)
    assert usual_inlet(ratios).kind == kind
    for other in ("slot", "half-scroll", "scroll"):
        strikes = any(
            c.key == "inlet_clears_vortex_finder" and not c.passed
            for c in calculate(design(Inlet(other), ratios)).checks
        )
        assert strikes == (Inlet(other).share_outside < Inlet(kind).share_outside)


@pytest.mark.parametrize(
    ("inlet", "ratios", "field"),
    [
        (Inlet("volute"), LAPPLE, "inlet.kind"),
        (Inlet("scroll", 400), LAPPLE, "inlet.wrap_degrees"),
        (Inlet("axial", vane_angle_degrees=45), LAPPLE, "inlet.vane_angle_degrees"),
        (Inlet("axial", vanes=7.5), LAPPLE, "inlet.vanes"),
        (Inlet("axial", vanes=40, vane_thickness_ratio=0.05), STAIRMAND, "ratios.inlet_width"),
        (Inlet("axial"), replace(LAPPLE, inlet_width=0.3), "ratios.inlet_width"),
    ],
)
def test_an_inlet_that_cannot_exist_is_refused(inlet, ratios, field):
    with pytest.raises(InputError) as refusal:
        calculate(cooper_alley(models=DEFAULT_MODELS, stages=(Stage(ratios, 1.0, inlet=inlet),)))
    assert refusal.value.field == f"stages[0].{field}"
