"""The risk by date, the day on which it reaches ε, and quantiles of the level and of the next reading."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammainccinv, ndtri

from trackwear.core.gamma.exceedance import combine
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.gamma.risk import failure_probability
from trackwear.core.numerics.roots import solve_increasing
from trackwear.core.policies.intervention import intervention_times
from trackwear.core.statespace.parameters import from_scale, to_scale
from trackwear.core.statespace.posterior import Posterior, speed_covariance
from trackwear.core.statespace.predictive import Predictive
from trackwear.core.types import BoolArray, FloatArray, InputError, IntArray

_TOLERANCE = 1e-5
# How far the search for a time may go from its first guess, in its logarithm.
_REACH = 30.0


@dataclass(frozen=True, eq=False)
class Forecast:
    risk: FloatArray | None  # (n, m) that any indicator has passed its threshold
    level: FloatArray  # (n, m, k, q)
    reading: FloatArray  # (n, m, k, q) of the mean of an inspection's runs


def safe_time(posterior: Posterior, thresholds: ArrayLike, epsilon: ArrayLike) -> FloatArray:
    """(n,) the days from the origin until the risk of passing a threshold reaches `epsilon`.

    It is 0 where the risk is that high already. A threshold that is infinite or NaN sets no limit.
    A section whose state is unknown gets NaN.
    """
    limits = _limits(posterior, thresholds)
    risk = np.broadcast_to(np.asarray(epsilon, dtype=float), len(posterior))
    _require_probabilities(risk, "epsilon")
    known = ~np.isnan(posterior.level.mean).any(axis=1)
    clock = np.where(known, np.inf, np.nan)
    limited = known & (limits < np.inf).any(axis=1)
    certain = known & _certain(posterior) & (limits < np.inf).all(axis=1)
    if certain.any():
        margins = (limits - posterior.level.mean)[certain]
        clock[certain] = intervention_times(_process(posterior, certain), margins, risk[certain]).tau_b
    sections = np.flatnonzero(limited & ~certain)
    if len(sections):
        clock[sections] = _solve_clock(posterior, sections, limits[sections], risk[sections])
    if posterior.exponent == 1:
        return clock
    days = (posterior.age**posterior.exponent + clock) ** (1 / posterior.exponent) - posterior.age
    return np.where(clock == 0, 0, np.maximum(days, 0))


def forecast(
    posterior: Posterior, thresholds: ArrayLike | None, times: ArrayLike, quantiles: ArrayLike
) -> Forecast:
    """What is expected at `times` (n, m), in days from the origin, if no intervention comes."""
    days = np.atleast_2d(np.asarray(times, dtype=float))
    days = np.broadcast_to(days, (len(posterior), days.shape[1]))
    if not ((days >= 0) & (days < np.inf)).all():
        raise InputError(
            "negative_time", "A forecast can't look back.", "Give times of zero or more.", field="times"
        )
    levels = np.atleast_1d(np.asarray(quantiles, dtype=float))
    _require_probabilities(levels, "quantiles")
    clock = advance(posterior, days)
    predictive = Predictive.of(posterior)
    risk = (
        None
        if thresholds is None
        else _risk_table(posterior, predictive, _limits(posterior, thresholds), clock)
    )
    level = quantiles_of(posterior, predictive, clock, levels)
    noisy = posterior.errors.variance.any()
    reading = (
        quantiles_of(posterior, Predictive.of(posterior, reading=True), clock, levels) if noisy else level
    )
    return Forecast(risk, level, reading)


def advance(posterior: Posterior, days: FloatArray) -> FloatArray:
    """The rise in age^exponent over `days` (n, m) from the origin."""
    if posterior.exponent == 1:
        return days
    age = posterior.age[:, None]
    return np.asarray((age + days) ** posterior.exponent - age**posterior.exponent)


def quantiles_of(
    posterior: Posterior, predictive: Predictive, clock: FloatArray, levels: FloatArray
) -> FloatArray:
    """(n, m, k, q) in the readings' units."""
    n, k = posterior.state.shape
    grid = np.broadcast_arrays(np.arange(n * k).reshape(n, 1, k, 1), clock[..., None, None], levels)
    rows, elapsed, level = (array.ravel() for array in grid)
    wear, variance = predictive.moments(rows, elapsed)
    deviation, target = np.sqrt(variance), ndtri(level)

    def residual(x: FloatArray, which: IntArray) -> FloatArray:
        limit = predictive.mean[rows[which]] + wear[which] + deviation[which] * np.sinh(x)
        return np.asarray(-ndtri(predictive.exceedance(rows[which], limit, elapsed[which])) - target[which])

    bound = np.full(len(rows), 15.0)
    start = np.arcsinh(target)
    roots = solve_increasing(residual, (np.arange(len(rows)),), start, np.cosh(start), -bound, bound, 1e-7)
    rise = wear + deviation * np.sinh(roots.x)
    # Without any doubt the rise is a gamma variable, whose low quantiles can be far below any tolerance.
    exact = (
        _certain(posterior)
        & (predictive.variance.reshape(n, k) < 1e-11 / posterior.process.rate**2).all(axis=1)
    )[rows // k]
    shape, rate = (array.ravel()[rows[exact]] for array in (posterior.process.shape, posterior.process.rate))
    rise[exact] = gammainccinv(np.maximum(shape * elapsed[exact], 1e-300), 1 - level[exact]) / rate
    return from_scale(predictive.mean[rows] + rise, posterior.scale).reshape(grid[0].shape)


def _risk_table(
    posterior: Posterior, predictive: Predictive, limits: FloatArray, clock: FloatArray
) -> FloatArray:
    section = np.repeat(np.arange(len(posterior)), clock.shape[1])
    limits, flat, risk = limits[section], clock.ravel(), np.empty(clock.size)
    certain = _certain(posterior)[section] & (limits < np.inf).all(axis=1)
    margins = (limits - posterior.level.mean[section])[certain]
    risk[certain] = failure_probability(_process(posterior, section[certain]), margins, flat[certain])
    risk[~certain] = _risk(posterior, predictive, section[~certain], limits[~certain], flat[~certain])
    return risk.reshape(clock.shape)


def _solve_clock(
    posterior: Posterior, sections: IntArray, limits: FloatArray, epsilon: FloatArray
) -> FloatArray:
    predictive, clock = Predictive.of(posterior), np.zeros(len(sections))
    at_once = _risk(posterior, predictive, sections, limits, clock)
    waiting = at_once < epsilon
    sections, limits, epsilon, at_once = (
        sections[waiting],
        limits[waiting],
        epsilon[waiting],
        at_once[waiting],
    )

    def scaled(risk: FloatArray, at_once: FloatArray) -> FloatArray:
        """The log of the hazard accumulated since the origin, which is nearly straight in the log of time."""
        return np.asarray(np.log(np.maximum(np.log1p(-at_once) - np.log1p(-risk), 0)))

    def residual(x: FloatArray, which: IntArray) -> FloatArray:
        risk = _risk(posterior, predictive, sections[which], limits[which], np.exp(x))
        return scaled(risk, at_once[which]) - target[which]

    target = scaled(epsilon, at_once)
    start, slope = _first_guess(predictive, _rows(posterior, sections), limits, epsilon)
    which = (np.arange(len(sections)),)
    roots = solve_increasing(residual, which, start, slope, start - _REACH, start + _REACH, _TOLERANCE)
    clock[waiting] = np.where(roots.converged, np.exp(roots.x), 0)
    return clock


def _first_guess(
    predictive: Predictive, rows: IntArray, limits: FloatArray, epsilon: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """The log of the time by a normal approximation, and the slope of the residual there."""
    jump = np.exp(-predictive.log_rate[rows])
    margin = np.maximum((limits - predictive.mean[rows]) / jump, 0.05)
    z = np.maximum(-ndtri(epsilon), -0.5)[:, None]
    with np.errstate(invalid="ignore"):
        variance = margin + predictive.variance[rows] / jump**2 + margin**2 * predictive.speed_variance[rows]
        blur = np.sqrt(variance) / margin
        start = np.log(margin * jump) - predictive.log_speed[rows] - np.clip(z * blur, -1, 4)
    first = np.where(np.isfinite(limits), start, np.inf).argmin(axis=1)[:, None]
    slope = 1 + (z + 0.6) / blur * np.exp(-np.clip(z * blur, 0, 4) / 2)
    return np.take_along_axis(start, first, 1)[:, 0], np.take_along_axis(slope, first, 1)[:, 0]


def _risk(
    posterior: Posterior, predictive: Predictive, sections: IntArray, limits: FloatArray, clock: FloatArray
) -> FloatArray:
    """Each indicator's own risk, joined by the dependence of a gamma process with the same correlation."""
    k, rows = limits.shape[1], _rows(posterior, sections)
    alone = predictive.exceedance(rows.ravel(), limits.ravel(), clock.repeat(k)).reshape(limits.shape)
    risk = combine(alone, "any").copy()
    tied = np.flatnonzero((risk > 1.0001 * alone.max(axis=1)) & (risk < 1) & (clock > 0))
    if not len(tied):
        return risk
    sections, rows, alone, clock = sections[tied], rows[tied], alone[tied], clock[tied, None]
    process, speed_doubt = posterior.process, speed_covariance(posterior.covariance[sections])
    wear, variance = predictive.moments(rows, clock)
    rate = process.rate[sections]
    covariance = (process.common_shape[sections, None] * clock / rate)[:, :, None] / rate[:, None]
    covariance += wear[:, :, None] * wear[:, None] * np.expm1(speed_doubt)
    # Only the pairs that can both fail matter, so the common shape is set by those.
    shape = np.clip((wear + predictive.variance[rows] * rate) ** 2 / variance, 0.02, 1e4)
    spread = np.sqrt(shape / variance)
    pairs = np.sqrt(alone[:, :, None] * alone[:, None]) * (1 - np.eye(k))
    common = (pairs * covariance * spread[:, :, None] * spread[:, None]).sum(axis=(1, 2)) / pairs.sum(
        axis=(1, 2)
    )
    common = np.maximum(common, 0)
    shape = np.maximum(shape, common[:, None])
    margins = gammainccinv(shape, np.maximum(alone, 1e-30))
    joint = failure_probability(GammaProcess(shape, np.ones(k), common), margins, 1.0)
    risk[tied] = np.maximum(np.fmin(joint, risk[tied]), alone.max(axis=1))
    return risk


def _rows(posterior: Posterior, sections: IntArray) -> IntArray:
    k = posterior.process.indicators
    return sections[:, None] * k + np.arange(k)


def _limits(posterior: Posterior, thresholds: ArrayLike) -> FloatArray:
    limits = np.broadcast_to(np.asarray(thresholds, dtype=float), posterior.state.shape)
    return to_scale(np.where(np.isnan(limits), np.inf, limits), posterior.scale)


def _certain(posterior: Posterior) -> BoolArray:
    """(n,) where nothing is in doubt, so that the papers' formula applies as it stands."""
    level = posterior.level
    doubtful = (level.variance + level.other_weight + level.lag).any(axis=1)
    return np.asarray(~(doubtful | posterior.covariance.any(axis=(1, 2))))


def _process(posterior: Posterior, sections: IntArray | BoolArray) -> GammaProcess:
    process = posterior.process
    return GammaProcess(process.shape[sections], process.rate[sections], process.common_shape[sections])


def _require_probabilities(values: FloatArray, field: str) -> None:
    if not ((values > 0) & (values < 1)).all():
        raise InputError(
            f"{field}_out_of_range",
            f"{field} must lie strictly between 0 and 1.",
            "Give a probability, such as 0.05.",
            field=field,
        )
