"""Pressure-drop models, and the factors for dust on a clean-gas model.

Each model gives the Euler number Eu: the pressure drop over the inlet's velocity head, ρv²/2. Any number may be an
array. docs/models.md has the symbols and the sources, and `models.swirl` the flow fields. The loss in the vortex
finder is Z(y) = 2 + 3y^(4/3) + y². The examples take room air at 15 m/s through a 0.3 m Stairmand.
"""

import numpy as np

from cyclones.geometry import Geometry
from cyclones.models.domain import require
from cyclones.models.swirl import (
    MeissnerField,
    MuschelknautzField,
    barth_field,
    bohnet_field,
    inlet_velocity,
    loeffler_field,
    outlet_velocity,
    viscous_friction,
)
from cyclones.numerics.arrays import Values
from cyclones.numerics.roots import find_root
from cyclones.sentences import Sentence
from cyclones.stream import Stream


def shepherd_lapple(cyclone: Geometry, stream: Stream, *, inlet_vane: Values = 0.0) -> Values:
    """Euler number by Shepherd and Lapple (1939), equation 8 in Altmeyer et al. (2004).

        Eu = 16 ab/De²

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, not used
    inlet_vane : 0 or 1, default 0
        With 1, a vane carries the inlet's inner wall into the annulus, and 7.5 stands for 16.

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> print(f"{shepherd_lapple(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000)):.2f}")
    6.40
    """
    return np.where(inlet_vane, 7.5, 16) * cyclone.inlet_area / cyclone.outlet_diameter**2


def casal_martinez(cyclone: Geometry, stream: Stream) -> Values:
    """Euler number after Casal and Martinez-Benet (1983).

        Eu = 3.33 + 11.3 (ab/De²)²

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, not used

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> print(f"{casal_martinez(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000)):.2f}")
    5.14
    """
    return 3.33 + 11.3 * (cyclone.inlet_area / cyclone.outlet_diameter**2) ** 2


def ramachandran(cyclone: Geometry, stream: Stream) -> Values:
    """Euler number after Ramachandran, Leith, Dirgo and Feldman (1991).

        Eu = 20 (ab/De²) [S D²/(H h B)]^(1/3)

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, not used

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> print(f"{ramachandran(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000)):.2f}")
    4.85
    """
    ratios = cyclone.ratios
    lengths = ratios.vortex_finder_length / (ratios.total_height * ratios.barrel_height * ratios.dust_outlet_diameter)
    return 20 * cyclone.inlet_area / cyclone.outlet_diameter**2 * np.cbrt(lengths)


def stairmand(cyclone: Geometry, stream: Stream, *, wall_friction: Values = 0.005) -> Values:
    """Euler number by Stairmand (1949). It reproduces the two problems of Kuye et al.

        Eu = 1 + 2φ²(1/k − 1) + 2F²;  φ = (√(k + 4ψ) − √k)/(2ψ);  k = De/(2(D − b));  ψ = λπDH/(ab)

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, not used
    wall_friction : float or array, default 0.005
        λ, the wall's friction factor [-].

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> print(f"{stairmand(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000)):.2f}")
    5.03
    """
    k = cyclone.outlet_diameter / (2 * (cyclone.diameter - cyclone.inlet_width))
    psi = wall_friction * np.pi * cyclone.diameter * cyclone.total_height / cyclone.inlet_area
    phi = 2 / (np.sqrt(k + 4 * psi) + np.sqrt(k))
    return 1 + 2 * phi**2 * (1 / k - 1) + 2 * cyclone.area_ratio**2


def _vortex_finder_loss(swirl_ratio: Values) -> Values:
    """In outlet velocity heads (Muschelknautz)."""
    return 2 + swirl_ratio * (3 * np.cbrt(swirl_ratio) + swirl_ratio)


def barth(cyclone: Geometry, stream: Stream, *, wall_friction: Values = 0.02) -> Values:
    """Euler number by Barth (1956), as Elsayed and Lacor use it. U is from `barth_field`.

        Eu = F² {(De/D)[1/(1/U − λ(H − S)/ri)² − U²] + U² + 4.4 U^(4/3)}

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, not used
    wall_friction : float or array, default 0.02
        λ, the wall's friction factor, at Barth's own value [-].

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> print(f"{barth(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000)):.2f}")
    5.52
    """
    field = barth_field(cyclone, wall_friction)
    U = field.swirl_ratio
    body = cyclone.outlet_diameter / cyclone.diameter * (1 / (1 / U - field.friction_term) ** 2 - U**2)
    return cyclone.area_ratio**2 * (body + U**2 + 4.4 * U ** (4 / 3))


