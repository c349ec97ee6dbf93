"""The cheapest tampings for one section, in the shifts that are open and with all else as it is."""

from typing import Any

from trackwear.core.tamping.draft import (
    BARRED,
    FORBIDDING,
    FREE,
    NONE,
    TAMPED,
    Draft,
    change,
    compiled_part,
    minutes_over,
    tamped_neighbours,
)

# The columns of `Draft.paths`: a shift, the least cost up to a tamping in it, and the row of the tamping before.
_SHIFT, _COST, _BEFORE = 0, 1, 2
_UNREACHED = 2**62
_LONGEST_OVERRUN_MINUTES = 60


@compiled_part
def gather(draft: Draft, low: int, high: int) -> None:
    """List, by day, the shifts that reach the sections from `low` to `high`, for the functions below."""
    tally, section = draft.tally[0], draft.sections[low]
    tally.nearby = 0
    tally.work += (section.shift_high - section.shift_low) // 8
    for p in range(section.shift_low, section.shift_high):
        shift = draft.shifts[p]
        if (shift.open or shift.count) and shift.low < high and shift.high > low:
            draft.nearby[tally.nearby] = p
            tally.nearby += 1


@compiled_part
def lift(draft: Draft, i: int) -> None:
    """Take section i out of every shift that is not locked. Its cost is wrong until it is placed."""
    for k in range(draft.tally[0].nearby if draft.sections[i].tampings else 0):
        shift = draft.shifts[draft.nearby[k]]
        if shift.low <= i < shift.high and draft.cells[shift.cells + i] == TAMPED and not shift.locked:
            change(draft, draft.nearby[k], i, i)


@compiled_part
def tamping_cost(tally: Any, section: Any, due: int, day: int) -> int:
    """The waste or lateness of a tamping, and a trifle, so that none is made for nothing."""
    if day > due:
        return int(1 + tally.late * (day - (due if due > 0 else 0)))
    return 1 + int(section.waste * (due - day if due - day < section.cycle else section.cycle))


@compiled_part
def _joining_cost(draft: Draft, shift: Any, i: int) -> int:
    """What section i would add to the cost of the shift's runs."""
    first = shift.first if shift.count and shift.first < i else i
    last = shift.last if shift.count and shift.last > i else i
    runs = shift.runs + 1 - tamped_neighbours(draft, shift, i)
    worked = shift.worked + draft.sections[i].end - draft.sections[i].start
    span = draft.sections[last].end - draft.sections[first].start
    over = minutes_over(shift, runs, worked, span)
    if over > _LONGEST_OVERRUN_MINUTES and over >= shift.over:
        return FORBIDDING
    return int(draft.tally[0].run * (runs - shift.runs) + shift.fine * (over - shift.over))


@compiled_part
def place(draft: Draft, i: int, forced: int) -> None:
    """Give a lifted section its cheapest tampings, however many, with one in the shift `forced` unless that is NONE.

    It is a shortest path through the open shifts, in order of day. Row 0 stands for no tamping yet. The path
    must pass through `forced` and the locked shifts that hold the section.
    """
    tally, section, paths = draft.tally[0], draft.sections[i], draft.paths
    paths[0, _COST] = 0
    rows, earliest = 1, 0
    tally.work += 2 + tally.nearby
    for k in range(tally.nearby):
        p = draft.nearby[k]
        shift = draft.shifts[p]
        if not (shift.open and shift.low <= i < shift.high):
            continue
        cell = draft.cells[shift.cells + i]
        if cell == BARRED or (shift.locked and cell == FREE):
            continue
        fixed = shift.locked or p == forced
        joining = 0 if fixed else _joining_cost(draft, shift, i)
        if joining > FORBIDDING // 2:
            continue
        best, before = _UNREACHED, 0
        tally.work += (rows - earliest) // 4
        for row in range(earliest, rows):
            last = draft.shifts[paths[row, _SHIFT]].day if row else NONE
            due = last + section.cycle if row else section.due
            if fixed or (last < shift.day and (due < tally.last_day or joining < 0)):
                cost = paths[row, _COST] + tamping_cost(tally, section, due, shift.day)
                if cost < best:
                    best, before = cost, row
        if best < _UNREACHED:
            paths[rows, _SHIFT], paths[rows, _COST], paths[rows, _BEFORE] = p, best + joining, before
            earliest = rows if fixed else earliest
            rows += 1

    best, end, cost = _UNREACHED, 0, 0
    for row in range(earliest, rows):
        due = draft.shifts[paths[row, _SHIFT]].day + section.cycle if row else section.due
        tail = tally.late * (tally.last_day - (due if due > 0 else 0)) if due < tally.last_day else 0
        if paths[row, _COST] + tail < best:
            best, end, cost = paths[row, _COST] + tail, row, tail
    while end:
        p, before = paths[end, _SHIFT], paths[end, _BEFORE]
        due = draft.shifts[paths[before, _SHIFT]].day + section.cycle if before else section.due
        cost += tamping_cost(tally, section, due, draft.shifts[p].day)
        if not draft.shifts[p].locked:
            change(draft, p, i, i)
        end = before
    change(draft, NONE, i, cost)
