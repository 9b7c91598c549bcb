import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from fluids import fittings, friction

from cyclones import Case, Dust, Fan, Gas, InputError, Limits, LogNormal, Operating, Stage, Targets, calculate
from cyclones.calculation.layout import lay_out
from cyclones.calculation.machine import Machine
from cyclones.case import BankLayout, Duct
from cyclones.service.discharge import outlet_blocks
from cyclones.sweep import sweep
from cyclones.train import Duty
from tests.cyclones.banks import BANKS, HOPPER, bank_case

# The worked manifold: four cyclones of 1 m³/s, at 18 m/s, in gas of 1.2 kg/m³ and 1.5e-5 m²/s.
FOUR = replace(Stage.standard("stairmand-he", 0.8, 4), bank=BankLayout())
WORKED = Case(Gas(293.15, 101_325, 1.2, 1.8e-5), Dust(2700, 0.01, LogNormal(20, 2.5)), stages=(FOUR,), flow=4.0)


def rate(case, **changes):
    return calculate(replace(case, **changes), spread=False)


def codes(result):
    return {notice.code for notice in result.notices}


def test_the_worked_manifold_adds_194_pa_to_the_train_and_nothing_to_the_stage():
    bank, bare = rate(WORKED), rate(WORKED, stages=(replace(FOUR, bank=None),))
    assert bank.stages[0].manifold_pressure_drop_pa == pytest.approx(194.3, abs=0.1)
    assert bank.pressure_drop_pa - bare.pressure_drop_pa == pytest.approx(194.3, abs=0.1)
    assert bank.stages[0].pressure_drop_pa == bare.stages[0].pressure_drop_pa == bare.pressure_drop_pa
    assert [any("Manifolds" in text for text in one.not_checked) for one in (bank, bare)] == [False, True]


def test_a_casing_loses_a_jet_and_a_sharp_entry():
    assert rate(BANKS["48 tubes"]).stages[0].manifold_pressure_drop_pa == pytest.approx(1.5 * 1.204 * 18**2 / 2, 1e-3)


@pytest.mark.parametrize("unknown", [{}, {"flow": None, "targets": Targets(inlet_velocity=15.625)}])
def test_a_manifold_keeps_its_size_at_other_flows(unknown):
    half = Operating(min_flow=2.0)
    bank = rate(WORKED, operating=half, **unknown)
    bare = rate(WORKED, operating=half, stages=(replace(FOUR, bank=None),))
    extra = bank.operating_points[0].pressure_drop_pa - bare.operating_points[0].pressure_drop_pa
    assert extra == pytest.approx(194.3 / 4, rel=0.01)
    assert "dust_settles" in codes(bank) - codes(rate(WORKED))


def test_the_solver_the_fan_and_the_limit_count_the_manifolds():
    solved = rate(WORKED, stages=(replace(FOUR, diameter=None),), targets=Targets(pressure_drop=1200))
    assert solved.stages[0].pressure_drop_pa == pytest.approx(1200 - 194.3, abs=0.1)
    blown = rate(WORKED, flow=None, fan=Fan((1.0, 4.0, 6.0), (2000, 1300, 300)))
    stage = blown.stages[0]
    assert blown.fan.fan_pressure_pa == pytest.approx(stage.pressure_drop_pa + stage.manifold_pressure_drop_pa)
    tight = rate(WORKED, limits=Limits(max_pressure_drop=rate(WORKED).stages[0].pressure_drop_pa + 100))
    assert [check.key for check in tight.checks if check.missed] == ["max_pressure_drop"]


def test_a_duct_between_stages_adds_its_friction_and_bends():
    result = rate(WORKED, stages=(Stage.standard("stairmand-he", 1.6), replace(FOUR, duct=Duct(12, 3))))
    first, second = result.stages
    density, bore = second.gas_density_kg_m3, (4 / np.pi * 4 * second.flow_per_cyclone_m3_s / 18) ** 0.5
    factor = friction.Colebrook(density * 18 * bore / 1.8e-5, 1e-4 / bore)
    heads = factor * 12 / bore + 3 * fittings.bend_rounded(bore, 90, fd=factor, rc=1.5 * bore)
    assert second.duct_pressure_drop_pa == pytest.approx(heads * density * 18**2 / 2, rel=0.015)
    parts = first.pressure_drop_pa, second.duct_pressure_drop_pa, second.manifold_pressure_drop_pa
    assert result.pressure_drop_pa == pytest.approx(sum(parts) + second.pressure_drop_pa)


@pytest.mark.parametrize("name", ["6 on one hopper", "48 tubes", "round, own hoppers"])
def test_an_array_of_banks_has_the_loss_and_sizes_of_each(name):
    case, counts = BANKS[name], np.array([2, 6, 16])
    stage = case.stages[0]
    diameters = stage.diameter * np.sqrt(stage.parallel / counts)
    train = lay_out(Duty.of(case), [replace(stage, diameter=diameters, parallel=counts)])
    sizes = Machine(case, train).banks[0]
    swept = sweep(Duty.of(case), train.stages[0].geometry, counts, stage.bank).pressure_drop
    for at, count in enumerate(counts.tolist()):
        own = replace(stage, diameter=float(diameters[at]), parallel=count)
        one = rate(case, stages=(own,), limits=Limits(max_height=3))
        bank, height = one.stages[0].bank, next(check.value for check in one.checks if check.key == "max_height")
        found = sizes.length[at], sizes.width[at], sizes.height[at], height, swept[at]
        assert found == pytest.approx((bank.length_m, bank.width_m, bank.height_m, bank.height_m, one.pressure_drop_pa))


