"""Each model against its printed form, its balances or a value worked by hand."""

from dataclasses import astuple, replace
from math import atan, exp, log, pi, sqrt

import numpy as np
import pytest
from scipy import sparse
from scipy.integrate import quad
from scipy.sparse.linalg import spsolve

from cyclones import pressure_drop
from cyclones.case import Case, Dust, Gas, Limits, Models, Stage
from cyclones.design import calculate
from cyclones.efficiency.curve import GradeCurve
from cyclones.efficiency.measured import measured_curve
from cyclones.errors import InputError, NoMeaning
from cyclones.inlet import SLOT, Inlet
from cyclones.models.registry import EFFICIENCY_MODELS, PRESSURE_DROP_MODELS
from cyclones.models.swirl import MeissnerField, roof_leak, vortex_exponent
from cyclones.sizes import LogNormal
from cyclones.stream import Stream, air_viscosity
from tests.cyclones.builders import CURVE, LAPPLE, LORENZ, STAIRMAND, SWIFT_HE, cooper_alley
from tests.cyclones.printed import Printed, PrintedMuschelknautz

# (diameter, shape, flow, gas density, viscosity, particle density, loading, temperature)
DESIGNS = [
    (1.0, LAPPLE, 2.5, 1.004, 2.069e-5, 1600, 0.005, 350),
    (0.15, LORENZ, 0.022, 0.45, 3.6e-5, 2650, 0.001, 780),
    (0.4, SWIFT_HE, 0.2, 6.0, 1.9e-5, 900, 0.05, 300),
]
STREAM = Stream(2.5, 1.2, 1.8e-5, 2000)
INLETS = {"slot": SLOT, "scroll": Inlet("scroll")}
INLETS |= {shape: Inlet("axial", vane_shape=shape) for shape in ("straight", "curved", "twisted")}


@pytest.fixture(params=DESIGNS)
def design(request):
    diameter, shape, *stream = request.param
    return shape.scaled(diameter), Stream(*stream), Printed(diameter, astuple(shape), *stream)


@pytest.mark.parametrize("key", ["leith-licht", "clift", "dietz", "barth", "barth-bohnet", "iozia-leith", "li-wang"])
def test_grade_curve_is_the_printed_one(design, key):
    cyclone, stream, printed = design
    curve, sizes = EFFICIENCY_MODELS[key].function(cyclone, stream), np.array([1, 2, 5, 12]) * 1e-6
    assert curve(sizes) == pytest.approx([printed.efficiency(key, size) for size in sizes], rel=1e-7)
    assert printed.efficiency(key, curve.cut_size) == pytest.approx(0.5, abs=1e-9)


@pytest.mark.parametrize(
    "key", sorted(PRESSURE_DROP_MODELS.keys() - {"shepherd-lapple", "barth-muschelknautz", "muschelknautz"})
)
def test_euler_number_is_the_printed_one(design, key):
    cyclone, stream, printed = design
    assert PRESSURE_DROP_MODELS[key].function(cyclone, stream) == pytest.approx(printed.euler_number(key), rel=1e-8)


@pytest.mark.parametrize(
    "kg_per_kg", [1e-5, 1e-3, 0.0145, 0.016, 0.095, 0.105, 0.95, 1.05]
)  # beside each change of form
@pytest.mark.parametrize("inlet", INLETS)
def test_muschelknautz_is_the_printed_one(kg_per_kg, inlet):
    conditions = (2.5, 1.2, 1.8e-5, 2000, 1.2 * kg_per_kg, 293)
    printed = PrintedMuschelknautz(Printed(1.1, astuple(LAPPLE), *conditions), inlet)
    cyclone = LAPPLE.scaled(1.1, INLETS[inlet])
    stream, sizes = Stream(*conditions, median_size=50e-6), np.array([0.5, 2, 5, 12, 50]) * 1e-6
    curve = EFFICIENCY_MODELS["muschelknautz"].function(cyclone, stream)
    assert curve(sizes) == pytest.approx([printed.efficiency(size, 50e-6) for size in sizes], rel=1e-8)
    assert pressure_drop.muschelknautz(cyclone, stream) == pytest.approx(printed.euler_number(), rel=1e-8)


