"""A plan in the making: its tables, the few changes that can be made to it, and their undoing.

Costs, days and positions are whole numbers here, and chance comes from a generator of our own, so that every
processor takes the same steps. Each change is written to a journal, and `undo` takes the draft back to any
earlier length of it.
"""

from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable
from numpy.typing import NDArray

from trackwear.core.types import IntArray

# For functions that only compiled code calls. They allocate nothing, so they can do without counting references.
compiled_part = register_jitable(_nrt=False, no_cfunc_wrapper=True, error_model="numpy")

# What a cell says of one section in one possession.
FREE, TAMPED, BARRED = 0, 1, 2
NONE = -1
# As the fine for a minute's overrun, it forbids one: placing a section can't gain as much.
FORBIDDING = 2**42
_MOST_MINUTES_OVER = 256


def _record(whole: str, real: str = "") -> np.dtype[np.void]:
    return np.dtype([(name, "i8") for name in whole.split()] + [(name, "f8") for name in real.split()])


# `waste` is the price of each tick by which a tamping is early, and `cost` the section's waste and lateness now.
# Its track has the sections from `track_low` to `track_high`, and the shifts from `shift_low` to `shift_high`.
# `rank` counts the sections before it that come due in the period.
SECTION = _record(
    "start end joined due cycle rank track_low track_high shift_low shift_high cost tampings lifted", "waste"
)
# One for each possession, in order of track and day. It reaches the sections from `low` to `high`, and section
# i has the cell `cells + i`. Its minutes are `per_run` × runs + `per_worked` × worked + `per_span` × span.
# A draft may overrun `minutes`, by `over`, and pays `fine` for each. A plan may not.
SHIFT = _record(
    "day low high cells night locked open count runs worked first last over fine",
    "minutes per_run per_worked per_span",
)
# `scale` is what a typical decision is worth. `work` counts the steps taken.
TALLY = _record("last_day late shift run scale budget cost open seed work written full nearby")


class Draft(NamedTuple):
    sections: NDArray[Any]
    shifts: NDArray[Any]
    cells: NDArray[np.uint8]
    # One record.
    tally: NDArray[Any]
    # The shift that each machine works on each night, or NONE.
    nights: IntArray
    # The sections that come due in the period.
    due: IntArray
    # Rows of (shift, section, the section's former cost). NONE stands where a change is not about one.
    journal: IntArray
    # Room to work in: the open shifts near the sections in hand, and rows for `placing.place`.
    nearby: IntArray
    paths: IntArray
    pile: IntArray
    stretches: IntArray


@compiled_part
def draw(tally: Any, count: int) -> int:
    """A random whole number below `count`, from Knuth's 64-bit congruential generator."""
    tally.seed = np.int64(
        np.uint64(tally.seed) * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    )
    return int(((tally.seed >> 33) & 0x7FFFFFFF) * count >> 31)


@compiled_part
def minutes_over(shift: Any, runs: int, worked: int, span: int) -> int:
    """By how many minutes, rounded up, this work would overrun the shift's possession."""
    over = shift.per_run * runs + shift.per_worked * worked + shift.per_span * span - shift.minutes
    return 0 if over <= 0 else int(over) + 1 if over < _MOST_MINUTES_OVER else _MOST_MINUTES_OVER


@compiled_part
def tamped_neighbours(draft: Draft, shift: Any, i: int) -> int:
    """How many of the two sections that touch section i the shift tamps."""
    count = 0
    if i > shift.low and draft.sections[i].joined and draft.cells[shift.cells + i - 1] == TAMPED:
        count += 1
    if i + 1 < shift.high and draft.sections[i + 1].joined and draft.cells[shift.cells + i + 1] == TAMPED:
        count += 1
    return count


@compiled_part
def change(draft: Draft, p: int, i: int, cost: int) -> None:
    """Put section i into shift p or take it out; or, with NONE for one of them, open or close p, or set i's cost.

    Once the journal is full, nothing more changes, and the tally says so.
    """
    tally = draft.tally[0]
    if tally.written == len(draft.journal):
        tally.full = 1
        return
    draft.journal[tally.written, 0] = p
    draft.journal[tally.written, 1] = i
    draft.journal[tally.written, 2] = _apply(draft, p, i, cost)
    tally.written += 1


@compiled_part
def undo(draft: Draft, written: int) -> None:
    tally, journal = draft.tally[0], draft.journal
    while tally.written > written:
        tally.written -= 1
        _apply(draft, journal[tally.written, 0], journal[tally.written, 1], journal[tally.written, 2])


@compiled_part
def _apply(draft: Draft, p: int, i: int, cost: int) -> int:
    """Makes a change, and gives the `cost` with which the same call takes it back."""
    tally = draft.tally[0]
    tally.work += 2
    if p == NONE:
        former: int = draft.sections[i].cost
        draft.sections[i].cost = cost
        tally.cost += cost - former
        return former
    shift = draft.shifts[p]
    if i == NONE:
        sign = 1 - 2 * shift.open
        shift.open += sign
        tally.open += sign
        tally.cost += sign * tally.shift
        draft.nights[shift.night] = p if shift.open else NONE
        return 0

    section = draft.sections[i]
    tally.cost -= tally.run * shift.runs + shift.fine * shift.over
    sign = -1 if draft.cells[shift.cells + i] == TAMPED else 1
    draft.cells[shift.cells + i] = TAMPED if sign > 0 else FREE
    section.tampings += sign
    shift.count += sign
    shift.worked += sign * (section.end - section.start)
    shift.runs += sign * (1 - tamped_neighbours(draft, shift, i))
    if sign > 0:
        if shift.count == 1 or i < shift.first:
            shift.first = i
        if shift.count == 1 or i > shift.last:
            shift.last = i
    elif shift.count:
        while draft.cells[shift.cells + shift.first] != TAMPED:
            shift.first += 1
        while draft.cells[shift.cells + shift.last] != TAMPED:
            shift.last -= 1
    span = draft.sections[shift.last].end - draft.sections[shift.first].start
    shift.over = minutes_over(shift, shift.runs, shift.worked, span) if shift.count else 0
    tally.cost += tally.run * shift.runs + shift.fine * shift.over
    return 0
