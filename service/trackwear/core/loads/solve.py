"""The deterministic solver: refine until two successive answers agree, and report their distance."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaincc

from trackwear.core.loads import grid
from trackwear.core.loads.evolve import Budget, OutOfWorkError, steady_life, varying_life
from trackwear.core.loads.lives import (
    Life,
    delayed,
    deterministic_load_life,
    deterministic_stress_life,
    mixture,
    stress_life,
)
from trackwear.core.loads.model import Load, LoadCase, Resistance, Wear
from trackwear.core.loads.quadrature import resistance_rule
from trackwear.core.loads.start import grid_start, largest_reserve
from trackwear.core.loads.summary import summarise
from trackwear.core.types import FloatArray, InputError
from trackwear.notices import Notice

Method = Literal["closed_form", "quadrature", "grid"]

MAX_TIME = 1e12
MAX_STATES = 800
# No refinement is spent on an absolute error below this.
NEGLIGIBLE = 1e-15

_WORK = 1e7
# Nodes per element, and elements per unit of the mesh's effort.
_GRIDS = ((7, 0.55), (9, 0.7), (9, 1.3), (9, 2.3), (9, 4.0), (9, 7.0))
# Two answers can cross at one time by accident, so they are compared around it too.
_NEIGHBOURS = np.array([1.0, 0.97, 1.03])


@dataclass(frozen=True)
class Reliability:
    """A life distribution at the requested times, in their order.

    `error` estimates the absolute error of `failure_probability` from above, and `life_error` the relative
    error of `mean` and `quantiles`. Infinity in those two means never. A density or hazard that has no finite
    value, or can't be resolved, is NaN.
    """

    method: Method
    failure_probability: FloatArray
    density: FloatArray
    hazard: FloatArray
    error: FloatArray
    mean: float
    quantiles: FloatArray
    life_error: float
    notices: tuple[Notice, ...]


@dataclass(frozen=True)
class _Approximation:
    failure: FloatArray  # (neighbours, times)
    survival: FloatArray
    hazard: FloatArray
    lives: FloatArray  # the quantiles, then the mean
    rising: bool


def reliability(
    wear: Wear,
    resistance: Resistance,
    load: Load | float,
    times: ArrayLike,
    risks: ArrayLike = (),
    accuracy: float = 1e-3,
) -> Reliability:
    """The life under `load`, or under a constant stress, with the time at which each of `risks` is reached.

    Survival is E exp(−∫₀ᵗ λ(u) P(load > resistance − X(u)) du) over paths of the wear X (eq. 17 and 21). `_method`
    chooses how to take that expectation, and it is refined until two answers agree to the relative `accuracy`.
    """
    at, levels = checked_times(times), np.asarray(risks, dtype=float).ravel()
    if not np.all((levels > 0) & (levels < 1)):
        raise InputError("invalid_parameter", "A risk is out of range.", "Give risks between 0 and 1.")
    if isinstance(load, Load) and resistance.sd <= 1e-11 * (abs(load.threshold) + abs(wear.state)):
        resistance = Resistance(resistance.mean)  # Such a spread is lost in rounding.
    case = LoadCase(wear, resistance, load)
    method = _method(case)
    kinks = load.knots if isinstance(load, Load) else np.zeros(1)
    stepped = method == "grid" and isinstance(load, Load) and not (wear.exponent == 1 and load.steady)

    previous = result = None
    for level, life in enumerate(_refinements(method, case, at)):
        answer = _evaluate(life, at, levels, kinks, level)
        if previous is not None:
            # The error between time steps swings too fast for a comparison to be sure of seeing it.
            unseen = 1e-6 + (_step_tolerance(level) / 2 if stepped else 0.0)
            result, settled = _compare(method, previous, answer, at, accuracy=accuracy, unseen=unseen)
            if settled:
                break
        previous = answer
    if result is None:
        raise InputError(
            "too_much_work",
            "The deterministic solver can't resolve this model within its bound on work.",
            "Check the units, use fewer frequency changes, or treat the resistance or the wear as certain.",
        )
    return replace(result, notices=(*result.notices, *_model_notices(case, at, levels, result)))


def checked_times(times: ArrayLike) -> FloatArray:
    at = np.asarray(times, dtype=float).ravel()
    if not at.size or not np.all((at >= 0) & (at <= MAX_TIME)):
        remedy = f"Give at least one time, each from 0 to {MAX_TIME:g}."
        raise InputError("invalid_parameter", "The times are out of range.", remedy, field="times")
    return at


def _method(case: LoadCase) -> Method:
    wear, resistance, load = case
    if not isinstance(load, Load):
        return "closed_form" if resistance.known or wear.deterministic else "quadrature"
    room = float(wear.room(largest_reserve(resistance, load)))
    wear_is_moot = room <= 1e-100 or load.peak_frequency <= 1e-100
    return "quadrature" if wear.deterministic or wear_is_moot else "grid"


def _refinements(method: Method, case: LoadCase, times: FloatArray) -> Iterator[Life]:
    """Ever finer approximations, until the bound on work is reached."""
    wear, resistance, load = case
    if isinstance(load, Load) and method == "grid":
        yield from _grid_refinements(wear, resistance, load, times)
        return
    for level in range(5):
        if isinstance(load, Load):
            floor = load.threshold + wear.state
            values, weights = resistance_rule(
                resistance, floor, 5 * 2**level, 6, 1 + level, load.largest_excess
            )
            lives = [deterministic_load_life(wear, load, r - load.threshold, 6 + 2 * level) for r in values]
            yield mixture(lives, weights)
        elif wear.deterministic:
            yield deterministic_stress_life(wear, resistance, load)
        else:
            values, weights = resistance_rule(resistance, load + wear.state, 5 * 2**level, 6, 6 + 3 * level)
            reserves = values - load
            if not resistance.known:
                reserves[0] = wear.state  # Rounding must leave the failed share no room.
            yield stress_life(wear, reserves, weights)


def _step_tolerance(level: int) -> float:
    return max(1e-3 / math.pow(8, level), 5e-6)


def _grid_refinements(wear: Wear, resistance: Resistance, load: Load, times: FloatArray) -> Iterator[Life]:
    budget = Budget(_WORK)
    earliest = float(times[times > 0].min(initial=1.0))

    def solve(resistance: Resistance, level: int) -> Life:
        order, density = _GRIDS[level]
        reserve = largest_reserve(resistance, load)
        if wear.room(reserve) <= 1e-12 and wear.scale == "log":
            return deterministic_load_life(wear, load, reserve, order)
        rest = grid_start(wear, resistance, load)
        edges = grid.mesh(rest, density)
        if (edges.size - 1) * order > MAX_STATES:
            raise OutOfWorkError
        system = grid.build(rest, edges, order)
        if wear.exponent == 1 and rest.load.steady:
            life = steady_life(system, rest.wear, rest.load, min(32 * 2**level, 512), budget)
        else:
            life = varying_life(system, rest.wear, rest.load, earliest, _step_tolerance(level), budget)
        return delayed(life, rest.time)

    try:
        for level in range(len(_GRIDS)):
            if level > 1 and budget.left < 0.85 * _WORK:
                return  # A level costs several times all those before it, so this one would not finish.
            if resistance.known or wear.scale == "linear":
                yield solve(resistance, level)
            else:
                # On the log scale a change of resistance is no shift of the grid, so each needs its own.
                floor = load.threshold + wear.state
                values, weights = resistance_rule(
                    resistance, floor, 2 + level, 10 + 3 * level, level, load.largest_excess
                )
                matter = weights > NEGLIGIBLE / 100
                yield mixture([solve(Resistance(r), level) for r in values[matter]], weights[matter])
    except OutOfWorkError:
        return


def _evaluate(
    life: Life, times: FloatArray, risks: FloatArray, kinks: FloatArray, level: int
) -> _Approximation:
    totals, hazard = (part.reshape(-1, times.size) for part in life(np.outer(_NEIGHBOURS, times).ravel()))
    quantiles, mean, rising = summarise(life, risks, kinks, 6 + 2 * level)
    hazard = np.where(np.isfinite(hazard[0]), hazard[0], np.nan)
    return _Approximation(-np.expm1(-totals), np.exp(-totals[0]), hazard, np.append(quantiles, mean), rising)


def _compare(
    method: Method,
    coarse: _Approximation,
    fine: _Approximation,
    times: FloatArray,
    *,
    accuracy: float,
    unseen: float,
) -> tuple[Reliability, bool]:
    """The finer answer with its error, and whether that is within `accuracy`. `unseen` is relative."""
    failure = np.maximum(fine.failure[0], 0.0)
    # Scaling a later neighbour's distance by the probabilities keeps a steep curve's error relative.
    size = np.maximum(np.abs([fine.failure, coarse.failure]).max(axis=0), 1e-300)
    distance = (np.abs(fine.failure - coarse.failure) * np.minimum(size[0] / size, 1.0)).max(axis=0)
    error = 3 * distance + (failure - fine.failure[0]) + 1e-9 * failure
    if method != "closed_form":
        error += unseen * failure + np.where(times > 0, NEGLIGIBLE / 100, 0.0)

    finite = np.isfinite(fine.lives) & np.isfinite(coarse.lives)
    gaps = np.abs(fine.lives[finite] - coarse.lives[finite]) / np.maximum(fine.lives[finite], 1e-300)
    life_error = min(3 * float(gaps.max(initial=0.0)) + unseen, 1.0)
    # Two grids can share a ripple that passes for a small risk.
    if not fine.rising or np.any(np.isfinite(fine.lives) != np.isfinite(coarse.lives)):
        life_error = 1.0

    density = np.where(fine.survival > 1e-280, np.maximum(fine.hazard, 0.0) * fine.survival, 0.0)
    doubt = np.abs(fine.hazard - coarse.hazard)
    far_tail = fine.survival < 1e-4
    # A density matters next to its own size, or next to the mean density so far.
    allowed = 10 * accuracy * (fine.hazard + (0.01 * failure + NEGLIGIBLE) / np.maximum(times, 1e-100))
    hazard = np.where(far_tail & ~(doubt <= 0.01 * fine.hazard), np.nan, np.maximum(fine.hazard, 0.0))

    settled = bool(
        np.all(error <= accuracy * failure + NEGLIGIBLE)
        and life_error <= accuracy
        and not np.any((doubt > allowed) & ~far_tail)
    )
    notices = []
    if not settled:
        message = (
            f"The bound on work was reached before a relative accuracy of {accuracy:g}. The errors reported "
            "are what was achieved; the density and hazard are less exact than the probabilities."
        )
        notices.append(Notice("accuracy_not_reached", message))
    mean, quantiles = float(fine.lives[-1]), fine.lives[:-1]
    error = np.minimum(error, 1.0)
    result = Reliability(method, failure, density, hazard, error, mean, quantiles, life_error, tuple(notices))
    return result, settled


def _model_notices(
    case: LoadCase, times: FloatArray, risks: FloatArray, result: Reliability
) -> Iterator[Notice]:
    wear, resistance, load = case
    if not np.isfinite(result.mean):
        message = "Failure may never come, so life has no finite mean, and some risks may never be reached."
        yield Notice("life_unbounded", message)
    if not isinstance(load, Load):
        failed = resistance.chance_below(load + wear.state)
        if failed > 1e-6:
            message = f"With probability {failed:.3g} the resistance is not above the stress even at time 0."
            yield Notice("failed_at_start", message)
        return

    # Lesser loads are not in the model. They could only claim what is worn through and still survives.
    reached = np.isfinite(result.quantiles)
    failure = np.append(result.failure_probability + result.error, risks[reached])
    times = np.append(times, result.quantiles[reached])
    values, weights = resistance_rule(resistance, load.threshold + wear.state, 6, 4, 0)
    margins, shapes = wear.rate * wear.room(values - load.threshold), wear.shape_at(times)[:, None]
    if wear.deterministic:
        worn = (shapes >= margins) @ weights
    else:
        worn = np.where(margins > 0, gammaincc(np.maximum(shapes, 1e-300), margins), 1.0) @ weights
    if np.any(worn > 1.01 * failure + 1e-9):
        message = (
            "The resistance may lie below the load threshold before it fails. From there every load over the "
            "threshold is fatal, but lesser loads are not modelled, so the true risk is higher. "
            "Fit the loads over a lower threshold."
        )
        yield Notice("resistance_below_threshold", message)
