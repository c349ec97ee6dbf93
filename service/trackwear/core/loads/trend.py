"""Whether the peaks grow commoner or larger over a record, which a fit takes to be steady.

Both tests work on whole years, so that neither seasons nor the several peaks of one storm pass for a trend.
"""

import numpy as np
from scipy import optimize, special

from trackwear.core.loads.record import HOURS_PER_YEAR
from trackwear.core.types import FloatArray, IntArray
from trackwear.notices import Notice

_CHANCE = 0.002
_LEAST_YEARS = 4
# A few years say little of their own scatter, so it is pooled with that of so many years of independent peaks.
_PRIOR_YEARS = 8


def frequency_trend(
    hours: FloatArray, watched: FloatArray, peaks: IntArray, frequency: float
) -> list[Notice]:
    """Warns if a log-linear Poisson regression of the yearly counts has a slope.

    The likelihood ratio is divided by the counts' dispersion, since some years are stormier than chance allows
    (the quasi-Poisson F test). `hours` count from 0, and `watched` is the time watched up to each of them.
    """
    edges = np.append(np.arange(0, hours[-1], HOURS_PER_YEAR), hours[-1])
    exposure = np.diff(np.interp(edges, hours, watched))
    counts = np.histogram(hours[peaks], edges)[0]
    # A part of a year may be all of one season.
    whole = exposure > 0.5 * np.quantile(exposure, 0.9)
    middles = (edges[:-1] + edges[1:]) / (2 * hours[-1])
    counts, exposure, middles = counts[whole], exposure[whole], middles[whole]
    if counts.size < _LEAST_YEARS or not counts.any():
        return []

    def expected(slope: float) -> FloatArray:
        return np.asarray(counts.sum() * special.softmax(slope * middles + np.log(exposure)))

    def deviance(slope: float) -> float:
        return float(2 * special.kl_div(counts, expected(slope)).sum())

    slope = optimize.minimize_scalar(deviance, bounds=(-20, 20), method="bounded").x
    fitted = expected(slope)
    # A ratio of sums, so that one peak in a year that expects almost none can't pass for dispersion.
    residual = ((counts - fitted) ** 2).sum() / fitted.mean()
    if not _significant(deviance(0) - deviance(slope), residual, counts.size):
        return []
    first, last = frequency * np.exp([0, slope]) / np.average(np.exp(slope * middles), weights=exposure)
    message = (
        f"The frequency of peaks changes: a trend {'rises' if slope > 0 else 'falls'} from {first:.3g} a year at "
        f"the record's start to {last:.3g} at its end. The fit's {frequency:.3g} is the average, and its return "
        "levels are not today's. Remove the trend from the readings, or fit only the recent years."
    )
    return [Notice("frequency_trend", message)]


def size_trend(hours: FloatArray, peaks: FloatArray) -> list[Notice]:
    """Warns if the yearly mean rank of the peaks, which came at `hours`, has a slope in time (an F test)."""
    years, year_of, counts = np.unique(hours // HOURS_PER_YEAR, return_inverse=True, return_counts=True)
    if years.size < _LEAST_YEARS or not np.ptp(peaks):
        return []
    _, mark_of, ties = np.unique(peaks, return_inverse=True, return_counts=True)
    ranks = (np.cumsum(ties) - ties / 2)[mark_of]
    covariance = np.cov(years, np.bincount(year_of, ranks) / counts, aweights=counts, ddof=0)
    independent = ranks.var() / peaks.size
    explained = covariance[0, 1] ** 2 / covariance[0, 0]
    if not _significant(explained / independent, (covariance[1, 1] - explained) / independent, years.size):
        return []
    early, late = (np.median(half) for half in np.array_split(peaks, 2))
    message = (
        f"The size of the peaks changes: the median is {early:.4g} in their first half and {late:.4g} in the second. "
        "The return levels are not today's. Remove the trend from the readings, or fit only the recent years."
    )
    return [Notice("size_trend", message)]


def _significant(explained: float, residual: float, years: int) -> bool:
    """The F test of a slope. Both sums of squares are in units of the variance that independent peaks would have."""
    freedom = years - 2 + _PRIOR_YEARS
    dispersion = max((residual + _PRIOR_YEARS) / freedom, 1.0)
    return bool(special.fdtrc(1, freedom, max(explained, 0) / dispersion) < _CHANCE)