@pytest.mark.parametrize("key", sorted(EFFICIENCY_MODELS.keys() - {"measured-curve"}))
def test_half_is_collected_at_the_cut_size(key):
    curve = EFFICIENCY_MODELS[key].function(LAPPLE.scaled(1.1), STREAM)
    assert curve(curve.cut_size) == pytest.approx(0.5, abs=1e-7)


def test_mothes_and_loefflers_own_constants_are_the_defaults():
    assert EFFICIENCY_MODELS["mothes-loeffler"].constants == {"wall_friction": 0.007, "diffusivity": 0.0125}


def test_a_share_of_the_credit_for_loading_lies_that_far_between_the_two_curves():
    curve = GradeCurve(lambda d: 0.4, with_loading_limit=lambda d: 0.8)
    assert [curve.crediting(share)(1e-6) for share in (0, 0.25, 1)] == pytest.approx([0.4, 0.5, 0.8])


def stage_result(cyclone, stream, efficiency="lapple", **changes):
    gas = Gas(stream.temperature, 101_325, stream.gas_density, stream.viscosity)
    dust = Dust(stream.particle_density, stream.loading, LogNormal(10, 2))
    case = Case(gas, dust, Models(efficiency, "stairmand"), (Stage(cyclone.ratios, cyclone.diameter),), stream.flow)
    return calculate(replace(case, **changes), spread=False).stages[0]


def test_the_caped_quantities_are_the_printed_ones(design):
    cyclone, stream, printed = design
    result, expected = stage_result(cyclone, stream), printed.caped()
    assert {key: getattr(result, key) for key in expected} == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize("limits", [Limits(), Limits(min_inlet_velocity=21), Limits(max_inlet_velocity=12)])
@pytest.mark.parametrize("flow", [0.3, 0.75, 1.3, 1.6, 2.5, 9.0])
def test_the_optimum_number_in_parallel_is_the_best_of_all_counts(limits, flow):
    each = {n: Printed(0.4, astuple(STAIRMAND), flow / n, 1.2, 1.8e-5, 2700, 0, 293) for n in range(1, 60)}

    def badness(n):
        outside = max(limits.min_inlet_velocity / each[n].v, each[n].v / limits.max_inlet_velocity, 1)
        return outside, abs(each[n].caped()["velocity_ratio"] - 1.25)

    stream, stages = Stream(flow, 1.2, 1.8e-5, 2700), (Stage(STAIRMAND, 0.4, 20),)
    result = stage_result(STAIRMAND.scaled(0.4), stream, limits=limits, stages=stages)
    assert result.optimum_parallel == min(each, key=badness)


@pytest.mark.parametrize("friction", [1e-4, 0.007, 0.3])
def test_lorenz_pressure_integral_against_quadrature(design, friction):
    cyclone, stream, printed = design
    u = printed.meissner(friction)
    integral = quad(lambda r: 2 * u(r) ** 2 / (u(printed.R) ** 2 * r), printed.ri, printed.R)[0]
    closed = pressure_drop.static_pressure_integral(MeissnerField(cyclone, stream, friction), printed.ri)
    assert closed == pytest.approx(integral, rel=1e-9)


