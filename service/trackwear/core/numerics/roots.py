"""A safeguarded secant method that solves many increasing equations at once."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from trackwear.core.types import BoolArray, FloatArray

_MAX_STEPS = 100
# Beyond this many steps every other one bisects, which bounds the work on a badly scaled equation.
_SECANT_STEPS = 12
_BRACKET_TOLERANCE = 1e-12


class Roots(NamedTuple):
    """For each equation (n,): its root, the residual's slope there, and whether it was found."""

    x: FloatArray
    slope: FloatArray
    converged: BoolArray


def solve_increasing(
    residual: Callable[..., FloatArray],
    args: tuple[NDArray[Any], ...],
    start: FloatArray,
    slope: FloatArray,
    low: FloatArray,
    high: FloatArray,
    tolerance: float = 1e-9,
) -> Roots:
    """Solve `residual(x, *args) = 0` for each row of `args`, with the root known to lie in [low, high].

    `slope` guesses the derivative at `start`. The residual should be scaled so that it is close to linear
    over a change of 1: the error after a secant step is then about the product of the last two residuals,
    and a row stops when that is under `tolerance`. Rows that stop leave the batch, so no root depends on
    another row. A residual may be infinite; NaN marks its row as not converged.
    """
    count = len(start)
    roots = Roots(np.full(count, np.nan), np.full(count, np.nan), np.zeros(count, dtype=bool))
    rows = np.arange(count)
    x = last_x = start
    last_y = np.ones(count)
    with np.errstate(all="ignore"):
        for step in range(_MAX_STEPS if count else 0):
            y = residual(x, *args)
            below = y < 0
            low, high = np.where(below, x, low), np.where(below, high, x)
            if step:
                secant = (y - last_y) / (x - last_x)
                slope = np.where((secant > 0) & (secant < np.inf), secant, slope)
            proposal = x - y / slope
            error = np.abs(y) * np.maximum(np.abs(last_y), np.abs(y))
            found = error < tolerance
            inside = (proposal > low) & (proposal < high)
            if step >= _SECANT_STEPS and step % 2:
                inside[:] = False
            last_x, last_y = x, y
            x = np.where(inside | found, proposal, 0.5 * (low + high))
            found |= high - low < _BRACKET_TOLERANCE
            failed = np.isnan(y)
            done = found | failed
            stopped = np.count_nonzero(done)
            if not stopped:
                continue
            roots.x[rows], roots.slope[rows], roots.converged[rows] = x, slope, found & ~failed
            if stopped == len(rows):
                break
            keep = ~done
            args = tuple(arg[keep] for arg in args)
            rows, x, last_x, last_y = rows[keep], x[keep], last_x[keep], last_y[keep]
            slope, low, high = slope[keep], low[keep], high[keep]
    return roots
