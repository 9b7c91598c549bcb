"""How a formula says that it has no meaning, so that it never returns a clipped number."""

import numpy as np

from cyclones.errors import NoMeaning
from cyclones.numerics.arrays import Values


def require(value: Values, valid: Values, reason: str) -> Values:
    """`value` where `valid` holds. Elsewhere one design raises NoMeaning, and an element of an array is NaN."""
    if isinstance(valid, np.ndarray) and valid.ndim:
        return value if valid.all() else np.where(valid, value, np.nan)
    if not valid:
        raise NoMeaning("", reason)
    return value
