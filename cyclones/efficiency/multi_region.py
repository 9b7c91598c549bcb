"""Models that balance the dust between an entry region, the outer downflow and the inner upflow."""

from typing import NamedTuple

import numpy as np

from cyclones.efficiency.curve import GradeCurve, entry_length
from cyclones.geometry import Geometry
from cyclones.models.domain import require
from cyclones.models.swirl import MeissnerField, inlet_velocity, roof_leak, viscous_friction, vortex_exponent
from cyclones.numerics.arrays import Values
from cyclones.stream import Stream

REENTRAINMENT_LEVEL = 0.1  # share of the height below the vortex finder in which Lorenz's dust is picked up again


def dietz(cyclone: Geometry, stream: Stream) -> GradeCurve:
    """Grade curve by Dietz (1981), from Garcia-Trinanes's (2019) slides.

        K2 = (De/D)^(2n);  X = K2[1 + 9μab/(π ρp l' d² v)];  K0 = (1 + X)/2;  K1 = (1 − X)/2
        η = 1 − [K0 − √(K1² + K2)] exp[−π(2S − a) ρp d² v/(18μab)]

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], μ [Pa·s], ρp [kg/m³], T [K]

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> curve = dietz(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000))
    >>> print(f"{curve.cut_size * 1e6:.2f} µm; {curve(3e-6):.1%} at 3 µm")
    3.05 µm; 48.8% at 3 µm
    """
    K2 = (cyclone.outlet_diameter / cyclone.diameter) ** (2 * vortex_exponent(cyclone, stream))
    settling = 2 * np.pi * stream.relaxation_time(1.0) * inlet_velocity(cyclone, stream) / cyclone.inlet_area
    entry = entry_length(cyclone)

    def collected(d: Values) -> Values:
        excess = K2 / (settling * cyclone.vortex_length * d**2)  # X − K2
        K0, K1 = (1 + K2 + excess) / 2, (1 - K2 - excess) / 2
        # K0 − √(K1² + K2), rationalised: as printed it cancels to noise for small particles.
        return 1 - excess / (K0 + np.sqrt(K1**2 + K2)) * np.exp(-settling * entry * d**2)

    return GradeCurve(collected)


class _Modes(NamedTuple):
    """Downflow and upflow concentrations go as x^m and r·x^m, with x the height over that of the lip."""

    k1: Values
    m_plus: Values
    m_minus: Values
    r_plus: Values
    r_minus: Values


class _Regions:
    """Mothes and Löffler's equivalent cylinder. `to_wall` and `at_core` are flows of dust per unit height and d²."""

    def __init__(self, cyclone: Geometry, field: MeissnerField, mobility: Values, diffusivity: Values) -> None:
        ri, radius = cyclone.outlet_radius, np.sqrt(cyclone.volume / (np.pi * cyclone.total_height))
        radius = require(radius, radius > ri, "a cylinder of the same volume is narrower than the gas outlet")
        self.height = cyclone.height_below_vortex_finder
        self.to_wall = 2 * np.pi * mobility * field.swirl(radius) ** 2
        self.at_core = 2 * np.pi * mobility * field.swirl(ri) ** 2
        self.mixing = 2 * np.pi * ri * diffusivity / (radius - ri)
        self.entry = self.to_wall * entry_length(cyclone)

    def past_entry(self, d: Values, flow: Values) -> Values:
        return np.exp(-self.entry / flow * d**2)

    def modes(self, d: Values, flow: Values) -> _Modes:
        scale = self.height / flow
        k1, k2, k3 = self.to_wall * scale * d**2, self.mixing * scale, self.at_core * scale * d**2 - 1
        k_in, k_out = k2 + np.maximum(-k3, 0), k2 + np.maximum(k3, 0)
        half_gap = (k1 + k_in + k_out) / 2  # (P − E)/2
        # half_gap² − k_in·k_out, as a sum of squares and products that cannot go negative by rounding
        root = np.sqrt(k1 * (half_gap - k1 / 4) + (k3 / 2) ** 2)
        mean = (k1 - k3) / 2 - 1  # (P + E)/2
        return _Modes(k1, mean + root, mean - root, k_in / (half_gap + root), (half_gap + root) / k_out)


