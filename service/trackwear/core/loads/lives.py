"""Life distributions that need no grid: a constant stress, deterministic wear, and mixtures."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.special import exp1, gammainc, gammaincc, ndtr

from trackwear.core.loads.model import HORIZON, Load, Resistance, Wear
from trackwear.core.loads.quadrature import normal_density, unit_rule
from trackwear.core.types import BoolArray, FloatArray

# From times to the cumulative hazard, −ln(survival), and the hazard. Unlike a probability, the cumulative
# hazard keeps both tails exact. The hazard is NaN where nothing survives.
Life = Callable[[FloatArray], tuple[FloatArray, FloatArray]]


def cumulative_hazard(failure: FloatArray, survival: FloatArray) -> FloatArray:
    with np.errstate(divide="ignore"):
        return np.where(failure < 0.5, -np.log1p(-np.minimum(failure, 0.5)), -np.log(survival))


def _from_probabilities(
    failure: FloatArray, survival: FloatArray, density: FloatArray
) -> tuple[FloatArray, FloatArray]:
    return cumulative_hazard(failure, survival), density / np.where(survival > 1e-280, survival, np.nan)


def mixture(lives: Sequence[Life], weights: FloatArray) -> Life:
    """The life that is each of `lives` with the probability in `weights`."""
    if len(lives) == 1:
        return lives[0]

    def life(times: FloatArray) -> tuple[FloatArray, FloatArray]:
        failure, survival, density = np.zeros((3, times.size))
        for part, weight in zip(lives, weights, strict=True):
            total, hazard = part(times)
            alive = weight * np.exp(-total)
            failure -= weight * np.expm1(-total)
            survival += alive
            density += alive * np.nan_to_num(hazard)
        return _from_probabilities(failure, survival, density)

    return life


def delayed(life: Life, delay: float) -> Life:
    """`life` from `delay` on, with no hazard before."""

    def later(times: FloatArray) -> tuple[FloatArray, FloatArray]:
        total, hazard = life(np.maximum(times - delay, 0.0))
        return total, np.where(times >= delay, hazard, 0.0)

    return later if delay else life


def stress_life(wear: Wear, reserves: FloatArray, weights: FloatArray) -> Life:
    """Gamma wear against a constant stress (eq. 3 and 4), mixed over the reserves above that stress."""
    margins = wear.rate * wear.room(reserves)
    failed = weights[margins <= 0].sum()
    margins, weights = margins[margins > 0], weights[margins > 0]

    def life(times: FloatArray) -> tuple[FloatArray, FloatArray]:
        shapes = np.maximum(wear.shape_at(times), 1e-300)[:, None]
        # Of each pair of tails only the smaller is computed, and differenced.
        early = shapes < margins
        tail = _smaller_tail(shapes, margins, early)
        step = 1e-5 * np.minimum(shapes, np.sqrt(shapes))
        above, below = shapes + step, shapes - step
        rise = _smaller_tail(above, margins, early) - _smaller_tail(below, margins, early)
        slope = np.where(shapes < 1e-12, exp1(margins), np.abs(rise) / np.maximum(above - below, 1e-300))
        tail[times == 0] = 0
        failure = failed + np.where(early, tail, 1 - tail) @ weights
        survival = np.where(early, 1 - tail, tail) @ weights
        with np.errstate(invalid="ignore"):
            return _from_probabilities(failure, survival, (slope @ weights) * wear.shape_rate(times))

    return life


def _smaller_tail(shapes: FloatArray, margins: FloatArray, early: BoolArray) -> FloatArray:
    shapes, margins = np.broadcast_arrays(shapes, margins)
    tail = np.empty(early.shape)
    tail[early] = gammaincc(shapes[early], margins[early])
    tail[~early] = gammainc(shapes[~early], margins[~early])
    # SciPy cuts its series short in the lower tail of a huge shape. There, Temme's expansion is exact enough.
    far = (shapes > 1e5) & (shapes - margins > 4 * np.sqrt(shapes))
    shape, lack = shapes[far], np.maximum(margins[far] / shapes[far] - 1, -0.5)
    score = -np.sqrt(2 * shape * (lack - np.log1p(lack)))
    tail[far] = ndtr(score) + normal_density(score) * (1 / score - 1 / (lack * np.sqrt(shape)))
    return tail


def deterministic_stress_life(wear: Wear, resistance: Resistance, stress: float) -> Life:
    """Failure comes when the mean wear meets the stress, so only the resistance can spread it."""

    def certain(times: FloatArray) -> tuple[FloatArray, FloatArray]:
        failed = times >= wear.time_of(wear.rate * wear.room(resistance.mean - stress))
        return np.where(failed, np.inf, 0.0), np.where(failed, np.nan, 0.0)

    def spread(times: FloatArray) -> tuple[FloatArray, FloatArray]:
        grown, speed = wear.shape_at(times) / wear.rate, wear.shape_rate(times) / wear.rate
        lost = wear.lost(grown)
        if wear.scale == "log":
            speed = speed * lost
        scores = resistance.score(stress + lost)
        with np.errstate(invalid="ignore"):
            density = normal_density(scores) / resistance.slope(scores) * speed
        return _from_probabilities(ndtr(scores), ndtr(-scores), density)

    return certain if resistance.known else spread


def deterministic_load_life(wear: Wear, load: Load, reserve: float, order: int) -> Life:
    """Eq. 21 without the expectation: the hazard is the frequency of loads above the resistance."""
    room = float(wear.room(reserve))
    nodes, weights = unit_rule(order)

    def hazard(times: FloatArray) -> FloatArray:
        left = wear.reserve_left(reserve, room - wear.shape_at(times) / wear.rate)
        return load.frequency_at(times) * load.exceedance(left)

    def integral(begins: FloatArray, ends: FloatArray) -> FloatArray:
        widths = ends - begins
        return np.asarray(hazard(begins[:, None] + widths[:, None] * nodes) @ weights * widths)

    # Panels end wherever time doubles, a fatal load gets e times likelier, or the integrand has a kink.
    rarest = min(float(load.rarity(wear.reserve_left(reserve, room))), 60.0)
    rarities = np.append(np.arange(0.0, rarest, 1 / max(1.0, abs(load.xi))), rarest)
    excesses = load.scale * (np.expm1(load.xi * rarities) / load.xi if abs(load.xi) > 1e-12 else rarities)
    rooms = np.array([wear.room_for(reserve, left) for left in (*excesses, load.largest_excess)])
    crossings = wear.time_of(wear.rate * (room - rooms[rooms < room]))
    edges = np.unique(
        np.concatenate([2.0 ** np.arange(-100, 101), load.knots, np.minimum(crossings, HORIZON)])
    )
    totals = np.append(0.0, np.cumsum(integral(edges[:-1], edges[1:])))

    def life(times: FloatArray) -> tuple[FloatArray, FloatArray]:
        panel = np.searchsorted(edges, times, "right") - 1
        return totals[panel] + integral(edges[panel], times), hazard(times)

    return life
