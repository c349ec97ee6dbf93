"""Conditions a hypothesis on one indicator's reading, by matching moments (assumed density filtering).

The reading is y = x + W + e: the level x, gamma wear W whose mean is the step's span times exp(v), and a normal
error e of variance R. Given the log speed v, x is normal, so y has the density of `observe_wear`. That leaves
one integral, over v, for a Gauss–Hermite rule. The rest of the state depends on y only through v and x, so it
follows by regression on them.

The indicators share jumps, so their readings partly repeat what they say of a speed that they share. As in a
composite likelihood, the evidence on v is therefore raised to a power below 1.
"""

import math
from typing import NamedTuple

import numpy as np

from trackwear.core.numerics.compiled import compilable
from trackwear.core.statespace.filter.convolution import observe_wear
from trackwear.core.statespace.filter.predict import mean_jump
from trackwear.core.statespace.filter.state import SHARED, Record, level_of, reset, speed_of
from trackwear.core.types import FloatArray

# Two rules end to end: three nodes, then five for a log speed whose variance is over `_WIDE`.
_NODES, _WEIGHTS = np.hstack([np.polynomial.hermite_e.hermegauss(count) for count in (3, 5)])
_WEIGHTS = _WEIGHTS / np.sqrt(2 * np.pi)
_WIDE = 0.06
# The rule is moved to the posterior where a reading has more than this share of the prior's information.
_SHARP = 0.1
_NEWTON_STEPS = 3
# What readings say of a log speed is skewed: its precision grows about as this power of the speed.
SKEW = 1.5


class Innovation(NamedTuple):
    """What a sound reading says. The score q is the slope of its log density along the level, given v."""

    density: float
    shift: float  # the posterior mean of v, less its prior mean
    variance: float  # the posterior variance of v
    score: float  # the posterior mean of q
    score_with_shift: float  # the posterior covariance of q and v
    information: float  # the curvature of −log density along the level, with v integrated out


@compilable
def weigh(
    table: FloatArray, h: Record, model: Record, i: int, y: float, noise: float, span: float
) -> Innovation:
    """Integrate over the log speed, for a reading `y` of error variance `noise`."""
    x, v = level_of(i), speed_of(i)
    doubt, jump = h.covariance[v, v], mean_jump(h, model, i)
    slope = h.covariance[x, v] / doubt
    total = max(h.covariance[x, x] - slope * h.covariance[x, v], 0.0) + noise
    change, log_shape = y - h.mean[x], h.mean[v] + math.log(span / jump + 1e-300)
    centre, width = _place_rule(change, total, jump * math.exp(log_shape), jump, slope, doubt)

    first, end = (3, 8) if doubt > _WIDE else (0, 3)
    deviation, tempering = math.sqrt(width), _tempering(h, model, i)
    density = mass = shift = square = score = product = curvature = 0.0
    for node in range(first, end):
        step = centre + deviation * _NODES[node]
        weight = _WEIGHTS[node]
        if width != doubt:
            weight *= math.sqrt(width / doubt) * math.exp(0.5 * (_NODES[node] ** 2 - step * step / doubt))
        rest = change - slope * step
        likelihood, wear, wear_variance = observe_wear(table, log_shape + step, jump, rest, total)
        density += weight * likelihood
        weight *= math.exp(tempering * math.log(likelihood)) if tempering < 1 else likelihood
        q = (rest - wear) / total
        mass += weight
        shift += weight * step
        square += weight * step * step
        score += weight * q
        product += weight * q * step
        curvature += weight * ((1 - wear_variance / total) / total - q * q)
    if not mass > 0:
        return Innovation(0.0, 0.0, doubt, 0.0, 0.0, 0.0)
    shift, score = shift / mass, score / mass
    # Where one node has nearly all the weight, the rule can't show how narrow the posterior is.
    variance = max(square / mass - shift * shift, 0.3 * width)
    return Innovation(
        density, shift, variance, score, product / mass - score * shift, curvature / mass + score**2
    )


@compilable
def _tempering(h: Record, model: Record, i: int) -> float:
    """The other indicators repeat this one's evidence as far as their speeds are tied to its own."""
    v, tied = speed_of(i), 0.0
    for j in range(model.indicators):
        if j != i:
            w = speed_of(j)
            tied += max(h.covariance[v, w], 0.0) / math.sqrt(h.covariance[v, v] * h.covariance[w, w])
    tempering: float = 1 / (1 + model.overlap * tied)
    return tempering


