"""What alignment needs of a run: the shape of each channel's D1 waves, at one byte a metre.

The waves are divided by their own local size. So wear, which mostly scales them, changes little, and one
large defect can't outweigh the track around it.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from trackwear.core.geometry.bands import D1, Band, band_filter
from trackwear.core.geometry.trace import Trace
from trackwear.core.types import FloatArray, InputError
from trackwear.threads import in_threads

Marks = NDArray[np.int8]

NO_MARK = -128
LONGEST_RUN = 5_000_000
# As far as a run may be from its reference, in metres.
REACH = 100

_LOCAL = 41
_UNIT = 32


@dataclass(frozen=True)
class Signature:
    """`marks[channel, i]` belongs to the distance `start + i`, and is `NO_MARK` where nothing is known."""

    start: int
    marks: Marks

    @property
    def position(self) -> NDArray[np.float64]:
        return self.start + np.arange(self.marks.shape[1], dtype=np.float64)


def short_waves(trace: Trace) -> Trace:
    """The D1 band, or as much of it as the spacing can show."""
    shortest = max(D1.shortest, 2.6 * trace.spacing)
    return band_filter(trace, Band(shortest, D1.longest))


def make_signature(waves: Trace) -> Signature:
    """From a trace of `short_waves`. It has room for a shift of `REACH` at either end."""
    from scipy.ndimage import uniform_filter1d

    first, last = waves.position[[0, -1]]
    if last - first > LONGEST_RUN:
        raise InputError(
            "run_too_long",
            f"The positions span {(last - first) / 1000:,.0f} km, and the limit is {LONGEST_RUN // 1000:,}.",
            "Check the positions, or split the run.",
        )
    start = int(np.floor(first)) - REACH
    metres = np.arange(start, np.ceil(last) + REACH + 1)
    place = np.interp(metres, waves.position, np.arange(len(waves.position)), left=np.nan, right=np.nan)
    below = np.nan_to_num(place).astype(np.int64).clip(max=len(waves.position) - 2)
    share = place - below

    def marks_of(channel: FloatArray) -> Marks:
        low = channel[below]
        wave = low + share * (channel[below + 1] - low)
        known = ~np.isnan(wave)
        wave[~known] = 0
        power = uniform_filter1d(wave * wave, _LOCAL)
        # A stuck sensor leaves only rounding errors, which must not be blown up into waves.
        known &= power > max(1e-8 * power.mean(), 1e-18)
        size = np.sqrt(np.where(known, power, 1))
        return np.where(known, np.rint(_UNIT * wave / size).clip(-127, 127), NO_MARK).astype(np.int8)

    return Signature(start, np.array(in_threads(marks_of, waves.values)))
