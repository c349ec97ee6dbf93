"""Takes out cells that can't be readings, such as a 0 or a −999 that stands for "not measured".

The filter weighs a single wild reading by itself. But a code that comes twice in a row would pass for a new
level, and one zero would rule out the log scale for the whole group. So a group has a floor for each
indicator, and what lies at or below it counts as missing. There is no ceiling: a high reading can only
bring a date forward.
"""

from dataclasses import replace

import numpy as np

from trackwear.core.statespace.observations.histories import Histories
from trackwear.core.types import BoolArray, FloatArray

# A floor lies this many times the readings' usual range below their middle.
_RANGES_BELOW = 10.0
# Zero is no reading if nearly all positive ones are above this share of their median, and if fewer than
# `_MOST_ZEROS` of the readings are zero or less.
_CLEAR_OF_ZERO, _MOST_ZEROS = 0.1, 0.2


def find_floor(histories: Histories) -> FloatArray:
    """(k,) the value at or below which a cell is no reading."""
    return np.array([_floor(column[~np.isnan(column)]) for column in histories.values.T])


def screened(histories: Histories, floor: FloatArray) -> tuple[Histories, BoolArray]:
    """The histories without the cells at or below `floor`, and (n, k) which sections had any."""
    impossible = histories.values <= floor
    if not impossible.any():
        return histories, np.zeros((len(histories), histories.indicators), dtype=bool)
    values = np.where(impossible, np.nan, histories.values)
    return replace(histories, values=values), histories.any_reading(impossible)


def _floor(readings: FloatArray) -> float:
    positive = readings[readings > 0]
    if len(positive) > (1 - _MOST_ZEROS) * len(readings):
        lowest, middle = np.quantile(positive, [0.02, 0.5], method="lower")
        if lowest > _CLEAR_OF_ZERO * middle and not _counts_from_zero(readings, lowest):
            return 0.0
    if len(readings) < 4:
        return -np.inf
    middle, high = np.quantile(readings, [0.5, 0.95], method="lower")
    return float(middle - _RANGES_BELOW * max(high - middle, abs(middle))) if high else -np.inf


def _counts_from_zero(readings: FloatArray, lowest: float) -> bool:
    """Whether zero is within one usual step of the lowest readings, as where wear is counted from new."""
    steps = np.diff(readings[readings > 0])
    return bool((readings == 0).any() and (steps > 0).any() and lowest < 2 * np.median(steps[steps > 0]))
