"""The numbers that describe a group, and the working units in which they are kept.

Everything is fitted in units taken from the data, so that no result depends on the user's units.
"""

from dataclasses import dataclass

import numpy as np

from trackwear.core.types import FloatArray, Scale

EXPONENT_RANGE = (0.2, 5.0)


@dataclass(frozen=True, eq=False)
class Frame:
    """Working units. A level is the reading, or its logarithm, divided by `unit`."""

    scale: Scale
    unit: FloatArray  # (k,) the size of a typical increment
    gap: float  # days between typical visits
    age: float  # a typical age, in days
    typical: FloatArray  # (k,) a typical reading
    # A reading's error is proportional to the reading raised to this power: 0 or 1.
    error_power: float

    def clock(self, age: FloatArray, exponent: float) -> FloatArray:
        """Wear's own time. It advances by 1 over a typical gap at the typical age."""
        return np.asarray(self.age / (self.gap * exponent) * (age / self.age) ** exponent)

    def clock_per_day(self, exponent: float) -> float:
        """The advance of `clock` for each unit of age raised to the exponent."""
        return float(self.age ** (1 - exponent) / (self.gap * exponent))

    def error_factor(self, level: FloatArray) -> FloatArray:
        """The error of working levels (..., k), relative to its size at the typical reading."""
        power = self.error_power - (self.scale == "log")
        if power == 0:
            return np.ones(level.shape)
        reading = from_scale(level * self.unit, self.scale)
        return np.asarray(np.clip(reading / self.typical, 0.1, 10) ** power)


@dataclass(frozen=True, eq=False)
class Recovery:
    """Where sections usually stand, and where an intervention leaves them. All arrays are (k,)."""

    mean: FloatArray
    variance: FloatArray
    # The level after an intervention is `restored` + `memory` × (the level before − `worn`).
    restored: FloatArray
    memory: FloatArray
    worn: FloatArray
    restored_variance: FloatArray
    # How many interventions that was learnt from. With none, it is a cautious guess.
    examples: FloatArray


@dataclass(frozen=True, eq=False)
class Parameters:
    """Arrays are (k,). Speeds are mean wear per unit of `Frame.clock`."""

    log_speed: FloatArray  # the mean over sections of the log of the speed
    log_rate: FloatArray
    log_error: FloatArray  # the standard deviation of the error that a visit's runs share
    log_wild_rate: FloatArray  # the share of visits with a wild reading
    log_wild_scale: FloatArray
    exponent: float
    run_error: FloatArray  # the standard deviation of a run about its visit
    runs: FloatArray  # the usual number of runs in a visit
    repair_rate: float  # unrecorded repairs per visit
    spread: float  # the standard deviation of the log speed that a section's indicators share
    own_spread: float  # the same for each indicator's own part
    overlap: float  # the correlation between what two indicators say about the speed
    common_share: float  # the common shape over the smallest shape


@dataclass(frozen=True, eq=False)
class Doubt:
    """How well the parameters are known."""

    group_speed: FloatArray  # (k, k) the covariance of `log_speed`, given the other parameters
    rate: FloatArray  # (k,) the variance of `log_rate`
    # Errors in the other parameters move every section's log speed. These are the variance of that move,
    # and its covariance with `log_rate`.
    induced_speed: FloatArray  # (k,)
    speed_with_rate: FloatArray  # (k,)
    exponent: float  # a variance
    common_share: float  # a variance
    wander: float = 0.0  # the variance of a section's future log speed about its past one
    log_scale: float = 0.0  # the probability that wear fitted as linear is really on the log scale


def to_scale(readings: FloatArray, scale: Scale) -> FloatArray:
    """Readings on the scale of the wear. On the log scale, one of zero or less is minus infinity."""
    if scale == "linear":
        return readings
    with np.errstate(divide="ignore"):
        return np.log(np.maximum(readings, 0))


def from_scale(levels: FloatArray, scale: Scale) -> FloatArray:
    return levels if scale == "linear" else np.exp(np.minimum(levels, 700))
