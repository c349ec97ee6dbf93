"""Checks and prices a plan straight from the rules in `problem`.

It shares no code with the search and keeps no running totals, so a fault in one can't hide a fault in the other.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from trackwear.core.tamping.problem import TOUCHING_KM, Shifts, TampingProblem

Rule = Literal["outside", "left_out", "overruns", "closed", "machine_twice", "lock_broken", "over_budget"]

_ROUNDING_MINUTES = 5e-7


class Breach(NamedTuple):
    """A broken rule, with the possession and the section that it concerns, if any."""

    rule: Rule
    possession: int | None = None
    section: int | None = None


class Cost(NamedTuple):
    shifts: float
    runs: float
    early: float
    late: float


def runs_of(problem: TampingProblem, members: Sequence[int]) -> list[list[int]]:
    """A shift's sections as strings that touch, in order along the track."""
    start, end = problem.sections.start_km, problem.sections.end_km
    runs: list[list[int]] = []
    for i in sorted(members, key=lambda i: start[i]):
        if runs and abs(start[i] - end[runs[-1][-1]]) < TOUCHING_KM:
            runs[-1].append(i)
        else:
            runs.append([i])
    return runs


def minutes_needed(problem: TampingProblem, possession: int, members: Sequence[int]) -> float:
    """For setting up, starting each run, tamping, and travelling between the runs."""
    start, end = problem.sections.start_km, problem.sections.end_km
    tamper = problem.tampers[problem.possessions.machine[possession]]
    runs = runs_of(problem, members)
    worked_km = sum(end[i] - start[i] for i in members)
    gaps_km = end[runs[-1][-1]] - start[runs[0][0]] - worked_km
    moving = 60_000 * worked_km / tamper.work_m_per_hour + 60 * gaps_km / tamper.travel_km_per_hour
    return float(tamper.setup_minutes + tamper.run_minutes * len(runs) + moving)


def fits(problem: TampingProblem, possession: int, members: Sequence[int]) -> bool:
    allowed = float(problem.possessions.minutes[possession])
    return minutes_needed(problem, possession, members) <= allowed + _ROUNDING_MINUTES


def breaches(problem: TampingProblem, shifts: Shifts) -> Iterator[Breach]:
    """Every rule that the plan breaks. Each shift holds at least one section."""
    sections, possessions, busy = problem.sections, problem.possessions, set()
    for p, members in shifts.items():
        for i in members:
            if (
                sections.track[i] != possessions.track[p]
                or sections.start_km[i] < possessions.start_km[p] - TOUCHING_KM
                or sections.end_km[i] > possessions.end_km[p] + TOUCHING_KM
            ):
                yield Breach("outside", p, i)
            elif problem.tampers[possessions.machine[p]].leaves_out[i]:
                yield Breach("left_out", p, i)
        if not fits(problem, p, members):
            yield Breach("overruns", p)
        if not possessions.usable[p] and p not in problem.locked:
            yield Breach("closed", p)
        if (night := (possessions.machine[p], possessions.day[p])) in busy:
            yield Breach("machine_twice", p)
        busy.add(night)
    for p, members in problem.locked.items():
        if sorted(shifts.get(p, ())) != sorted(members):
            yield Breach("lock_broken", p)
    if problem.max_shifts is not None and len(shifts) > problem.max_shifts:
        yield Breach("over_budget")


def cost_of(problem: TampingProblem, shifts: Shifts) -> Cost:
    sections, prices = problem.sections, problem.prices
    tamped_on = defaultdict(list)
    for p, members in shifts.items():
        for i in members:
            tamped_on[i].append(int(problem.possessions.day[p]))
    wasted_km, days_late = [], []
    for i, (due, cycle) in enumerate(
        zip(sections.due_day.tolist(), sections.cycle_days.tolist(), strict=True)
    ):
        for day in sorted(tamped_on.get(i, ())):
            wasted_km.append(
                (sections.end_km[i] - sections.start_km[i]) * min(max((due - day) / cycle, 0), 1)
            )
            days_late.append(max(day - max(due, 0), 0))
            due = day + cycle
        days_late.append(max(problem.last_day - max(due, 0), 0))
    runs = sum(len(runs_of(problem, members)) for members in shifts.values())
    return Cost(
        shifts=prices.shift * len(shifts),
        runs=prices.run * runs,
        early=prices.metre * 1000 * math.fsum(wasted_km),
        late=prices.late_day * math.fsum(days_late),
    )
