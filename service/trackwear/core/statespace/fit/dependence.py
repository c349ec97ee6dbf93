"""How much of their wear the indicators have in common, from the covariance of their increments."""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from trackwear.core.statespace.filter.driver import Trace
from trackwear.core.statespace.model.parameters import Parameters
from trackwear.core.statespace.model.population import StateSpaceModel
from trackwear.core.statespace.observations.timeline import Timeline
from trackwear.core.types import BoolArray, FloatArray, IntArray

# Where the data say little, indicators are taken to overlap this much, which is the safe side for a speed.
_USUAL_OVERLAP = 0.4
# The common share is drawn towards 0 by a prior of this variance, which is the safe side for a risk.
_SHARE_PRIOR = 0.25
_MOST_GAIN = 0.3


class Dependence(NamedTuple):
    common_share: float
    common_share_variance: float
    overlap: float


class _Increments(NamedTuple):
    """Arrays are (s, k), in units of the mean jump 1 / rate."""

    used: BoolArray
    rise: FloatArray
    shape: FloatArray  # at the speed of the section's own cycle
    typical_shape: FloatArray  # at the group's speed
    noise: FloatArray  # the variance that reading errors add
    cycle: IntArray  # (s,)


def dependence(model: StateSpaceModel, timeline: Timeline, found: Trace) -> Dependence:
    """By the method of moments on the products of two indicators' residuals."""
    p, k = model.parameters, timeline.level.shape[1]
    if k == 1:
        return Dependence(0.0, 0.0, 0.0)
    increments, typical = _increments(model, timeline, found), np.exp(p.log_speed + p.log_rate)
    largest_rho = typical.min() / np.sqrt(np.outer(typical, typical))
    products, exposures = sum(
        (_products(increments, i, j, largest_rho[i, j]) for i, j in combinations(range(k), 2)),
        np.zeros((2, 1)),
    )
    total = exposures.sum()
    if total <= 1e-9:
        return Dependence(0.0, 1 / 12, _USUAL_OVERLAP)
    share = products.sum() / total
    doubt = (((products - share * exposures) ** 2).sum() + np.abs(exposures).max() ** 2) / total**2
    trust = _SHARE_PRIOR / (_SHARE_PRIOR + doubt)
    share = float(np.clip(trust * share, 0, 1))
    rho = min(share * largest_rho[np.triu_indices(k, 1)].mean() + (1 - trust) * _USUAL_OVERLAP, 1)
    # What the indicators say of the speed overlaps as their total wear does. Of the errors, those at the ends count.
    used = increments.used
    wear, ends = increments.shape[used].sum(), increments.noise[used & ~timeline.before(used)].sum()
    return Dependence(share, float(trust * doubt), float(rho * wear / (wear + ends)))


def group_speed_information(p: Parameters, timeline: Timeline, found: Trace) -> FloatArray:
    """(k, k) about the group's mean log speeds, as if each section's total wear were normal."""
    used = timeline.continues
    wear = timeline.totals(found.notes["wear"] * used)
    ends = timeline.totals(2 * found.notes["noise"] * (used & ~timeline.before(used)))
    precision = (wear**2 / (wear * np.exp(-p.log_rate) + ends + 1e-12))[:, :, None] * np.eye(wear.shape[1])
    return np.asarray(
        np.linalg.solve(np.eye(wear.shape[1]) + precision @ p.speed_covariance, precision).sum(axis=0)
    )


def _increments(model: StateSpaceModel, timeline: Timeline, found: Trace) -> _Increments:
    p, notes, steps = model.parameters, found.notes, found.inputs.steps
    level, rate = found.inputs.readings["level"], np.exp(p.log_rate)
    opens = (timeline.effect > 0) | (notes["repair"] > 0.5).any(axis=1) | np.roll(~timeline.followed, 1)
    cycle = np.cumsum(opens) - 1
    last = np.append(np.flatnonzero(opens)[1:], len(opens)) - 1
    span = steps["span"][:, None]
    shape = span * np.exp(notes["log_speed"][last])[cycle] * rate
    settling = (
        p.settlement
        * (np.exp(-timeline.age / p.settling_days) * (1 - steps["unsettled"]) * (timeline.age > 0))[:, None]
    )
    gained = settling + notes["clay"][last][cycle] * p.clay_gain * steps["drying"][:, None]
    rise = np.where(timeline.continues, level - timeline.before(level) - gained, 0) * rate
    noise, sound = 2 * notes["noise"] * rate**2, notes["wild"] + notes["leap"] < 0.5
    used = timeline.continues & (timeline.previous == np.arange(len(cycle))[:, None] - 1) & ~opens[:, None]
    # Settlement and clay vary in size for all indicators at once, which would pass for common jumps.
    used &= np.abs(gained) * rate < _MOST_GAIN * shape
    used &= sound & timeline.before(sound) & ((rise - shape) ** 2 < 100 * (shape + noise + 1))
    return _Increments(used, rise, shape, span * np.exp(p.log_speed) * rate, noise, cycle)


def _products(increments: _Increments, i: int, j: int, largest_rho: float) -> FloatArray:
    """(2, s) weighted products of two indicators' residuals, and their means for a common share of 1."""
    used, rise, shape, typical, noise = (part.T for part in increments[:-1])
    both, cycle = used[i] & used[j], increments.cycle
    common = both * largest_rho * np.sqrt(shape[i] * shape[j])
    # Residuals from the cycle's own mean wear, so that a fast section doesn't pass for common jumps.
    leverage = common / np.maximum(np.bincount(cycle, common), 1e-300)[cycle]
    first, second = (rise[a] - leverage * np.bincount(cycle, rise[a] * both)[cycle] for a in (i, j))
    product, mean = first * second, common * (1 - leverage)

    # Errors that the indicators share raise the product, and lower those with the neighbouring increment
    # by as much. Where errors matter, adding those cancels them.
    noisy = (noise[i] + noise[j]) / (noise[i] + noise[j] + typical[i] + typical[j] + 1e-300)
    lagged = (both[1:] & both[:-1]) * (np.minimum(2 * noisy, 1) * np.maximum(1 - 3 * leverage, 0))[1:]
    product[1:] += lagged * (first[1:] * second[:-1] + first[:-1] * second[1:])
    mean[1:] -= lagged * 2 * common[1:] * leverage[:-1]
    # Weights at the section's own speed would favour the sections that happened to have common jumps.
    weight = both * largest_rho * np.sqrt(typical[i] * typical[j])
    weight /= (typical[i] + noise[i] + 1) * (typical[j] + noise[j] + 1)
    return np.stack([weight * product, weight * mean])
