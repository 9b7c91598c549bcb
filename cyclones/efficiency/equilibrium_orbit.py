"""Models that balance a particle's centrifugal force against the drag of the inward flow."""

import numpy as np

from cyclones.efficiency.curve import GradeCurve, logistic, share_carried
from cyclones.errors import InputError
from cyclones.geometry import Geometry
from cyclones.models.domain import require
from cyclones.models.swirl import (
    BarthField,
    MuschelknautzField,
    barth_field,
    bohnet_field,
    dusty_friction,
    inlet_velocity,
    loeffler_field,
    outlet_velocity,
    radial_velocity,
    roof_leak,
)
from cyclones.numerics.arrays import Values
from cyclones.stream import Stream


def equilibrium_size(cyclone: Geometry, stream: Stream, field: BarthField) -> Values:
    """Barth's x*: the particle that orbits for ever at the outlet's radius, in metres."""
    drag = 18 * stream.viscosity * radial_velocity(cyclone, stream) * cyclone.outlet_radius
    return np.sqrt(drag / stream.density_difference) / (field.swirl_ratio * outlet_velocity(cyclone, stream))


def barth(cyclone: Geometry, stream: Stream, *, wall_friction: Values = 0.005) -> GradeCurve:
    """Grade curve by Barth (1956) as Elsayed and Lacor use it, with the usual fit to his curve.

        x* = √(18μ vr ri/Δρ)/(U vx);  η = 1/(1 + (x*/d)^6.4);  U from `barth_field`, with λ = λ0(1 + 2√c)

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], ρ [kg/m³], μ [Pa·s], ρp [kg/m³], C [kg/m³]
    wall_friction : float or array, default 0.005
        λ0, the wall's friction factor in clean gas [-].

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> curve = barth(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000))
    >>> print(f"{curve.cut_size * 1e6:.2f} µm; {curve(3e-6):.1%} at 3 µm")
    2.32 µm; 83.8% at 3 µm
    """
    field = barth_field(cyclone, dusty_friction(wall_friction, stream))
    return logistic(equilibrium_size(cyclone, stream, field), 6.4)


def barth_bohnet(cyclone: Geometry, stream: Stream, *, wall_friction: Values = 0.005) -> GradeCurve:
    """Grade curve by Barth's model in the form of Bohnet et al. (1997), from Altmeyer et al. (2004).

        x* = √(18μ vr ri/Δρ)/(U vx);  η = 1/(1 + (x*/d)^6.4);  U from `bohnet_field`

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], ρ [kg/m³], μ [Pa·s], ρp [kg/m³], C [kg/m³]
    wall_friction : float or array, default 0.005
        λ0, the wall's friction factor in clean gas [-].

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> curve = barth_bohnet(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000))
    >>> print(f"{curve.cut_size * 1e6:.2f} µm; {curve(3e-6):.1%} at 3 µm")
    2.88 µm; 56.5% at 3 µm
    """
    return logistic(equilibrium_size(cyclone, stream, bohnet_field(cyclone, stream, wall_friction)), 6.4)


