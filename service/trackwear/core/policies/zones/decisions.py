"""The next intervention and the block policy of a section that fails on entering a zone."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import minimize_scalar

from trackwear.core.gamma.clock import Clock, check_exponent
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.gamma.risk import check_epsilon, log_hazard
from trackwear.core.gamma.scale import level_after
from trackwear.core.numerics.roots import solve_increasing
from trackwear.core.policies.renewal import Lifetime, best_policy
from trackwear.core.policies.zones.risk import FINE_NODES, ZoneSections
from trackwear.core.policies.zones.shapes import Zone
from trackwear.core.types import FloatArray, InputError, IntArray, Scale

_ROUGH_NODES = 24
_SEARCH_NODES = 36
# Scenarios stand for a distribution only roughly, so they need fewer nodes than a known process.
_SCENARIO_NODES = 48
_LOG_TIME_RANGE = 50.0
_BLOCK_TOLERANCE = 1e-6
_SEARCH_TOLERANCE = 1e-3


def zone_time(
    process: GammaProcess,
    state: ArrayLike,
    zone: Zone,
    epsilon: float,
    *,
    scale: Scale = "linear",
    exponent: float = 1.0,
    age: float = 0.0,
    weights: ArrayLike | None = None,
) -> float:
    """The time from now at which the risk of being in `zone` reaches `epsilon`; zero if it has already.

    A batch of processes or of states (count, 2) is taken as scenarios for one section, and their risk is
    averaged with `weights`. `age` is the time since the last renewal.
    """
    check_exponent(exponent)
    check_epsilon(epsilon)
    scenarios = ZoneSections.of(process, state, zone, scale)
    count = len(scenarios.state)
    shares = np.ones(count) if weights is None else np.asarray(weights, dtype=float).ravel()
    if len(shares) != count or not ((shares >= 0).all() and 0 < shares.sum() < np.inf):
        raise InputError(
            "invalid_parameter",
            "The weights do not fit the scenarios.",
            "Give each a weight of zero or more.",
        )
    nodes = FINE_NODES if count == 1 else _SCENARIO_NODES
    worn = _wearing_time_at_risk(scenarios, shares / shares.sum(), epsilon, nodes)
    return float(Clock(exponent, max(age, 0.0)).inverse(worn))


def zone_lifetime(
    process: GammaProcess, state: ArrayLike, zone: Zone, *, scale: Scale = "linear", exponent: float = 1.0
) -> Lifetime:
    """The time from `state` (..., 2) after a replacement until `zone` is entered, for the policies of `renewal`."""
    return _lifetime(ZoneSections.of(process, state, zone, scale), exponent, FINE_NODES, _BLOCK_TOLERANCE)


def safest_for_zone_time(
    process: GammaProcess, state: ArrayLike, zone: Zone, epsilon: float, *, scale: Scale = "linear"
) -> GammaProcess:
    """One section's `process` with the correlation that makes `zone_time` earliest, at any age."""

    def time(candidate: GammaProcess) -> float:
        section = ZoneSections.of(candidate, state, zone, scale)
        return _wearing_time_at_risk(section, np.ones(1), epsilon, _SEARCH_NODES)

    return _least(process, time)


def safest_for_zone_block(
    process: GammaProcess,
    state: ArrayLike,
    zone: Zone,
    replacement_cost: float,
    downtime_cost: float,
    *,
    scale: Scale = "linear",
    exponent: float = 1.0,
) -> GammaProcess:
    """One section's `process` with the correlation that makes the best block policy dearest.

    Where replacing does not pay, the cost is the same throughout, and the shortest mean life decides.
    """

    def thrift(candidate: GammaProcess) -> float:
        section = ZoneSections.of(candidate, state, zone, scale)
        lifetime = _lifetime(section, exponent, _SEARCH_NODES, _SEARCH_TOLERANCE)
        policy = best_policy(lifetime, replacement_cost, downtime_cost)
        if np.isfinite(policy.period):
            return -float(policy.cost_rate)
        return -downtime_cost - 1 / (1 + float(policy.mean_time_to_failure))

    return _least(process, thrift)


def _least(process: GammaProcess, score: Callable[[GammaProcess], float]) -> GammaProcess:
    """The dependence with the least score. A zone can mix `any` and `all`, so it may lie inside the range."""

    def at(share: float) -> float:
        return score(process.with_common_shape(share * process.max_common_shape))

    # The points next to the ends tell whether the score still falls there.
    shares = np.array([0.0, 0.02, 0.35, 0.7, 0.98, 1.0])
    scores = np.array([at(share) for share in shares])
    best = int(np.argmin(np.nan_to_num(scores, nan=np.inf)))
    share = shares[best]
    if 0 < best < len(shares) - 1:
        bounds = shares[best - 1], shares[best + 1]
        found = minimize_scalar(at, bounds=bounds, method="bounded", options={"xatol": 0.01, "maxiter": 6})
        share = found.x if found.fun < scores[best] else share
    return process.with_common_shape(share * process.max_common_shape)


def _wearing_time_at_risk(scenarios: ZoneSections, weights: FloatArray, epsilon: float, nodes: int) -> float:
    """When the scenarios' mean risk reaches ε: a secant search on `log_hazard`, with few nodes until it is near."""
    failed = scenarios.zone.contains(scenarios.state)
    if weights @ failed >= epsilon:
        return 0.0

    def solve(nodes: int, start: FloatArray, slope: FloatArray, tolerance: float) -> tuple[FloatArray, ...]:
        def residual(x: FloatArray) -> FloatArray:
            risk = weights @ scenarios.risk(np.exp(x).repeat(len(weights)), nodes)
            return np.atleast_1d(log_hazard(np.minimum(risk, 1.0)) - log_hazard(epsilon))

        low, high = start - _LOG_TIME_RANGE, start + _LOG_TIME_RANGE
        return solve_increasing(residual, (), start, slope, low, high, tolerance)[:2]

    life = np.median(_rough_life(scenarios)[~failed], keepdims=True)
    start, slope = solve(_ROUGH_NODES, np.log(life), 1 + np.sqrt(life * scenarios.process.shape.min()), 1e-5)
    if np.isfinite(start).all():
        start, _ = solve(nodes, start, slope, 1e-7)
    if not np.isfinite(start).all():
        raise InputError(
            "not_converged",
            "The risk of this zone could not be computed.",
            "Check that the zone and the model are in the same units.",
            field="zone",
        )
    return float(np.exp(start[0]))


def _lifetime(sections: ZoneSections, exponent: float, nodes: int, tolerance: float) -> Lifetime:
    check_exponent(exponent)
    clock = Clock(exponent)

    def distribution(t: FloatArray, section: IntArray) -> FloatArray:
        return sections.take(section).risk(np.minimum(clock.elapsed(t), np.finfo(float).max), nodes)

    life = np.where(sections.zone.contains(sections.state), 0.0, clock.inverse(_rough_life(sections)))
    return Lifetime(distribution, life.reshape(sections.layout), tolerance)


def _rough_life(sections: ZoneSections) -> FloatArray:
    """When the typical wear enters the zone: a unit gamma process passes c at about 1 / ln(1 + 1/c)."""
    process, state, zone, scale, _ = sections
    low, width = np.full(len(state), -200.0), 400.0
    with np.errstate(over="ignore", invalid="ignore"):
        for _ in range(24):
            width /= 2
            wear = 1 / np.expm1(1 / (process.shape * np.exp(low + width)[:, None])) / process.rate
            low = np.where(zone.contains(level_after(state, wear, scale)), low, low + width)
    return np.asarray(np.exp(low))
