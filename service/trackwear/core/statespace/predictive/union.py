"""The chance that any of several dependent indicators passes its limit, from the chance of each."""

import math

from trackwear.core.numerics.compiled import compilable
from trackwear.core.statespace.predictive.tail import normal_density, normal_tail
from trackwear.core.types import FloatArray


@compilable
def normal_score(chance: float) -> float:
    """The z whose upper tail is `chance`: a rough start, and two Newton steps on the log of the tail."""
    tail = max(min(chance, 1 - chance), 1e-200)
    root = math.sqrt(-2 * math.log(tail))
    z = root - (math.log(root) + 0.92) / root - 0.3 / root**3
    for _ in range(2):
        found = normal_tail(z)
        z += math.log(found / tail) * found / normal_density(z)
    return z if chance < 0.5 else -z


@compilable
def any_passes(chances: FloatArray, scores: FloatArray, correlation: FloatArray, work: FloatArray) -> float:
    """Under a normal copula. `scores` (k,) are those of `chances`, and `work` (k + 1, k) is scratch space.

    The union is the sum, over the indicators, of the chance that one passes while all likelier ones do not. Each
    term conditions on one indicator after another and keeps two moments (Mendell and Elston 1974).
    """
    k, total = len(chances), 0.0
    for i in range(k):
        if chances[i] == 0:
            continue
        for a in range(k):
            work[k, a] = 0.0
            for b in range(k):
                work[a, b] = correlation[a, b]
        term = chances[i] if _truncate(work, i, scores[i], 1.0) > 0 else 0.0
        for j in range(k):
            if chances[j] > chances[i] or (chances[j] == chances[i] and j < i):
                term *= _truncate(work, j, scores[j], -1.0)
        total += term
    return min(total, 1.0)


@compilable
def _truncate(work: FloatArray, i: int, bound: float, side: float) -> float:
    """Condition the normal in `work` (a covariance, then a row of means) on element i lying on one `side` of
    `bound`. Returns the chance of that. Row i is left as it was, and is not needed again.
    """
    k, deviation = work.shape[1], math.sqrt(max(work[i, i], 1e-12))
    z = side * (bound - work[k, i]) / deviation
    chance = normal_tail(z)
    if chance > 0:
        hazard = normal_density(z) / chance
        for a in range(k):
            if a != i:
                work[k, a] += side * hazard * work[i, a] / deviation
                for b in range(k):
                    work[a, b] -= hazard * (hazard - z) * work[i, a] * work[i, b] / deviation**2
    return chance
