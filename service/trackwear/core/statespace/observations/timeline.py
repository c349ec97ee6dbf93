"""Histories in working units, as the steps that the filter takes.

A step ends at a visit, or at an intervention that no visit has followed. It starts at the section's previous
visit, or at the last intervention since. Several interventions between two visits count as one.
"""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from trackwear.core.statespace.observations.frame import Frame, on_scale
from trackwear.core.statespace.observations.histories import Effect, Histories, last_of, owners
from trackwear.core.statespace.observations.visits import Repeats, Visits
from trackwear.core.types import BoolArray, FloatArray, IntArray

# A longer history is thinned to about this many visits.
MOST_VISITS = 400
# A visit's own scatter is pooled with the group's, which counts as this many degrees of freedom.
_POOLED_RUNS = 4
_WILD_RUN = 8.0
# Keeps the squares and products of absurd readings finite.
_LARGEST_LEVEL = 1e12


@dataclass(frozen=True, eq=False)
class Timeline:
    """Section i owns steps `offsets[i]:offsets[i + 1]`. Arrays are (s,) or (s, k)."""

    frame: Frame
    offsets: IntArray
    section: IntArray
    start: FloatArray
    end: FloatArray
    # The section's age at the start, and the step's length, both in days of typical traffic.
    age: FloatArray
    load: FloatArray
    effect: IntArray  # of the intervention at the start, or `Effect.NONE`
    kind: NDArray[np.object_]  # of that intervention
    at_work: BoolArray  # whether the visit has the time of that intervention
    level: FloatArray  # the mean of the visit's runs; NaN where missing
    previous: IntArray  # the section's last earlier step that read the indicator, or −1
    continues: BoolArray  # whether an increment leads from there
    repeat_variance: FloatArray  # what the scatter of repeat runs adds to the variance of `level`
    repeated: BoolArray  # whether `level` is the mean of several runs
    wild_repeat: BoolArray  # whether a run was left out of the mean
    # `Frame.log_size` of the previous reading where there is one, so that no reading sizes its own error.
    log_size: FloatArray

    @classmethod
    def of(cls, histories: Histories, frame: Frame, repeat_error: FloatArray) -> Self:
        """`histories` are screened, and hold only works with an effect. `repeat_error` (k,) is the standard
        deviation of a run about its visit, in working units.
        """
        histories = _thinned(on_scale(histories, frame.scale))
        visits = Visits.of(histories)
        level = np.clip(visits.mean / frame.unit, -_LARGEST_LEVEL, _LARGEST_LEVEL)
        log_size = frame.log_size(
            np.where(visits.continues, np.take_along_axis(level, visits.previous, 0), level)
        )
        shift, repeat_variance, wild_repeat = _pool_runs(visits.repeats, frame.unit, repeat_error)

        last_work = last_of(histories.intervention_offsets, histories.intervention_times)
        unread = np.flatnonzero(last_work > last_of(visits.offsets, visits.time))
        places = visits.offsets[unread + 1]

        def steps(at_visits: NDArray[Any], at_last_works: Any) -> NDArray[Any]:
            return np.insert(at_visits, places, at_last_works, axis=0) if len(places) else at_visits

        section, end = steps(visits.section, unread), steps(visits.time, last_work[unread])
        offsets = np.searchsorted(section, np.arange(len(histories) + 1))
        opens = np.arange(len(end)) == offsets[section]
        until = steps(visits.works_until, histories.intervention_offsets[unread + 1])
        since = np.where(opens, histories.intervention_offsets[section], np.roll(until, 1))
        worked, renewals = (
            until > since,
            np.append(0, np.cumsum(histories.intervention_effects == Effect.RENEWS)),
        )
        work_time = np.append(histories.intervention_times, np.nan)[until - 1]
        start = np.where(worked, work_time, np.where(opens, end, np.roll(end, 1)))
        born = end - steps(visits.age, 0)
        age, load = np.maximum(start - born, 0), end - start
        if (traffic := frame.relative_traffic(histories)) is not None:
            age, load = traffic.carried(section, start - age, start), traffic.carried(section, start, end)
        place = np.append(np.flatnonzero(steps(np.ones(len(level), dtype=bool), False)), -1)
        return cls(
            frame=frame,
            offsets=offsets,
            section=section,
            start=start,
            end=end,
            age=age,
            load=load,
            effect=np.select([renewals[until] > renewals[since], worked], [Effect.RENEWS, Effect.RESTORES]),
            kind=np.append(histories.intervention_kinds, "")[until - 1],
            at_work=steps(visits.at_work, False),
            level=steps(level + shift, np.nan),
            previous=steps(place[visits.previous], -1),
            continues=steps(visits.continues, False),
            repeat_variance=steps(repeat_variance, 0),
            repeated=steps(visits.repeats.runs - wild_repeat > 1, False),
            wild_repeat=steps(wild_repeat, False),
            log_size=steps(np.nan_to_num(log_size), 0),
        )

    @property
    def sections(self) -> int:
        return len(self.offsets) - 1

    @property
    def followed(self) -> BoolArray:
        """(s,) whether the section has a later step."""
        return np.asarray(np.diff(self.section, append=-1) == 0)

    def before(self, values: NDArray[Any]) -> NDArray[Any]:
        """(s, k) `values` at each reading's previous one. Without one, the result means nothing."""
        return np.take_along_axis(values, self.previous, 0)

    def rises(self) -> FloatArray:
        """(s, k) the increment that leads to each reading, or 0."""
        return np.where(self.continues, self.level - self.before(self.level), 0)

    def totals(self, values: FloatArray | BoolArray) -> FloatArray:
        """Sums (s, k) over each section's steps, to (n, k)."""
        return np.stack(
            [np.bincount(self.section, column, self.sections) for column in values.T], 1, dtype=float
        )


