"""The readings and interventions of many sections, and the visits that they make up.

A reading at exactly the time of an intervention may have been taken before or after the work. It is put on
neither side: no increment starts or ends at it. If it is the latest reading it gives the state, because
work done after it can only have lowered the level.
"""

from dataclasses import dataclass, fields
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from trackwear.core.types import MAX_INDICATORS, BoolArray, FloatArray, InputError, IntArray


class Increments(NamedTuple):
    """Differences of consecutive visit means. An indicator missing at either visit is NaN."""

    durations: FloatArray  # (m,)
    increments: FloatArray  # (m, k)
    ages: FloatArray  # (m,) at the start
    section: IntArray  # (m,)
    end_times: FloatArray  # (m,)


@dataclass(frozen=True, eq=False)
class Histories:
    """Section i owns rows `offsets[i]:offsets[i + 1]`, sorted by time. Equal times are repeat runs."""

    offsets: IntArray  # (n + 1,)
    times: FloatArray  # (rows,) in days
    values: FloatArray  # (rows, k), NaN where missing
    intervention_offsets: IntArray  # (n + 1,)
    intervention_times: FloatArray

    def __post_init__(self) -> None:
        for field in fields(self):
            kind = np.int64 if field.name.endswith("offsets") else np.float64
            object.__setattr__(self, field.name, np.asarray(getattr(self, field.name), dtype=kind))
        if self.values.shape[:-1] != self.times.shape or not 1 <= self.values.shape[-1] <= MAX_INDICATORS:
            raise _malformed(f"values must have a row for each time, and 1 to {MAX_INDICATORS} columns.")
        if np.isinf(self.values).any():
            raise _malformed("A reading is infinite.")
        if self.offsets.shape != self.intervention_offsets.shape:
            raise _malformed("offsets and intervention_offsets differ in length.")
        _check_ragged(self.offsets, self.times)
        _check_ragged(self.intervention_offsets, self.intervention_times)

    def __len__(self) -> int:
        return len(self.offsets) - 1

    @property
    def indicators(self) -> int:
        return int(self.values.shape[1])

    def take(self, indices: ArrayLike) -> Self:
        """The given sections, in the given order."""
        chosen = np.arange(len(self))[as_index(indices)]
        offsets, rows = _gather(self.offsets, chosen)
        work_offsets, works = _gather(self.intervention_offsets, chosen)
        return type(self)(
            offsets, self.times[rows], self.values[rows], work_offsets, self.intervention_times[works]
        )

    def keep_rows(self, keep: BoolArray) -> Self:
        """The same sections and interventions, with only some of the readings."""
        offsets = np.concatenate([[0], np.cumsum(keep)])[self.offsets]
        return type(self)(
            offsets, self.times[keep], self.values[keep], self.intervention_offsets, self.intervention_times
        )

    def has_non_positive(self) -> BoolArray:
        """(n,) whether a section has a reading that the log scale can't take."""
        return np.bincount(owners(self.offsets), (self.values <= 0).any(axis=1), len(self)) > 0

    def origins(self) -> FloatArray:
        """(n,) each section's last inspection or later intervention; NaN if it has neither."""
        return Present.of(self, Visits.of(self)).origin

    def latest(self) -> FloatArray:
        """(n, k) each indicator's most recent visit mean; NaN if none has followed the last intervention."""
        present = Present.of(self, Visits.of(self))
        return np.where(present.worked_since, np.nan, present.reading)

    def increments(self) -> Increments:
        """The differences of consecutive visit means that span no intervention."""
        visits = Visits.of(self)
        end = np.flatnonzero((np.diff(visits.section) == 0) & (np.diff(visits.stretch) == 0)) + 1
        return Increments(
            visits.time[end] - visits.time[end - 1],
            visits.mean[end] - visits.mean[end - 1],
            visits.age[end - 1],
            visits.section[end],
            visits.time[end],
        )


@dataclass(frozen=True, eq=False)
class Visits:
    """The runs of one section at one time, summarised. A visit without any reading is left out."""

    offsets: IntArray  # (n + 1,)
    section: IntArray  # (v,)
    time: FloatArray  # (v,)
    mean: FloatArray  # (v, k), NaN where missing
    runs: FloatArray  # (v, k)
    scatter: FloatArray  # (v, k) the runs' sum of squares about their mean
    farthest: FloatArray  # (v, k) the run farthest from the mean, less the mean
    # (v,) Two visits of a section have the same stretch when no intervention comes between them.
    stretch: IntArray
    age: FloatArray  # (v,) since the last intervention, else since the first visit
    after_work: BoolArray  # (v,) whether an intervention came strictly before, and none at the same time
    at_work: BoolArray  # (v,) whether an intervention has the same time

    @classmethod
    def of(cls, histories: Histories) -> Self:
        present = ~np.isnan(histories.values)
        used = present.any(axis=1)
        owner, times = owners(histories.offsets)[used], histories.times[used]
        values, present = histories.values[used], present[used]
        opens = np.ones(len(times), dtype=bool)
        opens[1:] = (np.diff(owner) != 0) | (np.diff(times) != 0)
        section, time = owner[opens], times[opens]
        offsets = np.searchsorted(section, np.arange(len(histories) + 1))

        # Complex numbers sort by their real part first, which makes this a search within each section.
        works = owners(histories.intervention_offsets) + 1j * histories.intervention_times
        before = np.searchsorted(works, section + 1j * time, side="left")
        until = np.searchsorted(works, section + 1j * time, side="right")
        worked = until > histories.intervention_offsets[section]
        born = time[offsets[section]]
        born[worked] = histories.intervention_times[until[worked] - 1]
        mean, runs, scatter, farthest = _summarise_runs(values, present, opens)
        at_work = until > before
        return cls(
            offsets, section, time, mean, runs, scatter, farthest, before + until, time - born,
            worked & ~at_work, at_work,
        )  # fmt: skip


