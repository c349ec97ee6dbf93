"""Columns that say whether a row counts: whether the work was done, or the reading is valid.

A status of work is never guessed at, because work that counts by mistake makes a due date late. A reading's status
often judges the track instead ("alert", "open"), so there only the words for an invalid reading leave a row out.
"""

import re
from collections.abc import Callable
from typing import Literal

import polars as pl

from trackwear.faults import Choice
from trackwear.tables import words
from trackwear.tables.errors import AmbiguousTableError, listed, quote
from trackwear.tables.names import Vocabulary, header_key
from trackwear.tables.parsing.cells import Coded
from trackwear.tables.parsing.numbers import MISSING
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
_KEEP, _DROP = Vocabulary(words.KEEP), Vocabulary(words.DROP)
_DATA_CHECK, _FAILED = Vocabulary(words.DATA_CHECK), Vocabulary(words.FAILED)
_CALLED_OFF = Vocabulary(words.CANCELLED, words.PUT_OFF)
_CANCEL_STEMS = sorted({word.lower()[:5] for word in (*words.CANCELLED, *words.PUT_OFF)})
_OF_READING = Vocabulary(
    words.PROVENANCE,
    words.KIND,
    words.STATUS,
    words.REMARK,
    words.VALUE,
    words.MEASURED,
    words.COMPUTED,
    words.FILLERS,
)
_RESTORED, _TERMS = Vocabulary(words.TAMPED), Vocabulary(words.TERMS)
_CANCELLATION = Vocabulary(words.CANCELLED, words.CANCELLATION)
_COMPUTED, _MEASURED = Vocabulary(words.COMPUTED), Vocabulary(words.MEASURED)
_HAPPENED_WORDS = (*words.ACTUAL, *words.TAMPED, *words.HAPPENING)
_NOT, _HAPPENED = Vocabulary(words.NOT), Vocabulary(_HAPPENED_WORDS)
_DENIAL = Vocabulary(words.NOT, words.AUXILIARY, _HAPPENED_WORDS)
_TRACK = Vocabulary(words.LINE, words.TRACK)
_NOT_PATTERN = rf"(?i)(?:\b(?:{'|'.join(words.NOT)})|n't) (?:\w+ )?(?:{'|'.join(_HAPPENED_WORDS)})"
_MOST_STATES, _MOST_REMARKS = 200, 5_000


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
    elif records == "work" and _CANCELLATION.found_in(heading) and not _TERMS.found_in(heading):
        states, verdict = cells.distinct.to_list(), _reason_for_cancelling
    elif records == "work":
        states = cells.distinct.filter(
            cells.distinct.str.to_lowercase().str.contains_any(_CANCEL_STEMS)
        ).to_list()
        states += (
            cells.distinct.filter(cells.distinct.str.contains(_NOT_PATTERN)).head(_MOST_REMARKS).to_list()
        )
        states += [
            state for state in cells.distinct.head(_MOST_STATES) if heading in _REMARK and state in _NOT_DONE
        ]
        verdict = (
            (lambda cell: not (_speaks_against(cell) or cell in _NOT_DONE)) if is_named else _remark_on_work
        )
    elif any(state in _COMPUTED for state in states) and any(state in _MEASURED for state in states):
        if _OF_READING.rest_of(heading):
            return None
        verdict = lambda cell: cell not in _COMPUTED  # noqa: E731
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
    return kinds.mark(kinds.distinct.is_in([kind for kind in likely if _CALLED_OFF.found_in(kind)]))