def finite_volume(p, d, u, flow, diffusivity, density, bottom, reentrained=0.0, leaked=0.0, cells=40_000):
    """Upwind cells of downflow and upflow, each balanced flux by flux. Gives the upflow's concentration at the lip."""
    radius, height = sqrt(p.volume(0, p.H) / (pi * p.H)), p.H - p.S

    def settling(r):
        return density * d**2 * u(r) ** 2 / (18 * p.mu * r)

    wall = 2 * pi * radius * settling(radius)
    entering = exp(-wall * (p.S - p.a / 2) / p.Q)
    faces = np.geomspace(bottom or 1e-9, 1, cells + 1)
    dz, axial = height * np.diff(faces), flow * faces
    drift = settling(p.ri) - flow / (2 * pi * p.ri * height)
    inward, outward = (2 * pi * p.ri * dz * (diffusivity / (radius - p.ri) + max(w, 0)) for w in (-drift, drift))
    down = sparse.diags([axial[:-1] + wall * dz + inward, -axial[1:-1]], [0, 1])
    up = sparse.diags([axial[1:] + outward, -axial[1:-1]], [0, -1])
    matrix = sparse.bmat([[down, sparse.diags(-outward)], [sparse.diags(-inward), up]], format="lil")
    known = np.zeros(2 * cells)
    known[cells - 1] = axial[-1] * entering
    # The mixed region at the bottom takes the downflow and the dust picked up again, and feeds the upflow.
    share = axial[0] / (axial[0] + wall * height * faces[0])
    matrix[cells, 0] -= share * axial[0]
    matrix[cells, 2 * cells - 1] += share * reentrained * flow
    known[cells] += share * reentrained * (p.Q - leaked * entering)
    return spsolve(matrix.tocsc(), known)[-1], entering


@pytest.mark.parametrize("size", [1e-6, 3e-6, 8e-6])
@pytest.mark.slow
def test_mothes_loeffler_against_a_numerical_solution(design, size):
    cyclone, stream, p = design
    escaped, _ = finite_volume(p, size, p.meissner(0.007), p.Q, 0.0125, p.rho_p, bottom=0)
    assert EFFICIENCY_MODELS["mothes-loeffler"].function(cyclone, stream)(size) == pytest.approx(1 - escaped, abs=3e-4)


@pytest.mark.parametrize("size", [1e-6, 3e-6, 8e-6])
def test_lorenz_against_a_numerical_solution(design, size):
    cyclone, stream, p = design
    u = p.meissner(p.lam_re)
    n = log(u(p.ri) / u(p.R)) / log(p.R / p.ri)
    s = 0.0497 + 0.0684 * n + 0.0949 * n**2
    diffusivity = 0.006 * (1 + atan(4 * p.rho * p.Q / (pi * p.mu * p.De) / 136864))
    wr = 0.375 - 0.238 * atan((4 * p.rho * p.Q / (pi * p.mu * p.B) - 35776) / 10548)
    leak = s * exp(-2 * pi * p.drho * size**2 * u(p.ri) ** 2 / (18 * p.mu) * p.S / (s * p.Q))
    escaped, entering = finite_volume(p, size, u, (1 - s) * p.Q, diffusivity, p.drho, 0.1, wr, leak * p.Q, cells=10_000)
    expected = 1 - leak * entering - (1 - s) * escaped
    assert EFFICIENCY_MODELS["lorenz"].function(cyclone, stream)(size) == pytest.approx(expected, abs=3e-4)


def test_an_inlet_vane_lowers_shepherd_and_lapples_constant():
    assert pressure_drop.shepherd_lapple(LAPPLE.scaled(1), STREAM, inlet_vane=1) == pytest.approx(7.5 * 0.125 / 0.25)


def test_loading_factors_at_100_g_per_m3():
    stream = replace(STREAM, loading=0.1, gas_density=1.0)
    assert pressure_drop.briggs(stream) == pytest.approx(1 / 1.086)
    assert pressure_drop.smolik(stream) == pytest.approx(1 - 0.02 * 15.84893)
    assert pressure_drop.baskakov(stream) == pytest.approx(1 / (1 + 3.1 * 0.1995262) + 0.067)


def test_zenz_threshold_size_at_50_feet_a_second():
    stream = replace(STREAM, flow=15.24 * 0.125)
    turns = 5.395 - 1.925 + 0.2405
    expected = sqrt(9 * 1.8e-5 * 0.25 / (pi * turns * 15.24 * 1998.8))
    assert stage_result(LAPPLE.scaled(1), stream, "leith-licht").threshold_size_um == pytest.approx(expected * 1e6)


def test_a_normal_cubic_metre_is_at_0_celsius_and_one_atmosphere():
    result = calculate(cooper_alley(gas=Gas(546.3, 50_662.5, 0.323, 2.9e-5)), spread=False)
    assert result.normal_outlet_loading_kg_m3 == pytest.approx(4 * result.outlet_loading_kg_m3)


