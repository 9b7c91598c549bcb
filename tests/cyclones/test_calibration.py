from dataclasses import replace

import numpy as np
import pytest

from cyclones.accuracy.calibration import Run, calibrate
from cyclones.case import Calibration, Dust
from cyclones.design import calculate
from cyclones.errors import InputError
from cyclones.sizes import SizeTable
from tests.cyclones.builders import FINE_DUST, cooper_alley, models, two_stages


@pytest.mark.parametrize(
    "case",
    [cooper_alley(), two_stages(models=models("muschelknautz", "muschelknautz"), dust=replace(FINE_DUST, loading=0.2))],
)
def test_known_factors_come_back(case):
    plant = [calculate(replace(case, flow=flow, calibration=Calibration(1.3, 1.6))) for flow in (1.8, 2.5, 3.0)]
    fit = calibrate(case, [Run(run.flow_m3_s, run.pressure_drop_pa, run.overall_efficiency) for run in plant])
    assert (fit.calibration.pressure_drop_factor, fit.calibration.cut_size_factor) == pytest.approx(
        (1.3, 1.6), rel=1e-5
    )
    assert [r.calibrated for r in fit.efficiencies] == pytest.approx([r.measured for r in fit.efficiencies])
    assert fit.warnings == ()


def test_the_pressure_drop_factor_is_the_geometric_mean_of_the_ratios():
    """Shepherd and Lapple give 8 velocity heads: 1606.4 Pa at 20 m/s, and a quarter of that at 10."""
    fit = calibrate(
        cooper_alley(models=models("lapple", "shepherd-lapple")), [Run(2.5, 1606.4 * 1.1), Run(1.25, 401.6 * 1.3)]
    )
    assert fit.calibration.pressure_drop_factor == pytest.approx(np.sqrt(1.1 * 1.3))
    assert [residual.uncalibrated for residual in fit.pressure_drops] == pytest.approx([1606.4, 401.6])
    assert (fit.calibration.cut_size_factor, fit.efficiencies) == (1, ())


def test_one_reading_fits_exactly_and_says_so():
    """Half of a 10 µm dust is collected when the cut size is 10 µm. CAPED's is 6.21."""
    fit = calibrate(cooper_alley(dust=Dust(1600, 0.005, SizeTable((9, 11), (1,)))), [Run(2.5, efficiency=0.5)])
    assert fit.calibration.cut_size_factor == pytest.approx(10 / 6.21, rel=1e-3)
    assert "one reading" in fit.warnings[0]


@pytest.mark.parametrize(
    ("runs", "field"),
    [
        ([], "runs"),
        ([Run(2.5, 1000)] * 31, "runs"),
        ([Run(2.5)], "runs[0].pressure_drop"),
        ([Run(2.5, 1000), Run(-1, 1000)], "runs[1].flow"),
        ([Run(500, 1000)], "runs[0].flow"),
        ([Run(2.5, efficiency=75)], "runs[0].efficiency"),
        ([Run(2.5, 1.1)], "runs.pressure_drop"),
        ([Run(2.5, efficiency=0.01)], "runs.efficiency"),
    ],
)
def test_bad_runs_name_their_field(runs, field):
    with pytest.raises(InputError) as caught:
        calibrate(cooper_alley(), runs)
    assert caught.value.field == field
