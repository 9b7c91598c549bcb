"""The one type that every formula takes."""

from typing import Any, TypeAlias

import numpy as np

# A float, or a NumPy array of floats that broadcasts with the other arguments. Type checkers
# cannot follow broadcasting, so a union here would only add a cast to every formula.
Values: TypeAlias = Any


def unboxed(values: Values) -> Values:
    """A Python number for one value, and an array as it is."""
    return values if np.ndim(values) else float(values)


def anywhere(values: Values) -> bool:
    """As `np.any`, which takes several times as long on one number."""
    return bool(values.any() if isinstance(values, np.ndarray) else values)
