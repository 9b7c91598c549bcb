"""A Box-Behnken design over seven factors, and the full quadratic through its runs. Factors are coded from −1 to 1."""

from dataclasses import dataclass
from itertools import combinations, product

import numpy as np
from scipy.special import stdtrit

from cyclones.numerics.arrays import Values

FACTORS = 7
LEVEL = 0.05  # of Student's two-sided test
# Each term is the factors that it multiplies: the seven, their squares, then the 21 pairs.
TERMS = (*((i,) for i in range(FACTORS)), *((i, i) for i in range(FACTORS)), *combinations(range(FACTORS), 2))
_FIRST, _SECOND = np.array(TERMS[FACTORS:]).T
# Every pair of factors is varied together in exactly one block.
_BLOCKS = ((3, 4, 5), (0, 5, 6), (1, 4, 6), (0, 1, 3), (2, 3, 6), (0, 2, 4), (1, 2, 5))


def box_behnken() -> Values:
    """56 runs and the centre. The centre is not repeated: a model gives the same answer every time."""
    runs = np.zeros((8 * len(_BLOCKS) + 1, FACTORS))
    for index, block in enumerate(_BLOCKS):
        runs[8 * index : 8 * index + 8, block] = list(product((-1, 1), repeat=3))
    return runs


def _columns(coded: Values) -> Values:
    return np.concatenate([np.ones_like(coded[..., :1]), coded, coded[..., _FIRST] * coded[..., _SECOND]], axis=-1)


def can_fit(coded: Values) -> bool:
    """Whether these runs fix every term, with some left over to judge the fit by."""
    return len(coded) >= len(TERMS) + 6 and np.linalg.matrix_rank(_columns(coded)) == len(TERMS) + 1


@dataclass(frozen=True)
class Effect:
    factors: tuple[int, ...]
    size: float  # twice the coefficient: for one factor, the change from its low to its high level
    standardised: float | None  # over its standard error; None if the quadratic fits exactly
    significant: bool


@dataclass(frozen=True, eq=False)
class Surface:
    coefficients: Values  # the constant, then TERMS
    effects: tuple[Effect, ...]  # largest first
    threshold: float  # the standardised effect above which one is significant
    r_squared: float
    misfit: float  # the standard deviation of what the quadratic leaves unexplained
    low: float  # of the runs
    high: float

    def __call__(self, coded: Values) -> Values:
        return _columns(coded) @ self.coefficients

    def desirability(self, value: Values) -> Values:
        """1 at or below the best run and 0 at or above the worst (Elsayed and Lacor, eq. 8)."""
        if self.high - self.low <= 1e-9 * abs(self.high):
            return np.ones_like(value)
        return np.clip((value - self.high) / (self.low - self.high), 0, 1)


def fit(coded: Values, response: Values) -> Surface:
    """Least squares. With no noise, the residual is the quadratic's own misfit, and effects are set against that."""
    columns = _columns(coded)
    coefficients = np.linalg.lstsq(columns, response)[0]
    noise = 1e-9 * np.abs(response).max()
    coefficients[np.abs(coefficients) < noise] = 0.0
    freedom = len(response) - len(coefficients)
    unexplained, total = np.sum((response - columns @ coefficients) ** 2), np.sum((response - response.mean()) ** 2)
    misfit, threshold = float(np.sqrt(unexplained / freedom)), float(stdtrit(freedom, 1 - LEVEL / 2))
    exact = misfit < 10 * noise
    # The coefficient over its standard error, but for the misfit, which all share.
    weights = coefficients[1:] / np.sqrt(np.diag(np.linalg.inv(columns.T @ columns))[1:])
    effects = [
        Effect(
            TERMS[index],
            float(2 * coefficients[index + 1]),
            None if exact else float(weights[index] / misfit),
            significant=bool(abs(weights[index]) > (0 if exact else threshold * misfit)),
        )
        for index in np.argsort(-np.abs(weights), kind="stable")
    ]
    r_squared = 1.0 if exact else float(1 - unexplained / total)
    return Surface(
        coefficients, tuple(effects), threshold, r_squared, misfit, float(response.min()), float(response.max())
    )