def barth_bohnet(cyclone: Geometry, stream: Stream, *, wall_friction: Values = 0.005) -> Values:
    """Euler number by Bohnet et al. (1997), as in Altmeyer et al. (2004). U, λ and Lf are from `bohnet_field`.

        Eu = F² {(ri/R)[1/(1 − UλLf/ri)² − 1]U² + 0.74 Z(U)}

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], ρ [kg/m³], μ [Pa·s], C [kg/m³]
    wall_friction : float or array, default 0.005
        λ0, the wall's friction factor in clean gas [-].

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> print(f"{barth_bohnet(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000)):.2f}")
    4.78
    """
    field = bohnet_field(cyclone, stream, wall_friction)
    U = field.swirl_ratio
    body = cyclone.outlet_diameter / cyclone.diameter * (1 / (1 - U * field.friction_term) ** 2 - 1) * U**2
    return cyclone.area_ratio**2 * (body + 0.74 * _vortex_finder_loss(U))


def barth_muschelknautz(cyclone: Geometry, stream: Stream, *, wall_friction: Values = 0.005) -> Values:
    """Euler number by Barth's model in Löffler's Staubabscheiden (1988). U and λ are from `loeffler_field`.

        Eu = F² {(ri/R)U²/(1 − UλH/ri) + Z(U)}

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with ρ [kg/m³], C [kg/m³]
    wall_friction : float or array, default 0.005
        λ0, the wall's friction factor in clean gas [-].

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> print(f"{barth_muschelknautz(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000)):.2f}")
    7.43
    """
    field = loeffler_field(cyclone, stream, wall_friction)
    U = field.swirl_ratio
    body = cyclone.outlet_diameter / cyclone.diameter * U**2 / (1 - U * field.friction_term)
    return cyclone.area_ratio**2 * (body + _vortex_finder_loss(U))


def core(cyclone: Geometry, stream: Stream, *, wall_friction: Values = 0.005) -> Values:
    """Euler number after Lewellen (1971): the still core in the vortex finder takes the area share y that loses least.

        Eu = F² [1/(1 − y)² + U²/y];  2y² = U²(1 − y)³, with U from `barth_field`

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, not used
    wall_friction : float or array, default 0.005
        λ, the wall's friction factor [-].

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> print(f"{core(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000)):.2f}")
    6.18
    """
    U = barth_field(cyclone, wall_friction).swirl_ratio
    y = find_root(lambda y: np.sqrt(2) * y - U * (1 - y) ** 1.5, 0.0, 1.0)
    return cyclone.area_ratio**2 * (1 / (1 - y) ** 2 + U**2 / y)


def muschelknautz(cyclone: Geometry, stream: Stream, *, wall_friction: Values = 0.005) -> Values:
    """Euler number after Muschelknautz (VDI Heat Atlas), with no loss for accelerating the dust.

        Eu = [λA (uo uf)^1.5/(0.9Q) + Z(uf/vx) vx²]/v², in a `MuschelknautzField`

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], ρ [kg/m³], C [kg/m³]
    wall_friction : float or array, default 0.005
        λ0, the wall's friction factor in clean gas [-].

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> print(f"{muschelknautz(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000)):.2f}")
    9.44
    """
    field = MuschelknautzField(cyclone, stream, wall_friction)
    vx = outlet_velocity(cyclone, stream)
    body = field.friction * field.friction_area * (field.wall_swirl * field.core_swirl) ** 1.5 / (0.9 * stream.flow)
    return (body + _vortex_finder_loss(field.core_swirl / vx) * vx**2) / inlet_velocity(cyclone, stream) ** 2


def static_pressure_integral(field: MeissnerField, radius: Values) -> Values:
    """Lorenz's Φ = ∫ 2u²/(ua² r) dr from `radius` to the wall."""
    theta, z = field.theta, (radius / field.radius) ** 2 * field.swirl(radius) / field.wall_swirl
    terms = (1 / z**2 - 1) / 2 + 3 * theta * (1 / z - 1) - 3 * theta**2 * np.log(z) + theta**3 * (1 - z)
    return 2 * terms / (1 + theta) ** 4


def _meissner_euler_number(cyclone: Geometry, stream: Stream, friction: Values) -> Values:
    field = MeissnerField(cyclone, stream, friction)
    ui, vx = field.swirl(cyclone.outlet_radius), outlet_velocity(cyclone, stream)
    body = field.jet_swirl**2 + field.wall_swirl**2 * static_pressure_integral(field, cyclone.outlet_radius) - ui**2
    return (body + 0.74 * _vortex_finder_loss(ui / vx) * vx**2) / inlet_velocity(cyclone, stream) ** 2


def lorenz(cyclone: Geometry, stream: Stream, *, wall_friction: Values = 0.005) -> Values:
    """Euler number by Lorenz (1994), equation 20 in Altmeyer et al. (2004). Φ is `static_pressure_integral`.

        Eu = [u'² + ua²Φ − u(ri)² + 0.74 Z(u(ri)/vx) vx²]/v², in a `MeissnerField` with `viscous_friction`

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], ρ [kg/m³], μ [Pa·s], C [kg/m³]
    wall_friction : float or array, default 0.005
        λ0, the wall's friction factor in clean gas [-].

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> print(f"{lorenz(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000)):.2f}")
    6.85
    """
    return _meissner_euler_number(cyclone, stream, viscous_friction(cyclone, stream, wall_friction))


