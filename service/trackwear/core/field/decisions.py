"""The risk by date, the day on which it reaches ε, and quantiles of the level and of the next reading."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammainccinv, ndtri

from trackwear.core._exceedance import combine
from trackwear.core._roots import solve_increasing
from trackwear.core.field.beliefs import Beliefs, speed_covariance
from trackwear.core.field.outlook import Outlook
from trackwear.core.field.parameters import from_scale, to_scale
from trackwear.core.intervention import intervention_times
from trackwear.core.process import GammaProcess
from trackwear.core.risk import failure_probability
from trackwear.core.types import BoolArray, FloatArray, InputError, IntArray

_TOLERANCE = 1e-5
# How far the search for a time may go from its first guess, in its logarithm.
_REACH = 30.0


@dataclass(frozen=True, eq=False)
class Forecast:
    risk: FloatArray | None  # (n, m) that any indicator has passed its threshold
    level: FloatArray  # (n, m, k, q)
    reading: FloatArray  # (n, m, k, q) of the mean of an inspection's runs


def safe_time(beliefs: Beliefs, thresholds: ArrayLike, epsilon: ArrayLike) -> FloatArray:
    """(n,) the days from the origin until the risk of passing a threshold reaches `epsilon`.

    It is 0 where the risk is that high already. A threshold that is infinite or NaN sets no limit.
    A section whose state is unknown gets NaN.
    """
    limits = _limits(beliefs, thresholds)
    risk = np.broadcast_to(np.asarray(epsilon, dtype=float), len(beliefs))
    _require_probabilities(risk, "epsilon")
    known = ~np.isnan(beliefs.level.mean).any(axis=1)
    clock = np.where(known, np.inf, np.nan)
    limited = known & (limits < np.inf).any(axis=1)
    certain = known & _certain(beliefs) & (limits < np.inf).all(axis=1)
    if certain.any():
        margins = (limits - beliefs.level.mean)[certain]
        clock[certain] = intervention_times(_process(beliefs, certain), margins, risk[certain]).tau_b
    sections = np.flatnonzero(limited & ~certain)
    if len(sections):
        clock[sections] = _solve_clock(beliefs, sections, limits[sections], risk[sections])
    if beliefs.exponent == 1:
        return clock
    days = (beliefs.age**beliefs.exponent + clock) ** (1 / beliefs.exponent) - beliefs.age
    return np.where(clock == 0, 0, np.maximum(days, 0))


def forecast(
    beliefs: Beliefs, thresholds: ArrayLike | None, times: ArrayLike, quantiles: ArrayLike
) -> Forecast:
    """What is expected at `times` (n, m), in days from the origin, if no intervention comes."""
    days = np.atleast_2d(np.asarray(times, dtype=float))
    days = np.broadcast_to(days, (len(beliefs), days.shape[1]))
    if not ((days >= 0) & (days < np.inf)).all():
        raise InputError(
            "negative_time", "A forecast can't look back.", "Give times of zero or more.", field="times"
        )
    levels = np.atleast_1d(np.asarray(quantiles, dtype=float))
    _require_probabilities(levels, "quantiles")
    clock = advance(beliefs, days)
    outlook = Outlook.of(beliefs)
    risk = None if thresholds is None else _risk_table(beliefs, outlook, _limits(beliefs, thresholds), clock)
    level = quantiles_of(beliefs, outlook, clock, levels)
    noisy = beliefs.errors.variance.any()
    reading = quantiles_of(beliefs, Outlook.of(beliefs, reading=True), clock, levels) if noisy else level
    return Forecast(risk, level, reading)


def advance(beliefs: Beliefs, days: FloatArray) -> FloatArray:
    """The rise in age^exponent over `days` (n, m) from the origin."""
    if beliefs.exponent == 1:
        return days
    age = beliefs.age[:, None]
    return np.asarray((age + days) ** beliefs.exponent - age**beliefs.exponent)


def quantiles_of(beliefs: Beliefs, outlook: Outlook, clock: FloatArray, levels: FloatArray) -> FloatArray:
    """(n, m, k, q) in the readings' units."""
    n, k = beliefs.state.shape
    grid = np.broadcast_arrays(np.arange(n * k).reshape(n, 1, k, 1), clock[..., None, None], levels)
    rows, elapsed, level = (array.ravel() for array in grid)
    wear, variance = outlook.moments(rows, elapsed)
    deviation, target = np.sqrt(variance), ndtri(level)

    def residual(x: FloatArray, which: IntArray) -> FloatArray:
        limit = outlook.mean[rows[which]] + wear[which] + deviation[which] * np.sinh(x)
        return np.asarray(-ndtri(outlook.exceedance(rows[which], limit, elapsed[which])) - target[which])

    bound = np.full(len(rows), 15.0)
    start = np.arcsinh(target)
    roots = solve_increasing(residual, (np.arange(len(rows)),), start, np.cosh(start), -bound, bound, 1e-7)
    rise = wear + deviation * np.sinh(roots.x)
    # Without any doubt the rise is a gamma variable, whose low quantiles can be far below any tolerance.
    exact = (
        _certain(beliefs) & (outlook.variance.reshape(n, k) < 1e-11 / beliefs.process.rate**2).all(axis=1)
    )[rows // k]
    shape, rate = (array.ravel()[rows[exact]] for array in (beliefs.process.shape, beliefs.process.rate))
    rise[exact] = gammainccinv(np.maximum(shape * elapsed[exact], 1e-300), 1 - level[exact]) / rate
    return from_scale(outlook.mean[rows] + rise, beliefs.scale).reshape(grid[0].shape)


def _risk_table(beliefs: Beliefs, outlook: Outlook, limits: FloatArray, clock: FloatArray) -> FloatArray:
    section = np.repeat(np.arange(len(beliefs)), clock.shape[1])
    limits, flat, risk = limits[section], clock.ravel(), np.empty(clock.size)
    certain = _certain(beliefs)[section] & (limits < np.inf).all(axis=1)
    margins = (limits - beliefs.level.mean[section])[certain]
    risk[certain] = failure_probability(_process(beliefs, section[certain]), margins, flat[certain])
    risk[~certain] = _risk(beliefs, outlook, section[~certain], limits[~certain], flat[~certain])
    return risk.reshape(clock.shape)


def _solve_clock(beliefs: Beliefs, sections: IntArray, limits: FloatArray, epsilon: FloatArray) -> FloatArray:
    outlook, clock = Outlook.of(beliefs), np.zeros(len(sections))
    at_once = _risk(beliefs, outlook, sections, limits, clock)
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
        risk = _risk(beliefs, outlook, sections[which], limits[which], np.exp(x))
        return scaled(risk, at_once[which]) - target[which]

    target = scaled(epsilon, at_once)
    start, slope = _first_guess(outlook, _rows(beliefs, sections), limits, epsilon)
    which = (np.arange(len(sections)),)
    roots = solve_increasing(residual, which, start, slope, start - _REACH, start + _REACH, _TOLERANCE)
    clock[waiting] = np.where(roots.converged, np.exp(roots.x), 0)
    return clock


def _first_guess(
    outlook: Outlook, rows: IntArray, limits: FloatArray, epsilon: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """The log of the time by a normal approximation, and the slope of the residual there."""
    jump = np.exp(-outlook.log_rate[rows])
    margin = np.maximum((limits - outlook.mean[rows]) / jump, 0.05)
    z = np.maximum(-ndtri(epsilon), -0.5)[:, None]
    with np.errstate(invalid="ignore"):
        variance = margin + outlook.variance[rows] / jump**2 + margin**2 * outlook.speed_variance[rows]
        blur = np.sqrt(variance) / margin
        start = np.log(margin * jump) - outlook.log_speed[rows] - np.clip(z * blur, -1, 4)
    first = np.where(np.isfinite(limits), start, np.inf).argmin(axis=1)[:, None]
    slope = 1 + (z + 0.6) / blur * np.exp(-np.clip(z * blur, 0, 4) / 2)
    return np.take_along_axis(start, first, 1)[:, 0], np.take_along_axis(slope, first, 1)[:, 0]


def _risk(
    beliefs: Beliefs, outlook: Outlook, sections: IntArray, limits: FloatArray, clock: FloatArray
) -> FloatArray:
    """Each indicator's own risk, joined by the dependence of a gamma process with the same correlation."""
    k, rows = limits.shape[1], _rows(beliefs, sections)
    alone = outlook.exceedance(rows.ravel(), limits.ravel(), clock.repeat(k)).reshape(limits.shape)
    risk = combine(alone, "any").copy()
    tied = np.flatnonzero((risk > 1.0001 * alone.max(axis=1)) & (risk < 1) & (clock > 0))
    if not len(tied):
        return risk
    sections, rows, alone, clock = sections[tied], rows[tied], alone[tied], clock[tied, None]
    process, speed_doubt = beliefs.process, speed_covariance(beliefs.covariance[sections])
    wear, variance = outlook.moments(rows, clock)
    rate = process.rate[sections]
    covariance = (process.common_shape[sections, None] * clock / rate)[:, :, None] / rate[:, None]
    covariance += wear[:, :, None] * wear[:, None] * np.expm1(speed_doubt)
    # Only the pairs that can both fail matter, so the common shape is set by those.
    shape = np.clip((wear + outlook.variance[rows] * rate) ** 2 / variance, 0.02, 1e4)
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


def _rows(beliefs: Beliefs, sections: IntArray) -> IntArray:
    k = beliefs.process.indicators
    return sections[:, None] * k + np.arange(k)


def _limits(beliefs: Beliefs, thresholds: ArrayLike) -> FloatArray:
    limits = np.broadcast_to(np.asarray(thresholds, dtype=float), beliefs.state.shape)
    return to_scale(np.where(np.isnan(limits), np.inf, limits), beliefs.scale)


def _certain(beliefs: Beliefs) -> BoolArray:
    """(n,) where nothing is in doubt, so that the papers' formula applies as it stands."""
    level = beliefs.level
    doubtful = (level.variance + level.other_weight + level.lag).any(axis=1)
    return np.asarray(~(doubtful | beliefs.covariance.any(axis=(1, 2))))


def _process(beliefs: Beliefs, sections: IntArray | BoolArray) -> GammaProcess:
    process = beliefs.process
    return GammaProcess(process.shape[sections], process.rate[sections], process.common_shape[sections])


def _require_probabilities(values: FloatArray, field: str) -> None:
    if not ((values > 0) & (values < 1)).all():
        raise InputError(
            f"{field}_out_of_range",
            f"{field} must lie strictly between 0 and 1.",
            "Give a probability, such as 0.05.",
            field=field,
        )
