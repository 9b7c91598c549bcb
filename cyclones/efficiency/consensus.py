"""The default: our own blend of three published models, scored on measured cut sizes."""

from dataclasses import replace

import numpy as np

from cyclones.efficiency.curve import LARGEST_CUT_SIZE, GradeCurve, crossing_near
from cyclones.efficiency.equilibrium_orbit import barth
from cyclones.efficiency.multi_region import lorenz_at_any_flow, mothes_loeffler
from cyclones.errors import NoMeaning
from cyclones.geometry import MIN_RATIO, Geometry
from cyclones.numerics.arrays import Values
from cyclones.stream import Stream

SLOPE = 3.5
LOADING_KNEE = 2.3e-3  # kg/m³: above it, loading starts to help
_LEAST_ESCAPING = 0.27  # the floor of Zenz's chart for coarse solids
_FADE = 3.0**-SLOPE  # the credit for loading fades below a third of the cut size, so that fume gets none
_LARGEST_STEEP_BODY, _FLATTENING = 0.3, 1.4  # m; by twice that diameter, the cautious slope has lost this much
_FLATTER_CUT_SIZE = 1.25 / 1.5  # the flatter curve's, over the cautious end's
_SLIMMEST_CONE = np.tan(np.radians(1))  # Meissner's friction on a cone has no bound as its wall nears the vertical
_SHORT_CONE = 0.5  # body diameters: under half as long as any that was measured
_WIDEST_CORE = 0.99  # of the cylinder with the body's volume


def consensus(cyclone: Geometry, stream: Stream) -> GradeCurve:
    """Grade curve from the clean-gas cut sizes xB, xM and xL of Barth, Mothes and Löffler, and Lorenz.

        x0 = max(xB, (xB xM xL)^(1/3))
        y  = √(d (d + k))/x0,  k = 2.52 μ √(π/(2pρ))
        f  = max([1 + (C/2.3 g/m³)²]^(−0.09), 0.27)
        η  = 1 − [1 − (1 − f)/(1 + (3y)^(−3.5))]/(1 + y^3.5)

    Parameters
    ----------
    cyclone : Geometry, with lengths in m
    stream : Stream
        The flow in m³/s, the densities and the loading C in kg/m³, the viscosity in Pa·s and the pressure in Pa.

    References
    ----------
    The blend is our own, and unpublished. docs/models.md gives its reasons, and docs/validation.md its errors.

    Examples
    --------
    A 0.9 m Stairmand on 1.389 m³/s of warm air, with its cut size in µm:

    >>> from cyclones.geometry import STAIRMAND
    >>> round(float(consensus(STAIRMAND.scaled(0.9), Stream(1.389, 1.06, 20.1e-6, 2700)).cut_size) * 1e6, 2)
    3.32
    """
    return curve_through(with_slip(_size_without_slip(cyclone, stream), stream), stream)


def flatter_curve(cut_size: Values, diameter: Values, stream: Stream, share: Values) -> GradeCurve:
    """The cautious end's second curve, from the cut size of its first. `share` is how far to go towards it.

    Plant-size cyclones are rated with flatter curves than laboratory ones, so more coarse dust escapes them.
    """
    slope = SLOPE - share * _FLATTENING * np.clip(np.log2(diameter / _LARGEST_STEEP_BODY), 0, 1)
    return curve_through(cut_size * _FLATTER_CUT_SIZE**share, stream, slope)


def curve_through(cut_size: Values, stream: Stream, slope: Values = SLOPE) -> GradeCurve:
    k = _slip_length(stream)
    f = np.maximum((1 + (stream.loading / LOADING_KNEE) ** 2) ** -0.09, _LEAST_ESCAPING)
    scale = (cut_size * (cut_size + k)) ** (-slope / 2)

    def odds(d: Values) -> Values:
        return (d * (d + k)) ** (slope / 2) * scale  # y^3.5

    def vortex(d: Values) -> Values:
        return 1 - 1 / (1 + odds(d))

    def loaded(d: Values) -> Values:
        y = odds(d)
        return 1 - (_FADE + f * y) / ((_FADE + y) * (1 + y))

    def shifted(factor: Values) -> GradeCurve:
        """Slip belongs to the gas, and stays as it is when the cut size moves."""
        return curve_through(cut_size * factor, stream, slope)

    return GradeCurve(vortex, cut_size, loaded, shifted, smooth=True)


def with_slip(size: Values, stream: Stream) -> Values:
    """The size that, with Cunningham's slip, settles as fast as `size` would without."""
    k = _slip_length(stream)
    return 2 * size**2 / (k + np.sqrt(k**2 + 4 * size**2))


def without_slip(size: Values, stream: Stream) -> Values:
    return np.sqrt(size * (size + _slip_length(stream)))


def _slip_length(stream: Stream) -> Values:
    return 2.52 * stream.viscosity * np.sqrt(np.pi / (2 * stream.pressure * stream.gas_density))


def _size_without_slip(cyclone: Geometry, stream: Stream) -> Values:
    """Barth's cut size holds for plant-size cyclones. In small ones it is too fine, and the other two correct it."""
    clean, held = stream.clean, _nearest_with_meaning(cyclone)
    size = barth(cyclone, clean).cut_size
    mothes = _cut_size(mothes_loeffler(held, clean), size)
    lorenz = _cut_size(lorenz_at_any_flow(held, clean), mothes)
    return np.maximum(size, np.cbrt(size * mothes * lorenz))


def _nearest_with_meaning(cyclone: Geometry) -> Geometry:
    """Mothes-Löffler and Lorenz need a cone, an entry region and room around the core. To drop them would be a step."""
    lower = np.maximum(cyclone.inlet_height / 2 - cyclone.vortex_finder_length, 0)
    held = replace(
        cyclone,
        vortex_finder_length=np.maximum(cyclone.vortex_finder_length, cyclone.inlet_height / 2),
        barrel_height=cyclone.barrel_height + lower,
        total_height=cyclone.total_height + lower,
        dust_outlet_diameter=_limit_dust_outlet(cyclone),
    )
    cylinder = 2 * np.sqrt(held.volume / (np.pi * held.total_height))
    return replace(held, outlet_diameter=np.minimum(cyclone.outlet_diameter, _WIDEST_CORE * cylinder))


def _limit_dust_outlet(cyclone: Geometry) -> Values:
    """A straight wall is rated as the slimmest cone. So is a flat floor, which a very short cone fades into."""
    height, short = cyclone.cone_height, _SHORT_CONE * cyclone.diameter
    taper = np.maximum((cyclone.radius - cyclone.dust_outlet_radius) / np.maximum(height, short), _SLIMMEST_CONE)
    taper = _SLIMMEST_CONE * (taper / _SLIMMEST_CONE) ** np.minimum(height / short, 1)
    return np.maximum(cyclone.diameter - 2 * taper * height, MIN_RATIO * cyclone.diameter)


def _cut_size(curve: GradeCurve, guess: Values) -> Values:
    """In creeping gas a curve stays under 50 %, and leaving its model out there would be a step."""
    try:
        return np.fmin(crossing_near(curve.vortex, guess), LARGEST_CUT_SIZE)
    except NoMeaning:
        return LARGEST_CUT_SIZE
