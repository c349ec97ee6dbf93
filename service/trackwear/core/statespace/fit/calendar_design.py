"""The calendar as a linear regression of the filter's innovations: its columns, and their normal equations."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from scipy import sparse

from trackwear.core.statespace.filter.driver import Trace
from trackwear.core.statespace.fit.sensitivity import BY_CLAY, BY_LEVEL, BY_WEAR, GAINS, add_normal_equations
from trackwear.core.statespace.model.calendar import MONTH, ORDERS, Calendar, clay_year, harmonics
from trackwear.core.statespace.model.population import StateSpaceModel
from trackwear.core.statespace.observations.frame import YEAR
from trackwear.core.statespace.observations.timeline import Timeline
from trackwear.core.types import FloatArray, IntArray

# A day's readings count as a run from this many sections on. Weather needs as many in the group.
FEWEST_SECTIONS = 8
# Only the latest have columns.
_MOST_MONTHS, _MOST_YEARS, _MOST_RUN_COLUMNS = 240, 20, 480
# The weather is forecast this far past the last reading.
MONTHS_AHEAD = 6


@dataclass(frozen=True, eq=False)
class Design:
    """The columns are, in order: a factor on all wear, and growth in proportion to the level, which are there only
    so that a misfit of either kind is not taken for run errors; the season; each month's weather; each clay year;
    and each run's error for each indicator.
    """

    model: StateSpaceModel
    timeline: Timeline
    months: IntArray
    years: IntArray
    run_days: FloatArray

    @classmethod
    def of(cls, model: StateSpaceModel, timeline: Timeline, after: float = -np.inf) -> Self:
        """With months, clay years and runs from the day `after` on."""
        first, last = max(timeline.start.min(), after), timeline.end.max()
        months = np.arange(first // MONTH, last // MONTH + 1 + MONTHS_AHEAD, dtype=np.int64)[-_MOST_MONTHS:]
        low, high = clay_year(model.parameters, np.array([first, last]))[0]
        years = np.arange(low, high + 1, dtype=np.int64)[-_MOST_YEARS:]
        visits = np.unique(
            (timeline.section + 1j * np.floor(timeline.end))[~np.isnan(timeline.level).all(axis=1)]
        )
        days, counts = np.unique(visits.imag, return_counts=True)
        days = days[(counts >= FEWEST_SECTIONS) & (days > after)][
            -(_MOST_RUN_COLUMNS // timeline.level.shape[1]) :
        ]
        many, clay = timeline.sections >= FEWEST_SECTIONS, bool(model.parameters.clay_share)
        return cls(model, timeline, months if many else months[:0], years if clay else years[:0], days)

    @cached_property
    def columns(self) -> dict[str, IntArray]:
        sizes = {
            "wear": 1,
            "growth": 1,
            "season": len(ORDERS),
            "weather": len(self.months),
            "drought": len(self.years),
        }
        sizes["runs"] = len(self.run_days) * self.timeline.level.shape[1]
        ends = np.cumsum(list(sizes.values()))
        return {
            name: np.arange(end - size, end) for (name, size), end in zip(sizes.items(), ends, strict=True)
        }

    def coefficients(self, calendar: Calendar) -> FloatArray:
        """A calendar's values for these columns."""
        k = self.timeline.level.shape[1]
        runs = np.vstack([calendar.run_errors.reshape(-1, k), np.zeros(k)])[calendar.find_runs(self.run_days)]
        weather = _at(calendar.weather, self.months - calendar.first_month)
        drought = _at(calendar.drought, self.years - calendar.first_year)
        return np.concatenate([[0, 0], calendar.season, weather, drought, runs.ravel()])

    def normal_equations(self, found: Trace) -> tuple[FloatArray, FloatArray]:
        """The information (c, c) and the score (c,) for a change of the coefficients from those of the trace.

        Both are scaled down as far as the innovations are larger than the filter expects, or move together.
        """
        size, gains, matrix = sum(map(len, self.columns.values())), self._gains(found), self._matrix()
        factor_of = np.full(size, BY_WEAR)
        factor_of[self.columns["drought"]], factor_of[self.columns["growth"]] = BY_CLAY, BY_LEVEL
        rows = (matrix.indptr.astype(np.int64), matrix.indices.astype(np.int64), matrix.data)
        information, score = np.zeros((size, size)), np.zeros(size)
        for column in gains.T:
            add_normal_equations(
                self.timeline.offsets, np.ascontiguousarray(column), rows, factor_of, information, score
            )
        by_visit = (gains["innovation"] * np.sqrt(gains["weight"])).sum(axis=1)
        dispersion = max((by_visit @ by_visit + 1) / (np.count_nonzero(gains["weight"]) + 1), 1)
        return information / dispersion, score / dispersion

    def _matrix(self) -> sparse.csr_array:
        """(s, columns before the runs') each one's mean over each step."""
        p, start = self.model.parameters, self.timeline.start
        end = np.maximum(self.timeline.end, start + 1e-3)
        blur = np.sinc((end - start)[:, None] / YEAR * ORDERS)
        plain = np.column_stack(
            [np.ones(len(end)), (end - start) / YEAR, harmonics((start + end) / 2) * blur]
        )
        usual = Calendar().drying(p, start, end)
        years = [
            Calendar(first_year=year, drought=np.ones(1)).drying(p, start, end) - usual for year in self.years
        ]
        drought = np.array(years).reshape(len(self.years), len(end)).T
        parts = [
            sparse.csr_array(plain),
            self._months(start, end),
            sparse.csr_array(drought * (np.abs(drought) > 1e-9)),
        ]
        return sparse.csr_array(sparse.hstack(parts, format="csr"))

    def _months(self, start: FloatArray, end: FloatArray) -> sparse.csr_array:
        """The share of each step that lies in each month."""
        if not len(self.months):
            return sparse.csr_array((len(end), 0))
        first = np.maximum(start // MONTH, self.months[0]).astype(np.int64)
        counts = np.maximum(end // MONTH + 1 - first, 0).astype(np.int64)
        offsets, step = np.append(0, np.cumsum(counts)), np.repeat(np.arange(len(end)), counts)
        month = first[step] + np.arange(len(step)) - offsets[step]
        overlap = np.minimum(end[step], (month + 1) * MONTH) - np.maximum(start[step], month * MONTH)
        return sparse.csr_array(
            (overlap / (end - start)[step], month - self.months[0], offsets),
            shape=(len(end), len(self.months)),
        )

    def _gains(self, found: Trace) -> np.ndarray:
        timeline, model, notes = self.timeline, self.model, found.notes
        gains, k = np.zeros(timeline.level.shape, GAINS), timeline.level.shape[1]
        read, repaired = ~np.isnan(timeline.level) & ~timeline.at_work[:, None], notes["repair"] > 0.5
        total, learns = notes["variance"] + notes["noise"], found.soundness * timeline.continues * ~repaired
        gains["factors"][..., BY_WEAR] = (
            notes["wear"] / model.calendar.pace(timeline.start, timeline.end)[:, None]
        )
        gains["factors"][..., BY_CLAY] = notes["clay"] * model.parameters.clay_gain
        on_log = timeline.frame.scale == "log"
        gains["factors"][..., BY_LEVEL] = 1 / timeline.frame.unit if on_log else notes["expected"]
        gains["surprise"] = 0 if on_log else found.innovations
        gains["kept"] = np.where((timeline.effect > 0)[:, None] | repaired, model.recovery.memory, 1)
        # The level after an intervention is learnt from the same readings, so it says nothing of their scale.
        afresh = np.where(repaired | ~timeline.continues, 1, np.minimum(notes["leap"], 1))
        gains["level_gain"] = read * (afresh + (1 - afresh) * (1 - notes["wild"]) * notes["variance"] / total)
        gains["speed_gain"], gains["weight"] = learns * notes["with_speed"] / total, learns / total
        gains["wear"], gains["innovation"] = notes["wear"], found.innovations
        run = replace(Calendar(), run_days=self.run_days).find_runs(timeline.end)[:, None]
        first = sum(map(len, self.columns.values())) - len(self.columns["runs"])
        gains["run"] = np.where(read & (run >= 0), first + k * run + np.arange(k), -1)
        return gains


def _at(values: FloatArray, places: IntArray) -> FloatArray:
    """0 outside the array."""
    return np.asarray(np.append(values, 0)[np.where((places >= 0) & (places < len(values)), places, -1)])
