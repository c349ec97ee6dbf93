"""Improving a stretch of track within the shifts that are open, by ruin and recreate.

A few strings of neighbouring sections are lifted out of their shifts and placed again one by one, and the
result is kept unless it costs more. Each function needs `placing.gather` to have been called for the stretch.
"""

from trackwear.core.tamping.draft import FREE, NONE, TAMPED, Draft, compiled_part, draw, undo
from trackwear.core.tamping.placing import lift, place, tamping_cost

_MOST_STRINGS = 3
_LONGEST_STRING = 5


@compiled_part
def sweep(draft: Draft, low: int, high: int) -> None:
    """Place each section from `low` to `high` again, one at a time. In a random direction."""
    backwards = draw(draft.tally[0], 2)
    for step in range(high - low):
        i = high - 1 - step if backwards else low + step
        if _matters(draft, i):
            lift(draft, i)
            place(draft, i, NONE)


@compiled_part
def rework(draft: Draft, low: int, high: int, tolerance: int) -> None:
    """One ruin and recreate between sections `low` and `high`. It is kept if it adds no more than `tolerance`."""
    tally, pile = draft.tally[0], draft.pile
    first_rank, stop_rank = draft.sections[low].rank, draft.sections[high].rank
    if first_rank == stop_rank or tally.nearby == 0:
        return
    written, limit = tally.written, tally.cost + tolerance

    # At times the first string is forced into one shift, which then makes room. No greedy choice would do that.
    forced = draft.nearby[draw(tally, tally.nearby)] if draw(tally, 3) == 0 else NONE
    if forced != NONE and (draft.shifts[forced].locked or not draft.shifts[forced].open):
        forced = NONE
    piled = placed = 0
    for string in range(1 + draw(tally, _MOST_STRINGS)):
        rank = first_rank + draw(tally, stop_rank - first_rank)
        last_rank = rank + draw(tally, _LONGEST_STRING)
        start, stop = draft.due[rank], draft.due[last_rank if last_rank < stop_rank else stop_rank - 1] + 1
        while start > low and _only_joins(draft, start - 1):
            start -= 1
        while stop < high and _only_joins(draft, stop):
            stop += 1
        forcing = string == 0 and forced != NONE
        whole = forcing and stop - start <= 3 * _LONGEST_STRING and draw(tally, 4) == 0
        for i in range(start, stop):
            if whole or _matters(draft, i):
                piled = _pile_up(draft, i, piled)
        if forcing:
            for placed in range(piled):
                place(draft, pile[placed], forced)
            placed = piled
    for _ in range(4 * _LONGEST_STRING if forced != NONE else 0):
        shift = draft.shifts[forced]
        if shift.over == 0:
            break
        i = shift.first + draw(tally, shift.last + 1 - shift.first)
        while draft.cells[shift.cells + i] != TAMPED:
            i += 1
        if low <= i < high:
            piled = _pile_up(draft, i, piled)

    shuffled, backwards = draw(tally, 2), draw(tally, 2)
    for k in range(placed, piled):
        other = k + draw(tally, piled - k) if shuffled else placed + piled - 1 - k if backwards else k
        if other > k:
            pile[k], pile[other] = pile[other], pile[k]
        place(draft, pile[k], NONE)
    for k in range(piled):
        draft.sections[pile[k]].lifted = 0
        if draft.sections[pile[k]].tampings:
            _bridge(draft, pile[k], low, high)
    if tally.cost > limit:
        undo(draft, written)


@compiled_part
def _matters(draft: Draft, i: int) -> bool:
    return bool(draft.sections[i].tampings > 0 or draft.sections[i].due < draft.tally[0].last_day)


@compiled_part
def _only_joins(draft: Draft, i: int) -> bool:
    return bool(draft.sections[i].tampings > 0 and draft.sections[i].due >= draft.tally[0].last_day)


@compiled_part
def _pile_up(draft: Draft, i: int, piled: int) -> int:
    if draft.sections[i].lifted:
        return piled
    draft.sections[i].lifted = 1
    lift(draft, i)
    draft.pile[piled] = i
    return piled + 1


@compiled_part
def _bridge(draft: Draft, i: int, low: int, high: int) -> None:
    """Tamp through the gap on either side of section i to the next run, where that costs less than a run."""
    tally = draft.tally[0]
    for k in range(tally.nearby):
        p = draft.nearby[k]
        shift = draft.shifts[p]
        if shift.locked or shift.runs < 2 or not shift.first <= i <= shift.last:
            continue
        for step in range(-1, 2 if draft.cells[shift.cells + i] == TAMPED else -1, 2):
            j, waste = i + step, 0
            while low <= j < high and shift.first < j < shift.last and waste < tally.run:
                if draft.cells[shift.cells + j] != FREE:
                    break
                waste += tamping_cost(tally, draft.sections[j], draft.sections[j].due, shift.day)
                tally.work += 1
                j += step
            if j != i + step and waste < tally.run and draft.cells[shift.cells + j] == TAMPED:
                written, cost = tally.written, tally.cost
                for between in range(i + step, j, step):
                    lift(draft, between)
                    place(draft, between, p)
                if tally.cost >= cost:
                    undo(draft, written)
