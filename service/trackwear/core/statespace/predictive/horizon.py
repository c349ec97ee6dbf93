"""What a stretch of days from the origin holds for a section: its traffic, seasons, settlement and wet spots."""

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.gamma.clock import Clock
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.statespace.filter.state import CLAY, LEVELS, SETTLEMENT, SPEEDS, Mixture, Records
from trackwear.core.statespace.observations.frame import YEAR, to_scale
from trackwear.core.statespace.posterior.posterior import Posterior
from trackwear.core.statespace.predictive.risk import HORIZON, passing_risk
from trackwear.core.types import BoolArray, FloatArray, InputError, IntArray
from trackwear.threads import in_slices

# A random walk of the log speed is followed for this many years.
_LONGEST_WANDER = 10.0
_WORTH_THREADS = 200  # horizons


def horizons(posterior: Posterior, sections: IntArray, days: FloatArray, *, highest: bool = True) -> Records:
    """(r, k) of `HORIZON`, for `sections` (r,) over `days` (r,), without any limit yet.

    Clay may recover. `highest` takes the highest level on the way, which is what passes a limit.
    """
    future, process, p = posterior.future, posterior.process, posterior.future.parameters
    lag, origin = posterior.lag[sections], posterior.origin[sections, None]
    origin[np.isnan(origin)] = 0
    start, end = origin - lag, origin + days[:, None]
    age, load = np.maximum(posterior.age[sections, None] - lag, 0), lag + days[:, None]
    if future.traffic is not None:
        rows, end = np.broadcast_arrays(sections[:, None], end + 0 * lag)
        age, load = future.traffic.carried(rows, start - age, start), future.traffic.carried(rows, start, end)
    found = np.zeros(lag.shape, HORIZON)
    found["limit"] = np.inf
    found["span"] = Clock(posterior.exponent, age).elapsed(load) * future.calendar.pace(start, end)
    found["rate_variance"], found["rate_with_speed"] = (part[sections] for part in posterior.rate_doubt)
    found["common_share"] = (process.common_shape[sections] / process.shape[sections].min(axis=1))[:, None]
    if p is not None:
        years = days[:, None] / YEAR
        drying = future.calendar.most_drying if highest else future.calendar.drying
        found["settled"] = future.settlement * -np.expm1(-days[:, None] / p.settling_days)
        found["dried"] = future.clay_gain * drying(p, start, end)
        # The mean of a random walk over a time has a third of the variance of its end.
        wander = p.wander**2 * np.minimum(years, _LONGEST_WANDER) / 3
        found["speed_variance"] = (
            future.speed_variance + wander + np.log1p(future.calendar.pace_variance(days[:, None]))
        )
        found["wet_chance"], found["wet_size"] = -np.expm1(-p.wet_rate * years), p.wet_size
        if future.calendar.drought_spread:
            clay = (posterior.mixture.weight * posterior.mixture.mean[..., CLAY])[sections].sum(axis=1)[
                :, None
            ]
            found["other_variance"] = (
                future.calendar.drought_spread * clay * found["dried"]
            ) ** 2 / np.maximum(years, 1)
    return found


def risk_over(posterior: Posterior, sections: IntArray, found: Records) -> FloatArray:
    """(r,) the chance that any indicator is past its limit at the end of the horizons `found` (r, k)."""
    risk = np.empty(len(sections))
    # Any other layout of an array would make Numba compile again.
    mixture = Mixture._make(part if part.flags.carray else part.copy() for part in posterior.mixture)
    sections = np.array(sections, np.int64)
    in_slices(
        lambda rows: passing_risk(mixture, sections[rows], found[rows], risk[rows]),
        len(sections),
        worth_threads=len(sections) > _WORTH_THREADS,
    )
    return risk


def rough_moments(posterior: Posterior, sections: IntArray, found: Records) -> tuple[FloatArray, FloatArray]:
    """The mean and standard deviation (r, k) of the level at the end, under the heaviest hypothesis alone."""
    mixture = posterior.mixture
    mean, variance = mixture.mean[sections, 0], np.diagonal(mixture.covariance[sections, 0], axis1=1, axis2=2)
    doubt, jump = variance[:, SPEEDS] + found["speed_variance"], mixture.jump[sections, 0]
    wear = found["span"] * np.exp(mean[:, SPEEDS] + doubt / 2)
    level = (
        mean[:, LEVELS] + wear + found["settled"] * mean[:, [SETTLEMENT]] + found["dried"] * mean[:, [CLAY]]
    )
    square = variance[:, LEVELS] + wear * (jump + wear * np.expm1(doubt)) + found["error_variance"]
    return level, np.sqrt(square + found["other_variance"] + (1e-6 * jump) ** 2)


def limits_of(posterior: Posterior, thresholds: ArrayLike) -> FloatArray:
    """(n, k) on the scale of the wear. A threshold that is infinite or NaN sets no limit."""
    limits = np.broadcast_to(np.asarray(thresholds, dtype=float), posterior.lag.shape)
    return to_scale(np.where(np.isnan(limits), np.inf, limits), posterior.scale)


def is_certain(posterior: Posterior) -> BoolArray:
    """(n,) where nothing is in doubt, so that the papers' formula applies as it stands."""
    doubtful = posterior.mixture.covariance.any(axis=(1, 2, 3)) | posterior.lag.any(axis=1)
    return np.asarray(
        ~(doubtful | posterior.rate_doubt.variance.any(axis=1)) & (posterior.future.parameters is None)
    )


def process_of(posterior: Posterior, sections: IntArray | BoolArray) -> GammaProcess:
    process = posterior.process
    return GammaProcess(process.shape[sections], process.rate[sections], process.common_shape[sections])


def require_probabilities(values: FloatArray, field: str) -> None:
    if not ((values > 0) & (values < 1)).all():
        raise InputError(
            f"{field}_out_of_range",
            f"{field} must lie strictly between 0 and 1.",
            "Give a probability, such as 0.05.",
            field=field,
        )