@pytest.mark.parametrize(
    ("case", "field", "words"),
    [
        (bank_case(17), "stages[0].bank.layout", "up to 16"),
        (bank_case(5, "two-rows"), "stages[0].bank.layout", "even number"),
        (bank_case(4, "casing"), "stages[0].bank.layout", "for axial tubes"),
        (bank_case(4, kind="axial"), "stages[0].bank.layout", "in a casing"),
        (bank_case(401, "casing", "axial"), "stages[0].bank.layout", "up to 400"),
        (bank_case(speed=2), "stages[0].bank.duct_velocity", "from 5 to 40"),
        (bank_case(shared=True), "mechanical.hopper_hours", "share a hopper"),
        (bank_case(shared=True, hopper_hours=9000, bulk_density=100), "mechanical.hopper_hours", "silo"),
        (bank_case(16, shared=True, hopper_hours=200, bulk_density=100), "mechanical.hopper_hours", "silo"),
        (replace(WORKED, stages=(replace(FOUR, duct=Duct(5)),)), "stages[0].duct", "first stage"),
    ],
)
def test_a_bank_that_cannot_be_built_is_refused(case, field, words):
    with pytest.raises(InputError, match=words) as refused:
        rate(case)
    assert refused.value.problems[0].field == field


def test_one_cyclone_is_no_bank():
    result = rate(bank_case(1, "two-rows"))
    assert result.stages[0].bank is None and result.pressure_drop_pa == result.stages[0].pressure_drop_pa
    assert "bank_of_one" in codes(result)


def test_only_a_shared_hopper_warns_of_cross_flow():
    cases = bank_case(**HOPPER), bank_case(shared=True, **HOPPER), BANKS["7 tubes, open bottom"]
    assert ["cross_flow" in codes(rate(case)) for case in cases] == [False, True, True]


def test_flat_walls_that_do_not_hold_are_listed_as_not_checked_and_lower_the_rating():
    sound, sucked = rate(bank_case(16)), rate(bank_case(16, design_vacuum=30e3))
    statuses = [check.status for one in (sound, sucked) for check in one.checks if check.key == "bank_strength"]
    assert statuses == ["met", "not checked"]
    assert "needs_stiffeners" in codes(sucked) and sucked.stages[0].vacuum_rating_pa < 30e3
    assert [one.stages[0].strength.not_rated for one in (sound, sucked)] == [False, True]


def test_a_shut_off_that_the_bodies_hold_and_the_manifolds_do_not_is_a_hazard():
    case = replace(bank_case(16, design_vacuum=2000), gas=Gas.air(293.15, 101_000))
    case = replace(case, flow=None, fan=Fan((0, 8, 9), (20e3, 1500, 0)))
    [upset] = (one for one in rate(case).notices if one.code == "upset_over_rating")
    assert upset.severity == "hazard" and "20 kPa, but the " in upset.text and "manifold is rated" in upset.text


def test_what_the_screen_leaves_out_of_a_bank_is_listed():
    def listed(name):
        return [any(words in text for text in rate(BANKS[name]).not_checked) for words in ("tube sheets", "weight")]

    assert listed("48 tubes") == [True, True]
    assert listed("7 tubes, open bottom") == [True, False]
    assert listed("6 on one hopper") == [False, True]
    assert listed("round, own hoppers") == [False, False]


@pytest.mark.parametrize(("spare", "severity"), [(-10, "note"), (50, "warning"), (150, "note")])
def test_the_turn_in_the_hoods_is_reported_and_warned_of_near_the_limit(spare, severity):
    # 1 m³/s in a hood of 418 × 200 mm is 12.0 m/s, and a mitred turn loses 1.2 heads: 103 Pa.
    result = rate(WORKED, limits=Limits(max_pressure_drop=rate(WORKED).pressure_drop_pa + spare))
    [hood] = (one for one in result.notices if one.code == "hood_loss")
    assert hood.severity == severity and "may add 0.1 kPa" in hood.text


@pytest.mark.slow
def test_a_design_with_no_ductwork_does_not_import_fluids():
    script = """
import sys
from cyclones import *
calculate(Case(Gas.air(), Dust(2700, 0, None), stages=(Stage.standard("lapple", 1, 2),), flow=4))
sys.exit("fluids" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_the_valve_under_a_shared_hopper_takes_the_catch_of_all():
    own, shared = (rate(bank_case(shared=one, **HOPPER)).stages[0].rotary_valve_volume_m3 for one in (False, True))
    assert shared == pytest.approx(4 * own)


def test_a_shared_hopper_is_a_silo_by_the_catch_of_all():
    # Each body catches 19 kg/h, so 3.8 t in 200 hours. Four catch 15 t.
    own, shared = (codes(rate(bank_case(shared=one, hopper_hours=200, bulk_density=900))) for one in (False, True))
    assert shared - own == {"hopper_is_silo", "cross_flow"} and "air_leak" in shared


@pytest.mark.parametrize(("shared", "needed"), [(False, 0.0404), (True, 0.0703)])
def test_a_shared_hoppers_outlet_must_pass_the_catch_of_all(shared, needed):
    # Beverloo: 0.535 kg/s from each body, needs (0.535 / (0.58 × 900 × 3.132))^0.4 m, and four 4^0.4 times that.
    case = bank_case(shared=shared, hopper_hours=0.5, bulk_density=900, hopper_outlet_diameter=0.05)
    case = replace(case, dust=replace(case.dust, loading=1.0))
    [check] = (one for one in rate(case).checks if one.key == "dust_outlet")
    assert (check.value, check.limit, check.missed) == (0.05, pytest.approx(needed, rel=0.01), shared)
    assert outlet_blocks(lay_out(Duty.of(case), case.stages).stages[0], case.mechanical) == shared
