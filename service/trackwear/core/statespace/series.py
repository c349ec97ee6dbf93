"""Histories in working units, laid out for the filter."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from trackwear.core.statespace.histories import Histories, Visits, latest_seen
from trackwear.core.statespace.parameters import Frame, to_scale
from trackwear.core.types import BoolArray, FloatArray, IntArray, Scale

# The filter takes a step for each visit, so a longer history is thinned to this many.
MOST_VISITS = 400
# A visit's own scatter is pooled with the group's, which counts as this many degrees of freedom.
_POOLED_RUNS = 4
_WILD_RUN = 8.0
# Keeps the squares and products of absurd readings finite.
_LARGEST_LEVEL = 1e12


@dataclass(frozen=True, eq=False)
class Series:
    """Arrays are (k, v): indicators, then the visits of all sections."""

    visits: Visits
    level: FloatArray  # 0 where not seen
    seen: BoolArray
    run_variance: FloatArray  # of the visit's mean
    wild_run: BoolArray  # whether a run was left out of the mean
    previous: IntArray  # the section's last visit that saw the indicator, or −1
    continues: BoolArray  # seen, with no intervention since `previous`
    start_age: FloatArray  # the age at `previous` where it continues, else 0
    error_factor: FloatArray  # from `Frame.error_factor`

    @classmethod
    def of(cls, visits: Visits, frame: Frame, run_error: FloatArray) -> Self:
        seen = ~np.isnan(visits.mean)
        previous, continues = link(visits)
        level = np.clip(np.where(seen, visits.mean, 0) / frame.unit, -_LARGEST_LEVEL, _LARGEST_LEVEL)
        # The last reading stands in for the level, so that no reading sets the size of its own error.
        factor = frame.error_factor(np.where(continues, np.take_along_axis(level, previous, 0), level))
        shift, run_variance, wild_run = _pool_runs(visits, frame.unit, run_error * factor)
        start_age = np.where(continues, visits.age[previous], 0)
        arrays: tuple[NDArray[Any], ...] = (
            level + shift,
            seen,
            run_variance,
            wild_run,
            previous,
            continues,
            start_age,
            factor,
        )
        return cls(visits, *(np.ascontiguousarray(array.T) for array in arrays))

    @property
    def sections(self) -> int:
        return len(self.visits.offsets) - 1

    @property
    def followed(self) -> BoolArray:
        """(v,) whether the section has a later visit."""
        return np.asarray(np.diff(self.visits.section, append=-1) == 0)

    def spans(self, frame: Frame, exponent: float) -> FloatArray:
        """(k, v) the clock's advance since the previous reading, or else since the intervention."""
        return frame.clock(self.visits.age, exponent) - frame.clock(self.start_age, exponent)

    def rises(self) -> FloatArray:
        """(k, v) the change since the previous reading, or 0 where the series does not continue."""
        return np.where(self.continues, self.level - np.take_along_axis(self.level, self.previous, 1), 0)

    def totals(self, values: FloatArray | BoolArray) -> FloatArray:
        """Sums (k, v) over each section's visits, to (n, k)."""
        return np.stack(
            [np.bincount(self.visits.section, row, self.sections) for row in values], 1, dtype=float
        )


def scaled_visits(histories: Histories, scale: Scale) -> Visits:
    """Visits on the scale of the wear. A reading that has no logarithm counts as missing."""
    if scale == "log":
        values = to_scale(histories.values, scale)
        histories = replace(histories, values=np.where(np.isinf(values), np.nan, values))
    return _thinned(Visits.of(histories))


def link(visits: Visits) -> tuple[IntArray, BoolArray]:
    """(v, k) each reading's previous visit, or −1, and whether an increment leads from there."""
    seen = ~np.isnan(visits.mean)
    previous = np.full(seen.shape, -1)
    previous[1:] = latest_seen(visits)[:-1]
    previous[previous < visits.offsets[visits.section, None]] = -1
    return previous, seen & (previous >= 0) & (visits.stretch[previous] == visits.stretch[:, None])


def read_twice(histories: Histories) -> BoolArray:
    """(k,) whether any section has two readings of the indicator with no intervention between them."""
    return np.asarray(link(Visits.of(histories))[1].any(axis=0))


def _pool_runs(
    visits: Visits, unit: FloatArray, run_error: FloatArray
) -> tuple[FloatArray, FloatArray, BoolArray]:
    """The shift of each visit's mean once a wild run is left out, its variance, and where that happened."""
    runs, scatter = np.maximum(visits.runs, 1), visits.scatter / unit**2
    shift = -visits.farthest / unit / np.maximum(runs - 1, 1)
    rest = np.maximum(scatter - runs * (runs - 1) * shift**2, 0)
    wild = (
        (runs > 2) & (rest < 0.1 * scatter) & (np.abs(shift) * runs > _WILD_RUN * np.maximum(run_error, 0.1))
    )
    runs, scatter = runs - wild, np.where(wild, rest, scatter)
    variance = (_POOLED_RUNS * run_error**2 + scatter) / (_POOLED_RUNS + runs - 1) / runs
    return np.where(wild, shift, 0), np.minimum(variance, _LARGEST_LEVEL), wild


def _thinned(visits: Visits) -> Visits:
    """At most MOST_VISITS of each section: the latest half, and an even choice of the earlier ones."""
    counts, half = np.diff(visits.offsets), MOST_VISITS // 2
    if counts.max(initial=0) <= MOST_VISITS:
        return visits
    back = visits.offsets[visits.section + 1] - 1 - np.arange(len(visits.time))
    stride = np.where(counts > MOST_VISITS, counts // half + 1, 1)[visits.section]
    # Fast wear brings on the intervention. Without the visits next to it, only slow wear would be left.
    changes = np.diff(visits.stretch + visits.section) != 0
    ends = np.append(True, changes) | np.append(changes, True)
    keep = (back < half) | (back % stride == 0) | ends
    kept = np.cumsum(keep)
    keep &= kept[visits.offsets[visits.section + 1] - 1] - kept < MOST_VISITS
    arrays = {name: array[keep] for name, array in vars(visits).items() if name != "offsets"}
    return Visits(np.append(0, np.cumsum(keep))[visits.offsets], **arrays)
