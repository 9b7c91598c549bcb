"""Models that ask whether a particle reaches the wall in the time the gas gives it."""

import numpy as np

from cyclones.efficiency.curve import GradeCurve, entry_length, logistic
from cyclones.geometry import Geometry
from cyclones.models.domain import require
from cyclones.models.swirl import inlet_velocity, vortex_exponent
from cyclones.numerics.arrays import Values
from cyclones.stream import Stream


def lapple(cyclone: Geometry, stream: Stream, *, turns: Values = 0.0) -> GradeCurve:
    """Grade curve by Lapple (1951), with Theodore and DePaola's fit.

        Ne = (h + (H − h)/2)/a;  d50 = √(9μb/(2π Ne v Δρ));  η = 1/(1 + (d50/d)²)

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], ρ [kg/m³], μ [Pa·s], ρp [kg/m³]
    turns : float or array, default 0
        Ne, how often the gas goes round [-]. Zero takes Lapple's own rule, from the heights.

    Examples
    --------
    Cimbala (Penn State ME 433) has 5.600 µm, and 76.13 % at 10 µm:

    >>> from cyclones.geometry import Ratios
    >>> cyclone = Ratios(0.5, 0.25, 0.5, 0.625, 2, 4, 0.25).scaled(0.45)
    >>> curve = lapple(cyclone, Stream(0.55, 1.184, 1.849e-5, 730))
    >>> print(f"{curve.cut_size * 1e6:.3f} µm; {curve(10e-6):.2%} at 10 µm")
    5.600 µm; 76.13% at 10 µm
    """
    turns = np.where(turns > 0, turns, (cyclone.barrel_height + cyclone.cone_height / 2) / cyclone.inlet_height)[()]
    return logistic(_size_crossing_inlet(cyclone, stream, turns) / np.sqrt(2), 2)


def critical_size(cyclone: Geometry, stream: Stream, turns: Values = 0.0) -> Values:
    """The smallest particle that Lapple's (1951) model collects from anywhere in the inlet, in metres: √2 d50.

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], ρ [kg/m³], μ [Pa·s], ρp [kg/m³]
    turns : float or array, default 0
        Ne, how often the gas goes round [-]. Zero takes Lapple's own rule, from the heights.

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> print(f"{critical_size(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000)) * 1e6:.2f} µm")
    4.33 µm
    """
    return np.sqrt(2) * lapple(cyclone.as_slot, stream, turns=turns).cut_size


def zenz_threshold_size(cyclone: Geometry, stream: Stream) -> Values:
    """Zenz's threshold size in metres, equation 9 in Altmeyer et al. (2004). The unit of V is inferred.

        √(9μb/(π Nt v Δρ));  Nt = V(0.1079 − 0.00077V + 1.924e-6 V²);  V is v in ft/s

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], ρ [kg/m³], μ [Pa·s], ρp [kg/m³]

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> print(f"{zenz_threshold_size(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000)) * 1e6:.2f} µm")
    5.30 µm
    """
    V = inlet_velocity(cyclone, stream) / 0.3048
    return _size_crossing_inlet(cyclone, stream, V * (0.1079 - 0.00077 * V + 1.924e-6 * V**2))


def _size_crossing_inlet(cyclone: Geometry, stream: Stream, turns: Values) -> Values:
    path = np.pi * turns * inlet_velocity(cyclone, stream)
    return np.sqrt(9 * stream.viscosity * cyclone.inlet_width / (path * stream.density_difference))


def _inertia_per_square_size(cyclone: Geometry, stream: Stream) -> Values:
    """G τ Q/D³ without the d² of τ."""
    G = cyclone.configuration_factor + 0 * entry_length(cyclone)  # G holds the entry length, and shares its domain
    G = require(G, G > 0, "the cone is narrower than the vortex's core, which leaves no volume to separate in")
    return G * stream.relaxation_time(1.0) * stream.flow / cyclone.diameter**3


def leith_licht(cyclone: Geometry, stream: Stream) -> GradeCurve:
    """Grade curve by Leith and Licht (1972), in Koch and Licht's (1977) form.

    G is the configuration factor, τ the relaxation time and n Alexander's vortex exponent.

        η = 1 − exp{−2[G τ Q (n + 1)/D³]^(1/(2n + 2))}

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], μ [Pa·s], ρp [kg/m³], T [K]

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> curve = leith_licht(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000))
    >>> print(f"{curve.cut_size * 1e6:.2f} µm; {curve(3e-6):.1%} at 3 µm")
    1.17 µm; 71.8% at 3 µm
    """
    n = vortex_exponent(cyclone, stream)
    inertia = _inertia_per_square_size(cyclone, stream) * (n + 1)
    cut_size = (np.log(2) / 2) ** (n + 1) / np.sqrt(inertia)
    return GradeCurve(lambda d: -np.expm1(-2 * (inertia * d**2) ** (1 / (2 * n + 2))), cut_size)


def clift(cyclone: Geometry, stream: Stream) -> GradeCurve:
    """Grade curve of `leith_licht` with consistent radial mixing, after Clift, Ghadiri and Hoffman (1991).

        η = 1 − exp(−G τ Q/D³)

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], μ [Pa·s], ρp [kg/m³]

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> curve = clift(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000))
    >>> print(f"{curve.cut_size * 1e6:.2f} µm; {curve(3e-6):.1%} at 3 µm")
    6.38 µm; 14.2% at 3 µm
    """
    inertia = _inertia_per_square_size(cyclone, stream)
    return GradeCurve(lambda d: -np.expm1(-inertia * d**2), np.sqrt(np.log(2) / inertia))


def li_wang(cyclone: Geometry, stream: Stream, *, wall_friction: Values = 0.02) -> GradeCurve:
    """Grade curve after Li and Wang (1989), with no re-entrainment and the wall swirl taken as the inlet velocity.

        K = (1 − n) Δρ d² Q/[18μb (R^(1−n) − ri^(1−n))];  ww = Δρ d² v²/(18μR);  Dr = 0.052 (R − ri) v √(λ/8)
        η = 1 − exp[−K ww/(Dr Rⁿ) · 2π(S + l')/a]

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], ρ [kg/m³], μ [Pa·s], ρp [kg/m³], T [K]
    wall_friction : float or array, default 0.02
        λ, the friction factor that sets the turbulent diffusivity Dr [-].

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> curve = li_wang(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000))
    >>> print(f"{curve.cut_size * 1e6:.2f} µm; {curve(3e-6):.1%} at 3 µm")
    2.48 µm; 77.3% at 3 µm
    """
    R, ri, v = cyclone.radius, cyclone.outlet_radius, inlet_velocity(cyclone, stream)
    n = vortex_exponent(cyclone, stream)
    n = require(n, n < 1, "Alexander's vortex exponent reaches 1 in a body this large")
    drift = stream.density_difference / (18 * stream.viscosity)  # K and ww below leave out d²
    K = (1 - n) * drift * stream.flow / (cyclone.inlet_width * (R ** (1 - n) - ri ** (1 - n)))
    ww = drift * v**2 / R
    Dr = 0.052 * (R - ri) * v * np.sqrt(wall_friction / 8)
    angle = 2 * np.pi * (cyclone.vortex_finder_length + cyclone.vortex_length) / cyclone.inlet_height
    rate = K * ww / (Dr * R**n) * angle
    return GradeCurve(lambda d: -np.expm1(-rate * d**4), (np.log(2) / rate) ** 0.25)
