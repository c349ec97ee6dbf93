"""Visits: the runs over one section at one time, and how they lie among its interventions.

A reading at exactly the time of an intervention may have been taken before or after the work. It is put on
neither side: no increment starts or ends at it. If it is the latest reading it gives the state, because
work done after it can only have lowered the level.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from trackwear.core.statespace.observations.histories import Histories, last_of, owners
from trackwear.core.types import BoolArray, FloatArray, IntArray


class Increments(NamedTuple):
    """Differences of consecutive visit means. An indicator missing at either visit is NaN."""

    durations: FloatArray  # (m,)
    increments: FloatArray  # (m, k)
    ages: FloatArray  # (m,) at the start
    section: IntArray  # (m,)
    end_times: FloatArray  # (m,)


class Repeats(NamedTuple):
    """How a visit's runs lie about their mean. Arrays are (v, k)."""

    runs: FloatArray
    scatter: FloatArray  # their sum of squares about the mean
    farthest: FloatArray  # the run farthest from the mean, less the mean


@dataclass(frozen=True, eq=False)
class Visits:
    """Section i owns visits `offsets[i]:offsets[i + 1]`. A visit without any reading is left out."""

    offsets: IntArray  # (n + 1,)
    section: IntArray  # (v,)
    time: FloatArray  # (v,)
    mean: FloatArray  # (v, k), NaN where missing
    repeats: Repeats
    # (v,) How many interventions, of this section and all before it, came before the visit; and until it.
    works_before: IntArray
    works_until: IntArray
    age: FloatArray  # (v,) since the last intervention, else since the first visit
    worked: BoolArray  # (v,) whether the section has had an intervention by then

    @classmethod
    def of(cls, histories: Histories) -> Self:
        present = ~np.isnan(histories.values)
        used = present.any(axis=1)
        owner, times = owners(histories.offsets)[used], histories.times[used]
        opens = np.ones(len(times), dtype=bool)
        opens[1:] = (owner[1:] != owner[:-1]) | (times[1:] != times[:-1])
        section, time = owner[opens], times[opens]
        offsets = np.searchsorted(section, np.arange(len(histories) + 1))

        # Complex numbers sort by their real part first, which makes this a search within each section.
        works = owners(histories.intervention_offsets) + 1j * histories.intervention_times
        before = np.searchsorted(works, section + 1j * time, side="left")
        until = np.searchsorted(works, section + 1j * time, side="right")
        worked = until > histories.intervention_offsets[section]
        born = time[offsets[section]]
        born[worked] = histories.intervention_times[until[worked] - 1]
        mean, repeats = _summarise_runs(histories.values[used], present[used], opens)
        return cls(offsets, section, time, mean, repeats, before, until, time - born, worked)

    @property
    def at_work(self) -> BoolArray:
        """(v,) whether an intervention has the same time."""
        return self.works_until > self.works_before

    @property
    def stretch(self) -> IntArray:
        """(v,) Two visits of a section have the same stretch when no intervention comes between them."""
        return self.works_before + self.works_until

    @cached_property
    def latest(self) -> IntArray:
        """(v, k) the section's last visit so far that read each indicator, or −1."""
        rows = np.where(np.isnan(self.mean), -1, np.arange(len(self.time))[:, None])
        latest = np.maximum.accumulate(rows, axis=0)
        return np.where(latest < self.offsets[self.section, None], -1, latest)

    @cached_property
    def previous(self) -> IntArray:
        """(v, k) the section's last earlier visit that read each indicator, or −1."""
        previous = np.full(self.mean.shape, -1)
        previous[1:] = self.latest[:-1]
        return np.where(previous < self.offsets[self.section, None], -1, previous)

    @cached_property
    def continues(self) -> BoolArray:
        """(v, k) whether an increment leads to the reading, from `previous`."""
        stretch, previous = self.stretch, self.previous
        return np.asarray(~np.isnan(self.mean) & (previous >= 0) & (stretch[previous] == stretch[:, None]))

    def rises(self) -> FloatArray:
        """(v, k) the increment that leads to each reading, or NaN."""
        return np.where(self.continues, self.mean - np.take_along_axis(self.mean, self.previous, 0), np.nan)

    def increments(self) -> Increments:
        """The differences of consecutive visit means that span no intervention."""
        end = np.flatnonzero((np.diff(self.section) == 0) & (np.diff(self.stretch) == 0)) + 1
        return Increments(
            self.time[end] - self.time[end - 1],
            self.mean[end] - self.mean[end - 1],
            self.age[end - 1],
            self.section[end],
            self.time[end],
        )


class Present(NamedTuple):
    """Where each history ends."""

    origin: FloatArray  # (n,) the last visit or later intervention; NaN if there is neither
    age: FloatArray  # (n,) at the origin
    read_at: FloatArray  # (n,) the last visit, or NaN
    reading: FloatArray  # (n, k) each indicator's latest visit mean, or NaN
    worked_since: BoolArray  # (n, k) whether an intervention has followed that reading
    unread_for: FloatArray  # (n, k) the days to the origin since that reading, or since that intervention

    @classmethod
    def of(cls, histories: Histories, visits: Visits | None = None) -> Self:
        visits, k = visits or Visits.of(histories), histories.indicators
        last_work = last_of(histories.intervention_offsets, histories.intervention_times)
        last_visit = last_of(visits.offsets, visits.time)
        origin = np.fmax(last_visit, last_work)
        born = np.where(np.isnan(last_work), last_of(visits.offsets, visits.time - visits.age), last_work)
        row = np.fmax(last_of(visits.offsets, visits.latest), -1).astype(np.int64)
        reading = np.vstack([visits.mean, np.full(k, np.nan)])[row, np.arange(k)]
        read_at = np.append(visits.time, np.nan)[row]
        unread_for = np.fmax(origin[:, None] - np.maximum(read_at, born[:, None]), 0)
        # Rounding must not leave a trace of a wait where the reading is at the origin.
        unread_for[unread_for < 1e-7] = 0
        age, worked_since = np.fmax(origin - born, 0), last_work[:, None] > read_at
        return cls(origin, age, last_visit, reading, worked_since, unread_for)

    @property
    def standing(self) -> FloatArray:
        """(n, k) the latest readings, or NaN where an intervention has followed them."""
        return np.where(self.worked_since, np.nan, self.reading)


def _summarise_runs(values: FloatArray, present: BoolArray, opens: BoolArray) -> tuple[FloatArray, Repeats]:
    if opens.all():
        return values, Repeats(present.astype(float), np.zeros(values.shape), np.zeros(values.shape))
    starts, visit = np.flatnonzero(opens), np.cumsum(opens) - 1
    runs = np.add.reduceat(present.astype(float), starts)
    # Averaging the excess over the lowest run keeps the mean of equal runs exact.
    lowest = np.fmin.reduceat(values, starts)
    excess = np.where(present, values - lowest[visit], 0)
    mean = lowest + np.add.reduceat(excess, starts) / np.maximum(runs, 1)
    deviation = np.where(present, values - mean[visit], 0)
    high, low = np.maximum.reduceat(deviation, starts), np.minimum.reduceat(deviation, starts)
    return mean, Repeats(runs, np.add.reduceat(deviation**2, starts), np.where(high > -low, high, low))
