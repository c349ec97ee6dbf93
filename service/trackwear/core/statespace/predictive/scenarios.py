"""Plausible truths for one section, as plain gamma processes, for questions that only the papers' model can answer."""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.special import ndtri

from trackwear.core.gamma.clock import Clock
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.numerics.roots import solve_increasing
from trackwear.core.statespace.filter.state import CLAY, LEVELS, SETTLEMENT, SPEEDS
from trackwear.core.statespace.observations.frame import from_scale
from trackwear.core.statespace.posterior.posterior import Posterior
from trackwear.core.statespace.predictive.horizon import horizons
from trackwear.core.types import FloatArray

_TOLERANCE = 1e-3
# How far the search for a time may go from its first guess, in its logarithm.
_REACH = 12.0


def time_over_scenarios(
    posterior: Posterior, time: Callable[[GammaProcess, FloatArray], float], count: int, *, guess: float
) -> float:
    """The days that `time` gives for `count` of one section's `scenarios`.

    These are true to the full model at one horizon only, so the search is for the horizon that equals their time.
    It starts from `guess`.
    """

    def time_at(days: float) -> float:
        return time(*scenarios(posterior, 0, count, days))

    def residual(x: FloatArray) -> FloatArray:
        return np.asarray(x - np.log(time_at(float(np.exp(x[0])))))

    first = time_at(guess if np.isfinite(guess) else 0.0)
    if posterior.future.parameters is None or first == np.inf or (first == 0 and time_at(0.0) == 0):
        return first
    start = np.log([max(first, 1.0)])
    found = solve_increasing(residual, (), start, np.ones(1), start - _REACH, start + _REACH, _TOLERANCE)
    return float(np.exp(found.x[0]))


def scenarios(posterior: Posterior, index: int, count: int, days: float) -> tuple[GammaProcess, FloatArray]:
    """A fixed Latin hypercube sample of equal weights, so it serves risks well above 1 / `count`.

    Parameters
    ----------
    posterior, index
        The section.
    count
        How many to draw.
    days
        Each process wears as much over so many days as the full model does, with its traffic, seasons,
        settlement and wet spots.

    Returns
    -------
    tuple
        Processes (count, k), and their states (count, k) in the readings' units.
    """
    mixture, k, days = posterior.mixture, posterior.lag.shape[1], max(days, 1.0)
    size = mixture.mean.shape[-1]
    uniform = _hypercube(count, size + 2 * k + 3)
    normal = ndtri(uniform)
    for_state, for_rate, for_lag = normal[:, :size], normal[:, size : size + k], normal[:, size + k : -3]
    chosen = np.searchsorted(np.cumsum(mixture.weight[index])[:-1], uniform[:, -1])
    values, vectors = np.linalg.eigh(mixture.covariance[index])
    roots = (vectors * np.sqrt(np.maximum(values, 0))[:, None]) @ vectors.swapaxes(1, 2)
    apart = (roots[chosen] @ for_state[..., None])[..., 0]
    state = mixture.mean[index, chosen] + apart

    rate_variance, with_speed = (part[index] for part in posterior.rate_doubt)
    slope = with_speed / np.maximum(
        np.diagonal(mixture.covariance[index, chosen], axis1=1, axis2=2)[:, SPEEDS], 1e-300
    )
    faster = slope * apart[:, SPEEDS] + np.sqrt(np.maximum(rate_variance - slope * with_speed, 0)) * for_rate
    rate = np.exp(faster) / mixture.jump[index, chosen]

    now, then = horizons(posterior, np.full(2, index), np.array([0.0, days]))
    wet_chance = np.maximum(then["wet_chance"][0] * (1 - mixture.wet[index, chosen]), 1e-300)
    wet = 1 + np.maximum(1 - uniform[:, -2] / wet_chance, 0) * np.expm1(then["wet_size"][0])
    speed = np.exp(state[:, SPEEDS])
    so_far = now["span"] * speed
    wear = (
        (then["span"] - now["span"])
        * speed
        * (wet * np.exp(np.sqrt(then["speed_variance"][0]) * normal[:, -3]))[:, None]
    )
    level = state[:, LEVELS] + so_far + np.sqrt(so_far / rate) * for_lag
    level += then["settled"] * state[:, [SETTLEMENT]] + then["dried"] * state[:, [CLAY]]
    shape = np.maximum(wear * rate / Clock(posterior.exponent, posterior.age[index]).elapsed(days), 1e-12)
    return GammaProcess(shape, rate, then["common_share"][0] * shape.min(axis=1)), from_scale(
        level, posterior.scale
    )


@cache
def _hypercube(count: int, dimensions: int) -> FloatArray:
    """Each column holds the midpoints of `count` equal parts of (0, 1), ordered as a Kronecker sequence."""
    primes = [p for p in range(2, 200) if all(p % d for d in range(2, p))][:dimensions]
    points = np.arange(1, count + 1)[:, None] * np.sqrt(primes) % 1
    return np.asarray((points.argsort(axis=0).argsort(axis=0) + 0.5) / count)
