"""Warns of rows that count, although one of their cells may speak against them."""

from trackwear.notices import Notice
from trackwear.tables import words
from trackwear.tables.errors import listed, quote
from trackwear.tables.names import Vocabulary
from trackwear.tables.parsing.cells import Coded

_STATUS, _REMARK = Vocabulary(words.STATUS), Vocabulary(words.REMARK)
_SUSPECT = Vocabulary(words.INVALID, words.DOUBTFUL, words.FAILED)
_COMPUTED, _ACCEPTED, _NO = map(Vocabulary, (words.COMPUTED, words.ACCEPTED, words.NO))
_TROUBLE, _NOT = Vocabulary(words.TROUBLE), Vocabulary(words.NOT)
_HAPPENED = Vocabulary(words.ACTUAL, words.TAMPED, words.HAPPENING)
_MOST_STATES = 200


def doubts(heading: str, cells: Coded) -> list[Notice]:
    """A warning for readings that are kept, although their status or their remark may speak against them."""
    is_telling = bool(_STATUS.found_in(heading) or heading in _REMARK)
    suspect = [
        state
        for state in cells.distinct.head(_MOST_STATES)
        if (is_telling and _SUSPECT.found_in(state[:200]))
        or state in _COMPUTED
        or (heading in _ACCEPTED and state in _NO)
    ]
    message = (
        f"The column {quote(heading)} says {listed(suspect, 5)}, and those rows were kept. If their readings are "
        "invalid, name it in `status_column`, and list the values that count in `status`."
    )
    return [Notice("doubtful_rows", message)] if suspect else []


def doubts_on_work(heading: str, cells: Coded) -> list[Notice]:
    """A warning for work that counts, although a remark tells of trouble, or of something that was not done."""
    suspect = [
        state
        for state in (cells.distinct.head(_MOST_STATES) if _REMARK.found_in(heading) else ())
        if _TROUBLE.found_in(state) or (_NOT.found_in(state) and _HAPPENED.found_in(state))
    ]
    message = (
        f"The column {quote(heading)} says {listed(suspect, 5)}, and that work counts as done. "
        "If it was not, withdraw it, and give the table a column `status`."
    )
    return [Notice("doubtful_rows", message)] if suspect else []