def mothes_loeffler(cyclone: Geometry, stream: Stream, *, wall_friction: Values = 0.007) -> Values:
    """Euler number by the equation of `lorenz`, with the constant friction factor of Mothes and Löffler (1988).

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s]
    wall_friction : float or array, default 0.007
        λ, the wall's friction factor [-].

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> print(f"{mothes_loeffler(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000)):.2f}")
    6.48
    """
    return _meissner_euler_number(cyclone, stream, wall_friction)


def chen_shi(cyclone: Geometry, stream: Stream, *, wall_friction: Values = 0.005) -> Values:
    """Euler number of clean gas after Chen and Shi (2007), checked against the values in Kharoua et al. (2011).

        KA = πD²/(4ab);  r = De/D;  Fs = A_R/(πR²);  Re = ρ vx De/μ;  rc = 0.38r + 0.5r²
        n = 1 − exp[−0.26 Re^0.12/√(1 + |S − a|/b)];  Vw = 1.11 KA^(−0.21) r^0.16 Re^0.06/(1 + f Fs √(KA r))
        Eu = [1 − 0.6b/(D + 1.33b − De)]² + 1.11 f KA Fs Vw³ r^(−1.5n) + Vw² (rc r)^(−n) + 1/[KA(r² − rc²)]²

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream, with Q [m³/s], ρ [kg/m³], μ [Pa·s]
    wall_friction : float or array, default 0.005
        f, the wall's friction factor [-].

    Examples
    --------
    >>> from cyclones.geometry import STAIRMAND
    >>> print(f"{chen_shi(STAIRMAND.scaled(0.3), Stream(0.135, 1.2, 1.8e-5, 2000)):.2f}")
    7.02
    """
    a, b, f = cyclone.inlet_height, cyclone.inlet_width, wall_friction
    section = np.pi * cyclone.radius**2
    KA, Fs = section / cyclone.inlet_area, cyclone.friction_area / section
    r, width = cyclone.outlet_diameter / cyclone.diameter, b / cyclone.diameter
    Re = stream.gas_density * outlet_velocity(cyclone, stream) * cyclone.outlet_diameter / stream.viscosity
    n = 1 - np.exp(-0.26 * Re**0.12 / np.sqrt(1 + np.abs(cyclone.vortex_finder_length - a) / b))
    rc = 0.38 * r + 0.5 * r**2
    Vw = 1.11 * KA**-0.21 * r**0.16 * Re**0.06 / (1 + f * Fs * np.sqrt(KA * r))
    expansion = (1 - 0.6 * width / (1 + 1.33 * width - r)) ** 2
    swirl = 1.11 * f * KA * Fs * Vw**3 * r ** (-1.5 * n)
    return expansion + swirl + Vw**2 * (rc * r) ** -n + 1 / (KA * (r**2 - rc**2)) ** 2


def briggs(stream: Stream) -> Values:
    """Factor on a clean-gas Euler number, after Briggs (1946): 1/(1 + 0.0086√(1000C)).

    Parameters
    ----------
    stream : Stream, with C [kg/m³]

    Examples
    --------
    >>> print(f"{briggs(Stream(0.135, 1.2, 1.8e-5, 2000, loading=0.1)):.3f}")
    0.921
    """
    return 1 / (1 + 0.0086 * np.sqrt(1000 * stream.loading))


def smolik(stream: Stream) -> Values:
    """Factor on a clean-gas Euler number, after Smolik (1975): 1 − 0.02 (1000C)^0.6.

    It would turn negative at 679 g/m³, and has no meaning above 200.

    Parameters
    ----------
    stream : Stream, with C [kg/m³]

    Examples
    --------
    >>> print(f"{smolik(Stream(0.135, 1.2, 1.8e-5, 2000, loading=0.1)):.3f}")
    0.683
    """
    reason = Sentence("the dust loading is above {most:g g/m³}", most=200)
    loading = require(stream.loading, stream.loading <= 0.2 * (1 + 1e-12), reason)
    return 1 - 0.02 * (1000 * loading) ** 0.6


def baskakov(stream: Stream) -> Values:
    """Factor on a clean-gas Euler number, after Baskakov, Dolgov and Goldobin (1990). It has a minimum.

        1/(1 + 3.1c^0.7) + 0.67c;  c = C/ρ

    Parameters
    ----------
    stream : Stream, with ρ [kg/m³], C [kg/m³]

    Examples
    --------
    >>> print(f"{baskakov(Stream(0.135, 1.2, 1.8e-5, 2000, loading=0.1)):.3f}")
    0.703
    """
    return 1 / (1 + 3.1 * stream.mass_loading**0.7) + 0.67 * stream.mass_loading
