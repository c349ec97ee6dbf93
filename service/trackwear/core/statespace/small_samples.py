"""The posterior of the rate and the reading error on a grid, where there is too little data for a parabola.

With few increments, wear and error can stand in for each other. The likelihood then rules out large jumps
firmly and small ones hardly at all, so neither its peak nor its curvature there describes it.
"""

from dataclasses import replace

import numpy as np
from scipy.special import logsumexp, softmax

from trackwear.core.statespace.filtering import Trial, run_filter
from trackwear.core.statespace.newton import ERROR, FREE, RATE, rate_prior
from trackwear.core.statespace.parameters import Doubt, Parameters
from trackwear.core.statespace.scoring import Maximum

# The variance of the log rate below which the peak and its curvature are good enough.
_SHARP = 0.03
_MOST_READINGS = 1500
# In standard errors.
_RATE_GRID, _ERROR_GRID = np.linspace(-2.8, 2.8, 9), np.linspace(-2, 2, 5)
_SPEED_NODES, _SPEED_WEIGHTS = np.polynomial.hermite_e.hermegauss(5)


def integrate_rate(fit: Maximum) -> tuple[Parameters, Doubt]:
    """The parameters and their doubt, with the first two moments of the jump size taken from the grid."""
    parameters, doubt, series = fit.parameters, fit.doubt, fit.series
    if doubt.rate.max() < _SHARP or series.seen.sum() > _MOST_READINGS:
        return parameters, doubt
    along_rate, along_error = (grid.reshape(-1, 1) for grid in np.meshgrid(_RATE_GRID, _ERROR_GRID))
    rate_variance = np.maximum(doubt.rate, 1e-12)
    steps = along_rate * np.sqrt(rate_variance)  # (points, k)
    speed_per_rate, error_per_rate = (
        doubt.speed_with_rate / rate_variance,
        fit.error_with_rate / rate_variance,
    )
    error_deviation = np.sqrt(np.maximum(fit.error_variance - error_per_rate**2 * rate_variance, 0))
    log_rates = parameters.log_rate + steps
    log_errors = parameters.log_error + error_per_rate * steps + along_error * np.minimum(error_deviation, 1)
    log_errors = np.maximum(log_errors, np.log(fit.errors.least))

    # Smaller jumps pin a speed down better, until the reading error is all that is left.
    narrowing = np.sqrt((1 + np.exp(-steps)) / 2)[:, None]
    deviation = np.sqrt(fit.speeds.variance) * np.minimum(narrowing, 2)  # (points, n, k)
    offsets = _SPEED_NODES[:, None, None, None] * deviation
    trials = []
    for point, step in enumerate(steps):
        moved = replace(parameters, log_rate=log_rates[point], log_error=log_errors[point])
        trials += [
            Trial(moved, fit.speeds.mean + speed_per_rate * step + offset) for offset in offsets[:, point]
        ]
    totals = run_filter(series, fit.frame, fit.levels, trials).totals(series)
    log_likelihood = totals.reshape(len(steps), -1, *totals.shape[1:]).swapaxes(0, 1)
    prior = parameters.spread**2 + parameters.own_spread**2 + np.diag(doubt.group_speed)
    log_likelihood -= 0.5 * (fit.speeds.mean + offsets - parameters.log_speed) ** 2 / prior
    node_weights = (_SPEED_WEIGHTS * np.exp(_SPEED_NODES**2 / 2))[:, None, None, None] * deviation
    log_weights = logsumexp(log_likelihood, axis=0, b=node_weights).sum(axis=1)
    log_weights -= 0.5 * ((log_rates - rate_prior(parameters)) / FREE[RATE].deviation) ** 2
    log_weights -= 0.5 * ((log_errors - FREE[ERROR].prior) / FREE[ERROR].deviation) ** 2
    weights = softmax(log_weights, axis=0)

    jump, square = ((weights * np.exp(-power * steps)).sum(axis=0) for power in (1, 2))
    # A grid can't show less doubt than its own spacing.
    variance = np.maximum(np.log(square / jump**2), 0.1 * doubt.rate)
    shift = variance / 2 - np.log(jump)
    return (
        replace(
            parameters,
            log_rate=parameters.log_rate + shift,
            log_speed=parameters.log_speed + speed_per_rate * shift,
            log_error=(weights * log_errors).sum(axis=0),
        ),
        replace(
            doubt,
            rate=variance,
            speed_with_rate=speed_per_rate * variance,
            induced_speed=doubt.induced_speed + speed_per_rate**2 * (variance - doubt.rate),
        ),
    )
