"""The next intervention and the block policy of a section that fails on entering a zone."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import minimize_scalar

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.gamma.scale import check_state, level_after
from trackwear.core.numerics.batching import flatten
from trackwear.core.numerics.roots import solve_increasing
from trackwear.core.policies.renewal import BlockPolicy, Distribution, best_policy, cost_rates
from trackwear.core.policies.zones.risk import FINE_NODES, risk_with_nodes
from trackwear.core.policies.zones.shapes import Zone, require_pair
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
    _check_exponent(exponent)
    if not 0 < epsilon < 1:
        raise InputError(
            "epsilon_out_of_range",
            "epsilon must lie strictly between 0 and 1.",
            "Give the accepted risk as a probability, such as 0.05.",
            field="epsilon",
        )
    _, process, levels = _rows(process, state, scale)
    shares = np.ones(len(levels)) if weights is None else np.asarray(weights, dtype=float).ravel()
    if len(shares) != len(levels) or not ((shares >= 0).all() and 0 < shares.sum() < np.inf):
        raise InputError(
            "invalid_parameter",
            "The weights do not fit the scenarios.",
            "Give each a weight of zero or more.",
        )
    nodes = FINE_NODES if len(levels) == 1 else _SCENARIO_NODES
    clock = _clock_at_risk(process, levels, shares / shares.sum(), zone, epsilon, scale, nodes)
    with np.errstate(over="ignore"):
        if age > 0:
            # (age + t)^q − age^q = clock, solved without cancellation.
            return float(age * np.expm1(np.log1p(clock / np.float64(age) ** exponent) / exponent))
        return float(np.float64(clock) ** (1 / exponent))


def zone_block_policy(
    process: GammaProcess,
    state: ArrayLike,
    zone: Zone,
    replacement_cost: ArrayLike,
    downtime_cost: ArrayLike,
    *,
    scale: Scale = "linear",
    exponent: float = 1.0,
) -> BlockPolicy:
    """The replacement period with the least long-run cost. `state` (..., 2) holds after a replacement."""
    distribution, life = _lifetime(process, state, zone, scale, exponent, FINE_NODES)
    return best_policy(distribution, life, replacement_cost, downtime_cost, _BLOCK_TOLERANCE)


def zone_cost_curve(
    process: GammaProcess,
    state: ArrayLike,
    zone: Zone,
    replacement_cost: ArrayLike,
    downtime_cost: ArrayLike,
    periods: ArrayLike,
    *,
    scale: Scale = "linear",
    exponent: float = 1.0,
) -> FloatArray:
    """The cost per unit time (..., p) of replacing at each of the `periods` (..., p)."""
    distribution, life = _lifetime(process, state, zone, scale, exponent, FINE_NODES)
    return cost_rates(distribution, life, replacement_cost, downtime_cost, periods, _BLOCK_TOLERANCE)


def safest_for_zone_time(
    process: GammaProcess, state: ArrayLike, zone: Zone, epsilon: float, *, scale: Scale = "linear"
) -> GammaProcess:
    """One section's `process` with the correlation that makes `zone_time` earliest, at any age."""
    levels = _rows(process, state, scale)[2]

    def time(candidate: GammaProcess) -> float:
        return _clock_at_risk(candidate, levels, np.ones(1), zone, epsilon, scale, _SEARCH_NODES)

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
        distribution, life = _lifetime(candidate, state, zone, scale, exponent, _SEARCH_NODES)
        policy = best_policy(distribution, life, replacement_cost, downtime_cost, _SEARCH_TOLERANCE)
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


def _clock_at_risk(
    process: GammaProcess,
    state: FloatArray,
    weights: FloatArray,
    zone: Zone,
    epsilon: float,
    scale: Scale,
    nodes: int,
) -> float:
    """Solve on the log of the cumulative hazard, with few nodes until the root is near."""
    failed = zone.contains(state)
    if weights @ failed >= epsilon:
        return 0.0
    target = np.log(-np.log1p(-epsilon))

    def solve(nodes: int, start: FloatArray, slope: FloatArray, tolerance: float) -> tuple[FloatArray, ...]:
        def residual(x: FloatArray) -> FloatArray:
            risk = weights @ risk_with_nodes(process, state, zone, np.exp(x), scale, nodes)
            return np.atleast_1d(np.log(-np.log1p(-np.minimum(risk, 1.0))) - target)

        low, high = start - _LOG_TIME_RANGE, start + _LOG_TIME_RANGE
        return solve_increasing(residual, (), start, slope, low, high, tolerance)[:2]

    life = np.median(_rough_life(process, state, zone, scale)[~failed], keepdims=True)
    start, slope = solve(_ROUGH_NODES, np.log(life), 1 + np.sqrt(life * process.shape.min()), 1e-5)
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


def _lifetime(
    process: GammaProcess, state: ArrayLike, zone: Zone, scale: Scale, exponent: float, nodes: int
) -> tuple[Distribution, FloatArray]:
    _check_exponent(exponent)
    sections, rows, levels = _rows(process, state, scale)

    def distribution(t: FloatArray, section: IntArray) -> FloatArray:
        chosen = GammaProcess(rows.shape[section], rows.rate[section], rows.common_shape[section])
        clock = np.minimum(t**exponent, np.finfo(float).max)
        return risk_with_nodes(chosen, levels[section], zone, clock, scale, nodes)

    with np.errstate(over="ignore"):
        life = np.where(zone.contains(levels), 0.0, _rough_life(rows, levels, zone, scale) ** (1 / exponent))
    return distribution, life.reshape(sections)


def _rough_life(process: GammaProcess, state: FloatArray, zone: Zone, scale: Scale) -> FloatArray:
    """When the typical wear enters the zone: a unit gamma process passes c at about 1 / ln(1 + 1/c)."""
    low, width = np.full(len(state), -200.0), 400.0
    with np.errstate(over="ignore", invalid="ignore"):
        for _ in range(24):
            width /= 2
            wear = 1 / np.expm1(1 / (process.shape * np.exp(low + width)[:, None])) / process.rate
            low = np.where(zone.contains(level_after(state, wear, scale)), low, low + width)
    return np.asarray(np.exp(low))


def _rows(
    process: GammaProcess, state: ArrayLike, scale: Scale
) -> tuple[tuple[int, ...], GammaProcess, FloatArray]:
    require_pair(process.indicators)
    sections, (shape, rate, levels, common) = flatten(
        (process.shape, process.rate, state), (process.common_shape,)
    )
    check_state(levels, scale)
    return sections, GammaProcess(shape, rate, common), levels


def _check_exponent(exponent: float) -> None:
    if not 0 < exponent < np.inf:
        raise InputError(
            "invalid_parameter",
            "The exponent must be positive and finite.",
            "Give 1 for wear that is linear in time.",
            field="exponent",
        )
