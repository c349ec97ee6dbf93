"""Learns where sections usually stand, and where an intervention leaves them."""

import numpy as np

from trackwear.core.statespace.parameters import Recovery
from trackwear.core.statespace.series import Series
from trackwear.core.types import BoolArray, FloatArray

_OUTLIER = 5.0
_MAD_TO_DEVIATION = 1.4826


def guess_levels(series: Series) -> Recovery:
    """Without any example, an intervention is taken to undo about half the wear above the lowest levels."""
    columns = [
        row[seen] if seen.any() else np.zeros(1) for row, seen in zip(series.level, series.seen, strict=True)
    ]
    low, middle, high = np.array([np.quantile(column, [0.05, 0.5, 0.95]) for column in columns]).T
    variance = ((high - low) / 3) ** 2 + 1
    half = np.full(len(low), 0.5)
    return Recovery(middle, variance, (low + high) / 2, half, high, variance, np.zeros(len(low)))


def learn_levels(
    series: Series,
    guess: Recovery,
    wear: FloatArray,
    jump: FloatArray,
    error_variance: FloatArray,
    repaired: BoolArray,
    sound: BoolArray,
) -> Recovery:
    """Regress the level after each intervention on the level before it.

    `wear` (k, v) is the wear expected since the previous reading or the intervention, `repaired` (v,) marks
    unrecorded repairs, and `sound` (k, v) the readings that are not wild.
    """
    fitted = []
    for i, level in enumerate(series.level):
        recorded = series.seen[i] & ~series.continues[i] & series.visits.after_work & sound[i]
        # Repairs are found by their large drops, which flatters them, so they only stand in.
        found = series.continues[i] & repaired & sound[i] & (recorded.sum() < 3)
        rows = np.flatnonzero(recorded | found)
        if not len(rows):
            fitted.append((guess.restored[i], guess.memory[i], guess.worn[i], guess.restored_variance[i], 0))
            continue
        since = wear[i, rows] * np.where(found[rows], 0.5, 1)
        noise = since * jump[i] + error_variance[i] + series.run_variance[i, rows]
        previous = series.previous[i, rows]
        before = np.where(previous >= 0, level[previous], guess.worn[i])
        fitted.append((*_regress(before, level[rows] - since, noise, guess.variance[i]), len(rows)))
    return Recovery(guess.mean, guess.variance, *np.array(fitted, dtype=float).T)


def _regress(
    before: FloatArray, after: FloatArray, noise: FloatArray, vague: float
) -> tuple[float, float, float, float]:
    """The mean level after, its slope on the level before, the mean level before, and the variance left."""
    kept = _typical(before) & _typical(after)
    before, after, noise = before[kept], after[kept], noise[kept]
    count, weights = len(before), 1 / (noise + after.var() + 1e-3)
    weights /= weights.sum()
    worn, restored = weights @ before, weights @ after
    before, after = before - worn, after - restored
    # The slope's prior is 0.25 ± 0.3, and the variance's is `vague`, worth one example.
    scatter = (count * (weights @ after**2) + vague) / count**2
    memory = (weights @ (before * after) + 0.25 * scatter / 0.09) / (weights @ before**2 + scatter / 0.09)
    memory = float(np.clip(memory, 0, 1))
    left = weights @ (after - memory * before) ** 2
    variance = max(left - weights @ noise, 0.1 * left) + (vague + left + weights @ noise) / count
    return float(restored), memory, float(worn), float(variance)


def _typical(values: FloatArray) -> BoolArray:
    distance = np.abs(values - np.median(values))
    return np.asarray(distance <= _OUTLIER * max(_MAD_TO_DEVIATION * float(np.median(distance)), 1))