class Present(NamedTuple):
    """Where each history ends."""

    origin: FloatArray  # (n,)
    age: FloatArray  # (n,) at the origin
    reading: FloatArray  # (n, k) each indicator's latest visit mean, or NaN
    worked_since: BoolArray  # (n, k) whether an intervention has followed that reading
    known_age: FloatArray  # (n, k) the age at that reading, or 0 where an intervention has followed it

    @classmethod
    def of(cls, histories: Histories, visits: Visits) -> Self:
        last_work = last_of(histories.intervention_offsets, histories.intervention_times)
        # Not from `visits`, which may lack a last reading that has no logarithm.
        read = histories.keep_rows(np.isfinite(histories.values).sum(axis=1) > 0)
        origin = np.fmax(last_of(read.offsets, read.times), last_work)
        born = np.where(np.isnan(last_work), last_of(visits.offsets, visits.time - visits.age), last_work)
        age = np.nan_to_num(origin - born)
        k = histories.indicators
        row = np.nan_to_num(last_of(visits.offsets, latest_seen(visits)), nan=-1).astype(np.int64)
        reading = np.vstack([visits.mean, np.full(k, np.nan)])[row, np.arange(k)]
        worked_since = last_work[:, None] > np.append(visits.time, np.nan)[row]
        return cls(
            origin, age, reading, worked_since, np.where(worked_since, 0, np.append(visits.age, 0)[row])
        )

    def lag(self, exponent: float) -> FloatArray:
        """(n, k) the rise in age^exponent since each level was last read or restored."""
        rise = self.age[:, None] ** exponent - self.known_age**exponent
        # Rounding must not leave a trace of a lag where the reading is at the origin.
        return np.where(np.isnan(self.reading) | (self.age[:, None] - self.known_age < 1e-7), 0, rise)


def latest_seen(visits: Visits) -> IntArray:
    """(v, k) the section's last visit so far that read each indicator, or −1."""
    rows = np.where(np.isnan(visits.mean), -1, np.arange(len(visits.time))[:, None])
    latest = np.maximum.accumulate(rows, axis=0)
    return np.where(latest < visits.offsets[visits.section, None], -1, latest)


def owners(offsets: IntArray) -> IntArray:
    """The section of each row."""
    return np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))


def last_of(offsets: IntArray, values: NDArray[Any]) -> FloatArray:
    """Each section's last row of `values`, or NaN where it has none."""
    last = np.full((len(offsets) - 1, *values.shape[1:]), np.nan)
    filled = np.diff(offsets) > 0
    last[filled] = values[offsets[1:][filled] - 1]
    return last


def as_index(indices: ArrayLike) -> IntArray | BoolArray:
    index = np.atleast_1d(np.asarray(indices))
    return index if index.dtype == bool else index.astype(np.int64)


def _summarise_runs(
    values: FloatArray, present: BoolArray, opens: BoolArray
) -> tuple[FloatArray, FloatArray, FloatArray, FloatArray]:
    if opens.all():
        return values, present.astype(float), np.zeros(values.shape), np.zeros(values.shape)
    starts, visit = np.flatnonzero(opens), np.cumsum(opens) - 1
    runs = np.add.reduceat(present.astype(float), starts)
    # Averaging the excess over the lowest run keeps the mean of equal runs exact.
    lowest = np.fmin.reduceat(values, starts)
    excess = np.where(present, values - lowest[visit], 0)
    mean = lowest + np.add.reduceat(excess, starts) / np.maximum(runs, 1)
    deviation = np.where(present, values - mean[visit], 0)
    high, low = np.maximum.reduceat(deviation, starts), np.minimum.reduceat(deviation, starts)
    return mean, runs, np.add.reduceat(deviation**2, starts), np.where(high > -low, high, low)


def _gather(offsets: IntArray, chosen: IntArray) -> tuple[IntArray, IntArray]:
    counts = np.diff(offsets)[chosen]
    gathered = np.concatenate([[0], np.cumsum(counts)])
    return gathered, np.arange(gathered[-1]) + np.repeat(offsets[chosen] - gathered[:-1], counts)


def _check_ragged(offsets: IntArray, times: FloatArray) -> None:
    if not len(offsets) or offsets[0] != 0 or offsets[-1] != len(times) or (np.diff(offsets) < 0).any():
        raise _malformed("Offsets must rise from 0 to the number of rows.")
    if not np.isfinite(times).all() or ((np.diff(times) < 0) & (np.diff(owners(offsets)) == 0)).any():
        raise _malformed("Times must be finite, and sorted within each section.")


def _malformed(message: str) -> InputError:
    return InputError("malformed_histories", message, "Build the arrays as `Histories` describes them.")
