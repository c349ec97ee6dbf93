"""Three simple forecasts of later readings, which a backtest sets beside ours."""

from typing import NamedTuple, Self

import numpy as np
from scipy.special import gammaincinv, ndtri

from trackwear.core.estimators import fit_marginals
from trackwear.core.statespace.observations.visits import Increments, Visits
from trackwear.core.types import FloatArray, IntArray

# Bounds the padded table of each section's increments.
_LATEST_INCREMENTS = 200
# A fall of this many times the median change is a tamping that the log lacks, which an engineer would see.
_PLAIN_DROP = 5.0


class TrendLines(NamedTuple):
    """A least-squares line through each section's readings since its last work, as railways draw it.

    Its quantiles are those of a normal prediction interval, with the scatter about all the group's lines. A
    section with under three such readings takes the group's mean slope, and the slopes' spread as its doubt.
    Arrays are (n, k).
    """

    time: FloatArray  # the readings' mean time
    level: FloatArray  # and their mean; NaN without any
    slope: FloatArray
    variance: FloatArray  # of a new reading at `time`
    slope_variance: FloatArray

    @classmethod
    def of(cls, visits: Visits) -> Self:
        lines = [_trend_lines(visits, i) for i in range(visits.mean.shape[1])]
        return cls._make(np.stack(lines, axis=-1))

    def at(self, sections: IntArray, times: FloatArray, quantile: float) -> FloatArray:
        """(r, k) for `sections` (r,) at `times` (r,)."""
        days = times[:, None] - self.time[sections]
        deviation = np.sqrt(self.variance[sections] + self.slope_variance[sections] * days**2)
        return np.asarray(self.level[sections] + self.slope[sections] * days + ndtri(quantile) * deviation)


def _trend_lines(visits: Visits, i: int) -> FloatArray:
    """(5, n) the fields of `TrendLines` for one indicator."""
    read = ~np.isnan(visits.mean[:, i])
    section, time, level, rise = (
        part[read] for part in (visits.section, visits.time, visits.mean[:, i], visits.rises()[:, i])
    )
    lines = np.full((len(TrendLines._fields), len(visits.offsets) - 1), np.nan)
    if np.isnan(rise).all():
        return lines
    changes = np.abs(rise[np.nan_to_num(rise) != 0])
    cycle = np.cumsum(~(rise >= -_PLAIN_DROP * (np.median(changes) if len(changes) else 0))) - 1
    count = np.bincount(cycle)
    mean_time, mean_level = np.bincount(cycle, time) / count, np.bincount(cycle, level) / count
    x, y = time - mean_time[cycle], level - mean_level[cycle]
    squares = np.maximum(np.bincount(cycle, x * x), 1e-12)
    slope = np.bincount(cycle, x * y) / squares
    scatter = ((y - slope[cycle] * x) ** 2).sum() / max(np.maximum(count - 2, 0).sum(), 1)
    usual = np.average(slope, weights=squares)
    spread, own = np.average((slope - usual) ** 2, weights=squares), count >= 3
    fields = mean_time, mean_level, np.where(own, slope, usual), scatter * (1 + 1 / count)
    last = np.flatnonzero(np.append(np.diff(section) != 0, True))
    lines[:, visits.section[read][last]] = np.array([*fields, np.where(own, scatter / squares, spread)])[
        :, cycle[last]
    ]
    return lines


def drift_rise(past: Increments, days: FloatArray, quantile: float) -> FloatArray:
    """(n, k) the group's mean drift over `days` (n,), plus an empirical quantile of its residuals.

    The residuals are scaled by the square root of the time, as those of a random walk.
    """
    rises = np.full((len(days), past.increments.shape[1]), np.nan)
    for i, column in enumerate(past.increments.T):
        seen = ~np.isnan(column)
        if seen.any():
            durations, increments = past.durations[seen], column[seen]
            drift = increments.sum() / durations.sum()
            margin = np.quantile((increments - drift * durations) / np.sqrt(durations), quantile)
            rises[:, i] = drift * days + margin * np.sqrt(days)
    return rises


def published_rise(past: Increments, sections: IntArray, days: FloatArray, quantile: float) -> FloatArray:
    """(n, k) a quantile of the wear over `days` (n,), by `published_fit`."""
    distinct, place = np.unique(sections, return_inverse=True)
    shape, rate = (part[place] for part in published_fit(past, distinct))
    return np.asarray(gammaincinv(shape * days[:, None], quantile) / rate)


def published_fit(past: Increments, sections: IntArray) -> tuple[FloatArray, FloatArray]:
    """Shapes and rates (n, k) by the papers' marginal likelihood, on each section's positive increments.

    A section with too few takes the fit of the whole group's, which is NaN if that has too few as well.
    """
    positive = np.where(past.increments > 0, past.increments, np.nan)
    if not len(positive):
        nothing = np.full((len(sections), positive.shape[1]), np.nan)
        return nothing, nothing
    first, end = (np.searchsorted(past.section, sections, side) for side in ("left", "right"))
    rows = end[:, None] - 1 - np.arange(np.clip((end - first).max(), 1, _LATEST_INCREMENTS))
    own = (rows >= first[:, None])[..., None]
    rows = np.maximum(rows, 0)
    alone = fit_marginals(past.durations[rows], np.where(own, positive[rows], np.nan))
    pooled = fit_marginals(past.durations, positive)
    failed = np.isnan(alone.shape)
    return np.where(failed, pooled.shape, alone.shape), np.where(failed, pooled.rate, alone.rate)
