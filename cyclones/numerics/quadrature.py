"""A long weighted sum of a smooth function, as a short one."""

import numpy as np

from cyclones.numerics.arrays import Values


def condense(places: Values, weights: Values, width: float, order: int) -> tuple[Values, Values]:
    """The Gauss points and weights of each span of rising `places`, at most `width` wide (Golub and Welsch 1969).

    Within a span, `order` points give the same sum for any polynomial of a degree below twice that.

    >>> x = np.linspace(0, 1, 1001)
    >>> points, weights = condense(x, np.exp(x), width=1, order=2)
    >>> len(points), round(float(weights @ points**3 - np.exp(x) @ x**3), 9) + 0
    (2, 0.0)
    """
    bounds = np.linspace(places[0], places[-1], int(np.ceil((places[-1] - places[0]) / width)) + 1)
    starts = np.searchsorted(places, bounds[1:-1])
    spans = [_gauss(x, w, order) for x, w in zip(np.split(places, starts), np.split(weights, starts), strict=True)]
    return np.concatenate([x for x, _ in spans]), np.concatenate([w for _, w in spans])


def _gauss(places: Values, weights: Values, order: int) -> tuple[Values, Values]:
    if len(places) <= order:
        return places, weights
    roots, scaled = np.sqrt(weights), np.interp(places, places[[0, -1]], (-1, 1))
    # QR, and not the usual recurrence, which breaks down where nearly all the weight is in a few places.
    polynomials = np.linalg.qr(roots[:, None] * np.vander(scaled, order, increasing=True)).Q
    points, vectors = np.linalg.eigh(polynomials.T * places @ polynomials)
    return points, weights.sum() * vectors[0] ** 2
