"""Peaks that look like faults of the gauge. They are only pointed out: to drop a true extreme would be unsafe."""

import numpy as np

from trackwear.core.loads.pareto import MIN_PEAKS
from trackwear.core.types import BoolArray, FloatArray, IntArray

_CHANCE = 0.004
_XI_SPREAD = 0.15
_MOST_SPIKES = 10
_TAIL = 500
# Values of ln(1 + θ × the largest excess), with θ = ξ / σ as in `pareto`. None is 0.
_GRID = np.linspace(-8, 16, 240)


def find_spikes(hours: FloatArray, values: FloatArray, peaks: IntArray) -> BoolArray:
    """Marks the peaks that lie far beyond the tail of the others, or that leap out of a smooth series.

    `peaks` are places in the series, whose `hours` increase.
    """
    return _beyond_the_tail(values[peaks]) | _leaps(hours, values, peaks)


def _beyond_the_tail(peaks: FloatArray) -> BoolArray:
    """Tests the gap under each of the highest values, lowest first, so that spikes can't hide each other."""
    tail = np.sort(peaks)[-_TAIL:]
    marks = np.unique(tail)
    for count in range(min(_MOST_SPIKES, marks.size - 3), 0, -1):
        lesser = tail[tail < marks[-count]]
        if lesser.size < max(MIN_PEAKS - 1, tail.size / 2):
            continue
        excesses = lesser[1:] - lesser[0]
        gap_top = (marks[-count] - lesser[0]) / excesses[-1]
        if _chance_of_gap(excesses / excesses[-1], gap_top, count) < _CHANCE / count**2:
            return np.asarray(peaks >= marks[-count])
    return np.zeros(peaks.size, dtype=bool)


def _chance_of_gap(excesses: FloatArray, gap_top: float, count: int) -> float:
    """The predictive chance that `count` peaks, known to pass the largest of `excesses`, 1, all pass `gap_top`.

    At a given θ, z = ln(1 + θy) / θ is exponential with mean σ. With the prior 1 / σ, m excesses, and T the total of
    z with the `count` peaks censored at 1, the chance is (1 + count × (z(gap_top) − z(1)) / T)^−m. It is averaged
    over the posterior of θ, under a normal prior for ξ about 0. Without it, a few dozen peaks could neither rule out
    a tail heavy enough for any spike, nor one so short that a true record would be condemned.
    """
    thetas = np.expm1(_GRID)
    logs = np.log1p(np.outer(thetas, excesses)).sum(axis=1)
    total = (logs + count * _GRID) / thetas
    log_posterior = _GRID - logs - (excesses.size - 1) * np.log(total)
    log_posterior -= (thetas * total / excesses.size / _XI_SPREAD) ** 2 / 2
    posterior = np.exp(log_posterior - log_posterior.max())
    reachable = thetas * gap_top > -1
    gap = (np.log1p(thetas[reachable] * gap_top) - _GRID[reachable]) / thetas[reachable]
    chances = np.exp(-excesses.size * np.log1p(count * gap / total[reachable]))
    return float(posterior[reachable] @ chances / posterior.sum())


def _leaps(hours: FloatArray, values: FloatArray, peaks: IntArray) -> BoolArray:
    """Marks the peaks that gain most of their height over both neighbours, where other peaks gain little."""
    before, after = np.abs(peaks - 1), values.size - 1 - np.abs(values.size - 2 - peaks)
    leap = values[peaks] - np.maximum(values[before], values[after])
    height = values[peaks] - np.quantile(values, 0.25)
    step = np.maximum(np.abs(hours[peaks] - hours[before]), np.abs(hours[after] - hours[peaks]))
    # A peak that is no summit is on the flank of another, or in a list of peaks, and says nothing of smoothness.
    judged = (leap >= 0) & (height > 0) & (step <= 1.6 * np.median(step))
    if judged.sum() < MIN_PEAKS or np.quantile(leap[judged] / height[judged], 0.75) > 0.15:
        return np.zeros(peaks.size, dtype=bool)
    return np.asarray(judged & (leap > 0.5 * height) & (leap > 5 * np.quantile(leap[judged], 0.75)))