def _is_status(heading: str, states: list[str], records: str) -> bool:
    heading = re.sub(r"(?i)^is[ _]", "", heading)
    is_tick = bool(states) and all(state in _YES or state in _NO for state in states)
    if is_tick and (heading in _KEEP or heading in _DROP or (records == "work" and heading in _RESTORED)):
        return True
    if records == "readings":
        return bool(_STATUS.found_in(heading) or _VALID.found_in(heading) or heading in _INVALID)
    if _is_share_done(heading, states):
        return True
    if is_tick:
        return bool(_STATUS.found_in(heading) or _DONE.found_in(heading) or _NOT_DONE.found_in(heading))
    if _TRACK.found_in(heading) and not any(state in _DONE or state in _CANCELLED for state in states):
        return False
    if header_key(heading).endswith("status"):
        return True
    known = [state in _DONE or state in _NOT_DONE for state in states]
    # "State" may be a part of a country, and "quality" a verdict on the work.
    if _STATUS.found_in(heading) and (any(known) or _WORK_STATUS.found_in(heading)):
        return True
    done = [state for state in states if state in _DONE]
    # "OK" may be said of anything.
    is_plain = any(len(state) > 2 or not state.isascii() for state in done) and heading not in _REMARK
    return bool(done) and (is_plain or heading in _DONE or any(state in _NOT_DONE for state in states))


def _is_share_done(heading: str, states: list[str]) -> bool:
    """Whether it is such a column as `% complete` or `metres tamped`, and some row falls short."""
    amounts = [_amount(state) for state in states]
    if (
        None in amounts
        or not (_DONE.found_in(heading) or _RESTORED.found_in(heading))
        or _TERMS.found_in(heading)
    ):
        return False
    return 0 in amounts or ("%" in heading and not set(amounts) <= {1, 100})


def _amount(cell: str) -> float | None:
    number = re.fullmatch(r"([0-9]+(?:[.,][0-9]+)?) ?%?", cell)
    return float(number[1].replace(",", ".")) if number else None


def _verdict(heading: str, states: list[str], records: str) -> Verdict:
    if all(state in _YES or state in _NO for state in states):
        # An empty cell is the opposite of a tick, unless the column also says no.
        ticks_only = not any(state in _NO for state in states)
        if (
            _INVALID.found_in(heading)
            or heading in _DROP
            or (records == "work" and _CALLED_OFF.found_in(heading))
        ):
            return lambda cell: cell not in _YES
        if _DONE.found_in(heading) or _VALID.found_in(heading) or heading in _KEEP or heading in _RESTORED:
            return lambda cell: (
                cell in _YES or (not cell and records == "readings" and (None if ticks_only else True))
            )
        return lambda _: True if len(states) == 1 and records == "readings" else None
    if records == "readings":
        judges_data = bool(_DATA_CHECK.found_in(heading) or _VALID.found_in(heading))
        return lambda cell: (
            None
            if cell in _DOUBTFUL or (judges_data and _FAILED.found_in(cell))
            else not (cell in _INVALID or _INVALID.opens(cell))
        )
    if _is_share_done(heading, states):
        return lambda cell: (
            None if not cell else _amount(cell) != 0 and ("%" not in heading or _amount(cell) == 100 or None)
        )
    # An empty cell among nothing but cancellations is work that went ahead.
    only_exceptions = all(_CANCELLED.found_in(state) for state in states)

    def verdict(cell: str) -> bool | None:
        if not cell:
            return True if only_exceptions else None
        if _DONE.opens(cell) or cell in _YES:
            # "Closed - not done" and "Done?" take back their first word.
            return None if _speaks_against(cell) or "?" in cell else True
        return False if _NOT_DONE.found_in(cell) or cell in _NO or _denies(cell) else None

    return verdict


def _denies(cell: str) -> bool:
    """Whether one of its clauses says no more than "not achieved", "no work done" or "didn't take place"."""
    clauses = re.split(r"[,;:.(]| - ", cell[:300].replace("n't", " not"))
    return any(_NOT.found_in(c) and _HAPPENED.found_in(c) and not _DENIAL.rest_of(c) for c in clauses)


def _speaks_against(cell: str) -> bool:
    return bool(_CALLED_OFF.found_in(cell)) or _denies(cell)


def _reason_for_cancelling(cell: str) -> bool | None:
    """Under such a heading, any reason or date means that it was cancelled. An amount may be only a part."""
    if not cell or cell in _NO or cell.lower() in MISSING:
        return True
    return None if _amount(cell) else False


def _remark_on_work(cell: str) -> bool | None:
    return False if cell in _CANCELLED else None if _speaks_against(cell) or cell in _NOT_DONE else True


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
