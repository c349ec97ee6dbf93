"""What a plan is asked to do, as arrays.

A shift is the work done in one possession, and a run is a string of sections that touch. A shift must lie
within its possession, a machine works one shift a night, and a shift must fit its possession's minutes:

    setup + run minutes × runs + length tamped / working speed + gaps between runs / travelling speed

A plan costs its shifts, its runs, every day that a section is past due within the period, and what each
tamping throws away: the price of its metres, times the share of the section's cycle that was still to run.
A tamping makes its section due again one cycle later.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from trackwear.core.types import BoolArray, FloatArray, IntArray

# Positions that are closer than this are the same.
TOUCHING_KM = 1e-9

# The sections that each shift tamps, in rising order, by the index of its possession.
Shifts = Mapping[int, Sequence[int]]


@dataclass(frozen=True)
class Sections:
    """Each array is (n,). They are in order of track and position, and do not overlap."""

    track: IntArray
    start_km: FloatArray
    end_km: FloatArray
    due_day: FloatArray
    cycle_days: FloatArray

    def __len__(self) -> int:
        return len(self.track)

    def joined(self) -> BoolArray:
        """Whether each section begins where the one before it ends."""
        touches = np.abs(self.start_km[1:] - self.end_km[:-1]) < TOUCHING_KM
        return np.append(False, touches & (self.track[1:] == self.track[:-1]))[: len(self)]


@dataclass(frozen=True)
class Possessions:
    """Each array is (m,). All lie within the period. One that is not `usable` falls in a time without work."""

    track: IntArray
    day: IntArray
    start_km: FloatArray
    end_km: FloatArray
    minutes: FloatArray
    machine: IntArray
    usable: BoolArray

    def __len__(self) -> int:
        return len(self.track)

    def by_track(self) -> dict[int, IntArray]:
        """The indices of each track's possessions."""
        order = np.argsort(self.track, kind="stable")
        tracks, starts = np.unique(self.track[order], return_index=True)
        return dict(zip(tracks.tolist(), np.split(order, starts)[1:], strict=True))


@dataclass(frozen=True)
class Tamper:
    """A machine. It travels at least as fast as it works. `leaves_out` (n,) marks the sections that it can't tamp."""

    work_m_per_hour: float
    travel_km_per_hour: float
    setup_minutes: float
    run_minutes: float
    leaves_out: BoolArray


@dataclass(frozen=True)
class Prices:
    """Of a shift, of a run, of a metre of tamping, and of a day that one section is late."""

    shift: float
    run: float
    metre: float
    late_day: float


@dataclass(frozen=True)
class TampingProblem:
    """The period is from day 0 to `last_day`. `locked` shifts keep the rules, and count towards `max_shifts`."""

    sections: Sections
    possessions: Possessions
    tampers: Sequence[Tamper]
    prices: Prices
    last_day: int
    max_shifts: int | None = None
    locked: Shifts = field(default_factory=dict)

    def reach(self) -> tuple[IntArray, IntArray]:
        """For each possession, the first section that lies wholly within it, and one past the last."""
        sections, possessions = self.sections, self.possessions
        low, high = np.zeros((2, len(possessions)), dtype=np.int64)
        for track, on in possessions.by_track().items():
            first, stop = np.searchsorted(sections.track, [track, track + 1])
            starts, ends = sections.start_km[first:stop], sections.end_km[first:stop]
            low[on] = first + np.searchsorted(starts, possessions.start_km[on] - TOUCHING_KM)
            high[on] = first + np.searchsorted(ends, possessions.end_km[on] + TOUCHING_KM, side="right")
        return low, np.maximum(low, high)

    def tampings_on_time(self) -> IntArray:
        """(n,) how many tampings each section needs in the period, if each is made on the day that it is due."""
        days_left = self.last_day - np.maximum(self.sections.due_day, 0)
        return np.asarray(np.ceil(days_left / self.sections.cycle_days).clip(0), dtype=np.int64)
