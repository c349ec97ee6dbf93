"""From a problem to the tables of a draft that holds only the locked shifts, and from a draft to its shifts."""

import numpy as np

from trackwear.core.tamping.annealing import MOST_STRETCHES
from trackwear.core.tamping.draft import BARRED, FORBIDDING, FREE, NONE, SECTION, SHIFT, TALLY, TAMPED, Draft
from trackwear.core.tamping.problem import TampingProblem
from trackwear.core.types import BoolArray, IntArray

_TICKS_PER_DAY = 64
_UNITS_PER_KM = 1e12
# A shift that fits exactly must not be lost to rounding.
_SPARE_MINUTES = 1e-7
_JOURNAL_ROWS = 2**18
# The dearest thing that one section or shift can add to the cost, in the draft's units of money.
_DEAREST = 2.0**38
_LEAST_SCALE = 2.0**12


class Layout:
    """Makes drafts of one problem. The drafts' shifts are the usable possessions, in order of track and day."""

    def __init__(self, problem: TampingProblem) -> None:
        self._problem = problem
        possessions, prices = problem.possessions, problem.prices
        low, high = problem.reach()
        locked = np.isin(np.arange(len(possessions)), list(problem.locked))
        kept = np.flatnonzero(locked | (possessions.usable & (high > low)))
        self._order = kept[np.lexsort((possessions.day[kept], possessions.track[kept]))]
        self._tamping_price = prices.metre * 1000 * (problem.sections.end_km - problem.sections.start_km)
        lateness = prices.late_day * max(problem.last_day, 1)
        dearest = max(prices.shift, prices.run, lateness, self._tamping_price.max())
        self._money = _DEAREST / dearest if dearest > 0 else 1.0
        self._is_due = _ticks(problem.sections.due_day) < problem.last_day * _TICKS_PER_DAY
        self._sections = self._lay_sections()
        self._shifts = self._lay_shifts(low[self._order], high[self._order], locked[self._order])

    def draft(self, seed: int) -> Draft:
        """Its sections' costs are not set until each has been placed."""
        problem, sections, shifts = self._problem, self._sections.copy(), self._shifts.copy()
        cells = np.zeros(int((shifts["high"] - shifts["low"]).sum()), dtype=np.uint8)
        nights = np.full(len(shifts), NONE)
        for p, (possession, shift) in enumerate(zip(self._order.tolist(), shifts, strict=True)):
            low, high, offset = shift["low"], shift["high"], shift["cells"]
            barred = problem.tampers[problem.possessions.machine[possession]].leaves_out[low:high]
            cells[offset + low : offset + high] = np.where(barred, BARRED, FREE)
            if shift["locked"]:
                members = np.array(problem.locked[possession], dtype=np.int64)
                cells[offset + members] = TAMPED
                sections["tampings"][members] += 1
                nights[shift["night"]] = p
                shift["open"] = 1
        return Draft(
            sections=sections,
            shifts=shifts,
            cells=cells,
            tally=self._tally(seed),
            nights=nights,
            due=np.flatnonzero(self._is_due | (sections["tampings"][:-1] > 0)),
            journal=np.zeros((_JOURNAL_ROWS, 3), dtype=np.int64),
            nearby=np.zeros(len(shifts), dtype=np.int64),
            paths=np.zeros((len(shifts) + 1, 3), dtype=np.int64),
            pile=np.zeros(len(sections), dtype=np.int64),
            stretches=np.zeros((2 * MOST_STRETCHES, 2), dtype=np.int64),
        )

    def scales(self) -> tuple[float, float]:
        """What a coarse decision and a fine one are worth, in the drafts' money. They differ where lateness is dear."""
        prices = self._problem.prices
        work = prices.shift + prices.run + float(np.median(self._tamping_price)) / 2
        late = prices.late_day * min(10, self._problem.last_day)
        coarse, fine = work + late, work + min(late, work) if work else late
        return max(coarse * self._money, _LEAST_SCALE), max(fine * self._money, _LEAST_SCALE)

    def shifts(self, draft: Draft) -> dict[int, list[int]]:
        found = {}
        for possession, shift in zip(self._order.tolist(), draft.shifts, strict=True):
            if shift["count"] or shift["locked"]:
                cells = draft.cells[shift["cells"] + shift["low"] : shift["cells"] + shift["high"]]
                found[possession] = (shift["low"] + np.flatnonzero(cells == TAMPED)).tolist()
        return found

    def _tally(self, seed: int) -> np.ndarray:
        problem, prices = self._problem, self._problem.prices
        tally = np.zeros(1, dtype=TALLY)
        tally["last_day"] = problem.last_day * _TICKS_PER_DAY
        tally["late"] = round(prices.late_day * self._money / _TICKS_PER_DAY)
        tally["shift"], tally["run"] = round(prices.shift * self._money), round(prices.run * self._money)
        tally["budget"] = len(self._shifts) if problem.max_shifts is None else problem.max_shifts
        tally["open"], tally["seed"] = len(problem.locked), seed
        return tally

    def _lay_sections(self) -> np.ndarray:
        """With one more row at the end, for its rank."""
        given = self._problem.sections
        table = np.zeros(len(given) + 1, dtype=SECTION)
        rows = table[:-1]
        rows["start"], rows["end"] = (np.rint(km * _UNITS_PER_KM) for km in (given.start_km, given.end_km))
        rows["joined"], rows["due"], rows["cycle"] = (
            given.joined(),
            _ticks(given.due_day),
            _ticks(given.cycle_days),
        )
        rows["waste"] = self._tamping_price * self._money / rows["cycle"]
        for members in self._problem.locked.values():
            self._is_due[list(members)] = True
        table["rank"][1:] = np.cumsum(self._is_due)
        for name, tracks in ("track", given.track), ("shift", self._problem.possessions.track[self._order]):
            rows[f"{name}_low"] = np.searchsorted(tracks, given.track)
            rows[f"{name}_high"] = np.searchsorted(tracks, given.track, side="right")
        return table

    def _lay_shifts(self, low: IntArray, high: IntArray, locked: BoolArray) -> np.ndarray:
        given, order = self._problem.possessions, self._order
        table = np.zeros(len(order), dtype=SHIFT)
        table["day"], table["locked"] = given.day[order] * _TICKS_PER_DAY, locked
        table["fine"] = FORBIDDING
        table["low"], table["high"], table["cells"] = low, high, np.cumsum(high - low) - high
        nights = given.machine[order] * (self._problem.last_day + 1) + given.day[order]
        table["night"] = np.unique(nights, return_inverse=True)[1]
        for machine, tamper in enumerate(self._problem.tampers):
            its = given.machine[order] == machine
            per_span = 60 / tamper.travel_km_per_hour / _UNITS_PER_KM
            table["minutes"][its] = given.minutes[order][its] - tamper.setup_minutes + _SPARE_MINUTES
            table["per_run"][its], table["per_span"][its] = tamper.run_minutes, per_span
            table["per_worked"][its] = 60_000 / tamper.work_m_per_hour / _UNITS_PER_KM - per_span
        return table


def _ticks(days: np.ndarray) -> IntArray:
    return np.asarray(np.rint(days * _TICKS_PER_DAY), dtype=np.int64)
