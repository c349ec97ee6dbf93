"""Adds the doubt about a group's parameters to what the filter found with those parameters held fixed."""

import numpy as np

from trackwear.core.statespace.filter.state import LEVELS, SPEEDS, Mixture
from trackwear.core.statespace.filter.update import SKEW
from trackwear.core.statespace.model.population import Population
from trackwear.core.statespace.posterior.posterior import RateDoubt
from trackwear.core.types import FloatArray

_USUAL_VISITS = 20


def with_group_doubt(population: Population, mixture: Mixture, age: FloatArray) -> Mixture:
    """By the law of total variance, to first order. `mixture` is in working units, and `age` is (n,).

    A section's log speeds move with the group's mean by their posterior variance over their prior one: wholly
    without readings of its own, and hardly with many. That share is taken apart for their mean and their differences.
    """
    frame, model, doubt, p = population.frame, population.model, population.doubt, population.model.parameters
    covariance = mixture.covariance.copy()
    speeds = covariance[..., SPEEDS, SPEEDS]
    k, borrowed = speeds.shape[-1], np.zeros(speeds.shape)
    for part in (np.full((k, k), 1 / k), np.eye(k) - 1 / k)[:k]:
        share = (speeds * part).sum(axis=(-1, -2)) / (p.speed_covariance * part).sum()
        borrowed += np.minimum(share, 1)[..., None, None] * part
    added, mean = borrowed @ doubt.group_speed @ borrowed.swapaxes(-1, -2), mixture.mean.copy()
    speeds += added
    # The group's log speed is a likelihood's peak, and the likelihood's longer tail is on the slow side.
    mean[..., SPEEDS] -= SKEW / 2 * np.diagonal(added, axis1=-2, axis2=-1)
    # As far as jumps and not errors hide a speed, its variance goes with their size, whose mean is above the median
    # at which it was filtered.
    jumps = _USUAL_VISITS * np.exp(p.log_speed - p.log_rate)
    wider = np.exp(np.minimum(doubt.rate, 1) / 4 * jumps / (jumps + 2 * np.exp(2 * p.log_error)))
    speeds *= np.outer(wider, wider)
    # The exponent tilts the speed about the typical age; a forecast looks about that far ahead again.
    speeds += (
        np.diag(doubt.induced_speed) + doubt.exponent * np.log1p(age / frame.age)[:, None, None, None] ** 2
    )
    if variance := model.calendar.calibration_variance:
        size = mixture.mean[..., LEVELS] if frame.scale == "linear" else 1 / frame.unit
        covariance[..., LEVELS, LEVELS] += variance * size[..., :, None] * size[..., None, :]
    return mixture._replace(mean=mean, covariance=covariance)


def allow_for_log_scale(
    population: Population, mixture: Mixture, level: FloatArray
) -> tuple[Mixture, RateDoubt]:
    """The mixture with larger jumps, as far as the data leave the log scale possible; and the doubt about them.

    On that scale jumps grow with the level, and a threshold is neared at higher levels than the typical one.
    """
    frame, usual, doubt = population.frame, population.model.usual, population.doubt
    high = np.maximum(level, usual.mean + 1.5 * np.sqrt(usual.variance)) * frame.unit
    growth, chance = np.log(np.clip(high / frame.typical, 1, 3)), doubt.log_scale
    mean, covariance, variance = mixture.mean.copy(), mixture.covariance.copy(), chance * (1 - chance)
    mean[..., SPEEDS] += chance * growth[:, None]
    covariance[..., SPEEDS, SPEEDS] += variance * (growth[:, :, None] * growth[:, None])[:, None]
    return (
        mixture._replace(
            jump=mixture.jump * np.exp(chance * growth[:, None]), mean=mean, covariance=covariance
        ),
        RateDoubt(doubt.rate + variance * growth**2, doubt.speed_with_rate - variance * growth**2),
    )