def mothes_loeffler(
    cyclone: Geometry, stream: Stream, *, wall_friction: Values = 0.007, diffusivity: Values = 0.0125
) -> GradeCurve:
    """Grade curve by Mothes and Löffler (1988), in a `MeissnerField` u(r).

    R* is the radius of a cylinder of the body's volume and height, L = H − S, and dust settles at ws(r) = τ u(r)²/r.

        k1 = 2πR* ws(R*) L/Q;  k2 = 2π ri Dt L/(Q (R* − ri));  k3 = 2π ri ws(ri) L/Q − 1
        kin = k2 + max(−k3, 0);  kout = k2 + max(k3, 0);  P = k1 + kin − 1;  E = −kout − 1
        m± = (P + E)/2 ± √(((P − E)/2)² − kin·kout);  r± = kin/(m± − E)
        c1 = exp[−2πR* ws(R*)(S − a/2)/Q];  η = 1 − c1 r+

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], μ [Pa·s], ρp [kg/m³]
    wall_friction : float or array, default 0.007
        λ, the wall's friction factor [-].
    diffusivity : float or array, default 0.0125
        Dt, the particles' turbulent diffusivity [m²/s].

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> curve = mothes_loeffler(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000))
    >>> print(f"{curve.cut_size * 1e6:.2f} µm; {curve(3e-6):.1%} at 3 µm")
    2.23 µm; 69.8% at 3 µm
    """
    field = MeissnerField(cyclone, stream, wall_friction)
    regions = _Regions(cyclone, field, stream.relaxation_time(1.0), diffusivity)
    return GradeCurve(lambda d: 1 - regions.past_entry(d, stream.flow) * regions.modes(d, stream.flow).r_plus)


def lorenz(
    cyclone: Geometry, stream: Stream, *, wall_friction: Values = 0.005, diffusivity: Values = 0.006
) -> GradeCurve:
    """Grade curve after Lorenz (1994): `mothes_loeffler` with a leak s along the roof, and a share wr picked up again.

    Altmeyer et al. (2004) leave out the roof leak, the balances and both Reynolds numbers, so those are stand-ins.
    c2 and c4 are the concentrations in the downflow and the upflow, at x, the height over that of the lip.

        Dt = D0[1 + arctan(4ρQ/(πμDe)/136864)];  wr = 0.375 − 0.238 arctan((4ρQ/(πμB) − 35776)/10548)
        ct = c1 exp[−2π ri ws(ri) S/(sQ)];  c2(1) = c1
        at x = 0.1:  x[(1 + k1) c4 − c2] = wr[(1 − s·ct)/(1 − s) − c4(1)];  η = 1 − s·ct − (1 − s) c4(1)

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], ρ [kg/m³], μ [Pa·s], ρp [kg/m³], C [kg/m³]
    wall_friction : float or array, default 0.005
        λ0, the wall's friction factor in clean gas [-].
    diffusivity : float or array, default 0.006
        D0, the particles' turbulent diffusivity at a low Reynolds number [m²/s].

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> curve = lorenz(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000))
    >>> print(f"{curve.cut_size * 1e6:.2f} µm; {curve(3e-6):.1%} at 3 µm")
    1.94 µm; 79.5% at 3 µm
    """
    return _lorenz(cyclone, stream, wall_friction, diffusivity, least_exponent=-np.inf)


def lorenz_at_any_flow(cyclone: Geometry, stream: Stream) -> GradeCurve:
    """`lorenz`, with the leak held just short of the whole flow where creeping gas would take its meaning away.

    A blend that dropped it there would jump to a finer cut size as the flow fell.
    """
    return _lorenz(cyclone, stream, **lorenz.__kwdefaults__ or {}, least_exponent=-3.5)


def _lorenz(
    cyclone: Geometry, stream: Stream, wall_friction: Values, diffusivity: Values, least_exponent: float
) -> GradeCurve:
    Q, ri, x = stream.flow, cyclone.outlet_radius, REENTRAINMENT_LEVEL
    field = MeissnerField(cyclone, stream, viscous_friction(cyclone, stream, wall_friction))
    s = roof_leak(np.maximum(np.log(field.swirl(ri) / field.wall_swirl) / np.log(cyclone.radius / ri), least_exponent))
    reynolds_length = 4 * stream.gas_density * Q / (np.pi * stream.viscosity)
    Dt = diffusivity * (1 + np.arctan(reynolds_length / cyclone.outlet_diameter / 136_864))
    wr = 0.375 - 0.238 * np.arctan((reynolds_length / cyclone.dust_outlet_diameter - 35_776) / 10_548)
    regions = _Regions(cyclone, field, stream.density_difference / (18 * stream.viscosity), Dt)

    def collected(d: Values) -> Values:
        c1 = regions.past_entry(d, Q)
        ct = c1 * np.exp(-regions.at_core * cyclone.vortex_finder_length / (s * Q) * d**2)
        k1, m_plus, m_minus, r_plus, r_minus = regions.modes(d, (1 - s) * Q)
        # c2 = C+ x^m+ + C− (x/0.1)^m−: unscaled, the second solution overflows.
        at_lip = x**-m_minus
        plus = x * ((1 + k1) * r_plus - 1) * x**m_plus + wr * r_plus
        minus = x * ((1 + k1) * r_minus - 1) + wr * r_minus * at_lip
        C_minus = (wr * (1 - s * ct) / (1 - s) - plus * c1) / (minus - plus * at_lip)
        c4 = r_plus * c1 + (r_minus - r_plus) * C_minus * at_lip
        return 1 - s * ct - (1 - s) * c4

    return GradeCurve(collected)
