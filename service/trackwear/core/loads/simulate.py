"""The paper's two simulations of eq. 22: gamma-increment (eq. 23) and gamma-bridge (eq. 24) sampling."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.loads.model import Load, LoadCase, Wear
from trackwear.core.loads.solve import checked_times
from trackwear.core.types import FloatArray, InputError
from trackwear.notices import Notice

MAX_INCREMENT_DRAWS = 50_000_000
MAX_BRIDGE_DRAWS = 20_000_000
MAX_STEPS = 16_384

_CHUNK = 256
_DEFAULT_STEPS = 256
_FEWEST_STEPS = 16
_TINY_SHAPE = 1e-300

# Draws X on a grid, as (grid, paths), from the shapes on that grid.
_Sampler = Callable[[np.random.Generator, FloatArray, int], FloatArray]


@dataclass(frozen=True)
class Simulation:
    """Means over paths at the requested times, in their order.

    `step_error` is how far `failure_probability` moves on the same paths when the steps are twice as long.
    `density` is eq. 19, and so is NaN under a constant stress, where paths don't estimate it.
    """

    failure_probability: FloatArray
    standard_error: FloatArray
    step_error: FloatArray
    density: FloatArray
    hazard: FloatArray
    steps: int
    notices: tuple[Notice, ...] = ()


def simulate_increments(
    case: LoadCase, times: ArrayLike, paths: int = 10_000, seed: int = 0, step: float | None = None
) -> Simulation:
    """Sum independent increments. Steps are at most `step` long, or chosen to follow the wear."""
    wear, at = case.wear, checked_times(times)
    grid = _stops(case.load, at)
    if step is None:
        affordable = (MAX_INCREMENT_DRAWS // (2 * max(paths, 1)) - grid.size) // (
            1 if wear.exponent == 1 else 2
        )
        grid = _halve(wear, _graded(wear, grid, max(min(_DEFAULT_STEPS // 2, affordable), _FEWEST_STEPS)))
    else:
        pairs = np.ceil(np.diff(grid) / (2 * step) - 1e-9).clip(1)
        _check_work(paths, 2 * pairs.sum(), MAX_INCREMENT_DRAWS)
        knots = np.append(0, np.cumsum(2 * pairs))
        grid = np.interp(np.arange(knots[-1] + 1), knots, grid)
    _check_work(paths, grid.size - 1, MAX_INCREMENT_DRAWS)

    def sample(random: np.random.Generator, shapes: FloatArray, count: int) -> FloatArray:
        gains = np.maximum(np.diff(shapes), 0.0)[:, None]
        grown = np.zeros((shapes.size, count))
        np.cumsum(random.standard_gamma(gains, (gains.size, count)), axis=0, out=grown[1:])
        return grown

    return _average(case, at, grid, sample, paths=paths, seed=seed)


def simulate_bridge(
    case: LoadCase, times: ArrayLike, paths: int = 10_000, seed: int = 0, accuracy: float = 1e-3
) -> Simulation:
    """Halve the steps of the same paths until no probability moves by more than `accuracy` of itself.

    Paths are drawn again from their seeds at each round rather than kept, which bounds the memory.
    """
    wear, at = case.wear, checked_times(times)
    grid = _halve(wear, _graded(wear, _stops(case.load, at), _FEWEST_STEPS))
    _check_work(paths, grid.size - 1, MAX_BRIDGE_DRAWS)
    halvings = 1

    def sample(random: np.random.Generator, shapes: FloatArray, count: int) -> FloatArray:
        grown = np.zeros((shapes.size, count))
        grown[-1] = random.standard_gamma(shapes[-1], count)
        for left, middle, right in _bisections(shapes.size - 1, 2**halvings):
            before = np.maximum(shapes[middle] - shapes[left], _TINY_SHAPE)[:, None]
            after = np.maximum(shapes[right] - shapes[middle], _TINY_SHAPE)[:, None]
            share = random.beta(before, after, (middle.size, count))
            grown[middle] = grown[left] + share * (grown[right] - grown[left])
        return grown

    while True:
        result = _average(case, at, grid, sample, paths=paths, seed=seed)
        if np.all(result.step_error <= accuracy * result.failure_probability):
            return result
        if 2 * result.steps > min(MAX_STEPS, MAX_BRIDGE_DRAWS / paths):
            message = (
                f"The bound on work stopped the bridge at {result.steps} steps, before a relative accuracy "
                f"of {accuracy:g}. Use fewer paths or times, or the deterministic solver."
            )
            return replace(result, notices=(*result.notices, Notice("accuracy_not_reached", message)))
        grid, halvings = _halve(wear, grid), halvings + 1


def _bisections(steps: int, stride: int) -> list[tuple[np.ndarray, np.ndarray, np.ndarray]]:
    """Rounds of (left, middle, right) indices: first among every `stride`-th point, then between them."""
    rounds = []
    for finest in (stride, 1):
        known = np.array([0, steps]) if finest == stride else np.arange(0, steps + 1, stride)
        while (wide := np.diff(known) > finest).any():
            left, right = known[:-1][wide], known[1:][wide]
            middle = (left + right) // (2 * finest) * finest
            rounds.append((left, middle, right))
            known = np.union1d(known, middle)
        if stride == 1:
            break
    return rounds


def _check_work(paths: int, steps: float, draws: int) -> None:
    if paths < 2:
        raise InputError("invalid_parameter", "One path has no error.", "Use more paths.", field="paths")
    if steps > MAX_STEPS or paths * steps > draws:
        raise InputError(
            "too_much_work",
            f"{paths:,} paths of {steps:,.0f} steps exceed the bounds of {MAX_STEPS:,} steps and {draws:,} draws.",
            "Use fewer paths, fewer times or longer steps, or the deterministic solver.",
            field="paths",
        )


def _stops(load: Load | float, times: FloatArray) -> FloatArray:
    knots = load.knots if isinstance(load, Load) else np.zeros(1)
    return np.union1d(times, knots[knots <= times.max()])


def _graded(wear: Wear, stops: FloatArray, steps: int) -> FloatArray:
    """Add points so that no step spans more than 1 / `steps` of the time, or of the wear."""
    end = stops[-1]
    by_time = np.linspace(0, end, steps + 1)[1:-1]
    extra = by_time
    if wear.exponent != 1:
        by_wear = wear.time_of(np.linspace(0, wear.shape_at(end), steps + 1)[1:-1])
        extra = np.append(by_time, np.minimum(by_wear, end))
    return np.union1d(stops, extra)


def _halve(wear: Wear, grid: FloatArray) -> FloatArray:
    """Split each step: at half its wear where the exponent is below 1, and otherwise at half its time."""
    middles = (grid[:-1] + grid[1:]) / 2
    if wear.exponent < 1:
        shapes = wear.shape_at(grid)
        middles = np.clip(wear.time_of((shapes[:-1] + shapes[1:]) / 2), grid[:-1], grid[1:])
    return np.insert(grid, np.arange(1, grid.size), middles)


def _average(
    case: LoadCase, times: FloatArray, grid: FloatArray, sample: _Sampler, *, paths: int, seed: int
) -> Simulation:
    """Average eq. 22 over paths. Every time is at an even place in `grid`, so that half the grid has it too."""
    wear, resistance, load = case
    shapes = wear.shape_at(grid)
    places = 2 * np.searchsorted(grid[::2], times)
    sums = np.zeros((5, times.size))
    centre = None
    for chunk, first in enumerate(range(0, paths, _CHUNK)):
        count = min(_CHUNK, paths - first)
        random = np.random.default_rng([seed, chunk])
        initial = resistance.value(random.standard_normal(count))
        grown = shapes[:, None] if wear.deterministic else sample(random, shapes, count)
        lost = wear.lost(grown / wear.rate)
        if isinstance(load, Load):
            fatal = load.exceedance(np.maximum(initial - load.threshold - lost, 0.0))
            totals = _trapezoid(wear, load, grid, fatal)[places]
            failed, alive = -np.expm1(-totals), np.exp(-totals)
            coarse = -np.expm1(-_trapezoid(wear, load, grid[::2], fatal[::2])[places // 2])
            density = alive * fatal[places] * load.frequency_at(times)[:, None]
        else:
            failed = coarse = (initial - lost[places] <= load).astype(float)
            alive, density = 1 - failed, np.full_like(failed, np.nan)
        if centre is None:
            centre = failed.mean(axis=1)
        sums += np.sum([failed, (failed - centre[:, None]) ** 2, coarse, alive, density], axis=2)

    failure, square, coarse, survival, density = sums / paths
    standard_error = np.sqrt(np.maximum(square - (failure - centre) ** 2, 0.0) / (paths - 1))
    hazard = density / np.where(survival > 1e-280, survival, np.nan)
    notices = []
    random_paths = not (wear.deterministic and resistance.known)
    if random_paths and np.any((standard_error >= 0.1 * failure) & (times > 0)):
        message = (
            "At some times the probability rests on a few paths, or none, so it and its standard error may "
            "be far too small. Use more paths, or the deterministic solver."
        )
        notices.append(Notice("few_failures", message))
    step_error = np.abs(failure - coarse)
    return Simulation(failure, standard_error, step_error, density, hazard, grid.size - 1, tuple(notices))


def _trapezoid(wear: Wear, load: Load, grid: FloatArray, fatal: FloatArray) -> FloatArray:
    """∫ λ × `fatal` up to each grid point, with `fatal` linear in the shape over each step.

    Eq. 22 takes the end of each step instead, which overstates the risk in proportion to the step.
    """
    middles = (grid[:-1] + grid[1:]) / 2
    shapes, counts = wear.shape_at(grid), np.diff(load.expected_count(grid))
    gains = np.diff(shapes)
    halfway = np.divide(
        wear.shape_at(middles) - shapes[:-1], gains, out=np.zeros_like(gains), where=gains > 0
    )
    simpson = 4 * halfway * load.frequency_at(middles) + load.frequency_at(grid[1:], "left")
    late = np.clip(np.diff(grid) * simpson / 6, 0.0, counts)[:, None]
    totals = np.zeros_like(fatal)
    np.cumsum((counts[:, None] - late) * fatal[:-1] + late * fatal[1:], axis=0, out=totals[1:])
    return totals