def test_a_stream_is_at_20_celsius_unless_told():
    assert vortex_exponent(LAPPLE.scaled(1), STREAM) == pytest.approx(1 - 0.33 * (293.15 / 283) ** 0.3)


def test_air_at_sea_level_is_the_standard_atmospheres():
    """U.S. Standard Atmosphere, 1976."""
    assert air_viscosity(288.15) == pytest.approx(1.7894e-5, rel=1e-4)
    assert replace(STREAM, gas_density=1.225).sound_speed == pytest.approx(340.294, rel=1e-5)


def test_a_measured_curve_returns_its_own_points_and_scales_at_constant_stokes_number():
    as_tested, sizes = Stream(0.06, 1.2, 1.8e-5, 2000), np.array(CURVE.sizes_um) * 1e-6
    assert measured_curve(STAIRMAND.scaled(0.2), as_tested, CURVE)(sizes) == pytest.approx(CURVE.efficiencies)
    beyond = measured_curve(STAIRMAND.scaled(0.2), as_tested, CURVE)(np.array([0.25e-6, 1e-4]))
    assert beyond == pytest.approx([0.02 / 4, 1])  # as d² below the first point, and level above the last
    # Four times the diameter at the same inlet velocity doubles every size.
    larger = measured_curve(STAIRMAND.scaled(0.8), replace(as_tested, flow=0.96), CURVE)
    assert larger(2 * sizes) == pytest.approx(CURVE.efficiencies)
    assert larger.cut_size == pytest.approx(2 * 2e-6 * 2**0.25)
    kinked = replace(CURVE, efficiencies=(0.02, 0.1, 0.52, 0.8, 0.95, 0.99, 1))
    assert measured_curve(STAIRMAND.scaled(0.2), as_tested, kinked).cut_size == pytest.approx(1e-6 * 2 ** (40 / 42))


@pytest.mark.parametrize(
    ("key", "change", "reason"),
    [
        *((key, {"vortex_finder_length": 0.2}, "middle of the inlet") for key in ("leith-licht", "clift", "dietz")),
        ("mothes-loeffler", {"dust_outlet_diameter": 1.0}, "needs a cone"),
        ("lorenz", {"outlet_diameter": 0.9}, "narrower than the gas outlet"),
        ("iozia-leith", {"outlet_diameter": 0.9, "inlet_width": 0.02}, "wider than the body"),
    ],
)
def test_a_model_with_no_meaning_says_so(key, change, reason):
    model, odd = EFFICIENCY_MODELS[key].function, replace(LAPPLE, **change)
    with pytest.raises(NoMeaning, match=reason):
        model(odd.scaled(1.0), STREAM)
    both = replace(LAPPLE, **{name: np.array([getattr(LAPPLE, name), value]) for name, value in change.items()})
    good, bad = model(both.scaled(1.0), STREAM)(5e-6)
    assert good == pytest.approx(model(LAPPLE.scaled(1.0), STREAM)(5e-6))
    assert np.isnan(bad)


def test_no_more_than_all_the_gas_leaks_along_the_roof():
    assert roof_leak(np.array([-3.5, -3.6])) == pytest.approx([0.972825, np.nan], nan_ok=True)  # the second is 1.03


def test_li_wang_has_no_meaning_once_the_vortex_exponent_reaches_1():
    with pytest.raises(NoMeaning, match="exponent reaches 1"):
        EFFICIENCY_MODELS["li-wang"].function(LAPPLE.scaled(18), STREAM)  # 0.67 × 18^0.14 is 1.004


def test_smolik_refuses_a_heavy_loading():
    assert pressure_drop.smolik(replace(STREAM, loading=0.2)) == pytest.approx(1 - 0.02 * 24.022489)
    with pytest.raises(NoMeaning, match="above 200 g/m³"):
        pressure_drop.smolik(replace(STREAM, loading=0.201))


def test_a_loading_limit_needs_the_median_size():
    with pytest.raises(InputError, match="median"):
        EFFICIENCY_MODELS["muschelknautz"].function(LAPPLE.scaled(1), replace(STREAM, loading=0.05))
