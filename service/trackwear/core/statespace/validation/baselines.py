"""Two simple forecasts of the next reading, which a backtest sets beside ours."""

import numpy as np
from scipy.special import gammaincinv

from trackwear.core.estimators import fit_marginals
from trackwear.core.statespace.observations.visits import Increments
from trackwear.core.types import FloatArray, IntArray

# Bounds the padded table of each section's increments.
_LATEST_INCREMENTS = 200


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
    shape, rate = published_fit(past, sections)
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
