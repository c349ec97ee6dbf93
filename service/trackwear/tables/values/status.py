"""Columns that say whether a row counts: whether the work was done, or the reading is valid.

A status of work is never guessed at, because work that counts by mistake makes a due date late. A reading's status
often judges the track instead ("alert", "open"), so there only the words for an invalid reading leave a row out.
"""

from collections.abc import Callable
from typing import Literal

import polars as pl

from trackwear.faults import Choice
from trackwear.tables import words
from trackwear.tables.errors import AmbiguousTableError, listed, quote
from trackwear.tables.names import Vocabulary
from trackwear.tables.parsing.cells import Coded
from trackwear.tables.request import ReadOptions, split_lists

EMPTY = "(empty)"

# Whether a row with this cell counts. None where that can't be told.
Verdict = Callable[[str], bool | None]

_STATUS, _REMARK = Vocabulary(words.STATUS), Vocabulary(words.REMARK)
_DONE, _CANCELLED = Vocabulary(words.DONE), Vocabulary(words.CANCELLED)
_NOT_DONE = Vocabulary(words.CANCELLED, words.PENDING, words.INVALID)
_INVALID, _DOUBTFUL = Vocabulary(words.INVALID, words.CANCELLED), Vocabulary(words.DOUBTFUL)
_YES, _NO = Vocabulary(words.YES), Vocabulary(words.NO)
_VALID, _WORK_STATUS = Vocabulary(words.VALID), Vocabulary(words.WORK_STATUS)
_CANCEL_STEMS = sorted({word.lower()[:5] for word in words.CANCELLED})
_MOST_STATES = 200


def not_counting(
    heading: str, cells: Coded, records: Literal["readings", "work"], options: ReadOptions, *, is_named: bool
) -> pl.Series | None:
    """Marks the rows that this column rules out. None if it is no status. `is_named`: the user says that it is."""
    states = cells.distinct.head(_MOST_STATES + 1).to_list()
    is_status = is_named or (len(states) <= _MOST_STATES and _is_status(heading, states, records))
    if is_status and options.status and (is_named or not options.columns.get("status")):
        counting = [state.lower() for state in split_lists(options.status, states)]
        marked = cells.mark(~cells.distinct.str.to_lowercase().is_in(counting))
        return marked if EMPTY in counting else marked | cells.codes.is_null()
    if is_status and heading not in _REMARK and states:
        verdict = _verdict(heading, states, records)
    elif records == "work":
        states = cells.distinct.filter(
            cells.distinct.str.to_lowercase().str.contains_any(_CANCEL_STEMS)
        ).to_list()
        states += [
            state for state in cells.distinct.head(_MOST_STATES) if heading in _REMARK and state in _NOT_DONE
        ]
        verdict = (
            (lambda cell: not (_CANCELLED.found_in(cell) or cell in _NOT_DONE))
            if is_named
            else _remark_on_work
        )
    elif heading in _REMARK:
        verdict = lambda cell: cell not in _INVALID  # noqa: E731
    else:
        return None
    verdicts = {state: verdict(state) for state in [*states, *[""] * cells.codes.has_nulls()]}
    if unknown := [state or EMPTY for state, counts in verdicts.items() if counts is None]:
        raise _open(heading, unknown, [state or EMPTY for state in verdicts], records, is_status=is_status)
    marked = cells.mark(cells.distinct.is_in([state for state, counts in verdicts.items() if not counts]))
    if verdicts.get("") is False:
        marked |= cells.codes.is_null()
    return marked if marked.any() or is_named or (is_status and records == "work") else None


def cancelled_kinds(kinds: Coded) -> pl.Series:
    """Marks such kinds as "tamping (cancelled)"."""
    likely = kinds.distinct.filter(kinds.distinct.str.to_lowercase().str.contains_any(_CANCEL_STEMS))
    return kinds.mark(kinds.distinct.is_in([kind for kind in likely if _CANCELLED.found_in(kind)]))


def _is_status(heading: str, states: list[str], records: str) -> bool:
    if records == "readings":
        return bool(_STATUS.found_in(heading) or _VALID.found_in(heading) or heading in _INVALID)
    is_tick = all(state in _YES or state in _NO for state in states)
    if is_tick and states:
        return bool(_STATUS.found_in(heading) or _DONE.found_in(heading) or _NOT_DONE.found_in(heading))
    known = [state in _DONE or state in _NOT_DONE for state in states]
    # "State" may be a part of a country, and "quality" a verdict on the work.
    if _STATUS.found_in(heading) and (any(known) or _WORK_STATUS.found_in(heading)):
        return True
    return any(state in _DONE for state in states) and (
        heading in _DONE or any(s in _NOT_DONE for s in states)
    )


def _verdict(heading: str, states: list[str], records: str) -> Verdict:
    if all(state in _YES or state in _NO for state in states):
        # An empty cell is the opposite of a tick, unless the column also says no.
        ticks_only = not any(state in _NO for state in states)
        if _INVALID.found_in(heading):
            return lambda cell: cell not in _YES
        if _DONE.found_in(heading) or _VALID.found_in(heading):
            return lambda cell: (
                cell in _YES or (not cell and records == "readings" and (None if ticks_only else True))
            )
        return lambda _: True if len(states) == 1 and records == "readings" else None
    if records == "readings":
        return lambda cell: None if cell in _DOUBTFUL else not (cell in _INVALID or _INVALID.opens(cell))
    # An empty cell among nothing but cancellations is work that went ahead.
    only_exceptions = all(_CANCELLED.found_in(state) for state in states)

    def verdict(cell: str) -> bool | None:
        if not cell:
            return True if only_exceptions else None
        return (
            True
            if _DONE.opens(cell) or cell in _YES
            else False
            if _NOT_DONE.found_in(cell) or cell in _NO
            else None
        )

    return verdict


def _remark_on_work(cell: str) -> bool | None:
    return False if cell in _CANCELLED else None if _CANCELLED.found_in(cell) or cell in _NOT_DONE else True


def _open(
    heading: str, unknown: list[str], states: list[str], records: str, *, is_status: bool
) -> AmbiguousTableError:
    question = "the work was done" if records == "work" else "the reading is valid"
    message = (
        f"The column {quote(heading)} leaves open whether {question}, where it says {listed(unknown, 5)}."
    )
    ignore = Choice("ignore_columns", [heading])
    otherwise = "If it has no bearing on that, name it in `ignore_columns`."
    if is_status:
        remedy = f"List the values that count in `status`, from {listed(states)}. {otherwise}"
        return AmbiguousTableError(message, remedy, choices=[Choice("status", states), ignore])
    remedy = f"To leave those rows out, name it in `status_column`. {otherwise}"
    return AmbiguousTableError(message, remedy, choices=[Choice("status_column", [heading]), ignore])