def barth_muschelknautz(cyclone: Geometry, stream: Stream, *, wall_friction: Values = 0.005) -> GradeCurve:
    """Grade curve by Barth with Muschelknautz's loading limit cL, as in Löffler's Staubabscheiden (1988).

        T = [1 + 2(x*/d)^3.564]^(−1.235);  uw = v (R − b/2)/(Rα);  x* as in `barth`, but in a `loeffler_field`
        cL = λμ √(R ri)/[(1 − ri/R) ρp dm² √(uw U vx)];  η = 1 − min(1, cL/c)(1 − T)

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], ρ [kg/m³], μ [Pa·s], ρp [kg/m³], C [kg/m³], median size dm [m]
    wall_friction : float or array, default 0.005
        λ0, the wall's friction factor in clean gas [-].

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> stream = Stream(0.135, 1.2, 1.8e-5, 2000, loading=0.05, median_size=10e-6)
    >>> curve = barth_muschelknautz(STAIRMAND.scaled(0.3), stream)
    >>> print(f"{curve.cut_size * 1e6:.2f} µm; {curve(3e-6):.1%} at 3 µm")
    3.72 µm; 87.0% at 3 µm
    """
    R, ri = cyclone.radius, cyclone.outlet_radius
    field = loeffler_field(cyclone, stream, wall_friction)
    x = equilibrium_size(cyclone, stream, field)
    wall_swirl = inlet_velocity(cyclone, stream) * cyclone.inlet_radius / (R * field.contraction)
    mean_swirl = np.sqrt(wall_swirl * field.swirl_ratio * outlet_velocity(cyclone, stream))
    inertia = (1 - ri / R) * stream.particle_density * _median_size(stream) ** 2 * mean_swirl
    carried = share_carried(field.friction * stream.viscosity * np.sqrt(R * ri) / inertia, stream.mass_loading)
    scale = 2 * x**3.564

    def vortex(d: Values) -> Values:
        share = 1 + scale * d**-3.564
        share **= -1.235  # in place, since a sweep spends most of its time here
        return share

    cut_size = x * (2 / (2 ** (1 / 1.235) - 1)) ** (1 / 3.564)
    return GradeCurve(vortex, cut_size, lambda d: vortex(d) * carried + (1 - carried))


def iozia_leith(cyclone: Geometry, stream: Stream) -> GradeCurve:
    """Grade curve after Iozia and Leith (1989, 1990), from secondary sources.

        k = ab/D²;  vt = 6.1 v k^0.61 (De/D)^(−0.74) (H/D)^(−0.33);  dc = 0.47 D k^(−0.25) (De/D)^1.4
        zc = H − S − (H − h) max(dc − B, 0)/(D − B);  d50 = √(9μQ/(π ρp zc vt²))
        ln β = 0.62 − 0.87 ln(d50 in cm) + 5.21 ln k + 1.05 (ln k)²;  η = 1/(1 + (d50/d)^β)

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], μ [Pa·s], ρp [kg/m³]

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> curve = iozia_leith(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000))
    >>> print(f"{curve.cut_size * 1e6:.2f} µm; {curve(3e-6):.1%} at 3 µm")
    2.43 µm; 70.9% at 3 µm
    """
    D, B = cyclone.diameter, cyclone.dust_outlet_diameter
    k, outlet = cyclone.inlet_area / D**2, cyclone.outlet_diameter / D
    vt = 6.1 * inlet_velocity(cyclone, stream) * k**0.61 * outlet**-0.74 * (cyclone.total_height / D) ** -0.33
    dc = 0.47 * D * k**-0.25 * outlet**1.4
    dc = require(dc, dc < D, "its vortex core would be wider than the body")
    zc = cyclone.height_below_vortex_finder - cyclone.cone_height * np.maximum(dc - B, 0) / (D - np.minimum(B, dc))
    zc = require(zc, zc > 0, "its vortex core meets the cone above the lip of the vortex finder")
    d50 = np.sqrt(9 * stream.viscosity * stream.flow / (np.pi * stream.particle_density * zc * vt**2))
    return logistic(d50, np.exp(0.62 - 0.87 * np.log(100 * d50) + 5.21 * np.log(k) + 1.05 * np.log(k) ** 2))


