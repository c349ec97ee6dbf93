"""Block replacement for any lifetime distribution (Mercier and Roussignol 2011, section 4)."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.numerics.batching import chunks
from trackwear.core.numerics.chebyshev import Distribution, LifetimeTable, tabulate
from trackwear.core.numerics.roots import solve_increasing
from trackwear.core.types import BoolArray, FloatArray, InputError, IntArray

_SECTIONS_AT_ONCE = 128
_GRID = np.linspace(1, 0, 32)


class Lifetime(NamedTuple):
    """The law F of some sections' times to failure. Sections are numbered as in `scale.ravel()`."""

    distribution: Distribution
    scale: ArrayLike  # a rough life of each section, or 0 for one that has failed from the start
    tolerance: float = 1e-7  # the relative accuracy asked of F: raise it when F itself is less accurate


@dataclass(frozen=True)
class BlockPolicy:
    """The best periodic replacement of each section. NaN where not converged."""

    period: FloatArray  # inf: never replace
    cost_rate: FloatArray  # per unit time
    mean_time_to_failure: FloatArray
    converged: BoolArray


def best_policy(lifetime: Lifetime, replacement_cost: ArrayLike, downtime_cost: ArrayLike) -> BlockPolicy:
    """The period T that minimises C(T) = (c_r + c_u ∫₀ᵀ F) / T. The costs broadcast to the sections."""
    sections = np.shape(lifetime.scale)
    replacement, downtime = _costs(replacement_cost, downtime_cost, sections)
    period, cost, mean = (np.empty(len(downtime)) for _ in range(3))
    with np.errstate(all="ignore"):
        for part, table in _tables(lifetime, replacement / downtime):
            period[part], cost[part] = _optimum(table, replacement[part], downtime[part])
            mean[part] = np.where(table.converged, table.mean, np.nan)
    converged = ~np.isnan(period + cost + mean)
    answers = [np.where(converged, array, np.nan).reshape(sections) for array in (period, cost, mean)]
    return BlockPolicy(answers[0], answers[1], answers[2], converged.reshape(sections))


def cost_rates(
    lifetime: Lifetime, replacement_cost: ArrayLike, downtime_cost: ArrayLike, periods: ArrayLike
) -> FloatArray:
    """C(T) at `periods` (..., p), whose leading axes broadcast to the sections. NaN where not converged."""
    sections = np.shape(lifetime.scale)
    replacement, downtime = _costs(replacement_cost, downtime_cost, sections)
    asked = np.asarray(periods, dtype=float)
    if not (asked > 0).all():
        raise InputError(
            "invalid_period", "A period is not positive.", "Give positive periods.", field="periods"
        )
    asked = np.broadcast_to(asked, sections + asked.shape[-1:])
    t = asked.reshape(len(downtime), asked.size // max(len(downtime), 1))
    cost = np.empty(t.shape)
    with np.errstate(all="ignore"):
        for part, table in _tables(lifetime, replacement / downtime):
            section = np.arange(len(table.mean)).repeat(t.shape[1])
            down = table.evaluate(t[part].ravel(), section)[1].reshape(t[part].shape)
            share = np.where(t[part] < np.inf, np.maximum(down, 0) / t[part], 1.0)
            rates = replacement[part, None] / t[part] + downtime[part, None] * share
            cost[part] = np.where(table.converged[:, None], rates, np.nan)
    return cost.reshape(asked.shape)


def _costs(
    replacement_cost: ArrayLike, downtime_cost: ArrayLike, sections: tuple[int, ...]
) -> tuple[FloatArray, FloatArray]:
    replacement = np.broadcast_to(np.asarray(replacement_cost, dtype=float), sections).ravel()
    downtime = np.broadcast_to(np.asarray(downtime_cost, dtype=float), sections).ravel()
    if not ((replacement > 0) & (replacement < np.inf)).all():
        raise InputError(
            "invalid_cost",
            "The replacement cost must be positive and finite: free replacement has no best period.",
            "Give the cost of one replacement.",
            field="replacement_cost",
        )
    if not ((downtime >= 0) & (downtime < np.inf)).all():
        raise InputError(
            "invalid_cost",
            "The downtime cost must be finite, and zero or more.",
            "Give the cost of one unit of time spent failed.",
            field="downtime_cost",
        )
    return replacement, downtime


def _tables(lifetime: Lifetime, ratio: FloatArray) -> Iterator[tuple[slice, LifetimeTable]]:
    scales = np.asarray(lifetime.scale, dtype=float).ravel()
    for part in chunks(len(scales), _SECTIONS_AT_ONCE):

        def shifted(t: FloatArray, section: IntArray, first: int = part.start) -> FloatArray:
            return lifetime.distribution(t, section + first)

        yield part, tabulate(shifted, scales[part], ratio[part], lifetime.tolerance)


def _optimum(
    table: LifetimeTable, replacement: FloatArray, downtime: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Solve T·F(T) − ∫₀ᵀ F = c_r / c_u. The left side rises from 0 to the mean life (eq. 14)."""
    ratio = replacement / downtime
    period, cost = np.full(len(ratio), np.inf), downtime.copy()
    rows = np.flatnonzero(table.converged & (table.mean > ratio))

    def residual(x: FloatArray, section: IntArray) -> FloatArray:
        t = np.exp(x)
        risk, down = table.evaluate(t, section)
        used = np.clip(t * risk - down, 0, table.mean[section])
        return np.log(used / (table.mean[section] - used) * (table.mean[section] / ratio[section] - 1))

    # One pass over a grid brackets each root closely, which saves most of the secant steps.
    low, high = np.log(ratio[rows, None]), np.log(table.start[rows, -1:])
    grid = high + (low - high) * _GRID
    values = residual(grid.ravel(), rows.repeat(len(_GRID))).reshape(grid.shape)
    above = np.minimum(np.count_nonzero(values[:, 1:] < 0, axis=1) + 1, len(_GRID) - 1)
    pair = np.arange(len(rows)), np.stack([above - 1, above])
    (left, right), (y_left, y_right) = grid[pair], np.clip(values[pair], -40, 40)
    slope = np.maximum((y_right - y_left) / (right - left), 0.1)
    start = np.clip(left - y_left / slope, left, right)
    roots = solve_increasing(residual, (rows,), start, slope, left, right, tolerance=1e-11)
    period[rows] = np.where(roots.converged, np.exp(roots.x), np.nan)
    # C is flat at its minimum, so this is more accurate than the equal c_u·F(T).
    cost[rows] = (replacement[rows] + downtime[rows] * table.evaluate(period[rows], rows)[1]) / period[rows]
    return period, cost
