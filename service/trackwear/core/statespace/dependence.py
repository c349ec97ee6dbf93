"""How much of their wear the indicators have in common, from the covariance of their increments."""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from trackwear.core.statespace.filtering import Trace
from trackwear.core.statespace.parameters import Parameters
from trackwear.core.statespace.series import Series
from trackwear.core.types import BoolArray, FloatArray

# Where the data say little, indicators are taken to overlap this much, which is the safe side for a speed.
_USUAL_OVERLAP = 0.4
_USUAL_WEIGHT = 5  # in visits
# The common share is drawn towards 0 by a prior of this variance, which is the safe side for a risk.
_SHARE_PRIOR = 0.25


class Dependence(NamedTuple):
    common_share: float
    common_share_variance: float
    overlap: float


class _Increments(NamedTuple):
    """Arrays are (k, v), in units of the mean jump 1 / rate."""

    used: BoolArray
    rise: FloatArray
    shape: FloatArray
    noise: FloatArray  # the variance that reading errors add
    typical_shape: FloatArray  # at the group's speed


def dependence(
    series: Series,
    parameters: Parameters,
    wear: FloatArray,
    spans: FloatArray,
    trace: Trace,
    speed_scores: FloatArray,
) -> Dependence:
    """`wear` (k, v) is the wear expected at each section's own speed, over the clock's `spans` (k, v)."""
    k = len(wear)
    if k == 1:
        return Dependence(0.0, 0.0, 0.0)
    rate = np.exp(parameters.log_rate)[:, None]
    rise, shape = series.rises() * rate, wear * rate
    noise = (
        2
        * rate**2
        * (np.exp(2 * parameters.log_error)[:, None] * series.error_factor**2 + series.run_variance)
    )
    sound = trace.wild < 0.5
    used = series.continues & sound & np.take_along_axis(sound, series.previous, 1) & (trace.repair < 0.5)
    used &= (rise - shape) ** 2 < 100 * (shape + noise + 1)
    typical = np.exp(parameters.log_speed + parameters.log_rate)
    increments = _Increments(used, rise, shape, noise, typical[:, None] * spans)

    pairs = np.triu_indices(k, 1)
    largest_rho = typical.min() / np.sqrt(np.outer(typical, typical))
    products, exposures = np.sum(
        [_products(series, increments, i, j, largest_rho[i, j]) for i, j in combinations(range(k), 2)], axis=0
    )
    total = exposures.sum()
    if total <= 1e-9:
        return Dependence(0.0, 1 / 12, _USUAL_OVERLAP)
    share = products.sum() / total
    doubt = (((products - share * exposures) ** 2).sum() + np.abs(exposures).max() ** 2) / total**2
    trust = _SHARE_PRIOR / (_SHARE_PRIOR + doubt)
    share = float(np.clip(trust * share, 0, 1))
    rho = min(share * largest_rho[pairs].mean() + (1 - trust) * _USUAL_OVERLAP, 1)
    return Dependence(share, float(trust * doubt), _overlap(series, increments, speed_scores, rho))


def _products(series: Series, increments: _Increments, i: int, j: int, largest_rho: float) -> FloatArray:
    """(2, v) weighted products of two indicators' residuals, and their means for a common share of 1."""
    used, rise, shape, noise, typical = increments
    both = used[i] & used[j] & (series.previous[i] == series.previous[j])
    common = both * largest_rho * np.sqrt(shape[i] * shape[j])
    # Residuals from the section's own mean wear, so that a fast section doesn't pass for common jumps.
    totals = series.totals(np.stack([rise[i] * both, rise[j] * both, common]))[series.visits.section].T
    leverage = common / np.maximum(totals[2], 1e-300)
    first, second = rise[i] - leverage * totals[0], rise[j] - leverage * totals[1]
    product, mean = first * second, common * (1 - leverage)

    # Errors that the indicators share raise the product, and lower those with the neighbouring increment
    # by as much. Where errors matter, adding those cancels them.
    follows = both[1:] & both[:-1] & (series.previous[i, 1:] == np.arange(len(both) - 1))
    noisy = (noise[i] + noise[j]) / (noise[i] + noise[j] + typical[i] + typical[j] + 1e-300)
    lagged = follows * (np.minimum(2 * noisy, 1) * np.maximum(1 - 3 * leverage, 0))[1:]
    product[1:] += lagged * (first[1:] * second[:-1] + first[:-1] * second[1:])
    mean[1:] -= lagged * 2 * common[1:] * leverage[:-1]
    # Weights at the section's own speed would favour the sections that happened to have common jumps.
    weight = both * largest_rho * np.sqrt(typical[i] * typical[j])
    weight /= (typical[i] + noise[i] + 1) * (typical[j] + noise[j] + 1)
    return np.stack([weight * product, weight * mean])


def _overlap(series: Series, increments: _Increments, speed_scores: FloatArray, rho: float) -> float:
    """The correlation between what two indicators say about a section's speed.

    With exact readings, that is the correlation of their scores at each visit. Errors and gaps make a common
    jump show at different visits; the correlation of the indicators' total wear then says more.
    """
    used, _, shape, noise, _ = increments
    pairs = np.triu_indices(len(used), 1)
    seen = series.continues.astype(float)
    together, squares = (seen @ seen.T)[pairs], speed_scores**2 @ seen.T
    correlations = (speed_scores @ speed_scores.T)[pairs] / np.sqrt((squares * squares.T)[pairs] + 1e-300)
    possible = np.sqrt(np.outer(seen.sum(axis=1), seen.sum(axis=1)))[pairs].sum()
    by_visit = (correlations @ together + _USUAL_OVERLAP * _USUAL_WEIGHT) / (possible + _USUAL_WEIGHT)

    # Over a whole stretch, only the errors of its two ends remain.
    opens = used & ~np.take_along_axis(used, series.previous, 1)
    wear = shape[used].sum()
    by_total = rho * wear / (wear + noise[opens].sum())
    blurred = noise[used].sum() / (noise[used].sum() + wear) + 1 - together.sum() / possible
    return float(np.clip(by_visit + min(2 * blurred, 1) * max(by_total - by_visit, 0), 0, 1))
