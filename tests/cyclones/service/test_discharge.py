import numpy as np

from cyclones import Case, Dust, Gas, LogNormal, shape
from cyclones.service.discharge import outlet_blocks
from cyclones.train import Duty, rate_train


def blocks(dust, diameters):
    case = Case(Gas.air(), dust, flow=60 / 3600)
    (stage,) = rate_train(Duty.of(case), [(shape("lapple").scaled(np.array(diameters)), 1)]).stages
    return outlet_blocks(stage, case.mechanical).tolist()


def test_lumps_arch_over_an_outlet_under_six_times_their_d90():
    # D90 is 5 mm × 1.5^1.2816 = 8.41 mm, and Lapple's outlet is D/4, so the smallest body is 202 mm.
    assert blocks(Dust(2710, 0.01, LogNormal(5000, 1.5)), [0.1, 0.2, 0.204]) == [True, True, False]


def test_a_heavy_catch_chokes_an_outlet():
    # 0.5 kg/s at 0.64 × 2710 kg/m³ needs (0.5 / (0.58 × 1734 × 3.132))^0.4 + 1.4 × 0.2 mm = 30.5 mm.
    assert blocks(Dust(2710, 30, LogNormal(200, 1.5)), [0.12, 0.124]) == [True, False]
