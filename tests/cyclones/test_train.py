from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.stats import norm

from cyclones.case import Calibration, Dust, Stage
from cyclones.design import calculate
from cyclones.geometry import Ratios
from cyclones.models.registry import EFFICIENCY_MODELS
from cyclones.sizes import LogNormal, SizeTable
from cyclones.sweep import sweep
from cyclones.train import Duty
from tests.cyclones.builders import FINE_DUST, LAPPLE, STAIRMAND, TABLE, cooper_alley, models, two_stages


def masses(stream):
    return stream.mass_flow_kg_s * np.array(stream.mass_fractions)


@pytest.mark.parametrize("sizes", [TABLE, LogNormal(8, 2.5)])
@pytest.mark.parametrize("key", EFFICIENCY_MODELS)
def test_mass_balances_class_by_class(key, sizes):
    result = calculate(two_stages(models=models(key), dust=Dust(2700, 0.08, sizes)), spread=False)
    first, second = result.stages
    assert masses(result.feed).sum() == pytest.approx(2.5 * 0.08)
    for fed, part in ((result.feed, result), (result.feed, first), (first.emitted, second)):
        assert masses(part.collected) + masses(part.emitted) == pytest.approx(masses(fed), abs=1e-14)
    assert masses(result.emitted) == pytest.approx(masses(second.emitted))
    assert result.emitted.mass_flow_kg_s == pytest.approx(result.outlet_loading_kg_m3 * result.flow_m3_s)
    assert 1 - result.overall_efficiency == pytest.approx((1 - first.efficiency) * (1 - second.efficiency))


def test_the_second_stage_is_a_cyclone_fed_what_the_first_let_through():
    case = two_stages(models=models("muschelknautz", "muschelknautz"), dust=Dust(2700, 0.3, TABLE))
    result = calculate(case)
    first, second = result.stages
    pressure = 101_325 - first.pressure_drop_pa
    flow = 2.5 * 101_325 / pressure
    gas = replace(case.gas, pressure=pressure, density=1.004 * pressure / 101_325)
    dust = Dust(2700, first.emitted.mass_flow_kg_s / flow, SizeTable(TABLE.edges_um, first.emitted.mass_fractions))
    alone = calculate(replace(case, gas=gas, dust=dust, flow=flow, stages=case.stages[1:]))
    assert (second.efficiency, second.pressure_drop_pa) == pytest.approx(
        (alone.overall_efficiency, alone.pressure_drop_pa)
    )
    assert result.pressure_drop_pa == pytest.approx(first.pressure_drop_pa + second.pressure_drop_pa)


def test_cyclones_in_parallel_share_the_flow():
    one, four = calculate(cooper_alley()), calculate(cooper_alley(flow=10.0, stages=(Stage(LAPPLE, 1.0, 4),)))
    assert (four.overall_efficiency, four.pressure_drop_pa) == pytest.approx(
        (one.overall_efficiency, one.pressure_drop_pa)
    )


def test_a_trains_cut_size_is_where_both_stages_together_collect_half():
    result = calculate(two_stages())
    passing = [1 / (1 + (result.cut_size_um / stage.cut_size_um) ** 2) for stage in result.stages]
    assert np.prod(passing) == pytest.approx(0.5)


def test_a_stage_behind_one_that_collects_everything_has_no_nan():
    result = calculate(two_stages(models=models("muschelknautz"), dust=Dust(2700, 0.005, SizeTable((200, 400), (1,)))))
    assert (result.overall_efficiency, result.emitted.mass_flow_kg_s, result.pm10_fraction) == (1, 0, 0)
    assert result.emitted.d50_um is None
    assert np.isfinite(result.stages[1].efficiency)


def test_clean_gas_has_an_efficiency_and_no_dust():
    result = calculate(cooper_alley(dust=Dust(1600, 0.0, TABLE), models=models("muschelknautz", "lorenz")))
    assert 0.5 < result.overall_efficiency < 1
    assert result.outlet_loading_kg_m3 == result.stages[0].inlet_separation == 0


def test_pm_fractions_are_by_aerodynamic_diameter():
    result = calculate(cooper_alley(dust=Dust(4000, 0.005, LogNormal(8, 2.5))))

    def emitted_below(size):
        def emitted(x):
            return norm.pdf(x, np.log(8), np.log(2.5)) / (1 + (np.exp(x) / result.cut_size_um) ** 2)

        return quad(emitted, -8, np.log(size))[0]

    expected = [emitted_below(size / 2) / emitted_below(1e4) for size in (10, 2.5)]
    assert [result.pm10_fraction, result.pm2_5_fraction] == pytest.approx(expected, abs=1e-4)


def test_the_normal_loading_is_at_0_degrees():
    result = calculate(cooper_alley())
    assert result.normal_outlet_loading_kg_m3 == pytest.approx(result.outlet_loading_kg_m3 * 350.15 / 273.15)


def test_calibration_factors_multiply_the_pressure_drop_and_the_cut_size():
    plain, fitted = calculate(cooper_alley()), calculate(cooper_alley(calibration=Calibration(1.2, 0.8)))
    assert fitted.pressure_drop_pa == pytest.approx(1.2 * plain.pressure_drop_pa)
    assert fitted.cut_size_um == pytest.approx(0.8 * plain.cut_size_um)
    assert fitted.spread.overall_efficiency == plain.spread.overall_efficiency


@pytest.mark.parametrize("key", EFFICIENCY_MODELS)
def test_a_sweep_equals_one_design_at_a_time(key):
    case = cooper_alley(dust=FINE_DUST, models=models(key, "lorenz"))
    diameters, widths = np.linspace(0.8, 1.4, 70)[:, np.newaxis], np.array([0.15, 0.2, 0.25])
    swept = sweep(Duty.of(case), replace(STAIRMAND, inlet_width=widths).scaled(diameters), parallel=2)
    assert swept.efficiency.shape == (70, 3)
    for row, column in ((0, 0), (33, 1), (69, 2)):
        stage = Stage(replace(STAIRMAND, inlet_width=widths[column]), diameters[row, 0], 2)
        one = calculate(replace(case, stages=(stage,)), spread=False)
        found = [values[row, column] for values in (swept.efficiency, swept.cut_size * 1e6, swept.pressure_drop)]
        assert found == pytest.approx([one.overall_efficiency, one.cut_size_um, one.pressure_drop_pa], rel=1e-9)


def test_a_sweep_strikes_out_shapes_that_cannot_exist():
    shapes = Ratios(0.5, 0.25, np.array([0.5, 1.2]), 0.625, 2, 4, 0.25)
    swept = sweep(Duty.of(cooper_alley()), shapes.scaled(1.0))
    assert swept.valid.tolist() == [True, False]
    assert np.isnan(swept.pressure_drop).tolist() == [False, True]