def _pool_runs(
    repeats: Repeats, unit: FloatArray, error: FloatArray
) -> tuple[FloatArray, FloatArray, BoolArray]:
    """The shift of each visit's mean once a wild run is left out, its variance, and where that happened."""
    if repeats.runs.max(initial=0) <= 1:
        none = np.zeros(repeats.runs.shape)
        return none, none + error**2, none > 0
    runs, scatter = np.maximum(repeats.runs, 1), repeats.scatter / unit**2
    shift = -repeats.farthest / unit / np.maximum(runs - 1, 1)
    rest = np.maximum(scatter - runs * (runs - 1) * shift**2, 0)
    wild = (runs > 2) & (rest < 0.1 * scatter) & (np.abs(shift) * runs > _WILD_RUN * np.maximum(error, 0.1))
    runs, scatter = runs - wild, np.where(wild, rest, scatter)
    variance = (_POOLED_RUNS * error**2 + scatter) / (_POOLED_RUNS + runs - 1) / runs
    return np.where(wild, shift, 0), np.minimum(variance, _LARGEST_LEVEL), wild


def _thinned(histories: Histories) -> Histories:
    """Of a long history, the latest MOST_VISITS / 2 visits and an even choice of the earlier ones."""
    if np.diff(histories.offsets).max(initial=0) <= MOST_VISITS:
        return histories
    visits, half = Visits.of(histories), MOST_VISITS // 2
    counts = np.diff(visits.offsets)
    back = visits.offsets[visits.section + 1] - 1 - np.arange(len(visits.time))
    stride = np.where(counts > MOST_VISITS, counts // half + 1, 1)[visits.section]
    # Fast wear brings on the intervention. Without the visits next to it, only slow wear would be left.
    changes = np.diff(visits.stretch + visits.section) != 0
    keep = (back < half) | (back % stride == 0) | np.append(True, changes) | np.append(changes, True)
    kept = (visits.section + 1j * visits.time)[keep]
    return histories.keep_readings(np.isin(owners(histories.offsets) + 1j * histories.times, kept))