def muschelknautz(
    cyclone: Geometry,
    stream: Stream,
    *,
    wall_friction: Values = 0.005,
    loading_constant: Values = 0.025,
    curve_width: Values = 3.0,
) -> GradeCurve:
    """Grade curve by Muschelknautz (VDI Heat Atlas): a loading limit, the inner vortex and the leak along the roof.

    dw is the cut size at the wall, s is `roof_leak`, and the exponent k falls from 0.81 to 0.15 as c rises to 0.1.

        cL = K (dw/dm)(10c)^k;  d1 = √(18μ · 0.9Q/(Δρ uf² 2π Ls));  d2 = √(18μ sQ/(Δρ (2uf/3)² 2πS))
        T(y, W) = ½{1 + sin[π/2 · clip(ln y/ln W, −1, 1)]}
        η = 1 − (1 − s) min(1, cL/c)(1 − T(d/d1, W)) − s min(1, 6cL/c)(1 − T(d/d2, 3))

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], ρ [kg/m³], μ [Pa·s], ρp [kg/m³], C [kg/m³], median size dm [m]
    wall_friction : float or array, default 0.005
        λ0, the wall's friction factor in clean gas [-].
    loading_constant : float or array, default 0.025
        K, which scales the loading limit [-].
    curve_width : float or array, default 3
        W, from 2 to 4: the inner vortex collects nothing below d1/W and everything above W·d1 [-].

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> stream = Stream(0.135, 1.2, 1.8e-5, 2000, loading=0.05, median_size=10e-6)
    >>> curve = muschelknautz(STAIRMAND.scaled(0.3), stream)
    >>> print(f"{curve.cut_size * 1e6:.2f} µm; {curve(3e-6):.1%} at 3 µm")
    2.64 µm; 94.4% at 3 µm
    """
    R, ri, Q, c = cyclone.radius, cyclone.outlet_radius, stream.flow, stream.mass_loading
    field = MuschelknautzField(cyclone, stream, wall_friction)
    uf, drag = field.core_swirl, 18 * stream.viscosity / stream.density_difference

    re, r2 = R - field.contraction * cyclone.inlet_width / 2, (R + cyclone.dust_outlet_radius) / 2
    As = np.pi * (cyclone.diameter * cyclone.barrel_height + (R + r2) * np.hypot(R - r2, cyclone.cone_height / 2))
    z = field.swirl(re, np.pi * R * cyclone.inlet_height, 0.9 * Q) * field.swirl(r2, As, 0.9 * Q) / np.sqrt(re * r2)
    wall_cut_size = np.sqrt(drag * 0.45 * Q / (As * z))
    limit = loading_constant * wall_cut_size / _median_size(stream) * (10 * c) ** _loading_exponent(c)

    s = roof_leak(np.log(uf / field.wall_swirl) / np.log(R / ri))
    d1 = np.sqrt(drag * 0.9 * Q / (uf**2 * 2 * np.pi * field.separation_height))
    d2 = np.sqrt(drag * s * Q / ((2 * uf / 3) ** 2 * 2 * np.pi * cyclone.vortex_finder_length))

    def collected(d: Values, main: Values = 1.0, leak: Values = 1.0) -> Values:
        through_core = main * (1 - _sine_step(d / d1, curve_width))
        along_roof = leak * (1 - _sine_step(d / d2, 3.0))
        return 1 - through_core + s * (through_core - along_roof)

    main, leak = share_carried(limit, c), share_carried(6 * limit, c)
    return GradeCurve(collected, with_loading_limit=lambda d: collected(d, main, leak))


def _loading_exponent(c: Values) -> Values:
    # The floors keep each branch finite outside its own span, where it meets the constant ends, 0.81 and 0.15.
    dilute = (np.maximum(c - 2.2e-5, 0) / (0.015 - 2.2e-5)) ** 0.6
    dense = (0.085 / np.maximum(0.1 - c, 1e-300)) ** 0.1 * (c / 0.015) ** 0.6
    return 0.15 + 0.66 * np.exp(-np.where(c < 0.015, dilute, dense))


def _sine_step(size_ratio: Values, width: Values) -> Values:
    place = np.minimum(np.maximum(np.log(size_ratio) / np.log(width), -1), 1)  # np.clip is slow on small arrays
    return (1 + np.sin(np.pi / 2 * place)) / 2


def _median_size(stream: Stream) -> Values:
    if stream.median_size is not None:
        return stream.median_size
    if np.any(stream.loading):
        raise InputError("median_size", "A model with a loading limit needs the dust's mass median size.")
    return 1.0  # clean gas is under any limit
