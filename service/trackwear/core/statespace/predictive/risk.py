"""The chance that a section has passed a limit at the end of a horizon, averaged over all that is in doubt.

A scenario is one hypothesis of the posterior, with or without a wet spot still to come. In each, an indicator's
level at the end is a normal part (the present level, settlement and clay) plus gamma wear at a lognormal speed.
Gauss–Hermite rules integrate over the speed and the rate. Each speed node keeps a part of the variance, folded into
a wider gamma, so that the sum stays smooth even when the wear is very regular. The indicators are then joined by a
normal copula with the scenario's correlations.
"""

import math

import numpy as np

from trackwear.core.numerics.compiled import compilable, compiled
from trackwear.core.statespace.filter.state import (
    CLAY,
    SETTLEMENT,
    Mixture,
    Record,
    Records,
    level_of,
    speed_of,
)
from trackwear.core.statespace.model.parameters import WET_SPREAD
from trackwear.core.statespace.predictive.tail import wear_tail
from trackwear.core.statespace.predictive.union import any_passes, normal_score
from trackwear.core.types import FloatArray, IntArray

# One indicator of one section over one stretch of days, on the scale of the wear.
HORIZON = np.dtype(
    [
        (name, float)
        for name in (
            "limit",
            "span",  # of wearing time
            "settled",  # what a usual settlement adds
            "dried",  # what clay of the usual sensitivity adds
            "speed_variance",  # of the mean log speed over the stretch, about the present one
            "wet_chance",  # that a wet spot begins
            "wet_size",
            "error_variance",  # for the forecast of a reading, and so is the next; this one goes with the roughness
            "other_variance",
            "rate_variance",
            "rate_with_speed",
            "common_share",
        )
    ]
)
# An indicator's level in one scenario. `slope` is the normal part's regression on the log speed.
_LEVEL = np.dtype(
    [
        (name, float)
        for name in ("mean", "variance", "slope", "wear", "doubt", "skew", "jump", "total_variance")
    ]
)

# Rules of 1, 3 and 7 nodes end to end. The rate takes the first two up to these standard deviations.
_NODES, _WEIGHTS = np.hstack([np.polynomial.hermite_e.hermegauss(count) for count in (1, 3, 7)])
_WEIGHTS = _WEIGHTS / np.sqrt(2 * np.pi)
_SHARP_RATE, _FAIR_RATE = 0.04, 0.15
_FOLDED = 0.3  # the share of the speed's variance that the nodes keep
_ONSETS = 3


@compiled
def passing_risk(mixture: Mixture, sections: IntArray, horizons: Records, risk: FloatArray) -> None:
    """Fill `risk` (r,) for the `horizons` (r, k) of `sections` (r,)."""
    k = horizons.shape[1]
    levels, chances, scores = np.empty(k, _LEVEL), np.empty(k), np.empty(k)
    correlation, work = np.empty((k, k)), np.empty((k + 1, k))
    for row in range(len(sections)):
        section, horizon, total = sections[row], horizons[row], 0.0
        for h in range(mixture.weight.shape[1]):
            if mixture.weight[section, h] == 0:
                continue
            mean, covariance = mixture.mean[section, h], mixture.covariance[section, h]
            wet_chance = horizon[0].wet_chance * (1 - mixture.wet[section, h])
            for onset in range(1 + _ONSETS * (wet_chance > 0)):
                factor, doubt = _wet_spot(onset, horizon[0].wet_size)
                doubt += horizon[0].speed_variance
                for i in range(k):
                    levels[i].jump, levels[i].skew = mixture.jump[section, h, i], mixture.skew[section, h, i]
                    _describe(levels[i], mean, covariance, i, horizon[i], factor, doubt)
                    levels[i].variance += horizon[i].error_variance * mixture.error_factor[section, h] ** 2
                    chances[i] = _passes(levels[i], horizon[i])
                    scores[i] = normal_score(chances[i])
                _correlate(correlation, levels, scores, covariance, horizon, doubt)
                weight = mixture.weight[section, h] * (wet_chance / _ONSETS if onset else 1 - wet_chance)
                total += weight * any_passes(chances, scores, correlation, work)
        risk[row] = min(total, 1.0)


@compilable
def _wet_spot(onset: int, size: float) -> tuple[float, float]:
    """The factor on the wear, and the variance of its log, for a wet spot that begins in the given third of the
    horizon. Onset 0 is none.
    """
    if onset == 0:
        return 1.0, 0.0
    share, gain = (onset - 0.5) / _ONSETS, math.expm1(size)
    factor = 1 + share * gain
    doubt = math.log1p(((gain / _ONSETS) ** 2 / 12 + (share * (1 + gain) * WET_SPREAD) ** 2) / factor**2)
    return factor * math.exp(-doubt / 2), doubt


