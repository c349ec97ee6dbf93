"""The filter's state vector, its hypotheses, and the records in which compiled code gets its numbers."""

from typing import Any, NamedTuple

import numpy as np

from trackwear.core.numerics.compiled import compilable
from trackwear.core.types import MAX_INDICATORS, FloatArray

# One element of a structured array, or such an array. Compiled code reads the fields as attributes.
Record = Any
Records = Any

# The state vector. The part of the log speeds that lasts until the next intervention; the settlement still to
# come and the sensitivity to drought, both relative to the usual; then each indicator's level and log speed.
CYCLE, SETTLEMENT, CLAY, SHARED = 0, 1, 2, 3
# A section's course within a cycle. A stray section has been unlike its group from the start.
STEADY, WET, STRAY = 0, 1, 2
# A hypothesis's events at a step are bits: bit i for a wild reading of indicator i, bit LEAP + i for a lasting
# leap of its level, and bit REPAIR for an unrecorded repair.
LEAP, REPAIR = MAX_INDICATORS, 2 * MAX_INDICATORS

_SIZE, _EACH = SHARED + 2 * MAX_INDICATORS, MAX_INDICATORS


def _fields(kind: type, names: str, *shape: int) -> list[tuple[Any, ...]]:
    return [(name, kind, shape) for name in names.split()]


HYPOTHESIS = np.dtype(
    _fields(float, "weight")
    + _fields(int, "trait course events earlier_events")
    + _fields(float, "error_factor jump_factor")
    + _fields(float, "learnt", _EACH)  # the share of each log speed's precision that readings have given
    + _fields(float, "mean", _SIZE)
    + _fields(float, "covariance", _SIZE, _SIZE)
)
# `Parameters` and the usual level, as variances and rates. Times are in days.
MODEL = np.dtype(
    _fields(int, "indicators size")
    + _fields(float, "shared_variance own_variance cycle_variance ageing wander wet_rate wet_size")
    + _fields(float, "repair_rate stray_rate jump_power overlap negligible")
    + _fields(float, "log_speed jump error_variance wild_rate wild_variance", _EACH)
    + _fields(float, "settlement clay_gain usual_mean usual_variance", _EACH)
)
# The level after an intervention is intercept + memory × the level before; a guess never raises it.
RECOVERY = np.dtype(_fields(float, "intercept memory variance examples", _EACH))
# One step of a section, on the calendar's clock. `recovery` is a row of the recoveries, or −1 without work.
STEP = np.dtype(
    _fields(float, "days span drying unsettled") + _fields(int, "recovery") + _fields(bool, "renews at_work"),
    align=True,
)
# One indicator at one step. `error_size` multiplies the model's error variance, and `variance` adds to it.
READING = np.dtype(
    _fields(float, "level error_size variance") + _fields(bool, "continues last repeated"), align=True
)

# For whole arrays of state vectors.
LEVELS, SPEEDS = slice(SHARED, None, 2), slice(SHARED + 1, None, 2)


class Mixture(NamedTuple):
    """Each section's state: m normals, the heaviest first. Unused ones have no weight."""

    weight: FloatArray  # (n, m)
    wet: FloatArray  # (n, m) 1 where a wet spot is under way
    error_factor: FloatArray  # (n, m)
    jump: FloatArray  # (n, m, k) the mean jump
    skew: FloatArray  # (n, m, k) the third cumulant of the log speed
    mean: FloatArray  # (n, m, d)
    covariance: FloatArray  # (n, m, d, d)

    def moments(self, part: slice) -> tuple[FloatArray, FloatArray]:
        """The mean (n, k) and covariance (n, k, k) of `LEVELS` or `SPEEDS`, over all the hypotheses."""
        weight, means = self.weight[..., None], self.mean[..., part]
        mean = (weight * means).sum(axis=1)
        apart = means - mean[:, None]
        square = self.covariance[..., part, part] + apart[..., :, None] * apart[..., None, :]
        return mean, (weight[..., None] * square).sum(axis=1)


@compilable
def level_of(indicator: int) -> int:
    return SHARED + 2 * indicator


@compilable
def speed_of(indicator: int) -> int:
    return SHARED + 2 * indicator + 1


@compilable
def has(events: int, bit: int) -> bool:
    return (events >> bit) & 1 == 1


@compilable
def copy(source: Record, target: Record, size: int) -> None:
    target.weight, target.trait, target.course = source.weight, source.trait, source.course
    target.events, target.earlier_events = source.events, source.earlier_events
    target.error_factor, target.jump_factor = source.error_factor, source.jump_factor
    for i in range((size - SHARED) // 2):
        target.learnt[i] = source.learnt[i]
    for a in range(size):
        target.mean[a] = source.mean[a]
        for b in range(size):
            target.covariance[a, b] = source.covariance[a, b]


@compilable
def reset(h: Record, size: int, place: int, mean: float, variance: float) -> None:
    """Make one element of the state independent of the others, with these moments."""
    for a in range(size):
        h.covariance[a, place] = h.covariance[place, a] = 0.0
    h.mean[place], h.covariance[place, place] = mean, variance


@compilable
def combine(h: Record, size: int, place: int, kept: float, other: int, weight: float) -> None:
    """The linear map state[place] ← kept × state[place] + weight × state[other]."""
    h.mean[place] = kept * h.mean[place] + weight * h.mean[other]
    for a in range(size):
        h.covariance[place, a] = kept * h.covariance[place, a] + weight * h.covariance[other, a]
    for a in range(size):
        h.covariance[a, place] = kept * h.covariance[a, place] + weight * h.covariance[a, other]
