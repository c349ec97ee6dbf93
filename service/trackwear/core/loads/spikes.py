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
    """Marks the readings that lie far beyond the tail of the other peaks, or that leap out of a smooth series.

    `peaks` are places in the series, whose `hours` increase.
    """
    return (values >= _lowest_stray(values[peaks])) | _leaps(hours, values, peaks)


def _lowest_stray(peaks: FloatArray) -> float:
    """The lowest peak that lies beyond the tail of the others, or infinity.

    The gap under each of the highest values is tested, lowest first, so that spikes can't hide each other.
    """
    # The highest value counts once: an unknown code may outnumber the true peaks.
    tail = np.append(np.sort(peaks[peaks < peaks.max()]), peaks.max())[-_TAIL:]
    marks = np.unique(tail)
    for count in range(min(_MOST_SPIKES, marks.size - 3), 0, -1):
        lesser = tail[tail < marks[-count]]
        if lesser.size < max(MIN_PEAKS - 1, tail.size / 2):
            continue
        excesses = lesser[1:] - lesser[0]
        gap_top = (marks[-count] - lesser[0]) / excesses[-1]
        if _chance_of_gap(excesses / excesses[-1], gap_top, count) < _CHANCE / count**2:
            return float(marks[-count])
    return np.inf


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
    """Marks the stretches that gain most of their peak's height in one step and lose it in one.

    That is a fault only in a smooth series: one whose peaks mostly stand little above the readings beside them.
    """
    before, after = _beside(peaks, peaks, values.size)
    summit = values[peaks] - np.maximum(values[before], values[after])
    height = values[peaks] - np.quantile(values, 0.25)
    step = np.maximum(np.abs(hours[peaks] - hours[before]), np.abs(hours[after] - hours[peaks]))
    longest_step = 1.6 * np.median(step)
    # A peak that is no summit is on the flank of another, or in a list of peaks, and says nothing of smoothness.
    judged = (summit >= 0) & (height > 0) & (step <= longest_step)
    if judged.sum() < MIN_PEAKS or np.quantile(summit[judged] / height[judged], 0.75) > 0.15:
        return np.zeros(values.size, dtype=bool)

    least_leap = np.maximum(0.5 * height[judged], 5 * np.quantile(summit[judged], 0.75))
    jumps = (np.abs(np.diff(values)) > least_leap.min()) & (np.diff(hours) <= longest_step)
    starts = np.flatnonzero(np.append(True, jumps))
    lengths = np.diff(starts, append=values.size)
    before, after = _beside(starts, starts + lengths - 1, values.size)
    lowest = np.minimum.reduceat(values, starts)
    # Sound readings between two dropouts rise and fall in one step too, but they don't stay as high as the peaks.
    leaps = np.where(lowest >= values[peaks].min(), lowest - np.maximum(values[before], values[after]), 0)
    stretch = np.searchsorted(starts, peaks[judged], side="right") - 1
    return np.repeat(np.isin(np.arange(starts.size), stretch[leaps[stretch] > least_leap]), lengths)


def _beside(first: IntArray, last: IntArray, size: int) -> tuple[IntArray, IntArray]:
    """The places before and after each stretch. At an end of the series, the one that exists stands for both."""
    before, after = np.where(first > 0, first - 1, last + 1), np.where(last < size - 1, last + 1, first - 1)
    return before.clip(0, size - 1), after.clip(0, size - 1)
