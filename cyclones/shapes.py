"""The standard shapes by name. They are those that the application's catalog starts with."""

import difflib
import math
from typing import NamedTuple

from cyclones.errors import InputError
from cyclones.geometry import RATIO_NAMES, STAIRMAND, Ratios


class Standard(NamedTuple):
    name: str
    ratios: Ratios


# docs/catalogs.md gives their sources.
SHAPES = {
    "stairmand-he": Standard("Stairmand high efficiency", STAIRMAND),
    "swift-he": Standard("Swift high efficiency", Ratios(0.44, 0.21, 0.4, 0.5, 1.4, 3.9, 0.4)),
    "lapple": Standard("Lapple", Ratios(0.5, 0.25, 0.5, 0.625, 2, 4, 0.25)),
    "swift-gp": Standard("Swift general purpose", Ratios(0.5, 0.25, 0.5, 0.6, 1.75, 3.75, 0.4)),
    "peterson-whitby": Standard("Peterson and Whitby", Ratios(0.583, 0.208, 0.5, 0.583, 1.333, 3.173, 0.5)),
    "lorenz-1": Standard("Lorenz 1", Ratios(0.533, 0.133, 0.333, 0.733, 0.693, 2.58, 0.333)),
    "lorenz-2": Standard("Lorenz 2", Ratios(0.533, 0.133, 0.233, 0.733, 0.693, 2.58, 0.333)),
    "lorenz-3": Standard("Lorenz 3", Ratios(0.4, 0.1, 0.233, 0.733, 0.693, 2.58, 0.333)),
    "patterson-munz": Standard("Patterson and Munz", Ratios(0.5, 0.25, 0.5, 1.06, 1.99, 3.98, 0.25)),
    "parker": Standard("Parker", Ratios(0.38, 0.19, 0.31, 1.13, 1.81, 4.31, 0.38)),
    "stern": Standard("Stern", Ratios(0.61, 0.32, 0.56, 0.91, 1.4, 2.7, 0.4)),
    "pv": Standard("PV", Ratios(0.56, 0.25, 0.32, 0.56, 1.6, 3.8, 0.4)),
    "stairmand-ht": Standard("Stairmand high throughput", Ratios(0.75, 0.375, 0.75, 0.875, 1.5, 4, 0.375)),
    "swift-ht": Standard("Swift high throughput", Ratios(0.8, 0.35, 0.75, 0.85, 1.7, 3.7, 0.4)),
    "1d3d": Standard("1D3D", Ratios(0.5, 0.25, 0.5, 0.625, 1, 4, 0.25)),
    "tsn-11": Standard("TsN-11 (unverified)", Ratios(0.48, 0.2, 0.59, 1.56, 2.06, 4.06, 0.35)),
    "tsn-15": Standard("TsN-15 (unverified)", Ratios(0.66, 0.2, 0.59, 1.74, 2.26, 4.26, 0.35)),
}
LABORATORY = frozenset({"lorenz-1", "lorenz-2", "lorenz-3", "patterson-munz", "parker"})  # the rest are built in plants
_OTHER_NAMES = {
    "2d2d": "lapple",
    "conventional": "lapple",
    "tsn-11 (recalled)": "tsn-11",
    "tsn-15 (recalled)": "tsn-15",
}


def is_established(ratios: Ratios) -> bool:
    """Whether these are the proportions of a shape that plants use, give or take the rounding of its dimensions."""
    return any(
        all(math.isclose(getattr(ratios, name), getattr(one.ratios, name), rel_tol=0.02) for name in RATIO_NAMES)
        for key, one in SHAPES.items()
        if key not in LABORATORY
    )


def standard(name: str) -> Standard:
    """By its key or its name, in any letter case."""
    known = {key: key for key in SHAPES} | {one.name.casefold(): key for key, one in SHAPES.items()} | _OTHER_NAMES
    if (asked := name.strip().casefold()) in known:
        return SHAPES[known[asked]]
    close = difflib.get_close_matches(asked, known, n=1)
    hint = f'Did you mean "{known[close[0]]}"?' if close else f"Choose from {', '.join(SHAPES)}."
    raise InputError("configuration", f'There is no standard shape called "{name}". {hint}')


def shape(name: str) -> Ratios:
    """A standard shape's seven ratios. An unknown name raises InputError.

    Parameters
    ----------
    name : str, a key of `SHAPES` or a shape's name, in any letter case

    References
    ----------
    docs/catalogs.md gives each shape's source.

    Examples
    --------
    >>> shape("2D2D").barrel_height
    2
    """
    return standard(name).ratios
