"""The Den Helder failure curve: the deterministic solver against the paper's simulation."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks.harness import Row, best_time, duration
from trackwear.core.loads.model import Load, Resistance, Wear
from trackwear.core.loads.solve import reliability
from trackwear.core.types import FloatArray

DIKE = Resistance(4.61)
SEA = Load(0.5, 2.19, 0.3245, -0.05465)
TIMES = np.arange(2.0, 301.0, 2.0)
PATHS = 10_000

# Computed independently of this project's solver.
LINEAR = {
    10: 0.000431738841997172,
    50: 0.005663771109097511,
    100: 0.0395165246760768,
    150: 0.17487364479042858,
    200: 0.4744534894457548,
    300: 0.9560415633963499,
}
SQUARE_ROOT = {50: 0.013393973607211765, 100: 0.05784619668055598, 300: 0.5447120952446118}


def papers_simulation(wear: Wear) -> FloatArray:
    """Eq. 22 and 23 of van Noortwijk and others (2007), on whole arrays."""
    gains = np.diff(wear.shape * TIMES**wear.exponent, prepend=0.0)
    shape = gains[0] if wear.exponent == 1 else gains  # NumPy draws faster from one shape.
    worn = np.random.default_rng(1).gamma(shape, 1 / wear.rate, (PATHS, TIMES.size)).cumsum(axis=1)
    excess = np.maximum(DIKE.mean - SEA.threshold - worn, 0.0)
    killing = SEA.frequency * (1 + SEA.xi / SEA.scale * excess) ** (-1 / SEA.xi)
    return np.asarray(1 - np.exp(-2.0 * killing.cumsum(axis=1)).mean(axis=0))


def solved(wear: Wear) -> FloatArray:
    """All that a default request computes: the density, hazard, mean, quantiles and errors too."""
    return reliability(wear, DIKE, SEA, TIMES, [0.05, 0.5, 0.95]).failure_probability


def worst_error(curve: FloatArray, reference: dict[int, float]) -> float:
    return float(np.abs(curve[np.searchsorted(TIMES, list(reference))] / list(reference.values()) - 1).max())


def run(quick: bool) -> Iterator[Row]:
    repeats = 5 if quick else 20
    for name, wear, reference in [
        ("Den Helder", Wear(1 / 9, 15.873), LINEAR),
        ("Den Helder with square-root wear", Wear(10 / 9, 15.873, 0.5), SQUARE_ROOT),
    ]:
        ours = best_time(partial(solved, wear), repeats)
        theirs = best_time(partial(papers_simulation, wear), repeats)
        error, their_error = (worst_error(way(wear), reference) for way in (solved, papers_simulation))
        yield Row(
            work=f"{name}: failure curve at {TIMES.size} times to 300 years",
            ours=duration(ours),
            baseline=f"{duration(theirs)} ({PATHS:,} paths, 2-year steps, NumPy)",
            ratio=f"{theirs / ours:.1f}×",
            accuracy=f"relative error {error:.1e}; the simulation's is {their_error:.1e}",
        )
