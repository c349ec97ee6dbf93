"""Maximum likelihood for each indicator alone (Mercier, Meier-Hirmer and Roussignol 2012, section 3.2)."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import gammaln

from trackwear.core.numerics.batching import VALUES_AT_ONCE, chunks
from trackwear.core.numerics.roots import solve_increasing
from trackwear.core.numerics.special import log_minus_digamma
from trackwear.core.types import BoolArray, FloatArray, InputError

MIN_INCREMENTS = 3
# Scatter under about one part in a million is rounding, not wear.
_LEAST_SCATTER = 1e-12
_CONDENSE_FROM = 1000
_BIN_WIDTH = 0.01


class FitStatus(IntEnum):
    """Whether an indicator was fitted, and if not, why."""

    OK = 0
    INVALID = 1  # an increment or duration that is zero, negative or infinite
    TOO_FEW = 2
    CONSTANT = 3  # the increments show no randomness
    NOT_CONVERGED = 4


@dataclass(frozen=True)
class MarginalFits:
    """All arrays are (..., k). Shape and rate are NaN where the status is not OK."""

    shape: FloatArray
    rate: FloatArray
    status: NDArray[np.int8]


@dataclass(frozen=True)
class IncrementSeries:
    """One indicator's increments in each row. Missing ones hold 1 in `t` and `x`, and 0 in `weight`."""

    t: FloatArray  # (m, n)
    x: FloatArray  # (m, n)
    seen: BoolArray  # (m, n)
    weight: FloatArray  # (m, n), the duration
    count: FloatArray  # (m,)
    time: FloatArray  # (m,), the sum of the durations
    speed: FloatArray  # (m,), wear per unit time
    scatter: FloatArray  # (m,), Σ t ln(t·speed / x): with `speed`, all that the likelihood needs
    nodes: FloatArray  # (m, p), durations that stand for all of `t` in sums of smooth functions
    repeats: FloatArray  # (m, p), how many increments each node stands for

    @classmethod
    def of(cls, durations: FloatArray, increments: FloatArray) -> "IncrementSeries":
        seen = ~np.isnan(increments)
        t, x = np.where(seen, durations, 1.0), np.where(seen, increments, 1.0)
        weight = t * seen
        time = weight.sum(axis=1)
        speed = (x * seen).sum(axis=1) / time
        relative = x / (t * speed[:, None])
        # Σ t (relative − 1) is zero. Adding it makes every term positive, so nothing cancels.
        scatter = (weight * (relative - 1 - np.log(relative))).sum(axis=1)
        return cls(
            t, x, seen, weight, seen.sum(axis=1, dtype=float), time, speed, scatter, *_condense(t, seen)
        )

    def log_likelihood(self, shape: FloatArray) -> FloatArray:
        """Each row's log-likelihood at `shape` and the best rate for it."""
        s = shape[:, None] * self.nodes
        of_shape = (self.repeats * (s * (np.log(s) - 1) - gammaln(s))).sum(axis=1)
        return np.asarray(of_shape - np.log(self.x).sum(axis=1) - shape * self.scatter)


def _condense(t: FloatArray, seen: BoolArray) -> tuple[FloatArray, FloatArray]:
    """Replace the durations in each narrow bin by two that have the same mean and variance.

    Special functions of the durations are most of a large fit's work. This changes the shape by under 1e-9.
    """
    if t.shape[1] < _CONDENSE_FROM or not ((t > 0) & (t < np.inf)).all():
        return t, seen.astype(float)
    index = np.floor(np.log(t) / _BIN_WIDTH).astype(np.intp)
    index -= index.min(axis=1, keepdims=True)
    bins = int(index.max()) + 1
    if 2 * bins > t.shape[1]:
        return t, seen.astype(float)
    index += bins * np.arange(len(t))[:, None]

    def total(values: FloatArray) -> FloatArray:
        return np.bincount(index.ravel(), values.ravel(), len(t) * bins).astype(float).reshape(len(t), bins)

    present = seen.astype(float)
    count = total(present)
    mean = np.where(count > 0, total(t * present) / count, 1.0)
    spread = np.sqrt(total((t - mean.ravel()[index]) ** 2 * present) / np.maximum(count, 1))
    return np.hstack([mean - spread, mean + spread]), 0.5 * np.hstack([count, count])