@compilable
def _place_rule(
    change: float, total: float, wear: float, jump: float, slope: float, doubt: float
) -> tuple[float, float]:
    """The rule's centre and variance: from Gauss–Newton steps on a normal likelihood of the same moments, as
    far as the reading is sharp enough to need them.
    """
    sharpness = doubt * (slope + wear) ** 2 / (total + wear * jump)
    if sharpness < _SHARP:
        return 0.0, doubt
    centre, width, reach = 0.0, doubt, 4 * math.sqrt(doubt)
    for _ in range(_NEWTON_STEPS):
        worn = wear * math.exp(centre)
        gain, variance = slope + worn, total + worn * jump
        width = 1 / (1 / doubt + gain * gain / variance)
        step = width * (gain * (change - slope * centre - worn) / variance - centre / doubt)
        centre = min(max(centre + min(step, 1.0), -reach), reach)
    share = min(sharpness / _SHARP - 1, 1.0)
    return share * centre, doubt + share * (width - doubt)


@compilable
def condition(
    h: Record, size: int, i: int, y: float, noise: float, found: Innovation, work: FloatArray
) -> None:
    """Take a sound reading into the state z. `work` (4, size) is scratch space.

    With a = cov(z, v) / var v and b = cov(z, x | v), the mean moves by a E[Δv] + b E[q]. The new level is
    y − R q.
    """
    x, v = level_of(i), speed_of(i)
    doubt, crossed = h.covariance[v, v], h.covariance[x, v]
    for a in range(size):
        work[0, a] = h.covariance[a, v] / doubt
        work[1, a] = h.covariance[a, x] - work[0, a] * crossed
    through_level = abs(crossed) / math.sqrt(doubt * h.covariance[x, x] + 1e-300)
    for a in range(size):
        work[2, a], work[3, a] = h.mean[a], h.covariance[a, a]
        h.mean[a] += work[0, a] * found.shift + work[1, a] * found.score
        by_speed = work[0, a] * (found.variance - doubt) + work[1, a] * found.score_with_shift
        by_level = work[0, a] * found.score_with_shift - work[1, a] * found.information
        for b in range(size):
            h.covariance[a, b] += by_speed * work[0, b] + by_level * work[1, b]
    for a in range(size):
        covariance = noise * (work[1, a] * found.information - work[0, a] * found.score_with_shift)
        h.covariance[a, x] = h.covariance[x, a] = covariance
    h.mean[x] = y - noise * found.score
    least = h.covariance[x, v] ** 2 / found.variance + 1e-9 * noise
    h.covariance[x, x] = max(noise * (1 - noise * found.information), least)
    _allow_for_skew(h, size, work[2], work[3], through_level)


@compilable
def _allow_for_skew(
    h: Record, size: int, means: FloatArray, variances: FloatArray, through_level: float
) -> None:
    """Correct an update from `means` and `variances`, to first order in the third cumulant of the log speeds.

    What readings have said is not normal in the log speed. Taken as normal, they would count for too little as the
    belief rises, and for too much as it falls. Where they speak `through_level`, as points on a line do, it is
    normal in the speed itself.
    """
    for i in range((size - SHARED) // 2):
        v, learnt = speed_of(i), h.learnt[i]
        narrowed = min(h.covariance[v, v] / variances[v], 1.0)
        shift = min(max(h.mean[v] - means[v], -0.45), 0.45)
        square = shift * (h.mean[v] - means[v]) + variances[v] * (narrowed - 1)
        h.mean[v] -= (SKEW - through_level / 2) * learnt * narrowed * square / 2
        factor = math.exp(-(SKEW + through_level / 2) * learnt * narrowed * shift / 2)
        for a in range(size):
            h.covariance[a, v] *= factor
            h.covariance[v, a] *= factor
        h.learnt[i] = 1 - (1 - learnt) * min(h.covariance[v, v] / variances[v], 1.0)


@compilable
def start_afresh(h: Record, size: int, i: int, y: float, noise: float) -> None:
    """Take a reading to which no increment leads. It says nothing of the speed, and the level's prior has
    heavy tails: the farther the reading, the less the prior counts.
    """
    x = level_of(i)
    surprise, variance = y - h.mean[x], h.covariance[x, x]
    variance = max(variance, (2 * variance + surprise**2) / 3)
    gain = variance / (variance + noise)
    reset(h, size, x, h.mean[x] + gain * surprise, gain * noise)


@compilable
def take_wild(h: Record, size: int, i: int, y: float, scale_squared: float, work: FloatArray) -> None:
    """Kalman's update for a reading whose error is Student's t: the farther it is, the less it says."""
    x = level_of(i)
    surprise = y - h.mean[x]
    total = h.covariance[x, x] + (2 * scale_squared + surprise**2) / 3
    for a in range(size):
        work[0, a] = h.covariance[a, x]
    for a in range(size):
        h.mean[a] += work[0, a] * surprise / total
        for b in range(size):
            h.covariance[a, b] -= work[0, a] * work[0, b] / total


@compilable
def broad_density(deviation: float, scale_squared: float) -> float:
    """Student's t with two degrees of freedom, whose tails leave nothing impossible."""
    base = 2 * scale_squared + deviation**2
    return scale_squared / (base * math.sqrt(base))
