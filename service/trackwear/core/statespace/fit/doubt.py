"""How well a fit knows its parameters: from the curvature at the peak, or on a grid where the data are few.

With few increments, wear and error can stand in for each other. The likelihood then rules out large jumps firmly and
small ones hardly at all, so neither its peak nor its curvature there describes it.
"""

from dataclasses import replace

import numpy as np
from scipy.special import softmax

from trackwear.core.statespace.filter.driver import joint_log_densities
from trackwear.core.statespace.filter.state import SPEEDS
from trackwear.core.statespace.fit.dependence import group_speed_information
from trackwear.core.statespace.fit.free import FREE, log_rate_prior
from trackwear.core.statespace.fit.scoring import Maximum
from trackwear.core.statespace.model.parameters import Doubt, Parameters
from trackwear.core.types import FloatArray

GRID_READINGS = 1500
# A few increments can't show that speeds change. The log speed is then taken to change by about this much.
_UNSEEN_CHANGE, _ENOUGH_TO_SEE = 0.2, 50
# In standard errors.
_ALONG_RATE, _ALONG_ERROR = (
    g.reshape(-1, 1) for g in np.meshgrid(np.linspace(-2.8, 2.8, 9), np.linspace(-2, 2, 5))
)


def doubt_about(fit: Maximum) -> tuple[Parameters, Doubt]:
    """The parameters to forecast with, and the doubt about them."""
    timeline, k = fit.sample.timeline, len(fit.model.usual.mean)
    information = group_speed_information(fit.model.parameters, timeline, fit.trace)
    information += np.eye(k) / FREE["log_speed"].deviation ** 2
    rate, speed_with_rate = (
        np.diag(fit.step.covariance_of("log_rate")),
        np.diag(fit.step.covariance_of("log_speed", "log_rate")),
    )
    doubt = Doubt(
        group_speed=np.asarray(np.linalg.inv(information), dtype=float),
        rate=rate,
        induced_speed=speed_with_rate**2 / np.maximum(rate, 1e-12),
        speed_with_rate=speed_with_rate,
        exponent=float(fit.step.covariance_of("exponent")[0, 0])
        if "exponent" in fit.step.coordinates.names
        else 0.0,
        common_share=fit.common_share_variance,
        future_speed=_UNSEEN_CHANGE**2
        * float(np.exp(-timeline.continues.sum(axis=0).max() / _ENOUGH_TO_SEE)),
    )
    if np.count_nonzero(~np.isnan(timeline.level)) > GRID_READINGS:
        return fit.model.parameters, doubt
    return _on_a_grid(fit, doubt)


def _on_a_grid(fit: Maximum, doubt: Doubt) -> tuple[Parameters, Doubt]:
    """The first two moments of the jump size, and how the speeds move with it, from a grid of rates and errors.

    The grid is laid twice, the second time by what the first found.
    """
    p = fit.model.parameters
    rate, rate_variance = p.log_rate, np.clip(doubt.rate, 1e-3, 1)
    error, error_variance = p.log_error, np.minimum(np.diag(fit.step.covariance_of("log_error")), 1)
    error_per_rate = np.diag(fit.step.covariance_of("log_error", "log_rate")) / np.maximum(doubt.rate, 1e-3)
    error_deviation = np.sqrt(
        np.maximum(error_variance - error_per_rate**2 * rate_variance, 0.1 * error_variance)
    )
    for _ in range(2):
        steps = _ALONG_RATE * np.sqrt(rate_variance)
        rates = rate + steps
        errors = np.maximum(
            error + error_per_rate * steps + _ALONG_ERROR * error_deviation, np.log(fit.sample.least_error)
        )
        errors = np.where(fit.sample.error_given, p.log_error, errors)
        weights, speeds = _weigh(fit, doubt, rates, errors)
        rate, error = (weights * rates).sum(axis=0), (weights * errors).sum(axis=0)
        # A grid can't show less doubt than its own spacing.
        rate_variance = np.maximum((weights * (rates - rate) ** 2).sum(axis=0), 0.1 * rate_variance)

    jump, square = ((weights * np.exp(-power * (rates - rate))).sum(axis=0) for power in (1, 2))
    variance = np.maximum(np.log(square / jump**2), 0.1 * rate_variance)
    apart = speeds - (weights * speeds).sum(axis=0)
    speed_per_rate = (weights * apart * (rates - rate)).sum(axis=0) / rate_variance
    rest = np.maximum((weights * apart**2).sum(axis=0) - speed_per_rate**2 * rate_variance, 0)
    log_rate = rate + variance / 2 - np.log(jump)
    log_speed = p.log_speed + speed_per_rate * (log_rate - p.log_rate)
    return (
        replace(p, log_rate=log_rate, log_speed=log_speed, log_error=error),
        replace(
            doubt,
            rate=variance,
            speed_with_rate=speed_per_rate * variance,
            induced_speed=rest + speed_per_rate**2 * variance,
        ),
    )


def _weigh(
    fit: Maximum, doubt: Doubt, rates: FloatArray, errors: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Each indicator's posterior weights (points, k), and its sections' mean log speed at each point.

    The group's speed is not held fixed: its doubt is added to the spread between the sections.
    """
    p, timeline, k = fit.model.parameters, fit.sample.timeline, rates.shape[1]
    shared = doubt.group_speed[~np.eye(k, dtype=bool)].mean().clip(0) if k > 1 else doubt.group_speed[0, 0]
    own = max(np.diag(doubt.group_speed).mean() - shared, 0)
    wide = replace(p, spread=np.sqrt(p.spread**2 + shared), own_spread=np.sqrt(p.own_spread**2 + own))
    log_weights, speeds = np.empty(rates.shape), np.empty(rates.shape)
    for point, (log_rate, log_error) in enumerate(zip(rates, errors, strict=True)):
        model = replace(fit.model, parameters=replace(wide, log_rate=log_rate, log_error=log_error))
        log_density, state = joint_log_densities(model, timeline)
        log_weights[point], speeds[point] = log_density.sum(axis=0), state.moments(SPEEDS)[0].mean(axis=0)
    log_weights += log_rate_prior(p, rates)
    log_weights -= 0.5 * ((errors - FREE["log_error"].prior) / FREE["log_error"].deviation) ** 2
    return np.asarray(softmax(log_weights, axis=0)), speeds
