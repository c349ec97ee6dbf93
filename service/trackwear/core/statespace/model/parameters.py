"""The numbers that describe a group's sections, in the working units of its `Frame`."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from trackwear.core.types import FloatArray

EXPONENT_RANGE = (0.2, 5.0)
# The least reading error. Exact readings are fitted as if they had this much.
LEAST_ERROR = 1e-4
# How the size of one wet spot, settlement or clay section varies about the usual one: a standard deviation of
# the log for the first, and relative ones for the others.
WET_SPREAD, SETTLEMENT_SPREAD, CLAY_SPREAD = 0.25, 0.3, 0.4

# Where a section may stand in its group's roughness, in standard deviations. The high side matters more.
_ROUGHNESS = np.array([-1.8, -0.9, 0.0, 0.9, 1.8, 2.7])


class Traits(NamedTuple):
    """The lasting kinds of section in a group. Arrays are (t,)."""

    share: FloatArray
    error_factor: FloatArray
    jump_factor: FloatArray
    on_clay: FloatArray  # 0 or 1


@dataclass(frozen=True, eq=False)
class Parameters:
    """Arrays are (k,). A speed is the mean wear per working unit of time. The defaults are a plain line."""

    # Wear is a gamma process with this speed and the mean jump 1 / rate.
    log_speed: FloatArray  # the mean over sections
    log_rate: FloatArray
    spread: float  # the standard deviation of the log speed that a section's indicators share
    own_spread: float  # the same for each indicator's own part
    common_share: float  # the common shape over the smallest shape
    overlap: float  # the correlation between what two indicators' readings say about the speed
    exponent: float  # of the `Clock`

    # Readings.
    log_error: FloatArray  # the standard deviation of the error that a visit's runs share
    error_power: float  # on the scale of the wear, that error grows with this power of the reading
    repeat_error: FloatArray  # the standard deviation of a run about its visit
    repeats: FloatArray  # the usual number of runs in a visit
    log_wild_rate: FloatArray  # the share of visits with a wild reading
    log_wild_scale: FloatArray
    repair_rate: float  # unrecorded repairs per visit

    # Changes of the log speed, which a section's indicators share.
    cycle_spread: float = 0.0  # the standard deviation of the part that each intervention draws anew
    ageing: float = 0.0  # what each intervention adds for good
    wander: float = 0.0  # the standard deviation that a random walk gathers in a year
    wet_rate: float = 0.0  # wet spots a year; one lasts until the next intervention
    wet_size: float = float(np.log(3))  # what one adds

    # After an intervention the level gains `settlement`, at a rate that decays over `settling_days`.
    settlement: FloatArray | float = 0.0
    settling_days: float = 40.0

    # A share of the sections lies on clay. They gain `clay_gain` in a usual dry season.
    clay_share: float = 0.0
    clay_gain: FloatArray | float = 0.0
    clay_peak: float = 210.0  # the day of the year on which they gain fastest
    clay_focus: float = 3.0  # the season's concentration, as in von Mises' density
    clay_recovery: float = 0.0  # the share of the gain that the wet season takes back

    # Some sections are rougher than others: standard deviations of the logs of their error and their mean jump.
    error_spread: float = 0.0
    jump_spread: float = 0.0
    jump_power: float = 0.0  # a section's mean jump grows with this power of its speed

    @property
    def speed_covariance(self) -> FloatArray:
        """(k, k) of a section's log speeds about the group's, in any one cycle."""
        own = (self.own_spread**2 + 1e-8) * np.eye(len(self.log_speed))
        return np.asarray(self.spread**2 + self.cycle_spread**2 + own)

    @property
    def traits(self) -> Traits:
        """Each degree of roughness, on and off clay, as far as the group has either."""
        roughness = _ROUGHNESS if self.error_spread or self.jump_spread else np.zeros(1)
        share = np.exp(-(roughness**2) / 2) / np.exp(-(roughness**2) / 2).sum()
        on_clay = np.zeros(len(share))
        if self.clay_share:
            share = np.append(share * (1 - self.clay_share), share * self.clay_share)
            roughness, on_clay = np.tile(roughness, 2), np.append(on_clay, on_clay + 1)
        return Traits(
            share, np.exp(self.error_spread * roughness), np.exp(self.jump_spread * roughness), on_clay
        )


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
    # The variance of a section's future log speed about its past one, for changes that the parameters lack.
    future_speed: float = 0.0
    log_scale: float = 0.0  # the probability that wear fitted as linear is really on the log scale