@compilable
def _normal_covariance(covariance: FloatArray, i: int, first: Record, j: int, second: Record) -> float:
    """Of two indicators' normal parts."""
    settled: float = second.settled * _with_normal_part(covariance, i, first, SETTLEMENT)
    dried: float = second.dried * _with_normal_part(covariance, i, first, CLAY)
    return _with_normal_part(covariance, i, first, level_of(j)) + settled + dried


@compilable
def _with_normal_part(covariance: FloatArray, i: int, horizon: Record, place: int) -> float:
    gained = horizon.settled * covariance[SETTLEMENT, place] + horizon.dried * covariance[CLAY, place]
    total: float = covariance[level_of(i), place] + gained
    return total


@compilable
def _describe(
    level: Record,
    mean: FloatArray,
    covariance: FloatArray,
    i: int,
    horizon: Record,
    factor: float,
    doubt: float,
) -> None:
    """Fill `level`, whose jump is set. `factor` and `doubt` are the scenario's own part of the speed."""
    v, dried = speed_of(i), horizon.dried * mean[CLAY]
    level.mean = mean[level_of(i)] + horizon.settled * mean[SETTLEMENT] + dried
    level.wear, level.doubt = factor * horizon.span * math.exp(mean[v]), covariance[v, v] + doubt
    with_speed = _with_normal_part(covariance, i, horizon, v)
    level.slope = with_speed / level.doubt if level.doubt > 0 else 0.0
    normal = (
        _normal_covariance(covariance, i, horizon, i, horizon)
        + abs(dried) * level.jump
        + horizon.other_variance
    )
    level.variance = max(normal - level.slope * with_speed, 0.0)
    level.total_variance = (
        level.variance + level.wear * level.jump + (level.slope + level.wear) ** 2 * level.doubt
    )


@compilable
def _passes(level: Record, horizon: Record) -> float:
    if math.isinf(horizon.limit):
        return 1.0 if horizon.limit < 0 else 0.0
    deviation = math.sqrt(horizon.rate_variance)
    first, end = (0, 1) if deviation < _SHARP_RATE else (1, 4) if deviation < _FAIR_RATE else (4, 11)
    speed_per_rate = horizon.rate_with_speed / deviation if first else 0.0
    doubt = max(level.doubt - speed_per_rate**2, 0.0)
    folded, reach, chance = _FOLDED * doubt, math.sqrt((1 - _FOLDED) * doubt), 0.0
    # The nodes are bent to the speed's third cumulant (Cornish and Fisher), as far as they stay in order.
    widening, bend = math.expm1(folded), max(level.skew / (6 * reach**2 + 1e-300), -reach / 8)
    for for_rate in range(first, end):
        jump = level.jump * math.exp(-deviation * _NODES[for_rate])
        for for_speed in range(4, 11):
            faster = speed_per_rate * _NODES[for_rate] + reach * _NODES[for_speed]
            faster += bend * (_NODES[for_speed] ** 2 - 1)
            wear = level.wear * math.exp(faster + folded / 2)
            scale = jump + wear * widening
            variance = max(level.variance + level.slope * (level.slope + 2 * wear) * folded, 0.0)
            margin = horizon.limit - level.mean - level.slope * faster
            tail = wear_tail(wear / scale, margin / scale, variance / scale**2)
            chance += _WEIGHTS[for_rate] * _WEIGHTS[for_speed] * tail
    return min(chance, 1.0)


@compilable
def _correlate(
    correlation: FloatArray,
    levels: Records,
    scores: FloatArray,
    covariance: FloatArray,
    horizon: Records,
    doubt: float,
) -> None:
    """Fill `correlation` (k, k), through the state, the speeds and the common jumps.

    Common jumps tie the upper tails closer than their correlation says. The first term of the Edgeworth series
    turns that into a rise in the correlation, by the jumps' skewness and the scores at which it is wanted.
    """
    common = math.inf
    for i in range(len(levels)):
        common = min(common, horizon[i].common_share * levels[i].wear / levels[i].jump)
    for i in range(len(levels)):
        correlation[i, i] = 1.0
        for j in range(i):
            a, b, v, w = levels[i], levels[j], speed_of(i), speed_of(j)
            scale = math.sqrt(a.total_variance * b.total_variance) + 1e-300
            jumps = common * a.jump * b.jump / scale
            rest = _normal_covariance(covariance, i, horizon[i], j, horizon[j])
            rest += b.wear * _with_normal_part(covariance, i, horizon[i], w)
            rest += a.wear * (
                _with_normal_part(covariance, j, horizon[j], v) + b.wear * (covariance[v, w] + doubt)
            )
            rho = min(max(jumps + rest / scale, 0.0), 0.999)
            skewness = 2 * math.sqrt(a.wear * b.wear) * a.jump * b.jump / scale / math.sqrt(scale)
            rise = skewness * jumps * (scores[i] + scores[j]) / (6 * (1 + rho))
            correlation[i, j] = correlation[j, i] = rho - (1 - rho) * 0.8 * math.expm1(-max(rise, 0.0) / 0.8)
