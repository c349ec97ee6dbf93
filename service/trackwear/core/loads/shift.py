"""Whether a gauge's readings move to another level and stay there, as they do when its datum changes."""

from dataclasses import dataclass

import numpy as np

from trackwear.core.loads.record import HOURS_PER_YEAR
from trackwear.core.types import FloatArray

_MONTH = HOURS_PER_YEAR / 12
_LEAST_BLOCKS, _MOST_BLOCKS, _LEAST_READINGS = 18, 1200, 5
# So many months show the seasons apart from a shift.
_SEASONAL = 60
# A season is no shift, so a stretch must last so many blocks: at an end of the record, and within it.
_AT_END, _WITHIN = 6, 12
# In standard deviations of the blocks. The best step through a straight line is √12 of them.
_LEAST_STEP = 3.5
_BESIDE = 4


@dataclass(frozen=True)
class Shift:
    """The readings from about `first` to `last`, which are places in the series, lie `step` above the others."""

    first: int
    last: int
    step: float


def find_shift(hours: FloatArray, values: FloatArray) -> Shift | None:
    """The stretch whose monthly medians stand apart from the rest, by least squares (an epidemic change point).

    It counts if the step is large beside the scatter of the months, and comes at once, as a trend
    doesn't. A list of peaks has too few readings a month to show a level. `hours` count from 0 and increase.
    """
    months = np.ceil((hours[-1] + 1) / _MONTH / _MOST_BLOCKS)
    found = np.unique(hours // (months * _MONTH), return_index=True, return_counts=True)
    blocks, starts, counts = (part[found[2] >= _LEAST_READINGS] for part in found)
    size = starts.size
    if size < _LEAST_BLOCKS:
        return None
    levels = np.array([np.median(values[at : at + count]) for at, count in zip(starts, counts, strict=True)])
    _, season = np.unique(blocks * months % (12 if size >= _SEASONAL else 1), return_inverse=True)

    def anomalies(series: FloatArray) -> FloatArray:
        return np.asarray(series - (np.bincount(season, series) / np.bincount(season))[season])

    levels = anomalies(levels)
    # Blocks `low` to `high` − 1 are the stretch. One that opens the record is found as the rest.
    low, high = np.triu_indices(size + 1, _AT_END)
    lasts = (low >= _AT_END) & ((high == size) | ((high - low >= _WITHIN) & (high <= size - _AT_END)))
    low, high = low[lasts], high[lasts]
    sums = np.append(0, np.cumsum(levels))
    best = np.argmax((sums[high] - sums[low]) ** 2 / ((high - low) * (size - high + low)))
    begin, end = int(low[best]), int(high[best])
    inside = anomalies(np.repeat([0.0, 1.0, 0.0], [begin, end - begin, size - end]))
    step = levels @ inside / max(float(inside @ inside), 1.0)
    sudden = np.median(levels[begin : begin + _BESIDE]) - np.median(levels[begin - _BESIDE : begin])
    if abs(step) <= _LEAST_STEP * np.std(levels - step * inside) or sudden / step < 0.5:
        return None
    return Shift(int(starts[begin]), int(starts[end]) - 1 if end < size else values.size - 1, float(step))
