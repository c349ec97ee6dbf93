"""Why a plan is as it is: what each tamping is for, and what kept each late section waiting."""

from collections import defaultdict
from typing import Literal, NamedTuple, get_args

import numpy as np

from trackwear.core.tamping.checking import fits
from trackwear.core.tamping.problem import Shifts, TampingProblem

# From the farthest from a tamping to the nearest. A section is told the nearest that any possession came.
Obstacle = Literal[
    "already_due",
    "no_possession",
    "left_out",
    "closed",
    "too_short",
    "machine_elsewhere",
    "locked",
    "full",
    "budget",
    "cheaper_late",
]
_NEARNESS = {obstacle: rank for rank, obstacle in enumerate(get_args(Obstacle))}


class Delay(NamedTuple):
    """A time for which a section is past due. `tamped_day` is None where it lasts to the end of the period."""

    section: int
    due_day: float
    tamped_day: int | None
    # The plan's tamping before it, if any.
    previous_day: int | None
    obstacle: Obstacle
    possession: int | None


class Explanation(NamedTuple):
    # The day on which a section was due, by the possession that tamps it and the section.
    due_days: dict[tuple[int, int], float]
    delays: list[Delay]
    # The sections that come due again within the period after a tamping, or would, and how often each is tamped.
    fast: dict[int, int]


def explain(problem: TampingProblem, shifts: Shifts) -> Explanation:
    days, obstacles = problem.possessions.day.tolist(), _Obstacles(problem, shifts)
    tamped_in = defaultdict(list)
    for p in sorted(shifts, key=lambda p: (days[p], p)):
        for i in shifts[p]:
            tamped_in[i].append(p)
    found, sections = Explanation({}, [], {}), problem.sections
    for i, (due, cycle) in enumerate(
        zip(sections.due_day.tolist(), sections.cycle_days.tolist(), strict=True)
    ):
        previous = None
        # At its price, lateness may cost less than a tamping that would not last.
        if i not in tamped_in and max(due, 0) + cycle < problem.last_day:
            found.fast[i] = 0
        for p in tamped_in.get(i, ()):
            found.due_days[p, i] = due
            if days[p] > due:
                found.delays.append(obstacles.delay(i, due, days[p], previous))
            previous, due = days[p], days[p] + cycle
            if due < problem.last_day:
                found.fast[i] = len(tamped_in[i])
        if due < problem.last_day:
            found.delays.append(obstacles.delay(i, due, None, previous))
    return found


def cost_one_by_one(problem: TampingProblem) -> float:
    """Of sending a machine to each section on the day that it is due, as if every night were free."""
    return float(problem.tampings_on_time().sum() * (problem.prices.shift + problem.prices.run))


class _Obstacles:
    def __init__(self, problem: TampingProblem, shifts: Shifts) -> None:
        self._problem, self._shifts = problem, shifts
        self._low, self._high = problem.reach()
        possessions = problem.possessions
        self._on_track = possessions.by_track()
        self._busy = {(possessions.machine[p], possessions.day[p]) for p in shifts}

    def delay(self, i: int, due: float, tamped: int | None, previous: int | None) -> Delay:
        """Looks at the possessions that were in time; for a section that starts overdue, at all that were sooner."""
        offered = self._on_track.get(int(self._problem.sections.track[i]), np.zeros(0, dtype=np.int64))
        days = self._problem.possessions.day[offered]
        until = due if due >= 0 else self._problem.last_day if tamped is None else tamped - 1
        sooner = (days <= until) & (days > (-1 if previous is None else previous))
        chances = np.flatnonzero(sooner & (self._low[offered] <= i) & (i < self._high[offered]))
        obstacle: Obstacle = "already_due" if due < 0 and tamped is not None else "no_possession"
        possession = None
        for p in offered[chances[np.argsort(np.abs(days[chances] - due), kind="stable")]].tolist():
            if _NEARNESS[met := self._in_possession(p, i)] > _NEARNESS[obstacle]:
                obstacle, possession = met, p
            if met in ("budget", "cheaper_late"):
                break
        return Delay(i, due, tamped, previous, obstacle, possession)

    def _in_possession(self, p: int, i: int) -> Obstacle:
        problem, possessions = self._problem, self._problem.possessions
        if problem.tampers[possessions.machine[p]].leaves_out[i]:
            return "left_out"
        if p in problem.locked:
            return "locked"
        if not possessions.usable[p]:
            return "closed"
        if not fits(problem, p, [i]):
            return "too_short"
        if p in self._shifts:
            return "cheaper_late" if fits(problem, p, [*self._shifts[p], i]) else "full"
        if (possessions.machine[p], possessions.day[p]) in self._busy:
            return "machine_elsewhere"
        return "budget" if len(self._shifts) == problem.max_shifts else "cheaper_late"
