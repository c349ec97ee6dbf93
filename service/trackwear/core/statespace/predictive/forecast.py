"""The risk by date, and quantiles of the level and of the next reading."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammainccinv, ndtri

from trackwear.core.gamma.risk import failure_probability
from trackwear.core.numerics.roots import solve_increasing
from trackwear.core.statespace.filter.state import Records
from trackwear.core.statespace.observations.frame import from_scale, to_scale
from trackwear.core.statespace.posterior.posterior import Posterior
from trackwear.core.statespace.predictive.horizon import (
    horizons,
    is_certain,
    limits_of,
    process_of,
    require_probabilities,
    risk_over,
    rough_moments,
)
from trackwear.core.types import FloatArray, InputError, IntArray


@dataclass(frozen=True, eq=False)
class Prediction:
    """For n sections at m times."""

    risk: FloatArray | None  # (n, m) that any indicator has passed its threshold
    level: FloatArray  # (n, m, k, q)
    reading: FloatArray  # (n, m, k, q) of the mean of an inspection's runs


def forecast(
    posterior: Posterior, thresholds: ArrayLike | None, times: ArrayLike, quantiles: ArrayLike
) -> Prediction:
    """What is expected if no intervention comes.

    Parameters
    ----------
    posterior
        Of n sections.
    thresholds
        (k,) or (n, k), or None for no risk.
    times
        (m,) or (n, m), in days from the origin.
    quantiles
        (q,) probabilities.

    Returns
    -------
    Prediction
        With quantiles in the readings' units.
    """
    days = np.atleast_2d(np.asarray(times, dtype=float))
    days = np.broadcast_to(days, (len(posterior), days.shape[1]))
    if not ((days >= 0) & (days < np.inf)).all():
        raise InputError(
            "negative_time", "A forecast can't look back.", "Give times of zero or more.", field="times"
        )
    probabilities = np.atleast_1d(np.asarray(quantiles, dtype=float))
    require_probabilities(probabilities, "quantiles")
    sections, flat = np.arange(len(posterior)).repeat(days.shape[1]), days.ravel()
    shape = (*days.shape, posterior.lag.shape[1], len(probabilities))
    risk = None if thresholds is None else risk_by(posterior, thresholds, sections, flat).reshape(days.shape)
    level = reading = quantiles_at(posterior, sections, flat, probabilities, of_reading=False).reshape(shape)
    if posterior.errors.own.any():
        reading = quantiles_at(posterior, sections, flat, probabilities, of_reading=True).reshape(shape)
    return Prediction(risk, level, reading)


def risk_by(posterior: Posterior, thresholds: ArrayLike, sections: IntArray, days: FloatArray) -> FloatArray:
    """(r,) the chance that each of `sections` (r,) passes a threshold within its `days` (r,)."""
    found, risk = horizons(posterior, sections, days), np.empty(len(sections))
    found["limit"] = limits = limits_of(posterior, thresholds)[sections]
    certain = is_certain(posterior)[sections] & (limits < np.inf).all(axis=1)
    if certain.any():
        margins = limits[certain] - posterior.level[sections[certain]]
        risk[certain] = failure_probability(
            process_of(posterior, sections[certain]), margins, found["span"][certain, 0]
        )
    if not certain.all():
        risk[~certain] = risk_over(posterior, sections[~certain], found[~certain])
    return risk


def quantiles_at(
    posterior: Posterior, sections: IntArray, days: FloatArray, probabilities: FloatArray, *, of_reading: bool
) -> FloatArray:
    """(r, k, q) for `sections` (r,) after `days` (r,), in the readings' units: of the level, or of what an
    inspection would show.
    """
    found = _at_the_end(posterior, sections, days, of_reading)
    grid = np.indices((*found.shape, len(probabilities)))
    row, indicator, which = (axis.ravel() for axis in grid)
    section, target = sections[row], ndtri(probabilities)[which]
    mean, deviation = (part[row, indicator] for part in rough_moments(posterior, sections, found))

    def residual(x: FloatArray, rows: IntArray) -> FloatArray:
        horizon = found[row[rows]]
        horizon["limit"][np.arange(len(rows)), indicator[rows]] = mean[rows] + deviation[rows] * np.sinh(x)
        above = _above(posterior, section[rows], horizon, indicator[rows], of_reading)
        return np.asarray(-ndtri(above) - target[rows])

    # Without any doubt the rise is a gamma variable, whose low quantiles can be far below any tolerance.
    exact = is_certain(posterior)[section] & ~found["error_variance"].any(axis=1)[row]
    rows, level = np.flatnonzero(~exact), np.empty(len(row))
    start, bound = np.arcsinh(target[rows]), np.full(len(rows), 25.0)
    roots = solve_increasing(residual, (rows,), start, np.cosh(start), -bound, bound, 1e-7)
    level[rows] = mean[rows] + deviation[rows] * np.sinh(roots.x)
    own, process = (section[exact], indicator[exact]), posterior.process
    shape = np.maximum(process.shape[own] * found["span"][row[exact], indicator[exact]], 1e-300)
    level[exact] = (
        posterior.level[own] + gammainccinv(shape, 1 - probabilities[which[exact]]) / process.rate[own]
    )
    return from_scale(level, posterior.scale).reshape(grid.shape[1:])


def chance_of_higher(
    posterior: Posterior, sections: IntArray, days: FloatArray, readings: FloatArray
) -> FloatArray:
    """(r, k) the chance that an inspection of `sections` (r,) after `days` (r,) shows more than each of `readings`
    (r, k). It is NaN where they are.
    """
    row, indicator = np.nonzero(~np.isnan(readings))
    horizon, chance = _at_the_end(posterior, sections, days, True)[row], np.full(readings.shape, np.nan)
    horizon["limit"][np.arange(len(row)), indicator] = to_scale(readings[row, indicator], posterior.scale)
    chance[row, indicator] = _above(posterior, sections[row], horizon, indicator, True)
    return chance


def _at_the_end(posterior: Posterior, sections: IntArray, days: FloatArray, of_reading: bool) -> Records:
    found = horizons(posterior, sections, days, highest=False)
    if of_reading:
        found["error_variance"] = posterior.errors.own[sections]
        found["other_variance"] += posterior.errors.run[sections]
    return found


def _above(
    posterior: Posterior, sections: IntArray, horizon: Records, indicator: IntArray, of_reading: bool
) -> FloatArray:
    """(r,) for horizons with a limit on one indicator each, which are overwritten. A reading may be wild."""
    above = risk_over(posterior, sections, horizon)
    wild_rate = posterior.errors.wild_rate[sections, indicator]
    if of_reading and wild_rate.any():
        horizon["other_variance"] += posterior.errors.wild[sections]
        above += wild_rate * (risk_over(posterior, sections, horizon) - above)
    return above
