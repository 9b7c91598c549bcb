"""One root of one plain function. The live sketch calls this, and SciPy's solvers are slow to import."""

from collections.abc import Callable


def crossing(function: Callable[[float], float], start: float, end: float) -> float:
    """Where a function that has opposite signs at the two ends is zero."""
    negative = function(start) < 0
    for _ in range(44):
        middle = (start + end) / 2
        if (function(middle) < 0) == negative:
            start = middle
        else:
            end = middle
    return (start + end) / 2
