"""Choosing the shifts, by simulated annealing.

A move opens or closes a few shifts around one section. That alone nearly always costs more, so the stretches
that it touches are reworked before it is judged, for as long as the move has a prospect.
"""

from trackwear.core.numerics.compiled import compiled
from trackwear.core.tamping.draft import BARRED, NONE, TAMPED, Draft, change, compiled_part, draw, undo
from trackwear.core.tamping.placing import gather
from trackwear.core.tamping.reworking import rework, sweep

MOST_STRETCHES = 12
# In sections that come due: how far to each side a new shift looks for work, and a stretch's margin.
_SIGHT, _MARGIN = 20, 4
_ROUNDS = 8


@compiled
def anneal(draft: Draft, temperature: int, work: int) -> None:
    """Make moves until the tally has counted `work`. At a negative temperature, place every section once more."""
    tally = draft.tally[0]
    if temperature < 0:
        for i in range(len(draft.sections) - 1):
            if draft.sections[i].tampings or draft.sections[i].due < tally.last_day:
                gather(draft, i, i + 1)
                sweep(draft, i, i + 1)
                _close_empty(draft)
                tally.written = 0
    while tally.work < work:
        tally.work += 20
        # A move that adds d is kept with a chance of about 2^(−d / temperature).
        allowance = draw(tally, 1024) * temperature >> 10
        while draw(tally, 2):
            allowance += temperature
        limit = tally.cost + allowance
        stretches = _move(draft)
        if tally.open <= tally.budget:
            _repair(draft, stretches, limit, temperature)
        if tally.cost > limit or tally.open > tally.budget or tally.full:
            undo(draft, 0)
        tally.written = tally.full = 0


@compiled_part
def _move(draft: Draft) -> int:
    """Close up to two shifts and open up to two. Gives the number of stretches that it has noted."""
    tally = draft.tally[0]
    i = draft.due[draw(tally, len(draft.due))]
    day = draft.sections[i].due if draw(tally, 2) else draw(tally, tally.last_day + 1)
    kind = draw(tally, 16)
    closing = 0 if kind < 4 else 1 if kind < 13 else 2
    opening = 0 if kind == 0 or 4 <= kind < 6 else 2 if kind == 12 or kind == 15 else 1
    stretches = _note(draft, 0, i, i, _SIGHT // 2 if kind == 0 else 0)
    for attempt in range(MOST_STRETCHES - 1):
        if closing:
            closing -= 1
            p = _pick(draft, i, day, 1)
        elif opening and attempt < MOST_STRETCHES - 4:
            p = _pick(draft, i, day, 0)
            if p != NONE and draft.nights[draft.shifts[p].night] == NONE:
                change(draft, p, NONE, i)
                opening -= 1
                stretches = _note_opened(draft, stretches, p, i)
                continue
            if p == NONE or draft.shifts[draft.nights[draft.shifts[p].night]].locked:
                continue
            # Its machine is elsewhere that night. That shift gives way, and may then look for another night.
            ousted = draft.nights[draft.shifts[p].night]
            change(draft, ousted, NONE, i)
            change(draft, p, NONE, i)
            stretches = _note_opened(draft, stretches, p, i)
            opening -= 1
            shift = draft.shifts[ousted]
            if shift.count:
                stretches = _note(draft, stretches, shift.first, shift.last, _MARGIN)
                if opening == 0 and draw(tally, 4):
                    opening, i, day = 1, shift.first if draw(tally, 2) else shift.last, shift.day
            continue
        elif tally.open > tally.budget:
            p = _pick(draft, draft.due[draw(tally, len(draft.due))], day, 1)
        else:
            break
        if p != NONE:
            change(draft, p, NONE, i)
            shift = draft.shifts[p]
            if shift.count:
                stretches = _note(draft, stretches, shift.first, shift.last, _MARGIN)
                if draw(tally, 2):
                    i = shift.first + draw(tally, shift.last + 1 - shift.first)
            day = shift.day
    return stretches


@compiled_part
def _pick(draft: Draft, i: int, day: int, is_open: int) -> int:
    """A random shift, open or closed, that could tamp section i. The nearer it is to `day`, the likelier."""
    tally, section = draft.tally[0], draft.sections[i]
    chosen, least = NONE, 2**62
    spread = 1 + (tally.last_day >> (2 * draw(tally, 4)))
    tally.work += (section.shift_high - section.shift_low) // 8
    for p in range(section.shift_low, section.shift_high):
        shift = draft.shifts[p]
        if not shift.low <= i < shift.high or shift.open != is_open or shift.locked:
            continue
        # A closed shift that still has sections was closed by this very move.
        if draft.cells[shift.cells + i] != BARRED and (is_open or shift.count == 0):
            distance = (spread + abs(shift.day - day)) * (1 + draw(tally, 4096))
            if is_open and draft.cells[shift.cells + i] != TAMPED:
                distance *= 2
            if distance < least:
                chosen, least = p, distance
    return chosen


@compiled_part
def _note_opened(draft: Draft, stretches: int, p: int, i: int) -> int:
    rank, shift = draft.sections[i].rank, draft.shifts[p]
    first = draft.due[rank - _SIGHT] if rank >= _SIGHT else shift.low
    last = draft.due[rank + _SIGHT] if rank + _SIGHT < len(draft.due) else shift.high
    return _note(draft, stretches, max(first, shift.low), min(last, shift.high - 1), _MARGIN)


@compiled_part
def _note(draft: Draft, stretches: int, first: int, last: int, margin: int) -> int:
    """Add a stretch to be reworked, or widen one that it meets."""
    section = draft.sections[first]
    before, after = section.rank - margin, draft.sections[last + 1].rank + margin
    low = max(min(draft.due[before], first) if 0 <= before < len(draft.due) else 0, section.track_low)
    high = min(draft.due[after] if after < len(draft.due) else section.track_high, section.track_high)
    for k in range(stretches):
        if low < draft.stretches[k, 1] and high > draft.stretches[k, 0]:
            draft.stretches[k, 0] = min(low, draft.stretches[k, 0])
            draft.stretches[k, 1] = max(high, draft.stretches[k, 1])
            return stretches
    draft.stretches[stretches, 0], draft.stretches[stretches, 1] = low, high
    return stretches + 1


@compiled_part
def _repair(draft: Draft, stretches: int, limit: int, temperature: int) -> None:
    """Sweep the stretches, then rework them in rounds. Each round must bring the cost nearer to `limit`."""
    tally = draft.tally[0]
    for number in range(_ROUNDS + 1):
        for k in range(stretches):
            low, high = draft.stretches[k, 0], draft.stretches[k, 1]
            gather(draft, low, high)
            if number == 0:
                sweep(draft, low, high)
            else:
                for _ in range(1 + (draft.sections[high].rank - draft.sections[low].rank) // 2):
                    rework(draft, low, high, draw(tally, 1024) * temperature >> 13)
            if number:
                _close_empty(draft)
        if tally.cost > limit + (2 * tally.scale >> number) or tally.written > len(draft.journal) // 2:
            return


@compiled_part
def _close_empty(draft: Draft) -> None:
    for k in range(draft.tally[0].nearby):
        shift = draft.shifts[draft.nearby[k]]
        if shift.open and shift.count == 0 and not shift.locked:
            change(draft, draft.nearby[k], NONE, k)
