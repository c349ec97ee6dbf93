"""Where a grid starts: the room left for wear, as one value or as a distribution."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from trackwear.core.loads.model import HORIZON, Load, Resistance, Wear
from trackwear.core.loads.quadrature import HIGHEST_SCORE, LOWEST_SCORE, normal_density
from trackwear.core.types import FloatArray

# A chance of exp(−41) is nothing, even next to the smallest error that is reported.
_NOTHING = 41.0
# From this shape on, wear is a smooth pulse.
_LEAST_SHAPE = 50.0


@dataclass(frozen=True)
class GridStart:
    """The problem from `time` on, with `wear` and `load` counted from then.

    The room is `top`, the most that `reserve` leaves, unless `density` spreads it. That need not be
    normalised, and is smooth between consecutive `cuts`. The share `spent` has no room.
    """

    wear: Wear
    load: Load
    reserve: float
    top: float
    time: float = 0.0
    density: Callable[[FloatArray], FloatArray] | None = None
    cuts: FloatArray | None = None
    spent: float = 0.0


def largest_reserve(resistance: Resistance, load: Load) -> float:
    top = resistance.mean if resistance.known else float(resistance.value(HIGHEST_SCORE))
    return top - load.threshold


def grid_start(wear: Wear, resistance: Resistance, load: Load) -> GridStart:
    """The room that a grid starts with. An uncertain resistance spreads it, which holds only on the linear scale."""
    reserve = largest_reserve(resistance, load)
    at_once = GridStart(wear, load, reserve, float(wear.room(reserve)))
    if resistance.known:
        return _after_quiet(at_once)
    floor = load.threshold + wear.state

    def density(rooms: FloatArray) -> FloatArray:
        scores = resistance.score(floor + rooms)
        return normal_density(scores) / resistance.slope(scores)

    cuts = resistance.value(np.arange(LOWEST_SCORE, HIGHEST_SCORE + 0.1, 0.5)) - floor
    return replace(at_once, density=density, cuts=cuts, spent=resistance.chance_below(floor))


def _after_quiet(whole: GridStart) -> GridStart:
    """Skip the time in which failure has no chance, after which the wear is still plainly gamma.

    Nearly deterministic wear is a narrow pulse, which a grid would blur on a long way to the loads.
    """
    wear, load = whole.wear, whole.load
    margin = wear.rate * whole.top
    if margin < 200:
        return whole
    shape = _last_quiet_shape(whole, margin)
    time = float(wear.time_of(shape))
    if shape <= _LEAST_SHAPE or not 1e-20 < time < HORIZON:
        return whole
    spread = math.sqrt(2 * _NOTHING * shape)

    def density(rooms: FloatArray) -> FloatArray:
        surplus = (margin - shape - wear.rate * rooms) / shape
        return np.asarray(np.exp((shape - 1) * np.log1p(np.maximum(surplus, 1e-15 - 1)) - shape * surplus))

    cuts = (margin - shape + np.linspace(-spread - _NOTHING, min(spread, shape), 41)) / wear.rate
    later = replace(
        load,
        frequency=float(load.frequency_at(np.array([time]))[0]),
        changes=tuple((at - time, frequency) for at, frequency in load.changes if at > time),
    )
    return GridStart(
        replace(wear, age=wear.age + time), later, whole.reserve, float(cuts[-1]), time, density, cuts
    )


def _last_quiet_shape(whole: GridStart, margin: float) -> float:
    """The shape up to which the wear, even at Bernstein's bound on its tail, meets no fatal load."""
    wear, load = whole.wear, whole.load
    low, high = _LEAST_SHAPE, margin
    for _ in range(5):
        shapes = np.linspace(low, high, 101)
        least_room = (margin - shapes - np.sqrt(2 * _NOTHING * shapes) - _NOTHING) / wear.rate
        rarity = load.rarity(wear.reserve_left(whole.reserve, least_room))
        loads = load.expected_count(np.minimum(wear.time_of(shapes), HORIZON))
        quiet = np.flatnonzero((least_room > 0) & (rarity > _NOTHING + np.log1p(loads)))
        if not quiet.size:
            break
        low, high = float(shapes[quiet[-1]]), float(shapes[min(quiet[-1] + 1, 100)])
    return low
