"""The part of a group that a stage of the fit works on, and what is known of its errors beforehand."""

from typing import NamedTuple, Self

import numpy as np

from trackwear.core.statespace.model.parameters import LEAST_ERROR
from trackwear.core.statespace.observations.frame import Frame, on_scale
from trackwear.core.statespace.observations.histories import Histories
from trackwear.core.statespace.observations.timeline import MOST_VISITS, Timeline
from trackwear.core.statespace.observations.visits import Visits
from trackwear.core.types import BoolArray, FloatArray

_FEWEST_SECTIONS = 20


class Sample(NamedTuple):
    """Arrays are (k,), and errors are standard deviations in working units."""

    timeline: Timeline
    repeat_error: FloatArray  # of a run about its visit
    repeats: FloatArray  # the harmonic mean number of runs in a visit
    least_error: FloatArray  # of the error that a visit's runs share
    error_given: BoolArray  # whether the user has fixed that error, at `least_error`

    @classmethod
    def of(cls, histories: Histories, frame: Frame, given: FloatArray) -> Self:
        """`given` (k,) is the user's standard deviation of a reading, or NaN. No error is less than rounding's."""
        runs, scatter, _ = Visits.of(on_scale(histories, frame.scale)).repeats
        repeat = np.array([_repeat_error(*pair) for pair in zip(scatter.T, runs.T, strict=True)]) / frame.unit
        rounding = (
            np.array([_resolution(column[~np.isnan(column)]) for column in histories.values.T]) / 12**0.5
        )
        fixed = ~np.isnan(given)
        total = np.fmax(given, rounding) * frame.per_reading
        repeat = np.where(fixed, np.minimum(repeat, total), repeat)
        repeats = np.maximum((runs > 0).sum(axis=0), 1) / np.maximum(
            ((runs > 0) / np.maximum(runs, 1)).sum(axis=0), 1e-9
        )
        least = np.sqrt(np.maximum(total**2 - repeat**2, LEAST_ERROR**2))
        return cls(
            Timeline.of(histories, frame, repeat),
            repeat,
            np.where(runs.any(axis=0), repeats, 1),
            least,
            fixed,
        )


class EvenChoice(NamedTuple):
    """A group's sections in the order in which samples take them, so that a larger sample holds a smaller one."""

    histories: Histories
    place: FloatArray  # (n,) from 0 to 1, and −1 for those that every sample has
    readings: int  # of all the sections

    @classmethod
    def of(cls, histories: Histories) -> Self:
        visits = Visits.of(histories)
        # The golden ratio spreads the choice evenly without falling in step with any period in the order.
        place = np.arange(len(histories)) * 0.6180339887498949 % 1
        always = place < _FEWEST_SECTIONS / len(histories)
        for continues in visits.continues.T:
            # An indicator that few sections have must still be learnt.
            holders = np.unique(visits.section[continues])
            always[holders[np.argsort(place[holders])[:_FEWEST_SECTIONS]]] = True
        readings = np.minimum(np.diff(visits.offsets), MOST_VISITS).sum() * histories.indicators
        return cls(histories, np.where(always, -1, place), int(readings))

    def sections_with(self, readings: float) -> int:
        """How many sections have about this many readings in all."""
        return int(np.count_nonzero(self.place < readings / max(self.readings, 1)))

    def first(self, sections: int) -> Histories:
        """In their own order."""
        return self.histories.take(np.sort(np.argsort(self.place)[:sections]))


def _repeat_error(scatter: FloatArray, runs: FloatArray) -> float:
    """The pooled standard deviation of repeat runs, with the scatter of the worst visits capped."""
    repeated = runs > 1
    variances, freedom = scatter[repeated] / (runs[repeated] - 1), runs[repeated] - 1
    if not variances.any():
        return 0.0
    cap = 20 * np.median(variances[variances > 0])
    return float(np.sqrt(np.average(np.minimum(variances, cap), weights=freedom)))


def _resolution(readings: FloatArray) -> float:
    """The step to which the readings are rounded, or 0."""
    values, counts = np.unique(readings, return_counts=True)
    if len(values) < 2:
        return 0.0
    gaps = np.diff(values)
    gaps = gaps[gaps > 1e-9 * np.abs(values[1:])]
    if not len(gaps):
        return 0.0
    steps = gaps / gaps.min()
    if len(gaps) > 2 and np.abs(steps - np.rint(steps)).max() < 1e-4:
        return float(gaps.min())
    # Some readings may be finer than the rest, but the values that recur still show the usual step.
    recurring = values[counts > 2]
    if len(recurring) > 2 and counts[counts > 2].sum() > len(readings) / 2:
        return float(np.diff(recurring).min())
    return 0.0
