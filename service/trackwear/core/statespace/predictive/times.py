"""The day on which the risk of passing a threshold reaches ε."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from trackwear.core.gamma.clock import Clock
from trackwear.core.numerics.roots import solve_increasing
from trackwear.core.policies.intervention import intervention_times
from trackwear.core.statespace.filter.state import LEVELS, SPEEDS
from trackwear.core.statespace.posterior.posterior import Posterior
from trackwear.core.statespace.predictive.horizon import (
    horizons,
    is_certain,
    limits_of,
    process_of,
    require_probabilities,
    risk_over,
)
from trackwear.core.types import FloatArray, IntArray

_TOLERANCE = 1e-5
# How far the search for a time may go from its first guess, in its logarithm.
_REACH = 30.0


def safe_time(posterior: Posterior, thresholds: ArrayLike, epsilon: ArrayLike) -> FloatArray:
    """The days from the origin until the risk of passing a threshold reaches `epsilon`.

    Parameters
    ----------
    posterior
        Of n sections.
    thresholds
        (k,) or (n, k), in the readings' units. One that is infinite or NaN sets no limit.
    epsilon
        One risk, or (n,).

    Returns
    -------
    FloatArray
        (n,) It is 0 where the risk is that high already, and NaN where the state is unknown.
    """
    limits = limits_of(posterior, thresholds)
    risk = np.broadcast_to(np.asarray(epsilon, dtype=float), len(posterior))
    require_probabilities(risk, "epsilon")
    known = posterior.known
    days = np.where(known, np.inf, np.nan)
    certain = known & is_certain(posterior) & (limits < np.inf).all(axis=1)
    if certain.any():
        margins = (limits - posterior.level)[certain]
        worn = intervention_times(process_of(posterior, certain), margins, risk[certain]).tau_b
        days[certain] = Clock(posterior.exponent, posterior.age[certain]).inverse(worn)
    sections = np.flatnonzero(known & (limits < np.inf).any(axis=1) & ~certain)
    if len(sections):
        days[sections] = _solve(posterior, sections, limits[sections], risk[sections])
    return days


def cycle_days(posterior: Posterior, thresholds: ArrayLike, epsilon: ArrayLike) -> FloatArray:
    """The days from each section's next tamping until it is due again.

    The tamping's date is open, so the seasons are left out.

    Parameters
    ----------
    posterior, thresholds, epsilon
        As in `safe_time`.

    Returns
    -------
    FloatArray
        (n,) NaN where nothing shows what a tamping achieves.
    """
    tamped = posterior.after_intervention()
    calendar = replace(tamped.future.calendar, season=0 * tamped.future.calendar.season)
    return safe_time(replace(tamped, future=replace(tamped.future, calendar=calendar)), thresholds, epsilon)


def _solve(posterior: Posterior, sections: IntArray, limits: FloatArray, epsilon: FloatArray) -> FloatArray:
    """By the secant method on the log of the hazard since the origin, which is nearly straight in the log of time."""

    def hazard(days: FloatArray, which: IntArray) -> FloatArray:
        found = horizons(posterior, sections[which], days)
        found["limit"] = limits[which]
        with np.errstate(divide="ignore"):
            return -np.log1p(-risk_over(posterior, sections[which], found))

    def residual(x: FloatArray, which: IntArray) -> FloatArray:
        return np.asarray(np.log(np.maximum(hazard(np.exp(x), which) - at_once[which], 0) / left[which]))

    days = np.zeros(len(sections))
    at_once = hazard(days, np.arange(len(sections)))
    left = -np.log1p(-epsilon) - at_once
    waiting = np.flatnonzero(left > 0)
    start, slope = _first_guess(posterior, sections[waiting], limits[waiting], epsilon[waiting])
    roots = solve_increasing(residual, (waiting,), start, slope, start - _REACH, start + _REACH, _TOLERANCE)
    days[waiting] = np.where(roots.converged, np.exp(roots.x), 0)
    return days


def _first_guess(
    posterior: Posterior, sections: IntArray, limits: FloatArray, epsilon: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """The log of the days by a normal approximation to the heaviest hypothesis, and the residual's slope there."""
    mixture = posterior.mixture
    mean, variances = (
        mixture.mean[sections, 0],
        np.diagonal(mixture.covariance[sections, 0], axis1=1, axis2=2),
    )
    jump, z = mixture.jump[sections, 0], np.maximum(-ndtri(epsilon), -0.5)[:, None]
    margin = np.maximum((limits - mean[:, LEVELS]) / jump, 0.05)
    with np.errstate(invalid="ignore"):
        blur = np.sqrt(margin + variances[:, LEVELS] / jump**2 + margin**2 * variances[:, SPEEDS]) / margin
        start = np.log(margin * jump) - mean[:, SPEEDS] - np.clip(z * blur, -1, 4)
    first = np.where(np.isfinite(limits), start, np.inf).argmin(axis=1)[:, None]
    slope = 1 + (z + 0.6) / blur * np.exp(-np.clip(z * blur, 0, 4) / 2)
    worn = np.exp(np.take_along_axis(start, first, 1)[:, 0])
    days = Clock(posterior.exponent, posterior.age[sections]).inverse(worn)
    return np.log(days), np.take_along_axis(slope, first, 1)[:, 0]