def fit_marginals(durations: ArrayLike, increments: ArrayLike) -> MarginalFits:
    """Fit every indicator of many sections at once, each alone, by maximum likelihood (see `best_shapes`).

    Parameters
    ----------
    durations : (..., n)
        The time that each increment took.
    increments : (..., n, k)
        Positive wear. NaN is a missing value, which also pads sections with fewer than n increments.

    Returns
    -------
    MarginalFits
        A section that can't be fitted gets a status, and does not stop the others.
    """
    t, x = np.asarray(durations, dtype=float), np.asarray(increments, dtype=float)
    if x.ndim < 2 or t.shape[-1:] != x.shape[-2:-1]:
        raise InputError(
            "increment_count",
            f"Durations of shape {t.shape} do not match increments of shape {x.shape}.",
            "Give durations as (..., n) and increments as (..., n, k).",
            field="increments",
        )
    t, x = np.broadcast_arrays(t[..., None, :], x.swapaxes(-1, -2))
    layout, length = x.shape[:-1], x.shape[-1]
    count = int(np.prod(layout))
    t, x = t.reshape(count, length), x.reshape(count, length)
    shape, rate, status = np.empty(count), np.empty(count), np.empty(count, dtype=np.int8)
    with np.errstate(all="ignore"):
        for part in chunks(count, 1 + VALUES_AT_ONCE // max(length, 1)):
            series = IncrementSeries.of(t[part], x[part])
            shape[part], status[part] = best_shapes(series)
            rate[part] = shape[part] / series.speed
    return MarginalFits(shape.reshape(layout), rate.reshape(layout), status.reshape(layout))


def screen(series: IncrementSeries) -> NDArray[np.int8]:
    """Whether each row can be fitted, and if not, why."""
    legal = ((series.x > 0) & (series.t > 0) & (series.x + series.t < np.inf)).all(axis=1)
    largest = series.x.max(axis=1, where=series.seen, initial=0)
    smallest = series.x.min(axis=1, where=series.seen, initial=np.inf)
    status = np.zeros(len(series.x), dtype=np.int8)
    status[~np.isfinite(series.scatter)] = FitStatus.NOT_CONVERGED
    constant = (series.scatter < _LEAST_SCATTER * series.time) | (smallest > (1 - 1e-9) * largest)
    status[constant] = FitStatus.CONSTANT
    status[series.count < MIN_INCREMENTS] = FitStatus.TOO_FEW
    status[~legal] = FitStatus.INVALID
    return status


def best_shapes(series: IncrementSeries) -> tuple[FloatArray, NDArray[np.int8]]:
    """Solve Σ t (ln at − ψ(at)) = scatter for the shape a. The root lies between n/2 and n over scatter."""
    status = screen(series)
    scatter = np.where(status == FitStatus.OK, series.scatter, np.nan)
    high = np.log(series.count / scatter)
    # For equal durations this is Minka's approximation, good to 1.5%.
    mean = scatter / series.time
    start = high + np.log((3 - mean + np.sqrt((mean - 3) ** 2 + 24 * mean)) / 12)
    roots = solve_increasing(
        _residual,
        (series.nodes, series.nodes * series.repeats, scatter),
        start,
        np.full(len(high), 1.08),
        high - 0.7,
        high + 0.01,
    )
    status[(status == FitStatus.OK) & ~roots.converged] = FitStatus.NOT_CONVERGED
    return np.where(roots.converged, np.exp(roots.x), np.nan), status


def _residual(log_shape: FloatArray, t: FloatArray, weight: FloatArray, scatter: FloatArray) -> FloatArray:
    expected: FloatArray = (weight * log_minus_digamma(np.exp(log_shape)[:, None] * t)).sum(axis=1)
    return np.log(scatter / expected)
