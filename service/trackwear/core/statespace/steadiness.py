"""How far a section's wear speed changes over time, from the two halves of each history."""

from typing import NamedTuple

import numpy as np

from trackwear.core.statespace.scoring import Maximum
from trackwear.core.types import FloatArray

_SIGNIFICANT = 3.0


class Steadiness(NamedTuple):
    trend: float  # the mean rise in log speed from the first half to the second
    trend_error: float
    # The variance of a section's future log speed about its past one.
    wander: float


def steadiness(fit: Maximum) -> Steadiness:
    """A score test and estimate. Under a steady speed the scores of different visits are uncorrelated."""
    series, scores = fit.series, fit.speed_scores
    visits, used = series.visits, series.continues.any(axis=0)

    def per_section(values: FloatArray) -> FloatArray:
        return np.asarray(np.bincount(visits.section, values, series.sections), dtype=float)

    exposure = (series.spans(fit.frame, fit.parameters.exponent) * series.continues).sum(axis=0)
    late = 2 * np.arange(len(visits.time)) > (visits.offsets[:-1] + visits.offsets[1:])[visits.section] - 1
    late_share = per_section(exposure * late) / np.maximum(per_section(exposure), 1e-300)
    contrast = (late - late_share[visits.section]) * used
    terms = contrast * scores.sum(axis=0)
    change, sensitivity = per_section(terms), per_section(contrast**2 * (scores**2).sum(axis=0))
    if not sensitivity.any():
        return Steadiness(0.0, np.inf, 0.0)
    excess = change**2 - per_section(terms**2)
    # Scores taken at a fitted speed are slightly anticorrelated, which would pass for a change.
    share = exposure / np.maximum(per_section(exposure), 1e-300)[visits.section]
    information = per_section((scores**2).sum(axis=0))
    excess -= fit.speeds.covariance.mean(axis=(1, 2)) * information**2 * per_section((contrast * share) ** 2)
    # Under a steady speed this is the variance of `excess`. Only what stands clear of it counts.
    excess_variance = 2 * (per_section(terms**2) ** 2 - per_section(terms**4)).sum()
    clear = excess.sum() - _SIGNIFICANT * np.sqrt(max(excess_variance, (excess**2).sum() / 2))
    # The difference of two halves has twice the variance of one; the future differs from their mean by 1.5.
    wander = 0.75 * max(clear, 0) / (sensitivity**2).sum()
    total = sensitivity.sum()
    return Steadiness(change.sum() / total, np.sqrt((terms**2).sum()) / total, float(min(wander, 1)))
